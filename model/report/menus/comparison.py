"""What menus were asked for, and several of them side by side."""

from collections.abc import Mapping

from ...domain import words
from ...planner import Person
from ...planner.menus import Filters, MenuRequest
from ..document import PeopleChart, Section, Table
from ..people_chart import LEGEND
from .reading import MenuReading, key_figures, nutrient_name, span

AIMS = {"cost": "Least cost", "nutrition": "Best nutrition within the budget"}
_ABSENT = "–"


def settings(request: MenuRequest) -> dict[str, str]:
    home = request.household
    rows = {f"Person: {one.name}": _body(one, request.personal_filters.get(one.name)) for one in home.people} | {
        "Standard": home.requirements.title,
        "Days": str(request.days),
        "Aim": AIMS[request.aim],
        "Budget a day": "" if home.budget is None else words.money(home.budget, request.currency),
        "Diet": "" if home.diet == "any" else home.diet.capitalize(),
        "Left out": _left_out(request.filters),
        "Meals": "; ".join(f"{m.name} ({', '.join(course.name for course in m.courses)})" for m in request.meals),
        "Built-in recipes": "Used" if request.built_in else "Not used",
        "Own or edited recipes": words.listing(one.name for own in (request.recipes, request.dishes) for one in own),
        "Own prices": words.listing(
            f"{food.name} {words.money(food.price or 0, request.currency)} per {food.unit_g:g} g"
            for food in request.foods
        ),
        "Pinned": words.listing(f"{pin.food} on day {pin.day}" for pin in request.pins),
        "Banned": words.listing(request.bans),
    }
    return {name: value for name, value in rows.items() if value}


def _left_out(filters: Filters) -> str:
    diet = [] if filters.diet == "any" else [f"what is not {filters.diet}"]
    return ", ".join([*diet, *(["pork"] if filters.no_pork else []), *filters.allergens, *filters.dislikes])


def _body(person: Person, filters: Filters | None) -> str:
    parts = [f"{person.sex.capitalize()}, aged {person.age:g}, {person.body_weight_kg:g} kg, {person.activity}"]
    parts += [f"on {person.condition}"] if person.condition else []
    parts += [f"{words.lowered(nutrient_name(t.nutrient))} at most {t.max:,g}" for t in person.targets if t.max]
    parts += [f"without {_left_out(filters)}"] if filters and _left_out(filters) else []
    return ", ".join(parts)


def side_by_side(readings: Mapping[str, MenuReading]) -> list[Section]:
    def table(first: str, columns: list[dict[str, str]], *, differing: bool = False) -> Table:
        names = dict.fromkeys(name for column in columns for name in column)
        rows = [[name, *(column.get(name, _ABSENT) for column in columns)] for name in names]
        return Table([first, *readings], [row for row in rows if not differing or len(set(row[1:])) > 1])

    weeks = list(readings.values())
    results = [
        key_figures(w) | {f"Left to drink, {name}": span(ml) for name, ml in w.drinks.items() if w.plan.found}
        for w in weeks
    ]
    members = [
        m._replace(name=f"{title}: {m.name}") for title, w in readings.items() if w.plan.found for m in w.members
    ]
    inputs = table("Input", [settings(w.request) for w in weeks], differing=True)
    sections = [
        Section("Results side by side", table("Measure", results), sheet="Results"),
        Section(
            "What differs in the inputs", inputs, "" if inputs.rows else "Nothing: the inputs are the same.", "Inputs"
        ),
        Section("Each meal's first dish", table("Meal", list(map(_first_dishes, weeks))), sheet="Menus"),
    ]
    return [Section("People against nutrients", PeopleChart(members), LEGEND), *sections] if members else sections


def _first_dishes(reading: MenuReading) -> dict[str, str]:
    meals = reading.shared.schedule.meals
    served = reading.served if reading.plan.found else {}
    return {f"Day {d}, {words.lowered(meals[m - 1].name)}": next(iter(dishes)) for (d, m), dishes in served.items()}
