import csv
from pathlib import Path

import pytest

from model import Scenario, solve
from model.domain.errors import InputError
from model.domain.food import Food
from model.tables import (
    Column,
    Layout,
    Match,
    join_prices,
    market_prices,
    read_foods,
    read_prices,
    read_targets,
    suggest_matches,
)

CASES = Path(__file__).parent / "cases"
RICE = Food(name="Rice", nutrients={})


def rice(text, **options):
    return join_prices([RICE], read_prices(text.encode(), **options)).foods[0].price


def test_the_price_is_for_quantity_times_unit():
    foods = read_foods(CASES / "pack_quantity_foods.csv").foods
    foods = join_prices(foods, read_prices(CASES / "pack_quantity_prices.csv")).foods
    assert [food.price for food in foods] == pytest.approx([0.12, 0.4, 3 / 9.0718474])
    targets = read_targets(CASES / "two_targets.csv", foods).targets
    assert solve(Scenario(foods=foods, targets=targets)).cost == pytest.approx(0.60)


@pytest.mark.parametrize(
    "text",
    [
        "Item,Qty,UOM,Cost\nRice,500,g,1",
        "Item,Pack size,Price\nRice,2 x 250 g,1",
        "Item,Weight (g),Price\nRice,500,1",
        "Item,Grams,Price\nRice,500,1",
        "Item,Size,Unit,Price\nRice,5 kg bag,each,10",
        "Item,Quantity,Unit,Price\nRice,2,500 g,2",
        "Item,Quantity,Unit,Price\nRice,1/2,kg,1",
        "Item,Quantity,Unit,Price\nRice,1.125,kg,2.25",
        "Item,Quantity,Unit,Unit price\nRice,10,kg,2",
        "Item,Quantity,Unit,Price,Total\nRice,10,kg,2,20",
        "Item,Quantity,Pack size,Total price\nRice,3,500 g,3",
        "Item,Pack size,Price per kg\nRice,500 g,2",
        "Item,Pack size,Price per pack\nRice,500 g,1",
        "Item,Price per 2.5 kg\nRice,5",
        "Item,Price (5 kg)\nRice,10",
        "Item,Price basis,Price\nRice,per kg,2",
        "Item,Whatever,Price\nRice,250 g,0.5",
        "Item,Wholesale price,Retail price,Unit\nRice,1,2,kg",
        "Item,Unit,Price,Forecast\nRice,kg,9,yes\nRice,kg,2,no",
        "Item,Unit,Price,Status\nRice,kg,9,Projected\nRice,kg,2,Observed",
        "Item,Unit,Price,Level\nRice,kg,1,Wholesale\nRice,kg,2,Retail",
        "Item,Unit,Price,Bought on\nRice,kg,9,28/01/2024\nRice,kg,2,03/02/2024\nTea,kg,5,04/02/2024",
        "Item,Unit,Price,Year,Month\nRice,kg,9,2024,9\nRice,kg,2,2024,10\nRice,kg,8,2023,12",
        "Item,Unit,Price,Shop\nRice,kg,2,Corner\nTea,kg,5,Hill",
        "product_name,pack_size_g,pack_price_gbp,store,verified\nRice,500,1,Corner,7/08/2026",
        "Produit;Quantité;Unité;Prix (€)\nRice;0,5;kilos;1,00",
        "Produit;Conditionnement;Prix\nRice;sac de 25 kg;50",
        "Producto;Cantidad;Unidad;Precio;Fecha\nRice;500;gramos;1;3 de enero de 2024",
        "Produto;Embalagem;Preço\nRice;pacote 5 kg;10",
        "Artikel;Menge;Einheit;Preis;Datum\nRice;1;kg;9;02.01.2024\nRice;1;kg;2;01.02.2024",
        "Artikel;Inhalt;Preis\nRice;1.000 g;2",
        "Komoditas,Satuan,Harga,Bulan,Tahun\nRice,kg,9,Mei,2024\nRice,kg,2,Agustus,2024",
        "Barang,Kuantiti,Unit,Harga (RM),Tarikh\nRice,10,kg,20,2024-01-01",
    ],
)
def test_two_a_kilogram_however_it_is_written(text):
    assert rice(text) == pytest.approx(0.2)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Item,Quantity,Price\nRice,500,1", "of what"),
        ("Item,Quantity,Unit,Price\nRice,0,kg,1", "zero"),
        ("Item,Quantity,Pack size,Price\nRice,3,500 g,3", "“unit price” or “total price”"),
        ("Item,Size,Unit,Price\nRice,500 g,kg,3", "may be for “500 g” or per “kg”"),
        ("Item,Unit,Price,Pieces in case\nRice,kg,12,6", "Pieces in case.*may change what the prices mean"),
        ("Item,Unit,Price,Basis\nRice,kg,2,cooked", "neither “as purchased” nor “edible”"),
        ("Item,Unit,Price,Date\nRice,kg,2,01/02/2024\nRice,kg,3,02/01/2024", "not clear"),
    ],
)
def test_what_is_not_clear_is_asked(text, cause):
    with pytest.raises(InputError, match=cause):
        rice(text)


def test_a_doubtful_column_can_be_ignored_and_any_other_is_named():
    text = "Item,Unit,Price,Pieces in case,Brand\nRice,kg,2,6,Tarn"
    table = read_prices(text.encode(), layout=Layout(columns={3: Column(role="ignore")}))
    assert table.notes == ("Columns not used: “Brand”.",)


def test_basis_and_pieces():
    banana = Food(name="Banana", edible_pct=50, nutrients={})
    egg = Food(name="Eggs", measure="egg", measure_g=50, nutrients={})
    bread = Food(name="Bread", measure="slice", measure_g=30, nutrients={})
    table = read_prices(b"food,unit,price,basis\nBanana,kg,2,edible\nEggs,dozen,3,\nBread,each,2,")
    assert [food.price for food in join_prices([banana, egg, bread], table).foods] == [0.2, 0.5, None]


def test_the_second_layout():
    table = read_prices(CASES / "survey_second_layout.csv")
    assert table.months == ("2010-01", "2015-01", "2024-01")
    assert join_prices([RICE], table).foods[0].price == 20
    assert market_prices([RICE], table, suggest_matches([RICE], table)).foods[0].price == 20


def test_the_older_layout_with_year_and_month():
    table = read_prices(
        b"adm0_name,adm1_name,mkt_name,cm_id,cm_name,cur_name,pt_name,um_id,um_name,mp_month,mp_year,mp_price\n"
        b"Kenya,North,Hill,5,Rice - Retail,KES,Retail,5,KG,3,2014,50"
    )
    (quote,) = table.prices
    assert quote[:7] == ("Rice", "", 50, "KG", "Hill", "2014-03", "North")


def test_each_unit_has_its_own_weight():
    oil, table = Food(name="Oil", nutrients={}), read_prices(CASES / "survey_two_units.csv")

    def prices(*weights):
        matches = [Match(food="Oil", commodity="Oil", **weight) for weight in weights]
        return [market_prices([oil], table, matches, markets=[m]).foods[0].price for m in ("Tarnville", "Marshby")]

    assert prices({"unit_g": 3480}) == [40, 40]
    assert prices({"unit_g": 3480, "unit": "gallon"}, {"unit_g": 800, "unit": "L"}) == [40, 46]
    assert prices({"unit_g": 800}) == [None, 40]


def test_a_doubtful_match_is_no_match():
    foods, table = read_foods(CASES / "survey_foods.csv").foods, read_prices(CASES / "survey_prices.csv")
    assert suggest_matches(foods, table) == [Match(food="Cornmeal boiled", commodity="Maize flour", cooked_yield=5)]
    names = ("Coffee beans", "Jelly beans", "Milk, human", "Milk, goat", "Coconut milk", "Beans, snap", "Milk powder")
    assert suggest_matches([Food(name=name, nutrients={}) for name in names], table) == []


def test_when_nothing_matches_both_sides_are_listed():
    with pytest.raises(InputError, match=r"Foods: “Rice”.\nPrices: “Riz” and “Thé”."):
        join_prices([RICE], read_prices("food,price\nRiz,1\nThé,2".encode())).require_any()


@pytest.mark.parametrize("country", ["bgd", "ken", "pse", "uga"])
def test_every_quote_of_a_real_survey(outside, country):
    path = outside / f"prices/wfp_food_prices_{country}.csv"
    with path.open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if not row["date"].startswith("#")]
    rows = [row for row in rows if row["category"] != "non-food"]
    rows.sort(key=lambda row: row["pricetype"] != "Retail")
    table = read_prices(path)
    for quote, row in zip(table.prices + table.set_aside, rows, strict=True):
        assert (quote.name, quote.amount, quote.per) == (row["commodity"], float(row["price"]), row["unit"])
        assert (quote.month, quote.region, quote.category) == (row["date"][:7], row["admin1"], row["category"])
        assert (quote.currency, quote.price_type) == (row["currency"], row["pricetype"])
        assert quote.latitude == (float(row["latitude"]) if row["latitude"] else None)
