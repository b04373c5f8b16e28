"""A bounded queue of solves in two lanes, so that long ones never stand in front of quick ones."""

import pickle
import threading
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from ..domain.errors import BusyError, SolverError
from ..domain.plan import Progress
from .process import Worker

T = TypeVar("T")
_LARGE_CALL = 2**20  # bytes; thousands of foods, or a big file, would only waste a turn in the quick lane
_POLL_S = 0.05
_CALLS_A_WORKER = 2000  # then it is replaced, which returns whatever memory it has gathered
_CRASHED = "The solver stopped unexpectedly. Nothing you entered is lost; try again."


class Job(Generic[T]):
    """A solve under way. It is cancelled if nobody has waited on it for `patience_s`."""

    def __init__(self, call: bytes, patience_s: float) -> None:
        self.call = call
        self.progress: Any = None  # what the function last reported
        self.pid: int | None = None  # None while it queues
        self._patience_s = patience_s
        self._wanted_until = time.monotonic() + patience_s
        self._cancelled = False
        self._done = threading.Event()
        self._outcome: T | Exception = SolverError("The solve was cancelled.")
        self.dropped = False  # it ended because it was no longer wanted

    @property
    def wanted(self) -> bool:
        return not self._cancelled and time.monotonic() < self._wanted_until

    def wait(self, seconds: float) -> bool:
        self._wanted_until = time.monotonic() + seconds + self._patience_s
        return self._done.wait(seconds)

    def cancel(self) -> None:
        self._cancelled = True

    def result(self) -> T:
        while not self.wait(1.0):
            pass
        if isinstance(self._outcome, Exception):
            raise self._outcome.with_traceback(None)
        return self._outcome

    def finish(self, outcome: T | Exception) -> None:
        self._outcome, self.call = outcome, b""
        self._done.set()

    def drop(self) -> None:
        self.dropped = True
        self.finish(self._outcome)


@dataclass
class _Lane:
    size: int
    most_waiting: int
    seconds: float  # the longest a call may run here
    niceness: int
    waiting: deque[Job[Any]] = field(default_factory=deque)
    idle: list[Worker] = field(default_factory=list)
    running: int = 0


class Pool:
    """A call starts in the quick lane, and starts again in the slow one, at low priority, if it runs long."""

    def __init__(
        self,
        workers_a_lane: int = 2,
        most_waiting: tuple[int, int] = (64, 8),
        quick_s: float = 3.0,
        longest_s: float = 300.0,
        patience_s: float = 10.0,
    ) -> None:
        self._quick = _Lane(workers_a_lane, most_waiting[0], quick_s, 0)
        self._slow = _Lane(workers_a_lane, most_waiting[1], longest_s, 10)
        self._patience_s = patience_s
        self._lock = threading.Lock()

    def submit(self, function: Callable[..., T], *arguments: Any, slow: bool = False, reports: bool = False) -> Job[T]:
        """Queue a call. `slow` skips the quick lane; with `reports` the function gets an `on_progress`."""
        job: Job[T] = Job(pickle.dumps((function, arguments, reports)), self._patience_s)
        self._enqueue(self._slow if slow or len(job.call) > _LARGE_CALL else self._quick, job)
        return job

    def warm_up(self) -> None:
        """Start a first worker for each lane, so that their imports overlap with the first page load."""
        with self._lock:
            for lane in (self._quick, self._slow):
                if not lane.idle and not lane.running:
                    lane.idle.append(Worker(lane.niceness))

    def close(self) -> None:
        with self._lock:
            for lane in (self._quick, self._slow):
                while lane.idle:
                    lane.idle.pop().end()

    def _enqueue(self, lane: _Lane, job: Job[Any]) -> None:
        with self._lock:
            for stale in [other for other in lane.waiting if not other.wanted]:
                lane.waiting.remove(stale)
                stale.drop()
            if lane.running < lane.size:
                lane.running += 1
                threading.Thread(target=self._work, args=(lane, job), daemon=True).start()
            elif len(lane.waiting) < lane.most_waiting:
                lane.waiting.append(job)
            else:
                job.finish(BusyError("The server is busy with other visitors' plans. Try again in a moment."))

    def _work(self, lane: _Lane, job: Job[Any]) -> None:
        while True:
            try:
                self._run(lane, job)
            except OSError:
                job.finish(SolverError("The solver could not be started; the server may be short of memory."))
            with self._lock:
                if not lane.waiting:
                    lane.running -= 1
                    return
                job = lane.waiting.popleft()

    def _run(self, lane: _Lane, job: Job[Any]) -> None:
        with self._lock:
            lane.idle = [worker for worker in lane.idle if worker.alive]
            worker = lane.idle.pop() if lane.idle else Worker(lane.niceness)
        kind, value = _supervise(worker, job, lane.seconds)
        if kind == "died" or worker.calls >= _CALLS_A_WORKER:
            worker.end()
        with self._lock:
            lane.idle.append(worker)
        if kind == "unwanted":
            job.drop()
        elif kind == "overdue" and lane is self._quick:
            job.pid = None
            self._enqueue(self._slow, job)
        elif kind == "overdue":
            job.finish(SolverError(f"This took more than {lane.seconds:g} seconds and was stopped."))
        else:
            job.finish(SolverError(_CRASHED) if kind == "died" else value)


def _supervise(worker: Worker, job: Job[Any], seconds: float) -> tuple[str, Any]:
    """See one call through: result, error, died, unwanted or overdue."""
    while not worker.ready:
        if worker.receive(_POLL_S)[0] == "died":
            return "died", None
    if not job.wanted:
        return "unwanted", None
    job.pid = worker.pid
    worker.send(job.call)
    deadline = time.monotonic() + seconds
    while job.wanted and time.monotonic() < deadline:
        kind, value = worker.receive(_POLL_S)
        if kind in ("result", "error", "died"):
            return kind, value
        if kind == "progress":  # news of a bound alone must not hide the plan that came before it
            earlier = job.progress.plan if isinstance(job.progress, Progress) else None
            job.progress = value._replace(plan=value.plan or earlier) if isinstance(value, Progress) else value
    worker.interrupt()
    return ("overdue" if job.wanted else "unwanted"), None
