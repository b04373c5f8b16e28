"""Running GLPK's simplex and branch and bound, and reading their verdicts."""

import re
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from types import FrameType
from typing import Any

import swiglpk as glpk

from ...domain.errors import SolverError
from ...domain.plan import Outcome, Status
from ..cancelling import stop_if_requested
from .proof import is_proven

Watcher = Callable[[float | None, float | None], None]  # best objective, lower bound

_VERDICTS: dict[int, Status] = {
    glpk.GLP_OPT: "optimal",
    glpk.GLP_NOFEAS: "infeasible",
    glpk.GLP_UNBND: "unbounded",
}
_PROGRESS_LINE = re.compile(r"^\+ *\d+: (?:mip =|>>>>>) +(not found yet|\S+) >= +(tree is empty|\S+)")


def _milliseconds(seconds: float) -> int:
    return int(min(max(seconds * 1000, 1), 2**31 - 2))


def simplex(lp: Any, seconds: float, dual_first: bool, boxed: bool = False) -> Outcome:
    """Solve the linear relaxation from the current basis; failing that from a fresh one, unscaled, then exactly.

    `boxed` says that some columns may lie between two bounds.
    """
    stop_if_requested()
    options = glpk.glp_smcp()
    glpk.glp_init_smcp(options)
    options.msg_lev = glpk.GLP_MSG_OFF
    options.tm_lim = _milliseconds(seconds)
    options.tol_bnd = options.tol_dj = 1e-8
    # A badly scaled model can make the simplex circle; a fresh basis is the cure.
    options.it_lim = 10_000 + 20 * (glpk.glp_get_num_rows(lp) + glpk.glp_get_num_cols(lp))
    options.meth = glpk.GLP_DUALP if dual_first else glpk.GLP_PRIMAL
    for run in (glpk.glp_simplex, glpk.glp_simplex, _unscaled_simplex, glpk.glp_exact):
        code = run(lp, options)
        if code == glpk.GLP_ETMLIM:
            return Outcome("time_limit")
        if code == 0 and (status := _VERDICTS.get(glpk.glp_get_status(lp))):
            value = glpk.glp_get_obj_val(lp) if status == "optimal" else None
            if value is None or run is glpk.glp_exact or is_proven(lp, value, boxed):
                return Outcome(status, value, value)
        if code:
            glpk.glp_std_basis(lp)
        options.meth = glpk.GLP_PRIMAL
    raise SolverError(f"GLPK could not solve this model (code {code}). Check for extreme values in the data.")


def _unscaled_simplex(lp: Any, options: Any) -> int:
    glpk.glp_unscale_prob(lp)
    return int(glpk.glp_simplex(lp, options))


def branch_and_bound(lp: Any, seconds: float, gap: float, watch: Watcher | None, nodes: int | None = None) -> Outcome:
    """Search for whole-number values, starting from an optimal relaxation.

    With `nodes` it ends after so many, the same on every machine, and `watch` hears of each.
    """
    bound: float = glpk.glp_get_obj_val(lp)
    seen = count(1)
    raised: list[BaseException] = []
    options = glpk.glp_iocp()

    def stop(cause: BaseException) -> None:
        # An exception cannot pass through GLPK, but the search reads its time limit again at every node.
        raised.append(cause)
        options.tm_lim = 0

    def read_log(line: str) -> None:
        # The log is the only place where swiglpk shows the bound of an unfinished search.
        nonlocal bound
        try:
            stop_if_requested()
            if not raised and (match := _PROGRESS_LINE.match(line)):
                best, proven = (float(text) if text[-1].isdigit() else None for text in match.groups())
                bound = bound if proven is None else max(bound, proven)
                if watch:
                    watch(best, bound)
                if next(seen) == nodes:
                    options.tm_lim = 0
        except BaseException as error:
            stop(error)

    glpk.glp_init_iocp(options)
    options.msg_lev = glpk.GLP_MSG_ON
    options.out_frq = 0 if nodes else 250  # milliseconds between lines of the log
    options.tm_lim = _milliseconds(seconds)
    options.mip_gap = gap
    options.tol_int = 1e-7
    options.mir_cuts = glpk.GLP_ON  # halves the search where foods are absent or above a least portion
    glpk.glp_term_hook(read_log)
    glpk.glp_term_out(glpk.GLP_ON)
    try:
        with _interrupts_passed_to(stop):
            code = glpk.glp_intopt(lp, options)
    finally:
        glpk.glp_term_out(glpk.GLP_OFF)
        glpk.glp_term_hook(_discard)  # swiglpk keeps no reference to a hook, so leave one that lives on
    if raised:
        raise raised[0]
    if code not in (0, glpk.GLP_ETMLIM, glpk.GLP_EMIPGAP):
        raise SolverError(f"GLPK could not solve this model (code {code}). Check for extreme values in the data.")
    status, value = glpk.glp_mip_status(lp), glpk.glp_mip_obj_val(lp)
    if status == glpk.GLP_OPT:
        return Outcome("optimal", value, value)
    if status == glpk.GLP_FEAS:
        return Outcome("feasible", value, min(bound, value))
    return Outcome("infeasible") if status == glpk.GLP_NOFEAS else Outcome("time_limit", None, bound)


@contextmanager
def _interrupts_passed_to(stop: Callable[[BaseException], None]) -> Iterator[None]:
    """Ctrl-C would be raised on entering the log's callback, where nothing can catch it."""
    handler = signal.getsignal(signal.SIGINT)
    if not callable(handler) or threading.current_thread() is not threading.main_thread():
        yield
        return

    def interrupted(number: int, frame: FrameType | None) -> None:
        try:
            handler(number, frame)
        except BaseException as error:
            stop(error)

    signal.signal(signal.SIGINT, interrupted)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _discard(line: str) -> None:
    pass
