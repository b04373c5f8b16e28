"""A person's published requirements, under the DRI or Indonesia's AKG 2019."""

from ..domain.limits import Limit
from ..domain.nutrients import ENERGY
from ..domain.targets import Target
from .energy import energy_need
from .person import Person
from .tables import band, number, table

ENERGY_BAND = 0.02
AKG_MACRO_BAND = 0.2  # AKG's fat and carbohydrate are a split of the energy, not floors
_PROTEIN_G_PER_KG = ((1, 1.05), (4, 0.95), (14, 0.85), (19, 0.8))


def dri_targets(person: Person) -> list[Target]:
    who = "pregnant" if person.trimester else "lactating" if person.lactation_stage else person.sex
    column = band(table("dri")[0], who, person.age)
    sides: dict[str, dict[str, float]] = {}
    for row in table("dri"):
        sides.setdefault(row["nutrient"], {})[row["side"]] = float(row[column])
    # The tabled protein is for a reference weight; a heavier person needs more.
    sides["protein_g"]["min"] = max(sides["protein_g"]["min"], round(_protein_by_weight(person)))
    return [
        _around(ENERGY, round(energy_need(person)), ENERGY_BAND),
        *(Target(nutrient=key, min=side.get("min"), max=side.get("max")) for key, side in sides.items()),
    ]


def akg_targets(person: Person) -> list[Target]:
    """AKG's figures, with the DRI's for other nutrients and for upper limits."""
    columns = [band(table("akg")[0], person.sex, person.age)]
    if person.trimester:
        columns.append(f"+trimester {person.trimester}")
    if person.lactation_stage:
        columns.append(f"+lactation {person.lactation_stage}")
    targets = {target.nutrient: target for target in dri_targets(person)}
    for row in table("akg"):
        key, amount = row["nutrient"], sum(float(row[column]) for column in columns)
        if key in (ENERGY, "fat_g", "carbohydrate_g"):
            targets[key] = _around(key, amount, ENERGY_BAND if key == ENERGY else AKG_MACRO_BAND)
        else:
            targets[key] = targets[key].replace(min=amount)
    return list(targets.values())


def dri_shares(person: Person) -> list[Limit]:
    rows = {row["nutrient"]: row for row in table("energy_shares") if float(row["from_age"]) <= person.age}
    return [Limit(kind="share", name=key, min=number(row["min"]), max=number(row["max"])) for key, row in rows.items()]


def _protein_by_weight(person: Person) -> float:
    per_kg = [grams for age, grams in _PROTEIN_G_PER_KG if age <= person.age][-1]
    if person.trimester in (2, 3):
        per_kg = 1.1
    elif person.lactation_stage:
        per_kg = 1.3
    return per_kg * person.usual_weight_kg


def _around(nutrient: str, amount: float, margin: float) -> Target:
    low, high = round(amount * (1 - margin)), round(amount * (1 + margin))
    return Target(nutrient=nutrient, target=amount, min=low, max=high)
