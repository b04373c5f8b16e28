"""Whether a week exists at all, and if not, which limits cannot hold together."""

from collections.abc import Collection
from copy import copy

import numpy as np

from ..domain.limits import Bound, bound_text
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..domain.words import counted, listing, lowered, number
from .counting import use_limit
from .days import DayMatrix, Days
from .effort import Effort, OutOfTime
from .menus import Menus
from .rules import Floats, Rules
from .search import WeekSearch

_WORK_PER_QUESTION = 2e6
_NOT_MINIMAL = "The search ended early, so some of these limits may not be part of the conflict."


class Existence:
    """Searches in which every day within the limits is as good as any other."""

    def __init__(self, scenario: Scenario, rules: Rules, matrix: DayMatrix, effort: Effort) -> None:
        self.scenario, self.rules, self.matrix, self.effort = scenario, rules, matrix, effort
        self._menus: dict[frozenset[Bound], Menus] = {}
        self._plenty = np.full(len(rules.stock), rules.plenty)
        self._undecided = False

    def search(
        self, stock: Floats, lifted: Collection[Bound] = (), kind: int | None = None, work: float = np.inf
    ) -> WeekSearch:
        """Look for a week with another stock, without some limits, or of one kind of day alone."""
        rules = copy(self.rules)
        rules.stock = stock
        if kind is not None:
            rules.kinds, rules.counts = [rules.kinds[kind]], np.ones(1, dtype=np.intp)
        if (key := frozenset(lifted)) not in self._menus:
            self._menus[key] = Menus(rules, Days(self.matrix, self.effort, costless=True, lifted=key))
        self._menus[key].rules = rules
        search = WeekSearch(self._menus[key])
        search.start()
        search.improve(work)
        return search

    def explain(self, proof: WeekSearch) -> Plan:
        """Lift each limit in turn, and leave it lifted if there is still no week."""
        rules, limits = self.rules, self.scenario.limit_bounds()
        stock, lifted, kind = rules.stock, list[Bound](), None
        try:
            if (kind := self._hopeless_kind([])) is not None:
                stock = self._plenty
            elif self._hopeless(priced := np.where((proof.prices.stocks > 0) | (stock < 1), stock, self._plenty), []):
                stock = priced
            for limit in limits[::-1]:
                if kind is None:
                    lifted += [limit] if self._hopeless(stock, [*lifted, limit]) else []
                elif (still := self._hopeless_kind([*lifted, limit])) is not None:
                    kind, lifted = still, [*lifted, limit]
            for recipe in self._limited(stock):
                if self._hopeless(eased := np.where(np.arange(len(stock)) == recipe, self._plenty, stock), lifted):
                    stock = eased
        except OutOfTime:
            self._undecided = True
        daily = [limit for limit in limits if limit not in lifted]
        uses = [use_limit(rules, recipe) for recipe in self._limited(stock)]
        notes = (self._sentence(daily, uses, kind),) + ((_NOT_MINIMAL,) if self._undecided else ())
        return Plan("infeasible", conflicts=(*daily, *uses), notes=notes)

    def _hopeless(self, stock: Floats, lifted: list[Bound], kind: int | None = None) -> bool:
        search = self.search(stock, lifted, kind, _WORK_PER_QUESTION)
        self._undecided |= not (search.week or search.impossible)
        return search.impossible

    def _hopeless_kind(self, lifted: list[Bound]) -> int | None:
        """A kind of day that has no menu at all, with as few pins as possible."""
        kinds = reversed(range(len(self.rules.kinds)))
        return next((kind for kind in kinds if self._hopeless(self._plenty, lifted, kind)), None)

    def _limited(self, stock: Floats) -> list[int]:
        return [int(recipe) for recipe in np.flatnonzero(stock + self.rules.pinned_uses < self.rules.plenty)]

    def _sentence(self, daily: list[Bound], uses: list[Bound], kind: int | None) -> str:
        scenario, rules = self.scenario, self.rules
        texts = [bound_text(scenario, limit) for limit in daily]
        kept = listing(map(lowered, texts)) or "the rules on repeats"
        weighed = any(t.per_kg and t.nutrient == limit.name for t in scenario.targets for limit in daily)
        if weighed and scenario.body_weight_kg:
            kept += f" (for a body weight of {number(scenario.body_weight_kg)} kg)"
        ease = "ease one of these limits" if len(daily) > 1 else "ease this limit" if daily else "plan fewer days"
        if uses:
            return (
                f"Too few menus keep {kept} to fill {counted(rules.schedule.days, 'day')} within the limits on uses of "
                f"{listing([limit.name for limit in uses], most=6)}. Allow more uses, add recipes, or {ease}."
            )
        if kind is not None and rules.kinds[kind].pinned:
            days, pinned = rules.kinds[kind]
            pins = [
                f"{rules.foods[rules.recipe[o]].name} at {rules.schedule.meals[m].name.lower()}"
                for m, o in pinned.items()
            ]
            return f"With {listing(pins)}, no menu for day {days[0]} keeps {kept}. Remove a pin, or {ease}."
        return f"No day's menu keeps {kept}. Add recipes, allow other portions, or {ease}."
