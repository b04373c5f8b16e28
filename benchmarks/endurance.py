"""A visitor beside a long solve, a killed worker, and memory over many solves, on loopback.

Every loop has a fixed count, so the run stops by itself.
"""

import random
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from statistics import median

import psutil

from .pages import CONTROLS
from .server import Server, running_server
from .timing import verdict
from .visitor import Screen, visit

SOLVES = 1000
MOST_WEEKS = 200
_WEIGHT = CONTROLS["dialysis"][0]


def run() -> list[str]:
    with running_server() as server:
        return [*_lone_visitor(server), _killed_worker(server), *_memory(server)]


@contextmanager
def _solving_weeks(server: Server, visitors: int, seed: int) -> Iterator[list[Screen]]:
    """Visitors who each ask for one new week after another."""
    stop, screens = threading.Event(), []

    def ask(number: int) -> None:
        rng = random.Random(f"{seed}.{number}")
        with visit(server, "dialysis") as visitor:
            for _ in range(MOST_WEEKS):
                if not stop.is_set():
                    screens.append(visitor.rerun(_WEIGHT, round(rng.uniform(62, 80), 3)))

    with ThreadPoolExecutor(visitors) as pool:
        asking = [pool.submit(ask, number) for number in range(visitors)]
        time.sleep(5)
        try:
            yield screens
        finally:
            stop.set()
        for visitor in asking:
            visitor.result()


def _lone_visitor(server: Server) -> list[str]:
    label = CONTROLS["india"][0]
    with visit(server, "india") as visitor:
        alone = median(visitor.rerun(label, 2300 + move).seconds for move in range(60))
        with _solving_weeks(server, 1, seed=0):
            beside = median(visitor.rerun(label, 2400 + move).seconds for move in range(60))
    return [
        f"A lone visitor's median rerun: {alone:.3f} s, and {beside:.3f} s while a week is solving",
        f"  {beside / alone:.2f} times as long, at most 2: {verdict(beside <= 2 * alone)}",
    ]


def _killed_worker(server: Server) -> str:
    def kill_busy_worker() -> None:
        workers: list[psutil.Process] = server.process.children()
        for _ in range(400):
            time.sleep(0.02)
            if busy := [w for w in workers if w.nice() > 0 and w.status() == psutil.STATUS_RUNNING]:
                busy[0].kill()
                return

    with visit(server, "dialysis") as visitor:
        errors = visitor.rerun(_WEIGHT, 71.234, meanwhile=kill_busy_worker).errors
        after = visitor.rerun(_WEIGHT, 71.345)
    recovered = len(errors) == 1 and not after.errors and after.first_week_s is not None
    return f"A worker killed in mid-solve: the visitor reads {errors}, and the next solve works: {verdict(recovered)}"


def _memory(server: Server) -> list[str]:
    readings = []
    with visit(server, "india") as visitor:
        for solve_number in range(1, SOLVES + 1):
            assert not visitor.rerun(CONTROLS["india"][0], 2000.5 + solve_number).errors
            if solve_number % 200 == 0:
                readings.append(f"{sum(server.megabytes()):.0f}")
    return [f"Server and workers after each 200 of {SOLVES:,} different solves: {', '.join(readings)} MB"]
