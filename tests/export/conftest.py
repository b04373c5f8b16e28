"""Results to export, and ways to see what a reader of each format would see."""

import csv
import io
from functools import cache
from html.parser import HTMLParser

import pytest
from pptx import Presentation
from python_calamine import CalamineWorkbook

from model import Food, Limit, Meal, Scenario, Schedule, Target
from model.export import export
from model.planner import Household, Person, default_household, starter_scenario
from model.saved import Saved, run
from model.studies import load_study

ODD_NAMES = ("=1+1", "<b>x</b>", "</script>", "*a* $5 $6", "<r>x</r>", "{=A1}", "http://a.b", "_x0041_ {0} %s")


def study(kind, preset):
    return Saved(kind=kind, preset=preset, scenario=load_study(kind, preset))


def basket(names, **settings):
    """Each food is needed in full, so all are on the menu. Eight make the day that portions are sized for."""
    foods = [
        Food(name=name, group=name, price=n, max_g=100, nutrients={"energy_kcal": 275, "protein_g": n})
        for n, name in enumerate(names, 1)
    ]
    return Scenario(foods=foods, targets=[Target(nutrient="energy_kcal", min=275 * len(names))], **settings)


def own_week(days):
    foods = [
        Food(
            name=f"Recipe {n} " + "with a very long name " * 8, min_g=100, max_g=200, nutrients={"energy_kcal": 90 * n}
        )
        for n in range(1, 5)
    ]
    meals = [Meal(name="Lunch", share_pct=40), Meal(name="Dinner", share_pct=60)]
    schedule = Schedule(meals=meals, days=days, max_uses=(days + 1) // 2)
    targets = [Target(nutrient="energy_kcal", target=1000)]
    return Saved(scenario=Scenario(foods=foods, targets=targets, method="weighted", schedule=schedule))


def _household():
    child = Person(name="Child", age=6, sex="male", weight_kg=21, height_cm=116)
    household = default_household()
    return Saved(scenario=starter_scenario(), household=household.replace(people=[*household.people, child]))


def _small_budget(**changes):
    """Linear, so that glpsol solves it at once."""
    people = [Person(name="</script>", age=30, sex="female"), Person(name="=1+1", age=0.75, sex="male")]
    household = Household(people=people, standard="who", realism=False, budget=1, **changes)
    return Saved(scenario=starter_scenario(), household=household)


def _odd():
    scenario = basket(ODD_NAMES, currency="<b>$</b>")
    person = default_household().people[0].replace(name="</script>", limits=())
    return Saved(scenario=scenario, household=Household(people=[person], standard="own", own_targets=scenario.targets))


def _control():
    names = ["a\x00b", "c\x0bd\x1b", "line\nbreak", " padded ", "'=quoted", "米饭\uffff"]
    return Saved(scenario=basket(names, currency="\x07", limits=[Limit(kind="group", name="a\x00b", min=50)]))


def _weightless():
    foods = [
        Food(name=f"{n} " + "Wide Words " * 40, weightless=True, nutrients={"protein_g": n, "co2e_kg": n**2 / 10})
        for n in range(1, 41)
    ]
    targets = [Target(nutrient="protein_g", target=900), Target(nutrient="co2e_kg", max=0)]
    limits = [Limit(kind="group", name=food.name, min=1) for food in foods]
    return Saved(scenario=Scenario(foods=foods, targets=targets, limits=limits, method="weighted", normalise="raw"))


def _no_plan():
    saved = study("student", "least-cost-male")
    return saved.replace(scenario=saved.scenario.with_target("calcium_mg", min=1000, max=None))


CASES = {
    "student": lambda: study("student", "least-cost-male"),
    "student goal": lambda: study("student", "goal-male"),
    "toddler": lambda: study("toddler", "lexicographic-two-sided"),
    "india": lambda: study("india", "min-energy"),
    "dialysis day": lambda: study("dialysis", "dynamic-day"),
    "week": lambda: own_week(7),
    "two days": lambda: own_week(2),
    "household": _household,
    "one person": lambda: Saved(scenario=starter_scenario(), household=default_household()),
    "small budget": lambda: _small_budget(share_shortfall=False),
    "shared budget": lambda: _small_budget(share_shortfall=True),
    "odd": _odd,
    "control": _control,
    "weightless": _weightless,
    "no plan": _no_plan,
    "no targets": lambda: Saved(scenario=basket(["Rice"]).replace(targets=[Target(nutrient="protein_g", min=0)])),
}


@pytest.fixture(scope="session")
def result():
    """A case's saved scenario and plan, by name."""

    @cache
    def solved(name):
        saved = CASES[name]()
        return saved, run(saved)

    return solved


@pytest.fixture(scope="session")
def exported(result):
    return cache(lambda name, format: export(*result(name), format))


@pytest.fixture(params=[name for name in CASES if name not in ("student goal", "two days", "one person")])
def case(request):
    return request.param


@pytest.fixture
def odd_names():
    return ODD_NAMES


class _Page(HTMLParser):
    def __init__(self):
        super().__init__()
        self.texts = []

    def handle_data(self, data):
        if self.lasttag not in ("script", "style") and data.strip():
            self.texts.append(data.strip())


def _slide_texts(content):
    for shape in (shape for slide in Presentation(io.BytesIO(content)).slides for shape in slide.shapes):
        if shape.has_text_frame:
            yield from (paragraph.text for paragraph in shape.text_frame.paragraphs)
        elif shape.has_table:
            yield from (cell.text for cell in shape.table.iter_cells())
        elif shape.has_chart:
            yield from shape.chart.plots[0].categories
            yield from (series.name for series in shape.chart.series)


@pytest.fixture(scope="session")
def sheets():
    def read(content):
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}

    return read


@pytest.fixture(scope="session")
def texts(sheets):
    """Every piece of text that a person reads in a file; a workbook's input sheets are in the tables' format."""

    def read(content, format):
        if format == "html":
            page = _Page()
            page.feed(content.decode())
            return page.texts
        if format == "pptx":
            return list(_slide_texts(content))
        if format == "csv":
            return [cell for row in csv.reader(io.StringIO(content.decode("utf-8-sig"))) for cell in row]
        shown = [rows for name, rows in sheets(content).items() if name not in ("Foods", "Targets", "Scenario")]
        return [str(cell) for rows in shown for row in rows for cell in row]

    return read
