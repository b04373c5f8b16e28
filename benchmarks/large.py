"""Thousands of foods: one solve, a sweep, a conflict, and ten times the foods."""

import contextlib
import math
import multiprocessing
import random
import resource
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import psutil

from model import Food, Scenario, Target, solve
from model.analysis.sweeps import Parameter, sweep
from model.domain.shipped import ROOT
from model.planner import default_household, person_targets, starter_scenario
from model.tables import read_foods

from .rivals import pulp_cbc, scipy_highs
from .timing import medians, verdict

USDA = ROOT.parent / "shared" / "outside" / "usda" / "fndds_2017_2018_priced.csv"
FOODS = 4435


def varied(foods: Sequence[Food], count: int) -> list[Food]:
    """Seeded copies with every value moved by up to a fifth."""
    rng = random.Random(1)
    return [
        Food(
            name=f"Food {count}.{i}",
            price=(food.price or 0.0) * rng.uniform(0.8, 1.2),
            nutrients={key: value * rng.uniform(0.8, 1.2) for key, value in food.nutrients.items()},
        )
        for i in range(count)
        for food in [foods[i % len(foods)]]
    ]


def problem(times: int = 1) -> Scenario:
    """An adult's DRI on the priced USDA foods, or on a generated table of that size; 300 g a food at most."""
    table = read_foods(USDA).foods if USDA.exists() else varied(starter_scenario().foods, FOODS)
    known = {key for food in table for key in food.nutrients}
    rows = [row.replace(target=None) for row in person_targets(default_household(), 0) if row.nutrient in known]
    rows += [Target(nutrient="fat_g", min=49, max=86), Target(nutrient="saturated_fat_g", max=24)]
    keys = {row.nutrient for row in rows}
    foods = [f.replace(nutrients={k: v for k, v in f.nutrients.items() if k in keys}) for f in table if f.price]
    foods += varied(foods, (times - 1) * len(foods))
    return Scenario(foods=tuple(food.replace(max_g=300) for food in foods), targets=tuple(rows), time_limit_s=300)


def seconds_and_megabytes(times: int) -> tuple[float, float]:
    """One solve in a process of its own, with the memory that the solve adds at its peak."""
    scenario = problem(times)
    solve(scenario.replace(foods=scenario.foods[:50], targets=scenario.targets[:1]))
    process = psutil.Process()
    before = process.memory_info().rss
    with contextlib.suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")  # on Linux, forget the peak of reading the table
    seconds = medians({"": lambda: solve(scenario)}, rounds=3)[""]
    return seconds, (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024 - before) / 1e6


def run() -> list[str]:
    scenario = problem()
    plan = solve(scenario)
    assert all(math.isclose(rival(scenario), plan.cost or 0, rel_tol=1e-5) for rival in (pulp_cbc, scipy_highs))
    clash = scenario.with_target("potassium_mg", min=None, max=150)  # far too little for the other floors
    conflict = solve(clash).conflicts
    assert conflict
    one = medians(
        {
            "ours": lambda: solve(scenario),
            "PuLP": lambda: pulp_cbc(scenario),
            "SciPy": lambda: scipy_highs(scenario),
            "conflict": lambda: solve(clash),
        },
        rounds=7,
    )
    lines = [
        f"{len(scenario.foods):,} {'USDA' if USDA.exists() else 'generated'} foods, {len(scenario.targets)} nutrients",
        f"One solve: {one['ours']:.3f} s; PuLP with CBC {one['PuLP']:.3f} s; SciPy {one['SciPy']:.3f} s",
        f"  {one['PuLP'] / one['ours']:.2f} times as fast as PuLP, target 1.5: "
        f"{verdict(one['PuLP'] >= 1.5 * one['ours'])}",
        f"A conflict of {len(conflict)} limits, found and shown minimal: {one['conflict']:.3f} s",
        f"  {one['conflict'] / one['ours']:.1f} times one solve, target 10: "
        f"{verdict(one['conflict'] <= 10 * one['ours'])}",
    ]
    main_food = max(plan.items, key=lambda item: item.units).food
    for parameter in (Parameter("price", main_food), Parameter("target", "calcium_mg")):
        lines += _sweep(scenario, parameter)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as pool:
        (seconds, memory), (more_seconds, more_memory) = pool.map(seconds_and_megabytes, (1, 10))
    return [
        *lines,
        f"Ten times the foods: {more_seconds:.2f} s against {seconds:.2f} s ({more_seconds / seconds:.1f} times), "
        f"{more_memory:.0f} MB against {memory:.0f} MB ({more_memory / memory:.1f} times)",
    ]


def _sweep(scenario: Scenario, parameter: Parameter) -> list[str]:
    values = ((parameter.value_in(scenario) or 0) * np.linspace(0.5, 2, 50)).tolist()
    points = [parameter.applied(scenario, value) for value in values]
    costs: dict[str, list[float | None]] = {}
    seconds = medians(
        {
            "ours": lambda: costs.update(ours=[plan.cost for plan in sweep(scenario, parameter, values)]),
            "SciPy": lambda: costs.update(theirs=[scipy_highs(point) for point in points]),
        },
        rounds=3,
    )
    assert np.allclose(np.array(costs["ours"], float), np.array(costs["theirs"], float), rtol=1e-5)
    ratio = seconds["SciPy"] / seconds["ours"]
    return [
        f"A 50-point sweep of a {parameter.kind}: {seconds['ours']:.2f} s; 50 fresh SciPy solves "
        f"{seconds['SciPy']:.2f} s",
        f"  {ratio:.1f} times as fast, target 15: {verdict(ratio >= 15)}",
    ]
