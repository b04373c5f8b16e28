"""What the values of a table's rows say about the weight of food that they are for."""

from statistics import median
from typing import NamedTuple

from ...domain.nutrients import ENERGY, KCAL_PER_G
from .fields import MACRONUTRIENTS, Field, Values
from .sample import Sample

SOME = 0.25  # of the rows: more than slips explain
_SLACK = 1.1  # rounding, and carbohydrate counted as monosaccharides
_LEAST_WHOLE = 0.8  # of a food is water, protein, fat and carbohydrate
_RICHEST_KCAL_PER_G = 9.1
_SOME_PARTS = 0.3  # of the energy: more than all the parts would explain if it were in kJ
_MAINLY_G = 55  # of one part in 100 g, as in grain, pulses, sugar and oil
_FEWEST_DRY, _DRY_SHARE = 3, 0.04
_FEWEST_PAST, _PAST_SHARE = 2, 0.015
_DRY_TO_PAST = 4  # servings thin out gradually beyond 100 g; values per 100 g stop there
_LARGEST_MEAL_G = 300  # of solids. Beyond it, the values may be per kg, or in other units


class Bulk(NamedTuple):
    least_g: float
    parts_g: float  # water, protein, fat and carbohydrate
    has_water: bool
    largest_g: float  # of the solids
    sound: bool  # the energy does not contradict the parts, as it would if one were mistyped


def bulks_of(sample: Sample, fields: list[Field]) -> list[Bulk]:
    bulks = []
    for energy, water, *solids in zip(
        *(sample.nutrient(fields, key) for key in (ENERGY, "water_g", *MACRONUTRIENTS)), strict=True
    ):
        parts = sum(filter(None, [water, *solids]))
        kcal = sum(KCAL_PER_G[key] * (grams or 0) for key, grams in zip(MACRONUTRIENTS, solids, strict=True))
        explained = _SOME_PARTS if None in solids else 1 - SOME
        sound = energy is not None and explained * energy < kcal < (1 + SOME) * energy
        least = max(parts, (energy or 0) / _RICHEST_KCAL_PER_G)
        bulks.append(Bulk(least, parts, bool(water), max(grams or 0 for grams in solids), sound))
    return bulks


def overfull(bulks: list[Bulk], weights: Values | None = None) -> float:
    """The share of the weighed rows that hold more than their weight can: 100 g, where none is given."""
    pairs = _weighed(bulks, weights)
    return sum(bulk.least_g > _SLACK * weight + 1 for bulk, weight in pairs) / len(pairs) if pairs else 0.0


def add_up(bulks: list[Bulk], weights: Values | None = None) -> bool:
    """Whether water and the other parts make up the weight, in most rows."""
    shares = [bulk.parts_g / weight for bulk, weight in _weighed(bulks, weights) if bulk.has_water]
    return len(shares) > 1 and sum(_LEAST_WHOLE < share < _SLACK for share in shares) > (1 - SOME) * len(shares)


def stop_at_100g(bulks: list[Bulk]) -> bool:
    """Whether dry foods come close to 100 g and next to nothing passes it."""
    dry = _dry(bulks)
    return dry >= max(_FEWEST_DRY, _DRY_SHARE * len(bulks), _DRY_TO_PAST * _past(bulks))


def pass_100g(bulks: list[Bulk]) -> bool:
    """Whether more rows than slips explain are meals that 100 g cannot hold."""
    past = _past(bulks)
    enough = past >= max(_FEWEST_PAST, _PAST_SHARE * len(bulks)) and _DRY_TO_PAST * past > _dry(bulks)
    return enough and median(bulk.least_g for bulk in bulks) < _LARGEST_MEAL_G


def _dry(bulks: list[Bulk]) -> int:
    return sum(b.largest_g >= _MAINLY_G and _LEAST_WHOLE < b.parts_g / 100 < _SLACK for b in bulks)


def _past(bulks: list[Bulk]) -> int:
    return sum(bulk.sound and bulk.least_g > 100 * _SLACK for bulk in bulks)


def _weighed(bulks: list[Bulk], weights: Values | None) -> list[tuple[Bulk, float]]:
    return [(bulk, weight) for bulk, weight in zip(bulks, weights or [100.0] * len(bulks), strict=True) if weight]
