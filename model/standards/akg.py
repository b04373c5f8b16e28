"""Indonesia's Angka Kecukupan Gizi 2019."""

from ..domain.nutrients import ENERGY
from ..domain.shipped import rows
from ..domain.targets import Target
from .dri import dri_targets
from .person import Person
from .standard import ENERGY_BAND, Standard, around, band

_MACRO_BAND = 0.2  # its fat and carbohydrate are a split of the energy, not floors


def akg_targets(person: Person) -> list[Target]:
    """AKG's figures, with the DRI's for other nutrients and for upper limits."""
    columns = [band(rows("standards", "akg")[0], person.sex, person.age)]
    if person.trimester:
        columns.append(f"+trimester {person.trimester}")
    if person.lactation_stage:
        columns.append(f"+lactation {person.lactation_stage}")
    targets = {target.nutrient: target for target in dri_targets(person)}
    for row in rows("standards", "akg"):
        key, amount = row["nutrient"], sum(float(row[column]) for column in columns)
        if key in (ENERGY, "fat_g", "carbohydrate_g"):
            targets[key] = around(key, amount, ENERGY_BAND if key == ENERGY else _MACRO_BAND)
        else:
            targets[key] = targets[key].replace(min=amount)
    return list(targets.values())


STANDARD = Standard(
    key="akg",
    title="Indonesia (AKG 2019)",
    source="Indonesia's AKG 2019, and the US Dietary Reference Intakes where it sets none.",
    targets=akg_targets,
    notes=(
        "AKG 2019 sets energy, protein, fat, carbohydrate, fibre, vitamin C, calcium and iron here, "
        "by age and sex, not by weight or activity; fat and carbohydrate may lie 20% either way. Other "
        "nutrients and upper limits follow the DRI.",
    ),
)
