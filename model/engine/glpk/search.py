"""Running GLPK's simplex and branch and bound, and reading their verdicts."""

import re
from collections.abc import Callable
from typing import Any

import swiglpk as glpk

from ...domain.errors import SolverError
from ...domain.plan import Outcome, Status
from ..cancelling import stop_if_requested

Watcher = Callable[[float | None, float | None], None]  # best objective, lower bound

_VERDICTS: dict[int, Status] = {
    glpk.GLP_OPT: "optimal",
    glpk.GLP_NOFEAS: "infeasible",
    glpk.GLP_UNBND: "unbounded",
}
_PROGRESS_LINE = re.compile(r"^\+ *\d+: (?:mip =|>>>>>) +(not found yet|\S+) >= +(tree is empty|\S+)")


def _milliseconds(seconds: float) -> int:
    return int(min(max(seconds * 1000, 1), 2**31 - 2))


def simplex(lp: Any, seconds: float, dual_first: bool) -> Outcome:
    """Solve the linear relaxation from the current basis, and from a fresh one if that fails."""
    stop_if_requested()
    options = glpk.glp_smcp()
    glpk.glp_init_smcp(options)
    options.msg_lev = glpk.GLP_MSG_OFF
    options.tm_lim = _milliseconds(seconds)
    options.tol_bnd = options.tol_dj = 1e-8
    # A badly scaled model can make the simplex circle; a fresh basis is the cure.
    options.it_lim = 10_000 + 20 * (glpk.glp_get_num_rows(lp) + glpk.glp_get_num_cols(lp))
    for attempt in range(3):
        options.meth = glpk.GLP_DUALP if dual_first and attempt == 0 else glpk.GLP_PRIMAL
        code = (glpk.glp_exact if attempt == 2 else glpk.glp_simplex)(lp, options)
        if code == glpk.GLP_ETMLIM:
            return Outcome("time_limit")
        if code == 0 and (status := _VERDICTS.get(glpk.glp_get_status(lp))):
            value = glpk.glp_get_obj_val(lp) if status == "optimal" else None
            return Outcome(status, value, value)
        if code:
            glpk.glp_std_basis(lp)
    raise SolverError(f"GLPK could not solve this model (code {code}). Check for extreme values in the data.")


def branch_and_bound(lp: Any, seconds: float, gap: float, watch: Watcher | None) -> Outcome:
    """Search for whole-number values, starting from an optimal relaxation."""
    bound: float = glpk.glp_get_obj_val(lp)

    def read_log(line: str) -> None:
        # The log is the only place where swiglpk shows the bound of an unfinished search.
        nonlocal bound
        if match := _PROGRESS_LINE.match(line):
            best, proven = (float(text) if text[-1].isdigit() else None for text in match.groups())
            bound = bound if proven is None else max(bound, proven)
            if watch:
                watch(best, bound)

    options = glpk.glp_iocp()
    glpk.glp_init_iocp(options)
    options.msg_lev = glpk.GLP_MSG_ON
    options.out_frq = 250
    options.tm_lim = _milliseconds(seconds)
    options.mip_gap = gap
    options.tol_int = 1e-7
    options.mir_cuts = glpk.GLP_ON  # halves the search where foods are absent or above a least portion
    glpk.glp_term_hook(read_log)
    glpk.glp_term_out(glpk.GLP_ON)
    try:
        code = glpk.glp_intopt(lp, options)
    finally:
        glpk.glp_term_out(glpk.GLP_OFF)
        glpk.glp_term_hook(_discard)  # swiglpk keeps no reference to a hook, so leave one that lives on
    if code not in (0, glpk.GLP_ETMLIM, glpk.GLP_EMIPGAP):
        raise SolverError(f"GLPK could not solve this model (code {code}). Check for extreme values in the data.")
    status, value = glpk.glp_mip_status(lp), glpk.glp_mip_obj_val(lp)
    if status == glpk.GLP_OPT:
        return Outcome("optimal", value, value)
    if status == glpk.GLP_FEAS:
        return Outcome("feasible", value, min(bound, value))
    return Outcome("infeasible") if status == glpk.GLP_NOFEAS else Outcome("time_limit", None, bound)


def _discard(line: str) -> None:
    pass
