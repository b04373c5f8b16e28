"""Stopping a solve that is no longer wanted.

It stops only between runs of the solver, or by ending a search: an exception raised at any other moment
can leave Pyomo half set up.
"""

import threading

requested = threading.Event()


class Cancelled(BaseException):
    """Not an Exception, so that nothing on the way out mistakes it for a fault."""


def stop_if_requested() -> None:
    if requested.is_set():
        raise Cancelled
