"""Numbers as a person would write them, and results in words."""

import pytest

from model import Plan, solve
from model.domain import words
from model.report.charts import EDGE, ratio_chart
from model.report.finding import finding, quality
from model.report.ratios import ratio
from model.studies import load_study


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (words.grams(513.18), "513 g"),
        (words.grams(1.67), "1.7 g"),
        (words.money(9.881, "MYR"), "RM 9.88"),
        (words.money(14386.08, "IDR"), "IDR 14,386"),
        (words.money(-1e-12, "USD"), "$0.00"),
        (words.money(0.00032, "MYR"), "RM 0.00032"),
        (words.number(-0.0), "0"),
        (words.percent(0.998), "99.8%"),
        (words.percent(10.4), "1,040%"),
        (words.measures(1.49, "cup"), "1½ × cup"),
        (words.listing(list("abcde"), most=2), "a, b and 3 more"),
        (words.heading("co2e_kg"), "Co2e (kg)"),
    ],
)
def test_wording(text, expected):
    assert text == expected


@pytest.mark.parametrize(
    ("study", "preset", "sentence"),
    [
        ("student", "least-cost-male", "RM 9.88 a day meets all 15 limits, but supplies only 47% of the energy."),
        ("student", "goal-male", "RM 9.00 a day meets 15 of 16 limits: vitamin B1 reaches only 86%."),
        ("india", "min-energy-icmr", "A diet with 1,755 kcal of energy meets all 10 limits."),
    ],
)
def test_finding(study, preset, sentence):
    scenario = load_study(study, preset)
    assert finding(scenario, solve(scenario)) == sentence


def test_a_gap_is_never_understated():
    assert (
        quality(load_study("dialysis"), Plan("feasible", 100.0, bound=99.0749)) == "Within 0.93% of the best possible."
    )


def test_a_huge_ratio_is_cut_but_labelled():
    scenario = load_study("student")
    chart = ratio_chart(scenario, solve(scenario))
    assert max(chart.data[1].x) == EDGE
    assert "1,040% ✓ met" in chart.layout.yaxis2.ticktext


def test_a_limit_far_from_the_aim_does_not_make_a_miss_look_met():
    scenario = load_study("dialysis").with_target("energy_kcal", target=1500)
    assert ratio(scenario, scenario.targets[0], 2330).verdict == "over"
    raised = scenario.with_target("sodium_mg", max=3000)
    assert ratio(raised, raised.targets[3], 1900).verdict == "over"
