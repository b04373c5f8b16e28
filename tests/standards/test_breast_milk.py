"""Who is breastfed, with how much of what."""

import pytest

from model.planner import Person, search_catalogue
from model.standards.breast_milk import breast_milk, breast_milk_g


def child(age, **fields):
    return Person(name="A", age=age, sex="male", **fields)


def test_unless_typed_breastfeeding_ends_on_the_first_birthday():
    assert [breast_milk_g(child(age)) for age in (0.5, 0.74, 0.75, 0.99, 1, 30)] == [590, 590, 541, 541, 0, 0]
    assert breast_milk_g(child(1.95, breastfed=True)) == 494
    assert breast_milk_g(child(0.5, breastfed=False)) == 0


def test_the_milk_is_the_catalogues_and_free():
    assert (breast_milk().nutrients, breast_milk().price) == (search_catalogue("01107")[0].nutrients, 0)


def test_the_milk_gives_whos_energy(shared_rows):
    rows = shared_rows("outside/requirements/breast_milk_intake.csv")
    assert len(rows) == 3
    for row in rows:
        for month in row["months"].split("-"):
            kcal = breast_milk_g(child(int(month) / 12, breastfed=True)) * breast_milk().nutrients["energy_kcal"] / 100
            assert kcal == pytest.approx(float(row["milk_kcal_at_65_per_100g"]), abs=0.5)
