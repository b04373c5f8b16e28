"""The varied week by decomposition, against the whole week as one model in HiGHS and in GLPK.

Run `python -m benchmarks.week [CAP]`, where CAP is the seconds that each rival may take (60).
"""

import multiprocessing
import random
import resource
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

from model import Progress, Scenario
from model.engine.formulation import formulate
from model.engine.glpk import compile_matrix
from model.engine.session import Session
from model.studies import dialysis
from model.week import solve_week

GAP_PCT = 1.0
NOISE = 0.2
SEEDS = range(1, 11)
RIVAL_SEED = 1  # rivals take the whole cap, so they get one perturbed table
REPEATS = 5


class Run(NamedTuple):
    seconds: float
    objective: float | None
    bound: float | None

    @property
    def gap_pct(self) -> float:
        if self.objective is None or self.bound is None:
            return np.inf
        return max(0.0, 100 * (1 - self.bound / self.objective))

    @property
    def proven(self) -> bool:
        return self.gap_pct <= GAP_PCT + 1e-6

    def __str__(self) -> str:
        if self.objective is None:
            return f"{self.seconds:6.2f} s  no week"
        return f"{self.seconds:6.2f} s  score {self.objective:.5f}  bound {self.bound:.5f}  gap {self.gap_pct:.2f}%"


def week(uses: int, seed: int | None = None, copies: int = 1, days: int = 7) -> Scenario:
    """The study's week. With a seed, every value of every copy of a recipe is moved by up to `NOISE`."""
    foods, draw = list(dialysis.STUDY.foods()), random.Random(seed)
    if seed is not None:
        foods = [
            food.replace(
                name=f"{food.name} {copy + 1}",
                nutrients={key: value * draw.uniform(1 - NOISE, 1 + NOISE) for key, value in food.nutrients.items()},
            )
            for copy in range(copies)
            for food in foods
        ]
    scenario = dialysis.STUDY.scenario("varied-week", foods)
    assert scenario.schedule
    return scenario.replace(schedule=scenario.schedule.replace(days=days, max_uses=uses))


def decomposed(scenario: Scenario) -> tuple[float | None, float | None]:
    plan = solve_week(scenario)
    return plan.objective, plan.bound


def whole_in_glpk(scenario: Scenario) -> tuple[float | None, float | None]:
    session = Session(scenario)
    outcome = session.minimise({session.scores[1]: 1.0})
    return outcome.objective, outcome.bound


def whole_in_highs(scenario: Scenario) -> tuple[float | None, float | None]:
    matrix = compile_matrix(formulate(scenario).model)
    shape = len(matrix.constraints), len(matrix.variables)

    def sides(intervals: list[tuple[float | None, float | None]]) -> tuple[list[float], list[float]]:
        lows = [-np.inf if low is None else low for low, _ in intervals]
        return lows, [np.inf if high is None else high for _, high in intervals]

    result = milp(
        [matrix.objective.get(j, 0.0) for j in range(shape[1])],
        integrality=[not variable.is_continuous() for variable in matrix.variables],
        bounds=Bounds(*sides([variable.bounds for variable in matrix.variables])),
        constraints=LinearConstraint(
            csr_array((matrix.values, (matrix.rows, matrix.columns)), shape=shape), *sides(matrix.row_bounds)
        ),
        options={"time_limit": scenario.time_limit_s, "mip_rel_gap": scenario.gap_pct / 100},
    )
    return result.fun, result.mip_dual_bound


def timed(solver: Callable[[Scenario], tuple[float | None, float | None]], scenario: Scenario, repeats: int = 1) -> Run:
    """The median run by wall time, building the model included."""
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = solver(scenario)
        runs.append(Run(time.perf_counter() - start, *result))
    return sorted(runs)[repeats // 2]


def _race(title: str, scenario: Scenario, cap_s: float) -> list[str]:
    ours = timed(decomposed, scenario.replace(gap_pct=GAP_PCT), REPEATS)
    lines = [title, f"  Platewise, to {GAP_PCT:g}%     {ours}"]
    lines.append(f"  Platewise, to the end{timed(decomposed, scenario, REPEATS)}")
    for name, solver in (("HiGHS", whole_in_highs), ("GLPK", whole_in_glpk)):
        rival = timed(solver, scenario.replace(gap_pct=GAP_PCT, time_limit_s=cap_s))
        ratio = f"{'' if rival.proven else 'over '}{rival.seconds / ours.seconds:.0f} times as long"
        lines.append(f"  {name + ', whole week':<21}{rival}" + (f"  ({ratio})" if ours.proven else ""))
    return lines


def _perturbed(uses: int) -> str:
    near = [timed(decomposed, week(uses, seed).replace(gap_pct=GAP_PCT)) for seed in SEEDS]
    full = [timed(decomposed, week(uses, seed)) for seed in SEEDS]

    def spread(runs: list[Run]) -> str:
        return f"median {np.median([run.seconds for run in runs]):.2f} s, worst {max(runs).seconds:.2f} s"

    return (
        f"  {uses} uses: {sum(run.proven for run in near)} of {len(near)} proven within {GAP_PCT:g}% ({spread(near)}); "
        f"{sum(run.gap_pct == 0 for run in full)} proven best ({spread(full)})"
    )


def _large(uses: int) -> str:
    """Runs in a process of its own, so that the peak memory is this solve's."""
    scenario, firsts = week(uses, seed=1, copies=10, days=28), list[float]()

    def listen(progress: Progress) -> None:
        firsts.extend([time.perf_counter() - start] if progress.plan else [])

    start = time.perf_counter()
    plan = solve_week(scenario, listen)
    result = Run(time.perf_counter() - start, plan.objective, plan.bound)
    peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return f"  {uses} uses: {result}  first plan {min(firsts, default=np.nan):.2f} s  peak memory {peak_mb:.0f} MB"


def run(cap_s: float = 60.0) -> list[str]:
    lines = ["340 recipes, 28 days, 30 s limit"]
    for uses in (3, 2, 1):  # first, since a child's peak memory starts from its parent's
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            lines.append(pool.submit(_large, uses).result())
    solve_week(week(7))  # imports are not part of any timing
    for uses in (3, 2):
        lines += _race(f"The study's table, {uses} uses", week(uses), cap_s)
        lines += _race(f"A perturbed table, {uses} uses", week(uses, RIVAL_SEED), cap_s)
    lines += ["The study's table, to the end", *(f"  {u} uses: {timed(decomposed, week(u), REPEATS)}" for u in (4, 7))]
    return [*lines, f"Tables with every value moved by up to {NOISE:.0%}", _perturbed(3), _perturbed(2)]


if __name__ == "__main__":
    print("\n".join(run(*map(float, sys.argv[1:2]))))
