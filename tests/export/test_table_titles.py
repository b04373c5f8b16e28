import pytest

from model.export.table_titles import of_table
from model.report.document import Table


@pytest.mark.parametrize(
    ("header", "rows", "title"),
    [
        (["Food, a day", "Amount"], [["Egg", "95 g"], ["Rice", "1,020 g"]], "Rice leads, at 1,020 g"),
        (["Food", "Grams", "Cost (USD)"], [["Egg", 95, 2.5], ["Rice", 300, 0.4]], "Rice leads, at 300 g"),
        (
            ["Food", "Buy (g)", "Cost (USD)"],
            [["Egg", 95, 2.5], ["Rice", 300, 0.4]],
            "The greatest cost is for Egg: $2.50",
        ),
        (
            ["Frozen", "Buy", "Cost"],
            [["Peas", "1 kg", "$9.00"], ["Kale", "2", "$10.20"]],
            "The greatest cost is for Kale: $10.20",
        ),
        (["Food", "Change"], [["Egg", -9], ["Rice", 2]], "Rice leads on change, with 2"),
        (["Nutrient", "Verdict"], [["Iron", "▼ under"], ["Zinc", "Over"], ["Fat", "✓ met"]], "2 of 3 targets missed"),
        (
            ["Limit", "At least", "At most", "In the plan"],
            [["Fruit", "95 g", "", "95 g"], ["Fish", "", "90 g", "48 g"]],
            "The plan stands at 1 of these 2 limits",
        ),
        (
            ["Food left out", "Cut needed"],
            [["A", "–"], ["B", "40%"], ["C", "9%"]],
            "C would come in if it were 9% cheaper",
        ),
        (["Meal", "Dish"], [["Lunch", "Soup"], ["Dinner", "Stew"]], ""),
    ],
)
def test_a_table_is_titled_by_what_it_shows(header, rows, title):
    assert of_table(Table(header, rows)) == title
