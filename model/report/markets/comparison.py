"""Several results of surveys, side by side."""

from collections.abc import Mapping

from ...domain import words
from ...markets.results import DIETS
from ..document import Section, Table
from .reading import Reading, basis, key_figures


def settings(reading: Reading) -> dict[str, str]:
    asked, household = reading.asked, reading.asked.household
    incomes = (f"{x.name}: {reading.money(x.amount)} a {x.period}" for x in asked.incomes)
    return {
        "Survey": asked.survey.title or "Untitled",
        "Markets": words.listing(dict.fromkeys(point.market for point in reading.points)),
        "Months": reading.period,
        "People": words.listing(f"{x.name} ({x.age:g})" for x in household.people),
        "Standard": household.requirements.title,
        "Absorption of iron and zinc": household.absorption.capitalize()
        if household.requirements.uses_absorption
        else "–",
        "Diet": household.diet.capitalize(),
        "Missing prices": "Filled" if asked.fill else "Not filled",
        "Price spikes": "Left out" if asked.drop_spikes else "Used",
        "Typed prices": words.listing(f"{x.food} {x.per_kg:g} a kg" for x in asked.typed_prices) or "–",
        "Corrected matches": words.listing(dict.fromkeys(x.commodity for x in asked.matches)) or "–",
        "Composition": f"Your table of {len(asked.foods):,} foods, then USDA" if asked.foods else "USDA",
        "Incomes": words.listing(incomes) or "–",
        "Interventions": words.listing(x.label for x in asked.interventions) or "–",
    }


def side_by_side(readings: Mapping[str, Reading]) -> list[Section]:
    costs = [key_figures(one, "everyone") | {"Basis": basis(one)} | _coverage(one) for one in readings.values()]
    inputs = _columns(readings, [settings(one) for one in readings.values()])
    differing = Table(inputs.header, [row for row in inputs.rows if len(set(row[1:])) > 1])
    return [
        Section("The cost of each diet", _columns(readings, costs), "Before any intervention.", "Costs"),
        Section("What differs in the inputs", differing, sheet="Inputs"),
    ]


def _coverage(reading: Reading) -> dict[str, str]:
    points = reading.points
    counts = {title: sum(x.cost(diet) is not None for x in points) for diet, title in DIETS.items()}
    return {f"{title}: markets and months with a cost": f"{n:,} of {len(points):,}" for title, n in counts.items()}


def _columns(readings: Mapping[str, Reading], values: list[dict[str, str]]) -> Table:
    names = dict.fromkeys(name for own in values for name in own)
    return Table([" ", *readings], [[name, *(own.get(name, "–") for own in values)] for name in names])
