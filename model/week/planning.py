"""From a scenario of several days to its best week, or to a week unlike earlier ones."""

import time
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..domain.eaten import Item
from ..domain.nutrients import COST
from ..domain.plan import OnProgress, Plan, Progress
from ..domain.scenario import Scenario
from ..domain.sharing import SharedMenus
from ..domain.words import listing, percent
from ..engine.session import Session
from ..engine.stages import STOPPED_EARLY, optimise
from .causes import Existence
from .counting import counted_out
from .days import DayMatrix, Days
from .effort import Effort, OutOfTime
from .menus import Menus
from .order import spread_repeats
from .portions import Portions, judged, on_day
from .rules import Day, Menu, Rules, as_shared, single_day
from .search import WeekSearch

_WORK_PER_SECOND = 0.8e6  # so that on a usual machine the work runs out before the time does
_SAME_QUALITY_GAP = 0.01
_OPTIONS_FOR_GLPK = 150
_SHOWN_EVERY_S = 0.25  # building and checking every passing week would take a quarter of the search
_NO_WEEK_YET = "No week was found in the time allowed, though one may exist. Allow more time, or ease a limit."


def solve_week(scenario: Scenario, on_progress: OnProgress | None = None) -> Plan:
    """The best week that the search finds, with a lower bound on all weeks; or the reason why there is none."""
    if isinstance(shared := as_shared(scenario), SharedMenus):
        return solve_shared(shared, on_progress)
    return _Solve(scenario, on_progress, share=1).best(scenario.gap_pct / 100)


def solve_shared(shared: SharedMenus, on_progress: OnProgress | None = None) -> Plan:
    """The same for menus of courses that several people share. `on_progress` gets the first valid week at once."""
    from .courses.planning import best_week  # imported late, as it loads Pyomo

    return best_week(shared, on_progress)


def different_week(
    scenario: Scenario | SharedMenus, seen: Sequence[Plan], on_progress: OnProgress | None = None
) -> Plan:
    """A good week in which, against each week seen, at least half the days have other main meals.

    If there is none, the best week, with a note that says so. The bound is that of all weeks.
    """
    scenario = as_shared(scenario)
    if isinstance(scenario, SharedMenus):
        from .courses.changes import unlike

        return unlike(scenario, seen, on_progress)
    weeks = [plan.items for plan in seen if plan.found]
    if not weeks:
        return solve_week(scenario, on_progress)
    solve, gap = _Solve(scenario, None, share=0.5), max(scenario.gap_pct / 100, _SAME_QUALITY_GAP)
    if not (best := solve.best(gap)).found:
        return best
    solve.on_progress, solve.known_bound = on_progress, best.bound
    rules = Rules(scenario, unlike=weeks)
    meals = listing([rules.schedule.meals[meal].name.lower() for meal in rules.mains])
    if len(rules.schedule.pins) == rules.plenty:
        return replace(best, notes=("There is no different plan: every meal is pinned.",))
    plan = solve.run(rules, gap, explain=False)
    if not plan.found:
        verdict = "There is no different plan" if plan.status == "infeasible" else "No different plan was found in time"
        return replace(best, notes=(f"{verdict}: none has another choice of {meals} on half of its days.",))
    if best.objective and (worse := ((plan.objective or 0.0) - best.objective) / abs(best.objective)) > 0.05:
        return replace(plan, notes=(*plan.notes, f"This plan scores {percent(worse)} worse than the best one found."))
    return plan


class _Solve:
    def __init__(self, scenario: Scenario, on_progress: OnProgress | None, share: float) -> None:
        self.scenario, self.on_progress = scenario, on_progress
        self.effort = Effort(scenario.time_limit_s)
        self._work = share * _WORK_PER_SECOND * scenario.time_limit_s  # for each run
        self.known_bound: float | None = None  # of all weeks, where the search is for some of them only
        self._menus: Menus | None = None
        self._shown: list[Day] = []
        self._next_showing = 0.0

    def best(self, gap: float) -> Plan:
        rules = Rules(self.scenario)
        return counted_out(rules) or self._repeated_day(rules) or self.run(rules, gap, explain=True)

    def _repeated_day(self, rules: Rules) -> Plan | None:
        """Where nothing ties the days, GLPK can also break ties between menus by cost, which the search does not."""
        scenario, priced = self.scenario, any(food.price for food in rules.foods)
        most = np.bincount(rules.recipe, minlength=len(rules.foods)) if rules.schedule.repeats_in_day else 1
        tied = rules.schedule.pins or (rules.stock < most * rules.schedule.days).any()
        if tied or not priced or scenario.minimised == COST or len(rules.recipe) > _OPTIONS_FOR_GLPK:
            return None
        day = optimise(Session(single_day(scenario).replace(time_limit_s=scenario.time_limit_s / 2)))
        if day.status != "optimal":
            return None
        items = [item for number in scenario.day_numbers for item in on_day(day.items, number)]
        plan = judged(scenario, items, (day.bound or 0.0) * rules.schedule.days)
        if self.on_progress:
            self.on_progress(Progress(plan.objective, plan.bound, plan))
        return plan

    def run(self, rules: Rules, gap: float, *, explain: bool) -> Plan:
        self._menus = menus = self._menus or Menus(rules, Days(DayMatrix(self.scenario), self.effort))
        menus.rules = rules
        search = WeekSearch(menus, gap, self._report)
        notes: tuple[str, ...] = ()
        try:
            search.start()
            if not search.week:
                existence = Existence(self.scenario, rules, menus.days.matrix, self.effort)
                proof = existence.search(rules.stock)
                if proof.impossible:
                    return existence.explain(proof) if explain else Plan("infeasible")
                search.adopt(proof.week)
            search.improve(self._work)
        except OutOfTime:
            notes = (STOPPED_EARLY,)
        if not search.week:
            return Plan("time_limit", bound=self._bound(search), notes=(_NO_WEEK_YET,))
        plan = self._plan(search, final=True)
        return plan if plan.status == "optimal" else replace(plan, notes=notes)

    def _bound(self, search: WeekSearch) -> float | None:
        if self.known_bound is not None:
            return self.known_bound
        bound = min(search.bound, search.cost)
        return bound if np.isfinite(bound) else None

    def _report(self, search: WeekSearch) -> None:
        if self.on_progress:
            plan = None
            if search.week and search.week is not self._shown and time.monotonic() >= self._next_showing:
                plan, self._shown = self._plan(search, final=False), search.week
                self._next_showing = time.monotonic() + _SHOWN_EVERY_S
            self.on_progress(Progress(search.cost if search.week else None, self._bound(search), plan))

    def _plan(self, search: WeekSearch, *, final: bool) -> Plan:
        rules, days = search.rules, search.days
        breaks_ties = final and days.matrix.has_later_aims and self.effort.seconds_left > 0
        portions = Portions(self.scenario) if breaks_ties else None
        served: dict[Menu, Sequence[Item]] = {}
        for menu in dict.fromkeys(day.menu for day in search.week):
            foods = [rules.foods[recipe] for recipe in rules.recipe[list(menu)]]
            exact = (
                portions.solve([food.name for food in foods]).items if portions and self.effort.seconds_left > 0 else ()
            )
            meals = enumerate(zip(foods, days.units(menu), strict=True), 1)
            served[menu] = exact or [Item.of(food, units, meal=meal) for meal, (food, units) in meals]
        numbers = [number for kind in rules.kinds for number in kind.days]
        week = zip(numbers, sorted(search.week), strict=True)
        items = [item for number, day in week for item in on_day(served[day.menu], number)]
        plan = judged(self.scenario, items, self._bound(search))
        return spread_repeats(self.scenario, plan) if final else plan
