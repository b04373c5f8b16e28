import pytest

from model.domain.errors import InputError
from model.tables import Column, Layout, join_prices, preview, read_foods, read_prices, read_targets, template

UNCLEAR = b"Survey\nWhat,Energy,X1,Paid\nOats,1673.6,0.004,20\n"


def test_a_refused_file_can_be_previewed_mapped_and_read():
    with pytest.raises(InputError, match="kcal or in kJ"):
        read_foods(UNCLEAR)
    seen = preview(UNCLEAR)
    assert (seen.header_row, seen.rows) == (2, (("Oats", "1673.6", "0.004", "20"),))
    assert [column.role for column in seen.columns] == ["food", "energy_kcal", "other", "other"]
    assert "kcal or in kJ" in seen.problems[0]
    assert seen.roles["iron_mg"] == "Iron"
    chosen = {
        1: Column(role="energy_kcal", unit="kJ"),
        2: Column(role="iron_mg", unit="g"),
        3: Column(role="price", unit="per kg"),
    }
    layout = Layout(basis="100g", columns=chosen)
    food = read_foods(UNCLEAR, layout=layout).foods[0]
    assert (food.nutrients, food.price) == ({"energy_kcal": 400, "iron_mg": 4}, 2)
    assert preview(UNCLEAR, layout=layout).columns[1:] == tuple(chosen.values())


@pytest.mark.parametrize(
    "file",
    [
        template("foods"),
        b"id,food,Price per kg,Energy (kJ),kcal,vitamin_a_1000iu,co2e_kg\n1,A,3,418.4,,2,1\n2,B,3,40,9,2,1",
        b"food,cost,calories,protein\nA,1,2,3",
    ],
)
def test_accepting_every_guess_changes_nothing(file):
    seen = preview(file)
    assert all(c.role in seen.roles and c.unit in (None, *seen.units_for(c.role)) for c in seen.columns)
    layout = Layout(header_row=seen.header_row, basis=seen.basis, columns=dict(enumerate(seen.columns)))
    assert read_foods(file, layout=layout).foods == read_foods(file).foods


def test_a_price_file_can_be_mapped():
    file = b"What,Paid\nOats,20\n"
    assert [column.role for column in preview(file, kind="prices").columns] == ["ignore", "ignore"]
    layout = Layout(columns={0: Column(role="food"), 1: Column(role="price", unit="per kg")})
    assert join_prices(read_foods(b"food,iron_mg\nOats,1").foods, read_prices(file, layout=layout)).foods[0].price == 2


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_the_templates_read_back_and_fit_together(format):
    foods = read_foods(template("foods", format)).foods
    targets = read_targets(template("targets", format), foods)
    assert (len(foods), len(targets.targets), len(targets.limits)) == (6, 5, 2)
    assert join_prices(foods, read_prices(template("prices", format))).unmatched_foods == ()
    assert read_foods(template("recipes", format)).foods[1].meals == (1, 2, 4)
