from model.markets import Assessment, assess, explain
from model.markets.example import example_survey
from model.report.markets.point import why_dear
from model.report.markets.reading import Reading


def reason(asked):
    return why_dear(Reading.of(asked, assess(asked)), explain(asked, asked.markets[0], asked.months[0]))


def test_the_reader_is_told_why_iron_is_dear_in_the_west_bank(shared_survey):
    text = reason(Assessment(survey=shared_survey("pse"), markets=["West Bank"], months=["2023-06"]))
    assert text.startswith("Iron drives") and "ILS 16.20" in text and "pulses" in text and "ILS 8.24" in text


def test_no_nutrient_is_blamed_for_an_ordinary_cost():
    asked = Assessment(survey=example_survey(), markets=["Ambel"], months=["2023-01"])
    assert reason(asked.replace(household=asked.household.replace(absorption="high"))) == ""
