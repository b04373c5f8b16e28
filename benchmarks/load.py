"""The server under load, on loopback. Every loop has a fixed count, so the run stops by itself."""

import random
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from statistics import median, quantiles

import psutil

from model import solve
from model.domain.nutrients import COST, ENERGY
from model.report.finding import finding, key_figures
from model.studies import load_study

from .pages import CONTROLS
from .server import Server, running_server
from .timing import verdict
from .visitor import Screen, visit

VISITORS, MOVES, SOLVES = 20, 15, 1000
MOST_WEEKS = 200
_WEIGHT = CONTROLS["dialysis"][0]


def run() -> list[str]:
    with running_server() as server:
        return [*_lone_visitor(server), *_crowd(server), _killed_worker(server), *_memory(server)]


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


def _crowd(server: Server) -> list[str]:
    def move_controls(number: int) -> list[tuple[str, float, Screen]]:
        page, rng, seen = ("india", "toddler")[number % 2], random.Random(number), []
        with visit(server, page) as visitor:
            for move in range(MOVES):
                time.sleep(rng.uniform(0.5, 1.5))
                value = (2500 if page == "india" else 12_500) + move * VISITORS + number  # no two alike
                seen.append((page, float(value), visitor.rerun(CONTROLS[page][0], value)))
        return seen

    peak = 0.0
    with _solving_weeks(server, 2, seed=1) as weeks, ThreadPoolExecutor(VISITORS) as pool:
        moving = [pool.submit(move_controls, number) for number in range(VISITORS)]
        while not all(visitor.done() for visitor in moving):
            peak = max(peak, sum(server.megabytes()))
            time.sleep(0.2)
    reruns = [rerun for visitor in moving for rerun in visitor.result()]
    seconds = [screen.seconds for _, _, screen in reruns]
    errors = sum(len(screen.errors) for screen in [*weeks, *(screen for _, _, screen in reruns)])
    wrong = sum(not _is_own_result(*rerun) for rerun in reruns)
    return [
        f"{VISITORS} visitors moving a control about once a second, {len(reruns)} reruns, while 2 others solved "
        f"{len(weeks)} weeks:",
        f"  median {median(seconds):.2f} s, 95th percentile {quantiles(seconds, n=20)[-1]:.2f} s, peak memory "
        f"{peak:.0f} MB",
        f"  {errors} errors, {wrong} results that were not the visitor's own: {verdict(not errors and not wrong)}",
    ]


def _is_own_result(page: str, value: float, screen: Screen) -> bool:
    """Every value gives another energy or cost, which the page must show just as a solve here does."""
    study = load_study(page)
    scenario = study.with_target(ENERGY, target=value) if page == "india" else study.with_target(COST, max=value)
    plan = solve(scenario)
    return finding(scenario, plan) in screen.texts and set(key_figures(scenario, plan).values()) <= set(screen.texts)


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
