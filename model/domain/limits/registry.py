"""Every kind of limit. A kind that is not listed here is refused."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeVar

from ..eaten import Eaten
from ..errors import InputError
from .amounts import FoodAmount, FoodTotal, GroupTotal
from .bulk import GroupShare, TotalWeight
from .counts import Uses, Variety
from .kind import Bound, DailyKind, LimitKind, ListedKind, RowKind
from .nutrient import NutrientTotal
from .ratio import NutrientRatio
from .share import EnergyShare

if TYPE_CHECKING:
    from ..scenario import Scenario

K = TypeVar("K", bound=LimitKind)

KINDS = {
    kind.key: kind
    for kind in (
        NutrientTotal(),
        FoodAmount(),
        Variety(),
        Uses(),
        EnergyShare(),
        GroupTotal(),
        FoodTotal(),
        NutrientRatio(),
        TotalWeight(),
        GroupShare(),
    )
}
ROW_KINDS = {key: kind for key, kind in KINDS.items() if isinstance(kind, RowKind)}
LISTED_KINDS = {key: kind for key, kind in KINDS.items() if isinstance(kind, ListedKind)}
_DAILY_KINDS = {key: kind for key, kind in KINDS.items() if isinstance(kind, DailyKind)}


def looked_up(kinds: dict[str, K], key: str) -> K:
    if key not in kinds:
        raise InputError(f"“{key}” is not a kind of limit that applies here. There are: {', '.join(kinds)}.")
    return kinds[key]


def kind_of(bound: Bound) -> LimitKind:
    return looked_up(KINDS, bound.kind)


def measure(scenario: Scenario, bound: Bound, eaten: Eaten) -> float:
    """What one day's foods come to, in the unit of a bound."""
    return looked_up(_DAILY_KINDS, bound.kind).measure(scenario, bound, eaten)


def bound_subject(bound: Bound) -> str:
    return kind_of(bound).subject(bound.name)


def bound_amount(scenario: Scenario, bound: Bound, value: float, digits: int = 3) -> str:
    """A value in the unit of a bound."""
    return kind_of(bound).amount(scenario, bound.name, value, digits)


def bound_text(scenario: Scenario, bound: Bound, digits: int = 3) -> str:
    """ "Calcium at least 1,000 mg"."""
    side = "at least" if bound.side == "min" else "at most"
    return f"{bound_subject(bound)} {side} {bound_amount(scenario, bound, bound.value, digits)}"
