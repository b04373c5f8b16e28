"""All of Kenya's survey for a household of five, against the same linear programmes solved afresh in SciPy.

SciPy solves a seeded sample of the markets and months, unless the environment has ALL=1.
"""

import os
import random
import resource
import sys
import time
from collections.abc import Iterator, Mapping
from math import isclose

import numpy as np
from scipy.optimize import linprog

from model.domain.limits import ROW_KINDS
from model.domain.scenario import Scenario
from model.domain.shipped import ROOT
from model.markets import Assessment, MarketCosts, assess, survey_of
from model.markets.costing import Costing
from model.markets.example import example_survey
from model.markets.survey import Survey
from model.planner import Household, Person
from model.tables import read_prices

from .timing import verdict

KENYA = ROOT.parent / "shared" / "outside" / "prices" / "wfp_food_prices_ken.csv"
SAMPLE = 300
FIVE = Household(
    standard="who",
    people=(
        Person(name="Child", age=1.5, sex="male", breastfed=True),
        Person(name="Pupil", age=7, sex="male"),
        Person(name="Girl", age=14, sex="female"),
        Person(name="Mother", age=32, sex="female", lactation_month=18),
        Person(name="Father", age=36, sex="male"),
    ),
)


class Rival:
    """One person's matrix is built once, outside the timing. Each solve gets only the foods that are priced."""

    def __init__(self, scenario: Scenario) -> None:
        self.foods, rows, self.sides = scenario.usable_foods(), [], []
        for bound in scenario.limit_bounds():
            terms, side = ROW_KINDS[bound.kind].row(scenario, bound)
            sign, weights = -1 if bound.side == "min" else 1, list(terms.intakes.values())
            row = [np.dot(x.contents(terms.intakes), weights) + terms.units.get(x.name, 0) for x in self.foods]
            rows.append(sign * np.array(row))
            self.sides.append(sign * side)
        self.rows = np.array(rows)

    def cost(self, prices: Mapping[str, float]) -> float | None:
        sold = {j: food for j, food in enumerate(self.foods) if food.min_g or food.name in prices}
        bounds = [((food.min_g or 0) / 100, (food.max_g or 0) / 100) for food in sold.values()]
        costs = [prices.get(food.name, 0.0) for food in sold.values()]
        found = linprog(costs, self.rows[:, list(sold)], self.sides, bounds=bounds)
        return float(found.fun) if found.status == 0 else None


def timed(survey: Survey) -> tuple[float, MarketCosts]:
    start = time.process_time()
    result = assess(Assessment(survey=survey, household=FIVE))
    return time.process_time() - start, result


def repeated(survey: Survey, times: int) -> Survey:
    """Copies in regions of their own, with every price moved, so that no cheapest diet can be reused."""
    chance = random.Random(1)
    markets = [x.replace(name=f"{x.name} {n}", region=f"{x.region} {n}") for n in range(times) for x in survey.markets]
    series = [
        x.replace(market=f"{x.market} {n}", prices={m: p * chance.uniform(0.9, 1.1) for m, p in x.prices.items()})
        for n in range(times)
        for x in survey.series
    ]
    return survey.replace(markets=markets, series=series)


def run() -> Iterator[str]:
    if not KENYA.exists():
        yield "Kenya's file is absent, so twelve copies of the made-up survey are used."
    survey = survey_of(read_prices(KENYA)) if KENYA.exists() else repeated(example_survey(), 12)
    timed(example_survey())  # imports, and the catalogue
    seconds, result = timed(survey)
    costing = Costing(Assessment(survey=survey, household=FIVE))
    rivals, places = [Rival(eater.diets.scenario) for eater in costing.eaters()], costing.book.places
    chosen = random.Random(1).sample(range(len(places)), len(places) if os.environ.get("ALL") else SAMPLE)
    prices = [{name: price.per_100_g for name, price in costing.book.at(places[i]).items()} for i in chosen]
    start = time.process_time()
    theirs = [rival.cost(own) for own in prices for rival in rivals]
    rival_seconds = (time.process_time() - start) * len(places) / len(chosen)
    ours = [member.nutrient_cost for i in chosen for member in result.points[i].members]
    equal = sum(a == b or bool(a and b and isclose(a, b, rel_tol=1e-6)) for a, b in zip(ours, theirs, strict=True))
    ratio = rival_seconds / seconds
    yield f"{len(places):,} markets and months, {len(rivals)} people. Times are processor seconds."
    yield f"Platewise, with matching, filling, all three diets and the shortfalls: {seconds:.2f} s"
    sampled = (
        f", scaled up from a seeded sample of {len(chosen)} (ALL=1 solves all)" if len(chosen) < len(places) else ""
    )
    yield f"SciPy, the linear programmes alone: {rival_seconds:.1f} s{sampled}"
    yield f"{ratio:.1f} times as fast (target 5): {verdict(ratio >= 5)}"
    found = sum(cost is not None for cost in theirs)
    yield f"Equal in {equal:,} of {len(ours):,} programmes ({found:,} with a diet): {verdict(equal == len(ours))}"
    growth = timed(repeated(survey, 10))[0] / timed(repeated(survey, 1))[0]
    yield f"Ten times the rows take {growth:.1f} times as long (at most 13): {verdict(growth <= 13)}"
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    yield f"Peak memory, with the larger survey: {peak_mb:,.0f} MB (under 1,000): {verdict(peak_mb < 1000)}"
