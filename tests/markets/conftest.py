from functools import cache

import pytest

from model.domain.shipped import ROOT
from model.markets import survey_of
from model.tables import read_prices

SHARED = ROOT.parent / "shared" / "outside" / "prices"


@pytest.fixture(scope="session")
def shared_prices():
    if not SHARED.exists():
        pytest.skip("../shared is absent")
    return SHARED


@pytest.fixture(scope="session")
def shared_survey(shared_prices):
    return cache(lambda country: survey_of(read_prices(shared_prices / f"wfp_food_prices_{country}.csv")))


@pytest.fixture
def plain():
    """A survey from lines of market, region, date, food, unit, price and currency."""
    header = "market,region,date,food,unit,price,currency"
    return lambda *lines: survey_of(read_prices("\n".join([header, *lines]).encode()))
