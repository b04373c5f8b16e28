"""From a Pyomo model to plain arrays, and from those into GLPK's memory."""

import ctypes
import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyomo.environ as pyo
import swiglpk as glpk
from numpy.typing import NDArray
from pyomo.repn.plugins.standard_form import LinearStandardFormCompiler, StandardFormFormat

from ...domain.errors import SolverError

# Smaller coefficients make GLPK's scaling underflow, which aborts the process.
NEGLIGIBLE = 1e-12
_DUST = 1e-6  # against the large entries of the row
_SCALING_PASSES = 3


@dataclass(frozen=True)
class Matrix:
    constraints: list[Any]
    variables: list[Any]
    row_bounds: list[tuple[float | None, float | None]]
    objective: dict[int, float]
    rows: NDArray[np.intc]  # the three arrays are the non-zero entries
    columns: NDArray[np.intc]
    values: NDArray[np.float64]


def compile_matrix(model: pyo.ConcreteModel) -> Matrix:
    form = LinearStandardFormCompiler().write(model, format=StandardFormFormat.MIXED_STANDARD_FORM)
    # The compiler drops variables that stand in no row; callers still expect to find them.
    present = {id(variable) for variable in form.columns}
    unused = [v for group in model.component_objects(pyo.Var) for v in group.values() if id(v) not in present]
    if not np.isfinite(form.A.data).all():
        raise SolverError("The model holds a coefficient that is not a finite number.")
    kept = np.abs(form.A.data) > NEGLIGIBLE
    return Matrix(
        constraints=[row.constraint for row in form.rows],
        variables=[*form.columns, *unused],
        row_bounds=[
            (side if row.bound_type <= 0 else None, side if row.bound_type >= 0 else None)
            for row, side in zip(form.rows, map(float, form.rhs), strict=True)
        ],
        objective=dict(zip(_entry_columns(form.c).tolist(), form.c.data.tolist(), strict=True)),
        rows=form.A.indices[kept].astype(np.intc),
        columns=_entry_columns(form.A)[kept],
        values=form.A.data[kept],
    )


def _entry_columns(csc: Any) -> NDArray[np.intc]:
    return np.repeat(np.arange(csc.shape[1], dtype=np.intc), np.diff(csc.indptr))


def scale(lp: Any, rows: NDArray[Any], columns: NDArray[Any], values: NDArray[np.float64]) -> None:
    """Scale a problem with these entries by powers of two that bring them near 1, by geometric means.

    GLPK's own scaling walks linked lists, and on a large table takes longer than everything else together.
    """
    by_row, by_column = np.zeros(glpk.glp_get_num_rows(lp)), np.zeros(glpk.glp_get_num_cols(lp))
    if (dust := is_dust(rows, values, len(by_row))).any():
        rows, columns, values = rows[~dust], columns[~dust], values[~dust]
    sizes = np.log2(np.abs(values))
    in_row = np.bincount(rows, minlength=len(by_row)).clip(1)
    in_column = np.bincount(columns, minlength=len(by_column)).clip(1)
    for _ in range(_SCALING_PASSES):
        by_row = -np.bincount(rows, sizes + by_column[columns], len(by_row)) / in_row
        by_column = -np.bincount(columns, sizes + by_row[rows], len(by_column)) / in_column
    for setter, powers in ((glpk.glp_set_rii, by_row), (glpk.glp_set_sjj, by_column)):
        for index, factor in enumerate(np.exp2(powers.round()).tolist(), 1):
            setter(lp, index, factor)


def is_dust(rows: NDArray[Any], values: NDArray[np.float64], height: int) -> NDArray[np.bool_]:
    """The entries that would drag a geometric mean away from those that matter, such as a zero stored as 1e-10."""
    # Against each row's second largest: the largest may be the lone 1 of the variable that the row defines.
    sizes, largest, second = np.abs(values), np.zeros(height), np.zeros(height)
    np.maximum.at(largest, rows, sizes)
    below = sizes < largest[rows]
    np.maximum.at(second, rows[below], sizes[below])
    usual = np.where(np.bincount(rows[~below], minlength=height) > 1, largest, second)
    dust: NDArray[np.bool_] = sizes < _DUST * usual[rows]
    return dust


def swig_array(values: NDArray[Any]) -> Any:
    """A 1-based copy for GLPK, made in one move: filling it from Python costs more than the solve."""
    is_float = values.dtype.kind == "f"
    source = np.ascontiguousarray(values, dtype=np.float64 if is_float else np.intc)
    array = (glpk.doubleArray if is_float else glpk.intArray)(len(source) + 1)
    ctypes.memmove(int(array.this) + source.itemsize, source.ctypes.data, source.nbytes)
    return array


def glpk_bounds(low: float | None, high: float | None) -> tuple[int, float, float]:
    """GLPK's form of an interval."""
    if not all(side is None or math.isfinite(side) for side in (low, high)):
        raise SolverError("The model holds a limit that is not a finite number.")
    if low is None:
        return (glpk.GLP_FR, 0.0, 0.0) if high is None else (glpk.GLP_UP, 0.0, float(high))
    if high is None:
        return glpk.GLP_LO, float(low), 0.0
    if low > high:
        raise SolverError("The model holds a lower bound above its upper bound.")
    return glpk.GLP_FX if low == high else glpk.GLP_DB, float(low), float(high)
