"""Advice that can be followed in a kitchen."""

import random

import pytest

from model import score, solve
from model.analysis.mending import mend, smallest_change
from model.planner import current_starter, default_household, person_scenario


@pytest.mark.parametrize("seed", range(3))
def test_no_change_is_tiny_and_the_diet_is_mended(seed):
    rng, scenario = random.Random(seed), person_scenario(current_starter(), default_household(), 0)
    foods = {food.name: food for food in scenario.foods}
    typed = {item.food: item.grams * rng.uniform(0.85, 1.1) for item in solve(scenario).items} | {"Sugar": 17.1}
    assert any(abs(g) < 5 for g in mend(scenario, typed).changes.values())
    mended = mend(scenario, typed, practical=True)
    assert all(abs(g) >= smallest_change(foods[name]) - 1e-3 >= 4.99 for name, g in mended.changes.items())
    after = {name: max(0, typed.get(name, 0) + mended.changes.get(name, 0)) for name in foods}
    assert [note for note in score(scenario, after).notes if "below the minimum" not in note] == []
