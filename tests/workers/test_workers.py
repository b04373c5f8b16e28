"""Worker processes: crashes, cancelling, the two lanes and the bounded queue."""

import os
import time

import pytest

from model import InputError, SolverError, score, solve
from model.domain.errors import BusyError
from model.studies import load_study
from model.workers import Pool
from tests.engine.test_statuses import hard_problem

LONG = hard_problem(exact=False).replace(time_limit_s=120)


@pytest.fixture
def pool():
    pool = Pool(workers_a_lane=1, most_waiting=(4, 1), quick_s=1.0, patience_s=120)
    yield pool
    pool.close()


def until(condition, job):
    for _ in range(1200):
        if condition():
            return
        assert not job.wait(0.05)
    pytest.fail("it never happened")


def student_cost(pool, **options):
    return pool.submit(solve, load_study("student"), **options).result().cost


def test_an_abort_becomes_a_message_and_the_next_solve_works(pool):
    with pytest.raises(SolverError, match="stopped unexpectedly"):
        pool.submit(os.abort).result()
    assert student_cost(pool) == pytest.approx(9.881194)


def test_bad_input_keeps_its_words(pool):
    with pytest.raises(InputError, match="Caviar"):
        pool.submit(score, load_study("student"), {"Caviar": 1}).result()


def test_a_long_solve_moves_aside_reports_progress_and_can_be_cancelled(pool):
    long = pool.submit(solve, LONG, reports=True)
    assert student_cost(pool) == pytest.approx(9.881194)
    until(lambda: long.pid and long.progress and long.progress.objective is not None, long)
    long.cancel()
    assert student_cost(pool, slow=True) == pytest.approx(9.881194)
    assert long.dropped


def test_a_cancelled_week_frees_its_worker_without_ending_it(pool):
    week = load_study("dialysis")
    job = pool.submit(solve, week.replace(schedule=week.schedule.replace(days=14, max_uses=4)), slow=True, reports=True)
    until(lambda: job.progress, job)
    job.cancel()
    assert pool.submit(os.getpid, slow=True).result() == job.pid
    assert job.dropped


def test_a_full_queue_says_busy(pool):
    jobs = [pool.submit(solve, LONG, slow=True) for _ in range(3)]
    with pytest.raises(BusyError, match="busy"):
        jobs[2].result()
    for job in jobs:
        job.cancel()
    assert jobs[1].wait(60)


def test_a_solve_that_nobody_waits_for_is_dropped():
    pool = Pool(patience_s=0.2)
    job = pool.submit(solve, LONG, slow=True)
    for _ in range(600):
        time.sleep(0.05 * (not job.dropped))
    pool.close()
    assert job.dropped
