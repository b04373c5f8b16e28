"""The starter list of everyday foods, and what the planner opens on."""

from functools import cache
from typing import NamedTuple

from ..domain.food import Food
from ..domain.nutrients import ENERGY, NUTRIENTS
from ..domain.scenario import Scenario
from ..domain.shipped import Row, rows
from ..domain.targets import Target
from ..standards.person import Person
from .diets import diet_tags
from .household import Household
from .realism import REFERENCE_KCAL


class PriceSource(NamedTuple):
    """Where in USDA ERS Purchase to Plate a starter food's price stands."""

    fndds_code: str
    year: str
    imputed: bool


@cache
def starter_scenario() -> Scenario:
    """The shared base: foods, prices and settings. `person_scenario` puts a person's targets on it."""
    return Scenario(
        foods=tuple(_food(row) for row in rows("planner", "starter_foods")),
        targets=(Target(nutrient=ENERGY, min=REFERENCE_KCAL),),  # a goal method is invalid with no target
        min_foods=15,
        currency="USD",
        gap_pct=1.0,
        time_limit_s=10.0,
    )


def default_household() -> Household:
    """A household of one woman of 35."""
    return Household(people=(Person(name="Adult", age=35, sex="female", weight_kg=65, height_cm=165),))


def price_sources() -> dict[str, PriceSource]:
    """By name of the starter food."""
    return {
        row["name"]: PriceSource(row["fndds_code"], row["price_year"], bool(row["price_imputed"]))
        for row in rows("planner", "starter_foods")
    }


def _food(row: Row) -> Food:
    yield_pct = float(row["yield_pct"])
    return Food(
        name=row["name"],
        nutrients={key: float(row[key]) for key in NUTRIENTS if row.get(key)},
        price=float(row["price"]),
        group=row["group"],
        min_g=float(row["min_g"]),
        max_g=float(row["max_g"]),
        optional=True,
        edible_pct=yield_pct if yield_pct <= 100 else None,  # the shopping list knows the foods that swell
        measure=row["measure"],
        measure_g=float(row["measure_g"]),
        code=row["code"],
        tags=diet_tags(row["diet"]) + ((f"from age {row['from_age']}",) if row["from_age"] else ()),
    )
