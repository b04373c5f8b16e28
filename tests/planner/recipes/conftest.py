import pytest

from model.planner.recipes import built_in_recipes, to_dishes


@pytest.fixture(scope="session")
def dishes():
    return {dish.food.name: dish for dish in to_dishes(built_in_recipes())}
