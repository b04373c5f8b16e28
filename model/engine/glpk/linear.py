"""A linear programme given as arrays, for loops that solve thousands of small ones."""

import threading
from collections.abc import Iterable, Sequence

import numpy as np
import swiglpk as glpk
from numpy.typing import NDArray

from ...domain.errors import SolverError
from .matrix import NEGLIGIBLE, glpk_bounds, is_dust, scale, swig_array
from .problem import Interval
from .search import simplex

Floats = NDArray[np.float64]
_FROM_ZERO: Interval = (0.0, None)


class Linear:
    """Always a minimisation, solved again from its last basis. Rows and columns count from 0."""

    def __init__(self, rows: Sequence[Interval]) -> None:
        self._thread = threading.get_ident()
        self._lp = glpk.glp_create_prob()
        glpk.glp_term_out(glpk.GLP_OFF)
        self.height = self.width = 0
        for bounds in rows:
            self.set_row_bounds(self.add_row(np.zeros(0)), *bounds)

    def __del__(self) -> None:
        if self._thread == threading.get_ident():
            glpk.glp_delete_prob(self._lp)

    def add_row(self, entries: Floats) -> int:
        """A new row without bounds. `entries` are its coefficients in the first columns."""
        sparse = _sparse(entries, self.width)
        self.height = glpk.glp_add_rows(self._lp, 1)
        glpk.glp_set_mat_row(self._lp, self.height, *sparse)
        return self.height - 1

    def add_column(self, entries: Floats, cost: float = 0.0, bounds: Interval = _FROM_ZERO) -> int:
        """A new column. `entries` are its coefficients in the first rows."""
        sparse = _sparse(entries, self.height)
        self.width = glpk.glp_add_cols(self._lp, 1)
        glpk.glp_set_mat_col(self._lp, self.width, *sparse)
        glpk.glp_set_col_bnds(self._lp, self.width, *glpk_bounds(*bounds))
        self.set_cost(self.width - 1, cost)
        return self.width - 1

    def set_row_bounds(self, row: int, low: float | None, high: float | None) -> None:
        glpk.glp_set_row_bnds(self._lp, _index(row, self.height), *glpk_bounds(low, high))

    def set_column_bounds(self, columns: Iterable[int], low: float | None, high: float | None) -> None:
        bounds = glpk_bounds(low, high)
        for column in columns:
            glpk.glp_set_col_bnds(self._lp, _index(column, self.width), *bounds)

    def set_cost(self, column: int, cost: float) -> None:
        if not abs(cost) < np.inf:
            raise SolverError("The model holds a cost that is not a finite number.")
        glpk.glp_set_obj_coef(self._lp, _index(column, self.width), float(cost))

    def scale(self, entries: Floats) -> None:
        """Scale by the coefficients of the columns, one column a row of `entries`."""
        columns, rows = np.nonzero(np.abs(entries) > NEGLIGIBLE)
        if is_dust(rows, entries[columns, rows], self.height).any():
            scale(self._lp, rows, columns, entries[columns, rows])
        else:
            glpk.glp_scale_prob(self._lp, glpk.GLP_SF_GM | glpk.GLP_SF_EQ | glpk.GLP_SF_2N)

    def solve(self, *, dual: bool = True) -> float:
        """The least cost; infinite if the rows cannot hold. Start with the dual simplex after changing bounds."""
        outcome = simplex(self._lp, np.inf, dual)
        if outcome.status == "unbounded":
            raise SolverError("GLPK found no least value. Check for extreme values in the data.")
        return np.inf if outcome.objective is None else outcome.objective

    def value(self, column: int) -> float:
        return float(glpk.glp_get_col_prim(self._lp, _index(column, self.width)))

    def values(self) -> Floats:
        return np.array(glpk.get_col_primals(self._lp))

    def reduced_costs(self) -> Floats:
        return np.array(glpk.get_col_duals(self._lp))

    def duals(self) -> Floats:
        return np.array(glpk.get_row_duals(self._lp))


def _index(index: int, size: int) -> int:
    if not 0 <= index < size:
        raise IndexError(f"no row or column {index}")
    return int(index) + 1


def _sparse(entries: Floats, size: int) -> tuple[int, object, object]:
    if len(entries) > size or not np.isfinite(entries).all():
        raise SolverError("The model holds a coefficient that is out of place or not a finite number.")
    kept = np.flatnonzero(np.abs(entries) > NEGLIGIBLE)
    return len(kept), swig_array(kept + 1), swig_array(entries[kept].astype(float))
