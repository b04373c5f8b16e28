import pytest

from model.domain.errors import InputError
from model.markets import Assessment, assess
from model.markets.assessment import TypedPrice
from model.markets.figures import over_time
from model.markets.survey import recent_months

KG_OF_RICE = 2330 / 3650


def rice_prices(survey, **settings):
    points = assess(Assessment(survey=survey, **settings)).points
    return {(x.market, x.month): x.energy_cost and round(x.energy_cost / KG_OF_RICE, 6) for x in points}


@pytest.fixture
def gappy(plain):
    return plain(
        *("A,North,2024-01,Rice,kg,10,KES", "A,North,2024-02,Beans,kg,9,KES", "A,North,2024-03,Rice,500 g,6,KES"),
        *("A,North,2024-08,Beans,kg,9,KES", "B,North,2024-08,Rice,kg,20,KES", "C,North,2024-08,Rice,kg,30,KES"),
        *("B,North,2024-02,Rice,kg,18,KES", "D,South,2024-08,Beans,kg,9,KES"),
    )


def test_a_gap_takes_a_near_month_then_the_region_and_nothing_further(gappy):
    prices = rice_prices(gappy)
    assert [prices["A", month] for month in ("2024-02", "2024-03", "2024-08")] == [10, 12, 25]
    assert prices["D", "2024-08"] is None


def test_filling_is_marked_and_reaches_beyond_the_chosen_points(gappy):
    asked = Assessment(survey=gappy, markets=["A"], months=["2024-01", "2024-08"])
    assert [point.filled_share for point in assess(asked).points] == [0, 1]
    unfilled = assess(asked.replace(fill=False)).points[1]
    assert (unfilled.energy_cost, unfilled.filled_share) == (None, 0)


def test_a_typed_price_fills_gaps_and_replaces_only_what_it_names(gappy):
    typed = [TypedPrice(food="Rice", per_kg=7), TypedPrice(food="Rice", per_kg=8, market="B", month="2024-08")]
    prices = rice_prices(gappy, typed_prices=typed)
    assert [prices[market, "2024-08"] for market in "ABCD"] == [7, 8, 30, 7]


def test_a_spike_is_flagged_and_fills_no_gap(plain):
    lines = [f"A,N,2024-0{month},Rice,kg,{price},KES" for month, price in ((1, 10), (2, 11), (3, 12), (4, 500))]
    survey = plain(*lines, "A,N,2024-05,Beans,kg,9,KES")
    result = assess(Assessment(survey=survey))
    assert [(spike.month, spike.commodity) for spike in result.spikes] == [("2024-04", "Rice")]
    assert [point.spikes for point in result.points] == [(), (), (), ("Rice",), ()]
    assert list(rice_prices(survey).values()) == [10, 11, 12, 500, 12]
    assert rice_prices(survey, drop_spikes=True)["A", "2024-04"] == 12


def test_nothing_crosses_a_change_of_currency(plain):
    old = [f"A,N,2024-0{month},Rice,kg,5000,ZWL" for month in (1, 2, 3)]
    survey = plain(*old, "A,N,2024-04,Beans,kg,2,USD", "A,N,2024-08,Rice,kg,1,USD", "B,S,2024-03,Rice,kg,1,USD")
    result = assess(Assessment(survey=survey))
    assert rice_prices(survey)["A", "2024-04"] is None
    assert [row.currency for row in over_time(result.points, "energy") if row.month == "2024-03"] == ["USD", "ZWL"]
    assert (result.spikes, result.to_dict()["currency"]) == ((), None)
    assert any(note.startswith("The currency changes") for note in result.notes)


def test_unknown_choices_and_unusable_surveys_are_refused(plain, gappy):
    with pytest.raises(InputError, match="no market “Z”"):
        Assessment(survey=gappy, markets=["Z"])
    with pytest.raises(InputError, match="no prices in the chosen months"):
        assess(Assessment(survey=gappy, markets=["D"], months=["2024-01"]))
    with pytest.raises(InputError, match="Rice per heap"):
        assess(Assessment(survey=plain("A,N,2024-01,Rice,heap,10,KES")))


def test_the_months_to_open_on_have_data(gappy):
    assert recent_months(gappy)[-2:] == ["2024-03", "2024-08"]
