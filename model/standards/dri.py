"""The Dietary Reference Intakes of the US and Canada."""

from ..domain.limits import Limit
from ..domain.nutrients import ENERGY
from ..domain.shipped import number, rows
from ..domain.targets import Target
from .energy import energy_need
from .person import Person
from .standard import ENERGY_BAND, Standard, around, band

_PROTEIN_G_PER_KG = ((1, 1.05), (4, 0.95), (14, 0.85), (19, 0.8))


def dri_targets(person: Person) -> list[Target]:
    who = "pregnant" if person.trimester else "lactating" if person.lactation_stage else person.sex
    column = band(rows("standards", "dri")[0], who, person.age)
    sides: dict[str, dict[str, float]] = {}
    for row in rows("standards", "dri"):
        sides.setdefault(row["nutrient"], {})[row["side"]] = float(row[column])
    # The tabled protein is for a reference weight; a heavier person needs more.
    sides["protein_g"]["min"] = max(sides["protein_g"]["min"], round(_protein_by_weight(person)))
    return [
        around(ENERGY, round(energy_need(person)), ENERGY_BAND),
        *(Target(nutrient=key, min=side.get("min"), max=side.get("max")) for key, side in sides.items()),
    ]


def dri_shares(person: Person) -> list[Limit]:
    shares = {
        row["nutrient"]: row for row in rows("standards", "energy_shares") if float(row["from_age"]) <= person.age
    }
    return [
        Limit(kind="share", name=key, min=number(row["min"]), max=number(row["max"])) for key, row in shares.items()
    ]


def _protein_by_weight(person: Person) -> float:
    per_kg = [grams for age, grams in _PROTEIN_G_PER_KG if age <= person.age][-1]
    if person.trimester in (2, 3):
        per_kg = 1.1
    elif person.lactation_stage:
        per_kg = 1.3
    return per_kg * person.usual_weight_kg


STANDARD = Standard(
    key="dri",
    title="US and Canada (DRI)",
    source="the Dietary Reference Intakes of the US National Academies.",
    targets=dri_targets,
    limits=dri_shares,
)
