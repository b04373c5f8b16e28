"""What the released version saved under "akg" keeps its targets and its result."""

import json
from pathlib import Path

import pytest

from model import InputError, solve
from model.export import load_workbook
from model.saved.format import load
from model.saved.links import from_link
from model.standards import STANDARDS

FIXTURES = Path(__file__).parents[1] / "fixtures" / "format-1"


@pytest.fixture(scope="module")
def saved():
    return load((FIXTURES / "akg.json").read_bytes())


def test_a_file_keeps_its_targets_and_costs(saved):
    released = json.loads((FIXTURES / "akg-results.json").read_text())
    for person, scenario in zip(saved.household.people, saved.problems(), strict=True):
        assert {t.nutrient: [t.min, t.max, t.target] for t in scenario.targets} == released[person.name]["targets"]
        assert solve(scenario).cost == pytest.approx(released[person.name]["cost"], rel=0.01)
        assert not person.is_breastfed


def test_a_link_is_the_same_scenario(saved):
    assert from_link((FIXTURES / "akg.link").read_text().strip()) == saved


def test_a_workbook_keeps_its_targets(saved):
    opened = load_workbook((FIXTURES / "akg.xlsx").read_bytes())
    assert opened.household.standard == saved.household.standard
    assert opened.problems() == saved.problems()


def test_the_old_meaning_is_named_and_not_offered(saved):
    assert saved.household.standard not in STANDARDS
    assert "eight values" in saved.household.requirements.source
    assert load(saved.to_json()) == saved


def test_a_new_file_keeps_all_of_akg(saved):
    assert load(saved.replace(household=saved.household.replace(standard="akg")).to_json()).household.standard == "akg"


def test_a_damaged_household_is_still_refused_in_words(saved):
    with pytest.raises(InputError, match="household"):
        load(json.dumps(saved.to_dict() | {"format_version": 1, "household": "akg"}))
