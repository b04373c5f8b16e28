"""The starter foods can meet each standard."""

import pytest

from model import solve
from model.planner import READY_HOUSEHOLDS, Household, person_scenario, starter_scenario
from model.standards import STANDARDS


@pytest.mark.parametrize("standard", STANDARDS)
def test_three_generations_get_their_diets(standard):
    home = Household(people=READY_HOUSEHOLDS["three-generations"].people, standard=standard)
    for index, person in enumerate(home.people):
        assert solve(person_scenario(starter_scenario().replace(gap_pct=30), home, index)).found, person.name
