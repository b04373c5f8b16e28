"""GLPK's search on arrays, against HiGHS."""

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

from model.engine.glpk import Mixed, search_mixed


def covering(seed, columns):
    random = np.random.default_rng(seed)
    rows = -random.uniform(1, 9, (5, columns))
    is_whole = np.arange(columns) > 0
    return Mixed(
        random.uniform(1, 3, columns), rows, rows.sum(axis=1), np.zeros(columns), np.full(columns, 2.0), is_whole
    )


@pytest.mark.parametrize("seed", range(6))
def test_with_nodes_enough_it_finds_the_optimum_and_nothing_below_it(seed):
    model = covering(seed, 10)
    limits = LinearConstraint(model.rows, ub=model.most)
    best = milp(model.cost, constraints=limits, integrality=model.is_whole, bounds=Bounds(model.low, model.high)).fun
    assert model.cost @ search_mixed(model, 100_000, 0.0).values == pytest.approx(best, rel=1e-4)
    assert search_mixed(model, 100_000, 0.0, cutoff=0.999 * best).values is None


def test_it_stops_at_the_same_node_every_time():
    model = covering(0, 90)
    first, *others = (search_mixed(model, 120, 0.0) for _ in range(3))
    assert 120 <= first.nodes <= 122 < search_mixed(model, 1000, 0.0).nodes  # the log ends with a line or two more
    assert all(other.nodes == first.nodes and np.array_equal(other.values, first.values) for other in others)


def test_rows_that_cannot_hold_give_nothing():
    model = covering(0, 4)
    assert search_mixed(model._replace(most=3 * model.most), 100, 0.0).values is None
