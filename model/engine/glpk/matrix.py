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


def scale_factors(matrix: Matrix) -> tuple[list[float], list[float]]:
    """Powers of two for rows and columns that bring the entries near 1, by geometric means.

    GLPK's own scaling walks linked lists, and on a large table takes longer than everything else together.
    """
    sizes = np.log2(np.abs(matrix.values))
    by_row, by_column = np.zeros(len(matrix.constraints)), np.zeros(len(matrix.variables))
    in_row = np.bincount(matrix.rows, minlength=len(by_row)).clip(1)
    in_column = np.bincount(matrix.columns, minlength=len(by_column)).clip(1)
    for _ in range(3):
        by_row = -np.bincount(matrix.rows, sizes + by_column[matrix.columns], len(by_row)) / in_row
        by_column = -np.bincount(matrix.columns, sizes + by_row[matrix.rows], len(by_column)) / in_column
    return np.exp2(by_row.round()).tolist(), np.exp2(by_column.round()).tolist()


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
