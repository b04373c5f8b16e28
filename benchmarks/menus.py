"""Menus of several courses: against HiGHS on the whole week, against their bounds, and at size.

`python -m benchmarks.menus --help` lists the options. HiGHS gets the model of the tests' oracle, which is written apart
from the product's formulation, and that oracle's checker judges every week.
"""

import argparse
import multiprocessing
import resource
import sys
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import numpy as np

from model import Food, Meal, Plan, Progress, Scenario, Schedule, Target
from model.domain.schedule import Course
from model.domain.sharing import SharedMenus
from model.planner import READY_HOUSEHOLDS, Household, default_household
from model.planner.menus import MenuRequest, menu_dishes, shared_menus
from model.tables import read_foods, read_targets
from model.tables.courses.reading import read_courses
from model.week import solve_shared

from .timing import verdict

oracle = import_module("tests.week.courses_oracle")  # by name, as the tests have no types

SHARED = Path(__file__).resolve().parents[2] / "shared" / "outside" / "menus"
PUBLISHED = ("adult_1", "adult_3", "renal_1", "renal_2")
DRAWN = ("adult_draw_1", "adult_draw_2", "renal_draw_1", "renal_draw_2")
PARTS = ("race", "households", "size")
AS_CHEAP_RATIO, FIRST_RATIO = 20, 60
MOST_SECONDS, MOST_MB = 30, 1024
NOISE = 0.15
USES = {"breakfast": 2, "light main": 2, "main": 1, "starch": 3, "side": 2, "fruit": 3, "snack": 3, "drink": 7}
DAY = {
    "Breakfast": ("breakfast", "fruit"),
    "Lunch": ("light main", "starch", "side", "fruit"),
    "Dinner": ("main", "starch", "side"),
    "Snack": ("snack", "drink"),
}
WEEKLY_FLOORS = {
    "fibre_g": 25,
    "calcium_mg": 1000,
    "iron_mg": 18,
    "vitamin_d_ug": 9,
    "vitamin_e_mg": 15,
    "choline_mg": 400,
}
DAILY = {
    "adult": {"energy_kcal": (2100, 2320), "protein_g": (55, 190), "sodium_mg": (None, 2300), "fat_g": (49, 86)},
    "renal": {
        "energy_kcal": (1995, 2205),
        "protein_g": (72, 84),
        "sodium_mg": (None, 2000),
        "potassium_mg": (None, 2500),
        "phosphorus_mg": (None, 1100),
        "water_g": (None, 1200),
    },
}


class Run(NamedTuple):
    plan: Plan
    seconds: float
    weeks: list[tuple[float, float]]  # when each was shown, and its cost

    def reached(self, cost: float) -> float:
        return min((seconds for seconds, own in self.weeks if own <= cost * (1 + 1e-9)), default=np.inf)

    def __str__(self) -> str:
        if not self.plan.found:
            return f"no week after {self.seconds:.1f} s"
        return (
            f"{self.plan.cost:.3f}, {self.plan.gap or 0:.1%} above its bound of {self.plan.bound:.3f}, "
            f"in {self.seconds:.1f} s; first week {self.reached(np.inf):.2f} s"
        )


def timed(shared: SharedMenus) -> Run:
    start, weeks = time.perf_counter(), []

    def listen(progress: Progress) -> None:
        if progress.plan:
            weeks.append((time.perf_counter() - start, progress.plan.cost or 0.0))

    plan = solve_shared(shared, listen)
    seconds = time.perf_counter() - start
    if plan.found and (faults := oracle.faults(shared, plan)):
        raise AssertionError(f"The week breaks: {faults}")
    return Run(plan, seconds, [*weeks, *([(seconds, plan.cost)] if plan.cost else [])])


def varied(copies: int, seed: int) -> list[Food]:
    """Copies of the built-in dishes, with each price and nutrient moved at random."""
    random = np.random.default_rng(seed)
    dishes = [dish.food for dish in menu_dishes(MenuRequest(household=default_household()))]
    return [
        food.replace(
            name=f"{food.name} {copy}",
            price=(food.price or 0.0) * random.uniform(1 - NOISE, 1 + NOISE),
            nutrients={key: value * random.uniform(1 - NOISE, 1 + NOISE) for key, value in food.nutrients.items()},
        )
        for copy in range(1, copies + 1)
        for food in dishes
    ]


def instance(name: str, copies: int = 1) -> SharedMenus:
    kind = name.partition("_")[0]
    if name in PUBLISHED:
        table = read_foods(SHARED / f"{name}_dishes.csv")
        foods, targets = list(table.foods), list(read_targets(SHARED / f"{kind}_targets.csv", table).targets)
        meals = list(read_courses(SHARED / f"{kind}_courses.csv").meals)
    else:
        foods = [
            food.replace(step_g=None, min_g=0.6 * (food.min_g or 0.0), max_uses=USES[food.courses[0]])
            for food in varied(copies, int(name.rpartition("_")[2]))
            if all(key in food.nutrients for key in (*DAILY[kind], *WEEKLY_FLOORS))
        ]
        targets = [Target(nutrient=key, min=low, max=high) for key, (low, high) in DAILY[kind].items()]
        floors = WEEKLY_FLOORS if kind == "adult" else {"fibre_g": 20}
        targets += [Target(nutrient=key, min=floor, per="week") for key, floor in floors.items()]
        meals = [Meal(name=meal, courses=[Course(name=course) for course in own]) for meal, own in DAY.items()]
    schedule = Schedule(meals=meals, days=7, repeats_in_day=False)
    return SharedMenus.alone(Scenario(foods=foods, targets=targets, schedule=schedule))


def race(name: str, highs_s: float) -> Iterator[str]:
    if name in PUBLISHED and not SHARED.is_dir():
        yield f"{name}: skipped, as ../shared is absent"
        return
    shared = instance(name)
    own, rival = timed(shared), oracle.highs(shared, highs_s)
    first, as_cheap = own.reached(np.inf), own.reached(np.inf if rival.x is None else rival.fun)
    yield f"{name}: {own}"
    yield f"  HiGHS in {highs_s:g} s: " + (
        "no week" if rival.x is None else f"{rival.fun:.3f}, bound {rival.mip_dual_bound:.3f}"
    )
    yield (
        f"  as cheap after {as_cheap:.2f} s ({verdict(as_cheap <= highs_s / AS_CHEAP_RATIO)}); "
        f"first week ({verdict(first <= highs_s / FIRST_RATIO)})"
    )


def households() -> Iterator[str]:
    family = Household(people=READY_HOUSEHOLDS["family"].people)
    for title, household, most in (("The default person", default_household(), 0.03), ("The family", family, 0.05)):
        own = timed(shared_menus(MenuRequest(household=household)))
        yield f"{title}: {own}; within {most:.0%}: {verdict(own.plan.found and (own.plan.gap or 0) <= most)}"


def _at_size(title: str, copies: int, days: int, is_family: bool) -> str:
    """Runs in a process of its own, so that the peak memory is this solve's."""
    start = time.perf_counter()
    if is_family:
        household, dishes = Household(people=READY_HOUSEHOLDS["family"].people), varied(copies - 1, seed=1)
        shared = shared_menus(MenuRequest(household=household, days=days, dishes=dishes))
    else:
        shared = instance(DRAWN[0], copies)
        shared = shared.with_schedule(shared.schedule.replace(days=days))
    own, seconds = timed(shared), time.perf_counter() - start
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    met = own.plan.found and seconds <= MOST_SECONDS and peak_mb <= MOST_MB
    return f"{title}, {len(shared.first.foods):,} dishes, {days} days: {own}; {peak_mb:.0f} MB: {verdict(met)}"


def size() -> Iterator[str]:
    for case in (
        ("One adult", 10, 7, False),
        ("One adult", 10, 28, False),
        ("The family", 10, 7, True),
        ("The family", 1, 28, True),
    ):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            yield pool.submit(_at_size, *case).result()


def run(
    instances: Sequence[str] = (*PUBLISHED, *DRAWN), highs_s: float = 60.0, parts: Sequence[str] = PARTS
) -> Iterator[str]:
    if "size" in parts:  # first, since a child's peak memory starts from its parent's
        yield from size()
    solve_shared(oracle.small_table(1))  # imports are not part of any timing
    if "households" in parts:
        yield from households()
    for name in instances if "race" in parts else ():
        yield from race(name, highs_s)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Benchmark menus of several courses.")
    parser.add_argument(
        "--instances", nargs="+", default=[*PUBLISHED, *DRAWN], help="also adult_draw_N or renal_draw_N"
    )
    parser.add_argument("--highs-seconds", type=float, default=60.0)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    asked = parser.parse_args()
    for line in run(asked.instances, asked.highs_seconds, asked.parts):
        print(line, flush=True)
