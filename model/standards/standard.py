"""What every body of requirements is made of."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ..domain.limits import Limit
from ..domain.targets import Target
from .person import Person

ENERGY_BAND = 0.02


@dataclass(frozen=True)
class Standard:
    key: str
    title: str
    source: str  # what follows "Requirements:" in a report
    targets: Callable[[Person], Sequence[Target]]
    limits: Callable[[Person], Sequence[Limit]] = lambda person: ()
    notes: tuple[str, ...] = ()  # what a reader of any result must know


def around(nutrient: str, amount: float, margin: float) -> Target:
    low, high = round(amount * (1 - margin)), round(amount * (1 + margin))
    return Target(nutrient=nutrient, target=amount, min=low, max=high)


def band(columns: Iterable[str], who: str, age: float) -> str:
    """The column for an age. Columns are named by who and first year ("male 19"), youngest first."""
    bands = [column for column in columns if column.startswith(("child ", f"{who} "))]
    return [column for column in bands if int(column.split()[1]) <= age][-1]
