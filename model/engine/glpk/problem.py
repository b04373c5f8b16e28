"""A Pyomo model loaded into GLPK, to be changed in place and solved again from its last basis.

GLPK aborts the process on a bad call, so every index and number is checked on its way in.
"""

import math
import tempfile
import threading
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pyomo.environ as pyo
import swiglpk as glpk

from ...domain.errors import SolverError
from ...domain.plan import Outcome
from .matrix import NEGLIGIBLE, compile_matrix, glpk_bounds, scale, swig_array
from .search import Watcher, branch_and_bound, simplex

Interval = tuple[float | None, float | None]
_UNLIMITED = 1e300  # GLPK reports a missing bound as the largest double


class Problem:
    """Always a minimisation. Rows and columns count from 0; `row` and `column` find a component's."""

    def __init__(self, model: pyo.ConcreteModel) -> None:
        matrix = compile_matrix(model)
        if not matrix.constraints:
            raise SolverError("The model has no constraints.")
        self._matrix = matrix
        self._rows = {id(constraint): i for i, constraint in enumerate(matrix.constraints)}
        self._columns = {id(variable): j for j, variable in enumerate(matrix.variables)}
        self.integers = [j for j, variable in enumerate(matrix.variables) if not variable.is_continuous()]
        self._objective: dict[int, float] = {}
        self._searched = False
        self._thread = threading.get_ident()
        self._lp = lp = glpk.glp_create_prob()
        glpk.glp_term_out(glpk.GLP_OFF)
        glpk.glp_add_rows(lp, len(matrix.constraints))
        glpk.glp_add_cols(lp, len(matrix.variables))
        for i, bounds in enumerate(matrix.row_bounds, 1):
            glpk.glp_set_row_bnds(lp, i, *glpk_bounds(*bounds))
        for j, variable in enumerate(matrix.variables, 1):
            glpk.glp_set_col_bnds(lp, j, *glpk_bounds(*variable.bounds))
        for j in self.integers:
            glpk.glp_set_col_kind(lp, j + 1, glpk.GLP_IV)
        entries = (swig_array(matrix.rows + 1), swig_array(matrix.columns + 1), swig_array(matrix.values))
        glpk.glp_load_matrix(lp, len(matrix.values), *entries)
        self.set_objective(matrix.objective)
        scale(lp, matrix.rows, matrix.columns, matrix.values)
        glpk.glp_adv_basis(lp, 0)
        self._dual_first = True

    def __del__(self) -> None:
        # GLPK's memory belongs to the thread that took it.
        if getattr(self, "_lp", None) and self._thread == threading.get_ident():
            glpk.glp_delete_prob(self._lp)

    @property
    def has_integers(self) -> bool:
        return bool(self.integers)

    def row(self, constraint: Any) -> int:
        return self._rows[id(constraint)]

    def column(self, variable: Any) -> int:
        return self._columns[id(variable)]

    def row_bounds(self, row: int) -> Interval:
        i = self._i(row)
        return _interval(glpk.glp_get_row_lb(self._lp, i), glpk.glp_get_row_ub(self._lp, i))

    def column_bounds(self, column: int) -> Interval:
        j = self._j(column)
        return _interval(glpk.glp_get_col_lb(self._lp, j), glpk.glp_get_col_ub(self._lp, j))

    def set_row_bounds(self, row: int, low: float | None, high: float | None) -> None:
        glpk.glp_set_row_bnds(self._lp, self._i(row), *glpk_bounds(low, high))
        self._dual_first = True

    def set_column_bounds(self, column: int, low: float | None, high: float | None) -> None:
        glpk.glp_set_col_bnds(self._lp, self._j(column), *glpk_bounds(low, high))
        self._dual_first = True

    def set_objective(self, coefficients: Mapping[int, float]) -> None:
        """Minimise this sum over columns from now on."""
        if coefficients == self._objective:
            return
        for column, value in (dict.fromkeys(self._objective, 0.0) | dict(coefficients)).items():
            glpk.glp_set_obj_coef(self._lp, self._j(column), _finite(value))
        self._objective = dict(coefficients)
        self._dual_first = False

    def set_coefficient(self, row: int, column: int, value: float) -> None:
        entries = self._read(glpk.glp_get_mat_col, self._j(column), len(self._rows))
        self._write_column(column, entries | {row: value})

    def add_column(self, entries: Mapping[int, float]) -> int:
        """A new continuous column of zero or more, with these coefficients in these rows."""
        column: int = glpk.glp_add_cols(self._lp, 1) - 1
        self.set_column_bounds(column, 0.0, None)
        self._write_column(column, entries)
        return column

    def hold_to_steps(self, column: int, step: float) -> None:
        """From now on, let a column take whole multiples of a step only."""
        self._rows[-len(self._rows)] = row = glpk.glp_add_rows(self._lp, 1) - 1  # no constraint has a negative id
        self.set_row_bounds(row, 0.0, 0.0)
        self.set_coefficient(row, column, 1.0)
        self.integers.append(self.add_column({row: -step}))
        glpk.glp_set_col_kind(self._lp, self.integers[-1] + 1, glpk.GLP_IV)

    def solve(
        self, seconds: float, *, relaxed: bool = False, gap: float = 0.0, watch: Watcher | None = None
    ) -> Outcome:
        """Solve within a time limit; `relaxed` ignores whole-number conditions."""
        deadline = time.monotonic() + seconds
        self._searched = False
        outcome = simplex(self._lp, seconds, self._dual_first, boxed=True)
        if relaxed or not self.integers or outcome.status != "optimal":
            return outcome
        self._searched = True
        return branch_and_bound(self._lp, deadline - time.monotonic(), gap, watch)

    def values(self) -> list[float]:
        """Every column's value in the last solution."""
        if not self.integers:
            return list(glpk.get_col_primals(self._lp))  # with integers this would give the last search's, always
        read = glpk.glp_mip_col_val if self._searched else glpk.glp_get_col_prim
        return [read(self._lp, j + 1) for j in range(glpk.glp_get_num_cols(self._lp))]

    def dual(self, row: int) -> float:
        return float(glpk.glp_get_row_dual(self._lp, self._i(row)))

    def reduced_cost(self, column: int) -> float:
        return float(glpk.glp_get_col_dual(self._lp, self._j(column)))

    def row_range(self, row: int) -> Interval | None:
        """How far a binding row's bound can move before its dual changes; None if it does not bind."""
        return self._range(self._i(row), glpk.glp_get_row_stat(self._lp, self._i(row)))

    def column_range(self, column: int) -> Interval | None:
        """The same for a column that rests on a bound."""
        return self._range(len(self._rows) + self._j(column), glpk.glp_get_col_stat(self._lp, self._j(column)))

    def lp_text(self, names: Mapping[int, str]) -> str:
        """The problem in CPLEX LP format. `names` overrides the Pyomo names of columns."""
        for i, constraint in enumerate(self._matrix.constraints):
            glpk.glp_set_row_name(self._lp, i + 1, _lp_name(constraint.name, i))
        for j, variable in enumerate(self._matrix.variables):
            glpk.glp_set_col_name(self._lp, j + 1, _lp_name(names.get(j, variable.name), j))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "model.lp"
            if glpk.glp_write_lp(self._lp, None, str(path)):
                raise SolverError("GLPK could not write the model.")
            return path.read_text()

    def _range(self, index: int, status: int) -> Interval | None:
        lp = self._lp
        if status == glpk.GLP_BS or glpk.glp_get_status(lp) != glpk.GLP_OPT:
            return None
        if not glpk.glp_bf_exists(lp) and glpk.glp_factorize(lp):
            return None
        low, high = glpk.doubleArray(1), glpk.doubleArray(1)
        glpk.glp_analyze_bound(lp, index, low, None, high, None)
        return _interval(low[0], high[0])

    def _read(self, reader: Any, index: int, most: int) -> dict[int, float]:
        indices, values = glpk.intArray(most + 1), glpk.doubleArray(most + 1)
        return {indices[k] - 1: values[k] for k in range(1, reader(self._lp, index, indices, values) + 1)}

    def _write_column(self, column: int, entries: Mapping[int, float]) -> None:
        kept = {self._i(row): value for row, value in entries.items() if abs(_finite(value)) > NEGLIGIBLE}
        rows, values = np.array(list(kept), dtype=np.intc), np.array(list(kept.values()), dtype=float)
        glpk.glp_set_mat_col(self._lp, self._j(column), len(kept), swig_array(rows), swig_array(values))

    def _i(self, row: int) -> int:
        if not 0 <= row < len(self._rows):
            raise IndexError(f"no row {row}")
        return int(row) + 1

    def _j(self, column: int) -> int:
        if not 0 <= column < glpk.glp_get_num_cols(self._lp):
            raise IndexError(f"no column {column}")
        return int(column) + 1


def _finite(value: float) -> float:
    if not math.isfinite(value):
        raise SolverError("The model holds a coefficient that is not a finite number.")
    return float(value)


def _interval(low: float, high: float) -> Interval:
    return (low if low > -_UNLIMITED else None, high if high < _UNLIMITED else None)


def _lp_name(text: str, index: int) -> str:
    words = "".join(c if c.isascii() and c.isalnum() else " " for c in text).split()
    return f"{'_'.join(words)[:60]}.{index + 1}"
