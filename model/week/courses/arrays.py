"""The formulation of shared menus as arrays, indexed by person, option and limit."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ...domain.eaten import Item
from ...domain.food import Food
from ...domain.limits import ROW_KINDS, Bound
from ...domain.nutrients import COST
from ...domain.scenario import Scenario
from ...domain.sharing import SharedMenus, fewest_eaters, is_servable, may_yield
from ...engine.formulation import formulate
from ...engine.formulation.courses import Option, rule_rows
from ...engine.glpk import compile_matrix
from ..rules import Floats, Ints


class Week(NamedTuple):
    choice: Ints  # the option at each day and place
    units: Floats  # by person, day and place


def must_eat(reluctance: Floats, fewest: Ints) -> NDArray[np.bool_]:
    """By person and option, the `fewest` eaters of each option for whom a portion adds least."""
    chosen: NDArray[np.bool_] = reluctance.argsort(axis=0, kind="stable").argsort(axis=0) < fewest
    return chosen


class Arrays:
    """Every limit reads `coefficients · units <= limits` for a day, as a fraction of its own size.

    The options of a place stand together. After them all comes one for each place, which leaves it empty.
    """

    def __init__(self, shared: SharedMenus) -> None:
        self.shared, self.days = shared, shared.schedule.days
        offers = shared.offers()
        self.places = [(meal, course) for meal, course, _ in offers]
        self.options = [Option(food, meal, course.name) for meal, course, foods in offers for food in foods]
        self.number = {(food.name, meal, course): o for o, (food, meal, course) in enumerate(self.options)}
        self.place_number = {(meal, course.name): s for s, (meal, course) in enumerate(self.places)}
        self.place_of = np.array([*(self.place_number[o[1:]] for o in self.options), *range(len(offers))])
        self.empty = len(self.options) + np.arange(len(offers))
        is_open = np.array([True] * len(self.options) + [course.optional for _, course in self.places])
        self.at_place = [np.flatnonzero((self.place_of == s) & is_open) for s in range(len(offers))]
        self.pins = {
            (pin.day - 1, self.place_number[pin.meal, pin.course or ""]): self.number[
                pin.food, pin.meal, pin.course or ""
            ]
            for pin in shared.schedule.pins
        }
        self._read_portions()
        self._read_limits()
        self._read_rules()

    def _read_portions(self) -> None:
        shape = (len(self.shared.diners), len(self.place_of))
        self.least, self.largest, self.step, self.cost = (np.zeros(shape) for _ in range(4))
        self._foods: list[dict[str, Food]] = []
        for p, diner in enumerate(self.shared.diners):
            foods = {food.name: food for food in diner.scenario.usable_foods() if is_servable(food)}
            self._foods.append(foods)
            for o, option in enumerate(self.options):
                if food := foods.get(option.food.name):
                    self.least[p, o], self.largest[p, o] = (g / food.unit_g for g in food.portion_range_g)
                    self.step[p, o] = (food.step_g or 0.0) / food.unit_g
                    self.cost[p, o] = food.per_unit(diner.scenario.minimised or COST) or 0.0
        self.willing = np.array([course.eaters == "willing" for _, course in self.places])
        self.may_skip = (self.largest == 0) | self.willing[self.place_of]
        self.fewest_eaters = np.array([fewest_eaters(suited) for suited in (self.largest > 0).sum(axis=0).tolist()])
        # Costs count usual portions, so that the search's settings suit any currency.
        usual = np.abs(self.cost * self.least)
        self.cost_unit = float(np.median(usual[usual > 0])) if usual.any() else 1.0
        self.cost /= self.cost_unit
        budget = self.shared.budget
        self.budget = math.inf if budget is None else budget * self.days / self.cost_unit

    def _read_limits(self) -> None:
        scenarios = [diner.scenario for diner in self.shared.diners]
        names = [option.food.name for option in self.options]
        found: dict[tuple[bool, tuple[str, str, str]], dict[int, tuple[Bound, Floats, float]]] = {}
        for p, scenario in enumerate(scenarios):
            for bound, (entries, limit) in _limit_rows(scenario, names).items():
                row = np.concatenate([entries, np.zeros(len(self.places))])
                highest = np.maximum(row * self.largest[p], row * self.least[p] * ~self.may_skip[p])
                if sum(highest[options].max() for options in self.at_place) > limit:
                    found.setdefault((scenario.is_weekly(bound), bound.key), {})[p] = bound, row, limit
        keys = sorted(found)
        self.weekly = np.array([weekly for weekly, _ in keys], dtype=bool)
        self.coefficients = np.zeros((*self.cost.shape, len(keys)))
        self.limits = np.ones((len(scenarios), len(keys)))
        self.yielding = np.zeros(self.limits.shape, dtype=bool)
        self.bounds: dict[tuple[int, int], Bound] = {}
        for r, key in enumerate(keys):
            for p, (bound, row, limit) in found[key].items():
                self.bounds[p, r], self.coefficients[p, :, r], self.limits[p, r] = bound, row, limit
                self.yielding[p, r] = may_yield(scenarios[p], bound)

    def _read_rules(self) -> None:
        self.rules = rule_rows(self.shared.schedule, self.options)
        entries = [(w, q, o) for q, rule in enumerate(self.rules) for o, w in rule.weights.items()]
        weights, rows, columns = np.array(entries, dtype=np.intp).reshape(-1, 3).T
        self.weights = sparse.csc_array((weights * 1.0, (rows, columns)), shape=(len(self.rules), len(self.place_of)))
        self.most = np.array([rule.most for rule in self.rules], dtype=float)
        self.span = np.array([rule.days for rule in self.rules], dtype=np.intp)

    def cost_of(self, week: Week) -> float:
        return float((self.cost[:, week.choice] * week.units).sum())

    def misses(self, week: Week, limits: Floats) -> Floats:
        """By person, day and limit, the fraction by which it is passed; below 0 where it is kept."""
        daily = np.einsum("pds,pdsr->pdr", week.units, self.coefficients[:, week.choice])
        missed: Floats = np.where(self.weekly, daily.mean(axis=1, keepdims=True), daily) - limits[:, None]
        return missed

    def week_rows(self, p: int, options: Ints, days: Ints) -> tuple[Floats, Ints]:
        """A person's limits as rows on the units of these options on these days, and the limit that each row is."""
        entries, daily = self.coefficients[p, options].T, np.flatnonzero(~self.weekly)
        by_day = [entries[daily] * (days == d) for d in np.unique(days)]
        of_limit = np.append(np.tile(daily, len(by_day)), np.flatnonzero(self.weekly))
        return np.vstack([*by_day, entries[self.weekly] / self.days]), of_limit

    def reached(self, week: Week) -> Floats:
        """The limits, with the floors that may yield lowered to what the week reaches."""
        limits: Floats = self.limits + self.misses(week, self.limits).max(axis=1).clip(0.0) * self.yielding
        return limits

    def items(self, week: Week) -> list[Item]:
        items = []
        for p, d, s in np.argwhere(week.units > 0).tolist():
            food, meal, course = self.options[week.choice[d, s]]
            units = round(float(week.units[p, d, s]), 12)
            items.append(Item.of(self._foods[p][food.name], units, d + 1, meal, course, self.shared.diners[p].name))
        return items

    def week_of(self, items: tuple[Item, ...]) -> Week:
        people = {diner.name: p for p, diner in enumerate(self.shared.diners)}
        week = Week(np.tile(self.empty, (self.days, 1)), np.zeros((len(people), self.days, len(self.places))))
        for item in items:
            o, d = self.number[item.food, item.meal or 0, item.course or ""], (item.day or 0) - 1
            week.choice[d, self.place_of[o]], week.units[people[item.person], d, self.place_of[o]] = o, item.units
        return week


def _limit_rows(scenario: Scenario, names: list[str]) -> dict[Bound, tuple[Floats, float]]:
    """The rows of the person's Pyomo model of a day, on units of the named dishes, with the intakes substituted."""
    formulation = formulate(scenario.model_copy(update={"schedule": None}))
    model, matrix = formulation.model, compile_matrix(formulation.model)
    row_of = {id(constraint): i for i, constraint in enumerate(matrix.constraints)}
    column_of = {id(variable): j for j, variable in enumerate(matrix.variables)}
    spare = len(column_of)  # a column of zeros, for the dishes that this person does not eat
    entries = sparse.csr_array((matrix.values, (matrix.rows, matrix.columns)), shape=(len(row_of), spare + 1))
    bounds = scenario.limit_bounds()
    rows = entries[[row_of[id(model.limit[(*bound.key, 1)])] for bound in bounds]].toarray()
    supplies = entries[[row_of[id(model.supply[key])] for key in model.intake]]
    rows += rows[:, [column_of[id(intake)] for intake in model.intake.values()]] @ supplies
    amounts = {portion.food.name: column_of[id(model.amount[p])] for p, portion in enumerate(formulation.portions)}
    found = {}
    for bound, row in zip(bounds, rows[:, [amounts.get(name, spare) for name in names]], strict=True):
        kind = ROW_KINDS[bound.kind]
        size = bound.value / kind.scale * kind.usual_per(scenario, bound.name) or 1.0
        factor = (1.0 if bound.side == "max" else -1.0) / size
        found[bound] = row * factor, kind.row(scenario, bound)[1] * factor
    return found
