"""A scenario's hard limits as the solver holds them: moving one, and reading its price."""

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..domain.errors import InputError
from ..domain.limits import ROW_KINDS, Bound, Terms
from ..domain.scenario import Scenario

if TYPE_CHECKING:
    from .formulation import Formulation
    from .glpk import Problem

Interval = tuple[float | None, float | None]
Sum = dict[int, float]  # a weight for each of the solver's columns

# An optional food needs some maximum for its yes-or-no choice; a lifted one is this many times the given.
_LIFTED_MAXIMUM = 1000.0
_LIFTED_LARGEST = 10.0  # and at most this many times the largest that is searched
_NO_PRICE = 1e-12


class HeldLimits:
    """A limit on the whole diet is a row for each day. One on a basket's food is a bound on its column."""

    def __init__(self, scenario: Scenario, formulation: "Formulation", problem: "Problem") -> None:
        self._problem = problem
        self._rows, self._foods = _Rows(scenario, formulation, problem), _Foods(scenario, formulation, problem)

    def set(self, bound: Bound, value: float | None) -> None:
        """Give a limit another value, or lift it with None."""
        self._holder(bound).set(bound, value)

    def objective(self, bound: Bound, sign: float) -> Sum:
        """What the bound limits on the first day, times a sign. For a quotient, its excess over the bound's value."""
        return {column: sign * weight for column, weight in self._holder(bound).activity(bound).items()}

    def price(self, bound: Bound) -> float:
        """The change in the last linear objective as the limit rises by one of its units."""
        return self._holder(bound).price(bound)

    def price_range(self, bound: Bound) -> Interval | None:
        """The values of the limit between which that price holds; None if it is not known."""
        return self._holder(bound).price_range(bound)

    def pressing(self, bounds: Iterable[Bound]) -> list[Bound]:
        """The limits that the last linear solution presses against: those with a dual value."""
        return [bound for bound in bounds if self._holder(bound).presses(bound)]

    def add_elastics(self, bounds: Iterable[Bound]) -> Sum:
        """Let limits on the whole diet give way. Returns the sum of the fractions by which they do."""
        return {column: 1.0 for bound in bounds for column in self._rows.add_elastics(bound)}

    def close_elastics(self, elastics: Sum) -> None:
        for column in elastics:
            self._problem.set_column_bounds(column, 0.0, 0.0)

    def _holder(self, bound: Bound) -> "_Rows | _Foods":
        if bound.kind in ROW_KINDS:
            return self._rows
        if bound.kind == "food":
            return self._foods
        raise InputError(f"A limit of the kind “{bound.kind}” is not part of a single day's model.")


class _Holder:
    def __init__(self, scenario: Scenario, formulation: "Formulation", problem: "Problem") -> None:
        self.scenario, self.formulation, self.problem = scenario, formulation, problem
        self.model = formulation.model


class _Rows(_Holder):
    def set(self, bound: Bound, value: float | None) -> None:
        for day in self.scenario.day_numbers:
            row, side = self._row(bound, day), value
            if value is not None and (per := self._per(bound)):
                terms, side = ROW_KINDS[bound.kind].row(self.scenario, bound._replace(value=value))
                weights = self._sum(terms, day)
                for column in self._sum(per, day):
                    self.problem.set_coefficient(row, column, weights[column])
            self.problem.set_row_bounds(row, *((side, None) if bound.side == "min" else (None, side)))

    def activity(self, bound: Bound) -> Sum:
        return self._sum(ROW_KINDS[bound.kind].row(self.scenario, bound)[0])

    def price(self, bound: Bound) -> float:
        dual = self.problem.dual(self._row(bound))
        if per := self._per(bound):
            values = self.problem.values()
            divisor = sum(weight * values[column] for column, weight in self._sum(per).items())
            return dual * divisor / ROW_KINDS[bound.kind].scale
        return dual

    def price_range(self, bound: Bound) -> Interval | None:
        # A quotient's limit is a coefficient, and its price drifts with any change.
        return None if self._per(bound) else self.problem.row_range(self._row(bound))

    def presses(self, bound: Bound) -> bool:
        return any(abs(self.problem.dual(self._row(bound, day))) > _NO_PRICE for day in self.scenario.day_numbers)

    def add_elastics(self, bound: Bound) -> list[int]:
        kind = ROW_KINDS[bound.kind]
        size = (bound.value or 1.0) * (kind.usual_per(self.scenario, bound.name) / kind.scale)
        entry = size if bound.side == "min" else -size
        return [self.problem.add_column({self._row(bound, day): entry}) for day in self.scenario.day_numbers]

    def _row(self, bound: Bound, day: int = 1) -> int:
        return self.problem.row(self.model.limit[(*bound.key, day)])

    def _per(self, bound: Bound) -> Terms | None:
        return ROW_KINDS[bound.kind].per(self.scenario, bound.name)

    def _sum(self, terms: Terms, day: int = 1) -> Sum:
        return {self.problem.column(variable): weight for weight, variable in self.formulation.on_day(terms, day)}


class _Foods(_Holder):
    def set(self, bound: Bound, grams: float | None) -> None:
        p, problem = self._place[bound.name], self.problem
        food, _, _, chosen, _ = self.formulation.portions[p]
        low, high = problem.column_bounds(self._column(p))
        if bound.side == "min":
            if chosen or self.scenario.min_foods:
                least_g = grams or (min(self.scenario.counts_from_g, bound.value) if self.scenario.min_foods else 0)
                self._tie(self.model.least_portion, p, least_g / food.unit_g)
            low = low if chosen else (grams or 0.0) / food.unit_g
        elif chosen:
            largest_g = self.formulation.largest_g
            lifted_g = min(bound.value * _LIFTED_MAXIMUM, largest_g * _LIFTED_LARGEST)
            high = (lifted_g if grams is None else min(grams, largest_g)) / food.unit_g
            self._tie(self.model.largest_portion, p, high)
        else:
            high = None if grams is None else grams / food.unit_g
        problem.set_column_bounds(self._column(p), low, high)

    def activity(self, bound: Bound) -> Sum:
        return {self._column(self._place[bound.name]): 1.0}

    def price(self, bound: Bound) -> float:
        p, problem = self._place[bound.name], self.problem
        food, _, _, chosen, _ = self.formulation.portions[p]
        rows = [self.model.least_portion[p]] if chosen or self.scenario.min_foods else []
        rows += [self.model.largest_portion[p]] if chosen else []
        per_unit = problem.reduced_cost(self._column(p)) + sum(problem.dual(problem.row(row)) for row in rows)
        return per_unit / food.unit_g

    def price_range(self, bound: Bound) -> Interval | None:
        p = self._place[bound.name]
        # With whole choices the limit is a coefficient, and its price drifts with any change.
        limits = None if self.problem.has_integers else self.problem.column_range(self._column(p))
        if limits is None:
            return None
        food = self.formulation.portions[p].food
        low, high = (None if side is None else side * food.unit_g for side in limits)
        if bound.side == "max":
            return max(low or 0.0, food.min_g or 0.0), high
        return max(low or 0.0, 0.0), min((side for side in (high, food.max_g) if side is not None), default=None)

    def presses(self, bound: Bound) -> bool:
        price = self.price(bound)
        return price > _NO_PRICE if bound.side == "min" else price < -_NO_PRICE

    @cached_property
    def _place(self) -> dict[str, int]:
        return {portion.food.name: p for p, portion in enumerate(self.formulation.portions)}

    def _column(self, p: int) -> int:
        return self.problem.column(self.model.amount[p])

    def _tie(self, rows: Any, p: int, units: float) -> None:
        """Set the amount that a yes on portion p asks for, or allows."""
        self.problem.set_coefficient(self.problem.row(rows[p]), self.problem.column(self.model.used[p]), -units)
