"""The cost of a diet in each market and month of a price survey."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from ..analysis.sweeps import solve_each
from ..analysis.tradeoff import ladder_rungs
from ..domain.errors import InputError
from ..domain.scenario import Scenario
from ..tables import Match, PriceTable, market_prices
from .format import Saved

MOST_SOLVES = 600


def cost_by_market(
    saved: Saved, prices: PriceTable, matches: Sequence[Match], markets: Sequence[str], months: Sequence[str], rung: str
) -> dict[str, list[float | None]]:
    """For each market, each month's cost on one rung of the ladder of costs; None where its prices allow no diet."""
    if len(markets) * len(months) > MOST_SOLVES:
        raise InputError(f"Choose fewer markets or months: at most {MOST_SOLVES} pairs are solved at a time.")
    posed: list[tuple[str, str]] = []

    def scenarios() -> Iterator[Scenario]:
        for market in markets:
            for month in months:
                foods = market_prices(saved.scenario.foods, prices, matches, markets=[market], months=[month]).foods
                with suppress(InputError, KeyError):  # nothing is priced there, or energy has no target
                    priced = saved.replace(scenario=saved.scenario.replace(foods=foods), menu=()).problem()
                    scenario = ladder_rungs(priced)[rung]
                    posed.append((market, month))
                    yield scenario

    plans = solve_each(scenarios())
    costs = {pair: plan.cost for pair, plan in zip(posed, plans, strict=True)}
    return {market: [costs.get((market, month)) for month in months] for market in markets}
