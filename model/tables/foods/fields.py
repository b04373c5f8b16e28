"""A column of a food table, and what it was taken for."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from ...domain.nutrients import COST, FORM_KEYS, NUTRIENTS, USUAL_FORMS, describe, form_key
from ..files.cells import Row
from ..grids.amounts import is_unknown, looks_numeric
from ..grids.layout import IGNORE, OTHER
from ..vocabulary.headings import Heading, key_for
from ..vocabulary.synonyms import FOOD_ROLES, ROLE_LABELS

AMOUNT = "amount"  # of a serving or of a pack: the values settle which
WEIGHTS = ("serving_g", "min_g", "max_g", "measure_g", "pack_g", "step_g")
ROLES = (*(role for role in FOOD_ROLES if role != AMOUNT), "price")
# All that a user can say a column holds, with its label.
FOOD_CHOICES = {role: ROLE_LABELS[role] for role in (IGNORE, *ROLES, OTHER)}
FOOD_CHOICES |= {key: describe(key).label for key in (*NUTRIENTS, *FORM_KEYS)}
MACRONUTRIENTS = ("protein_g", "fat_g", "carbohydrate_g")
Values = list[float | None]


@dataclass(frozen=True)
class Field:
    index: int
    heading: Heading
    role: str  # one of ROLES, a key of NUTRIENTS, AMOUNT, OTHER or IGNORE
    unit: str | None = None
    per: str | None = None
    rank: int = 0
    form: str | None = None
    chosen: bool = False  # by the user
    confirmed: bool = False  # the user chose the unit too, so it is not doubted
    guessed_unit: bool = False
    doubted: bool = False  # the values do not fit the unit
    spare: bool = False  # energy in a second unit, used only where the first is blank
    by_values: bool = False  # its heading does not say what it holds

    @property
    def is_amount(self) -> bool:
        return self.role in NUTRIENTS or self.role == OTHER

    @property
    def is_value(self) -> bool:
        return self.role != IGNORE or self.spare

    @property
    def key_and_factor(self) -> tuple[str, float]:
        if self.role != OTHER:
            key, factor = key_for(self.role, self.unit)
            return form_key(key, self.form or USUAL_FORMS[key]) if key in USUAL_FORMS else key, factor
        own = self.heading._replace(unit=self.unit, words=self.heading.words or (f"column_{self.index + 1}",))
        taken = own.own_key in (*NUTRIENTS, *FORM_KEYS, *ROLES, COST)
        return f"{own.own_key}_other" if taken else own.own_key, 1.0


def with_role(fields: Iterable[Field], role: str) -> Field | None:
    return next((field for field in fields if field.role == role), None)


def sample_of(cells: Row, most: int = 300) -> Row:
    return list(islice((cell for cell in cells if cell != "" and not is_unknown(cell)), most))


def numeric_share(cells: Row) -> float:
    sample = sample_of(cells)
    return sum(map(looks_numeric, sample)) / len(sample) if sample else 0.0
