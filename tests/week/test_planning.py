import pickle
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

from model import Pin, solve
from model.studies import dialysis
from model.week import effort, search, solve_week
from tests.week.oracle import check, optimum, rescheduled, small_week, varied_week


# 3.58502 for two uses is below the 3.61395 of a cruder search, and above the 3.58041 that it proved.
@pytest.mark.parametrize(("uses", "best"), [(7, 2.03695), (4, 2.56948), (3, 2.82248), (2, 3.58502)])
def test_the_varied_week_is_proven_best(uses, best):
    scenario = varied_week(max_uses=uses)
    plan = solve(scenario)
    check(scenario, plan)
    assert (plan.status, plan.objective, plan.gap) == ("optimal", pytest.approx(best, rel=1e-5), 0)


@pytest.mark.parametrize("seed", range(40))
def test_small_weeks_agree_with_highs(seed):
    scenario, news = small_week(seed), []
    plan, best = solve_week(scenario, news.append), optimum(scenario)
    if best is None:
        assert plan.status == "infeasible"
        return
    check(scenario, plan)
    assert (plan.status, plan.objective) == ("optimal", pytest.approx(best, rel=1e-5, abs=1e-6))
    assert all(progress.bound <= best + 1e-6 * max(1, best) for progress in news if progress.bound is not None)


def test_a_search_too_narrow_to_prove_anything_still_gives_a_valid_bound(monkeypatch):
    monkeypatch.setattr(search, "_WIDTHS", (25,))
    monkeypatch.setattr(search.WeekSearch, "_close", lambda *_: None)
    plan = solve_week(varied_week())
    check(varied_week(), plan)
    assert plan.status == "feasible"
    assert plan.bound < 2.82248 <= plan.objective


def test_progress_brings_valid_weeks_and_only_gets_better(monkeypatch):
    monkeypatch.setattr("model.week.planning._SHOWN_EVERY_S", 0)
    scenario, news = varied_week(), []
    plan = solve_week(scenario, news.append)
    weeks = [progress.plan for progress in news if progress.plan]
    for week in weeks:
        check(scenario, week)
    scores, bounds = [week.objective for week in weeks], [progress.bound for progress in news]
    assert scores == sorted(scores, reverse=True) and scores[0] > scores[-1] == pytest.approx(plan.objective)
    assert bounds == sorted(bounds)
    assert pickle.loads(pickle.dumps((plan, news))) == (plan, news)


def test_the_same_input_gives_the_same_week_whoever_listens():
    assert solve_week(varied_week(max_uses=2)) == solve_week(varied_week(max_uses=2), lambda _: None)


def test_a_gap_stops_the_search_early():
    plan = solve_week(varied_week(max_uses=2).replace(gap_pct=20))
    assert plan.status == "feasible"
    assert 0 < plan.gap <= 0.2


@pytest.mark.parametrize(("readings", "status"), [(2, "time_limit"), (700, "feasible")])
def test_the_time_limit_leaves_the_best_so_far(monkeypatch, readings, status):
    ticks = count()
    monkeypatch.setattr(effort, "time", type("Clock", (), {"monotonic": lambda: 30 * next(ticks) / readings}))
    plan = solve_week(varied_week(max_uses=2))
    assert plan.status == status
    assert "time" in plan.notes[0]
    assert plan.bound <= 3.58502


def test_pins_bans_and_a_recipes_own_limit_hold():
    pins = [Pin(day=2, meal=3, food="Chicken rice"), Pin(day=6, meal=4, food="Tea")]
    scenario = varied_week(pins=pins).with_food("Barquette tuna", included=False).with_food("Ojatatuna", max_uses=1)
    plan = solve_week(scenario)
    check(scenario, plan)
    assert plan.status == "optimal" and plan.objective > 2.82249


def test_days_that_nothing_ties_are_one_day_repeated():
    scenario = dialysis.STUDY.scenario("published-week")
    plan = solve_week(scenario)
    assert len({(item.meal, item.food, item.grams) for item in plan.items}) == 5
    assert plan.objective == pytest.approx(7 * solve(rescheduled(scenario, days=1)).objective)


def test_free_days_break_ties_by_cost():
    scenario = varied_week(carry="static", max_uses=None)
    scenario = scenario.replace(foods=[food.replace(price=1 + n % 5) for n, food in enumerate(scenario.foods)])
    assert solve_week(scenario).cost == pytest.approx(7 * solve(rescheduled(scenario, days=1)).cost)


def test_importing_the_package_does_not_load_pyomo():
    code = "import sys, model.week; sys.exit('pyomo' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[2], check=False).returncode == 0
