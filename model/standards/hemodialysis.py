"""What hemodialysis changes in any standard's requirements. Every figure is for the care team to set."""

from typing import Literal, NamedTuple

from ..domain.nutrients import ENERGY
from ..domain.targets import Target
from ..domain.words import amount, inline, label, listing
from .absorption import Absorption
from .person import Person
from .standard import Needs, Standard, around

FLUID = "water_g"  # food tables give water, not fluid; a gram is a millilitre
SOURCE = "For hemodialysis: KDOQI 2020 for energy, protein and sodium, and common practice for the other limits."
_KCAL_PER_KG = 30
_PROTEIN_G_PER_KG = (1.0, 1.2)
# Model-labelled: nutrients that come with potassium and phosphorus, or that the care team prescribes.
_NO_FLOOR = ("calcium_mg", "magnesium_mg", "fibre_g", "choline_mg", "vitamin_d_ug")


class Figure(NamedTuple):
    target: Target
    standing: Literal["guideline", "practice", "typed"]
    basis: str


def dialysis_figures(person: Person) -> list[Figure]:
    kg = person.body_weight_kg
    low, high = (round(per_kg * kg, 1) for per_kg in _PROTEIN_G_PER_KG)
    energy = around(ENERGY, round(person.energy_kcal or _KCAL_PER_KG * kg))
    return [
        Figure(energy, "typed", "in place of KDOQI 2020's 25 to 35 kcal per kg")
        if person.energy_kcal
        else Figure(energy, "guideline", "the middle of KDOQI 2020's 25 to 35 kcal per kg"),
        Figure(
            Target(nutrient="protein_g", min=low, max=high, hard=True), "guideline", "KDOQI 2020, 1.0 to 1.2 g per kg"
        ),
        Figure(_ceiling("sodium_mg", 2300), "guideline", "KDOQI 2020"),
        Figure(_ceiling("potassium_mg", 2500), "practice", "KDOQI 2020 goes by the blood level"),
        Figure(_ceiling("phosphorus_mg", 1000), "practice", "KDOQI 2020 goes by the blood level"),
        Figure(
            _ceiling(FLUID, 1000), "practice", "add the day's urine; all water in food counts, and the rest is to drink"
        ),
    ]


def dialysis_needs(standard: Standard, person: Person, absorption: Absorption) -> Needs:
    figures = dialysis_figures(person)
    # Told the energy, the standard scales whatever follows it. Not validated: this need was not typed.
    usual = standard.needs(person.model_copy(update={"energy_kcal": figures[0].target.target}), absorption)
    rows = {row.nutrient: row for row in usual.targets}
    dropped = [key for key in _NO_FLOOR if key in rows and rows[key].min]
    rows |= {key: rows[key].replace(min=None, target=None) for key in dropped}
    figures = [_no_looser(figure, rows.get(figure.target.nutrient)) for figure in figures]
    rows |= {figure.target.nutrient: figure.target for figure in figures}
    notes = [
        f"Hemodialysis: these figures replace the standard's, and are for the care team to set. They are for "
        f"{person.body_weight_kg:g} kg, which should be the dry or ideal weight that the team uses.",
        *(_sentence(figure, person) for figure in figures),
        f"On hemodialysis there is no floor for {listing([*map(inline, dropped), 'any food group'])}. "
        "Ask the care team about supplements.",
    ]
    return Needs([row for row in rows.values() if not row.is_blank], usual.limits, [*notes, *usual.notes])


def _ceiling(nutrient: str, most: float) -> Target:
    """Hard, so that no goal method trades it away."""
    return Target(nutrient=nutrient, max=most, hard=True)


def _no_looser(figure: Figure, usual: Target | None) -> Figure:
    """A lower ceiling in the user's own table stays."""
    ours = figure.target
    if usual is None or usual.max is None or ours.max is None or ours.min or usual.max >= ours.max:
        return figure
    return Figure(_ceiling(ours.nutrient, usual.max), "typed", "from your own table")


def _sentence(figure: Figure, person: Person) -> str:
    row = figure.target
    if row.target:
        text = amount(row.target, row.nutrient)
    else:
        most = amount(row.max or 0, row.nutrient)
        text = f"{row.min:g} to {most}" if row.min else f"at most {most}"
    name = "Fluid, as water" if row.nutrient == FLUID else label(row.nutrient)
    if any(edit.nutrient == row.nutrient for edit in person.targets):
        return f"{name}: edited, in place of {text} a day ({figure.standing})."
    return f"{name}: {text} a day ({figure.standing}: {figure.basis})."
