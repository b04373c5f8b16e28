"""What an assessment gives: small plain values. Costs are for a day, and None where the diet cannot be bought."""

from dataclasses import asdict, dataclass
from typing import Any, Literal, NamedTuple

from ..planner.interventions import Intervention
from .spikes import Spike

DietName = Literal["energy", "nutrient", "healthy"]
DIETS: dict[DietName, str] = {"energy": "Enough energy", "nutrient": "All nutrients", "healthy": "Healthy Diet Basket"}


class Member(NamedTuple):
    name: str
    energy_cost: float | None
    nutrient_cost: float | None
    healthy_cost: float | None


@dataclass(frozen=True, slots=True)
class Point:
    """One market in one month, for all the people."""

    market: str
    month: str
    currency: str
    energy_cost: float | None
    nutrient_cost: float | None
    healthy_cost: float | None
    missing_groups: tuple[str, ...]
    short_nutrients: tuple[str, ...]
    excess_nutrients: tuple[str, ...]  # whose ceilings the nearest diet passes
    filled_share: float  # of the prices that these costs rest on
    spikes: tuple[str, ...]  # the commodities among them whose price is in doubt
    members: tuple[Member, ...]

    def cost(self, diet: DietName) -> float | None:
        return {"energy": self.energy_cost, "nutrient": self.nutrient_cost, "healthy": self.healthy_cost}[diet]

    def to_dict(self) -> dict[str, Any]:
        return asdict(self) | {"members": [member._asdict() for member in self.members]}


@dataclass(frozen=True)
class WhatIf:
    label: str
    interventions: tuple[Intervention, ...]
    points: tuple[Point, ...]  # in the baseline's order


@dataclass(frozen=True)
class MarketCosts:
    """What the diets cost in each market and month, with and without the interventions."""

    points: tuple[Point, ...]  # the baseline, by market and then month
    what_ifs: tuple[WhatIf, ...] = ()  # each intervention alone; then, if there are several, all together
    spikes: tuple[Spike, ...] = ()
    notes: tuple[str, ...] = ()
    is_complete: bool = True  # False if the time ran out; the points that are there are still exact

    @property
    def currencies(self) -> list[str]:
        return sorted({point.currency for point in self.points})

    @property
    def found(self) -> bool:
        return any(point.cost(diet) is not None for point in self.points for diet in DIETS)

    def to_dict(self) -> dict[str, Any]:
        """The JSON of `markets --json`. Where the results have several currencies, only they name them."""
        return {
            "currency": self.currencies[0] if len(self.currencies) == 1 else None,
            "notes": list(self.notes),
            "complete": self.is_complete,
            "results": [point.to_dict() for point in self.points],
            "what_ifs": [{"label": x.label, "results": [point.to_dict() for point in x.points]} for x in self.what_ifs],
            "spikes": [asdict(spike) for spike in self.spikes],
        }


class MarketProgress(NamedTuple):
    done: int  # markets and months
    total: int
