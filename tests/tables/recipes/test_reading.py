import io

import pytest
import xlsxwriter

from model.domain.errors import InputError
from model.tables.recipes.reading import read_recipes


def test_rows_are_gathered_under_their_recipe():
    text = "Dish;Ingredient;Weight (g);Serves;Note\nSoup;Onion;80,5;2;x\n"
    text += ";Water;0,5 kg;;\nTea;Water;200;;\nsoup;Salt;2;2;\n"
    table = read_recipes(text.encode())
    soup, tea = table.recipes
    assert soup.ingredients == (("Onion", 80.5), ("Water", 500), ("Salt", 2))
    assert (soup.servings, tea.servings, tea.number) == (2, None, 4)
    assert "Columns not used: “Note”." in table.notes


def test_a_workbook_with_a_code_as_a_number():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([("recipe", "ingredient", "grams", "cooked_g"), ("Egg", 1123, 50, 46)]):
            sheet.write_row(number, 0, row)
    (egg,) = read_recipes(data.getvalue()).recipes
    assert (egg.ingredients, egg.cooked_g) == ((("1123", 50),), 46)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("A,Egg,,", "needs an amount"),
        ("A,Egg,0,", "needs an amount"),
        ("A,Egg,2 cups,", "2 cups"),
        ("A,Egg,-5,", "negative"),
        ("A,,50,", "no ingredient"),
        (",Egg,50,", "no name"),
        ("A,Egg,50,0", "above 0"),
        ("A,Egg,50,2\nA,Salt,1,3", "earlier row"),
    ],
)
def test_bad_rows_are_refused_with_their_place(body, message):
    with pytest.raises(InputError, match=message) as refusal:
        read_recipes(f"recipe,ingredient,grams,servings\n{body}\nB,Egg,50,1\n".encode())
    assert "Row" in str(refusal.value)


def test_ounces_are_not_taken_for_grams():
    with pytest.raises(InputError, match="lacks “grams”"):
        read_recipes(b"recipe,ingredient,amount (oz)\nA,Egg,2\n")
