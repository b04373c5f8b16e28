"""The loop inside a worker process: read a call, send progress, send its result."""

import logging
import os
import pickle
import signal
import sys
from types import ModuleType
from typing import Any, BinaryIO

from .. import Food, Scenario, Target, solve
from ..domain.errors import InputError, SolverError
from ..engine import cancelling

INTERRUPT = getattr(signal, "SIGUSR1", None)  # Windows has none; a worker is simply ended there


def main(niceness: int) -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever GLPK prints must not land among the replies
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, whose exit ends this loop
    if INTERRUPT:
        signal.signal(INTERRUPT, lambda *_: cancelling.requested.set())
    _load_libraries()
    if niceness and hasattr(os, "nice"):
        os.nice(niceness)
    try:
        _send(replies, "ready", None)
        while True:
            call = pickle.load(sys.stdin.buffer)
            cancelling.requested.clear()
            _answer(replies, *call)
    except (EOFError, BrokenPipeError):
        os._exit(0)  # the server has gone


def _load_libraries() -> None:
    """Pyomo imports much on first use; a visitor's solve should not pay for that."""
    # Pyomo also pulls in these parts of SciPy, which no solve uses: 50 MB and a second for every worker.
    unused = ("scipy.stats", "scipy.integrate", "scipy.spatial")
    sys.modules.update({name: ModuleType(name) for name in unused})
    food = Food(name="Bread", price=1, nutrients={"energy_kcal": 1})
    solve(Scenario(foods=(food,), targets=(Target(nutrient="energy_kcal", min=1),)))
    for name in unused:
        del sys.modules[name]


def _answer(replies: BinaryIO, function: Any, arguments: tuple[Any, ...], reports: bool) -> None:
    keywords = {"on_progress": lambda progress: _send(replies, "progress", progress)} if reports else {}
    try:
        _send(replies, "result", function(*arguments, **keywords))
    except cancelling.Cancelled:
        _send(replies, "interrupted", None)
    except (InputError, SolverError) as error:
        _send(replies, "error", error)
    except BrokenPipeError:
        raise
    except Exception:
        logging.getLogger(__name__).exception("A solve failed")
        os._exit(1)  # its state is now unknown, so the server starts another


def _send(replies: BinaryIO, kind: str, value: Any) -> None:
    replies.write(pickle.dumps((kind, value)))
    replies.flush()
