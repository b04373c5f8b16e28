"""Units checked against what food can be: Atwater's sum, the ratio of kJ to kcal, and the catalogue's ranges."""

import math
import re
from dataclasses import replace
from statistics import median
from typing import NamedTuple

from ...domain.errors import how
from ...domain.nutrients import ENERGY, KCAL_PER_G, NUTRIENTS
from ...domain.ranges import nutrient_ranges
from ...domain.words import inline, listing, number
from ..files.messages import Problems, quoted
from ..grids.grid import Grid
from ..grids.layout import IGNORE
from ..vocabulary.headings import grams_in, unit_in
from ..vocabulary.synonyms import OFTEN_IN_IU
from ..vocabulary.units import factor, shown
from .fields import MACRONUTRIENTS, Field, Values
from .sample import Sample

_AS_KCAL, _AS_KJ = (0.7, 1.4), (3.3, 5.2)  # a column's median ratio to the energy in kcal
_TELLING_KCAL = 25  # below this the rest may be alcohol, as in wine, which few tables list
_MOST_KCAL = 950
_BY_SIZE = ("ug", "mg", "g")  # each 1,000 times the last
_HALF_WAY = 1.5  # in powers of ten: beyond this, the next unit is the nearer one
_HALF_WAY_UNWEIGHED = 2.2  # a serving of unknown weight may be a fifth of 100 g, or five times it
_NEAR = 1.2  # to the catalogue's median, for another unit to be the explanation
_NEARLY_ALL, _BEYOND_CATALOGUE = 0.98, 1.5  # other tables have some foods richer than the catalogue's
_FEWEST_VALUES = 3  # different ones, to doubt a column by itself
_ENOUGH_VALUES = 10  # to overrule a stated unit by itself
_MINOR_SHARE = 0.25  # of the nutrients. If more are in doubt, the table as a whole is
_ENOUGH_COLUMNS = 3  # off together, which no choice of foods explains


def _ratio(values: Values, others: Values) -> float | None:
    ratios = [value / other for value, other in zip(values, others, strict=True) if value and other]
    return median(ratios) if ratios else None


def _within(ratio: float | None, band: tuple[float, float]) -> bool:
    return ratio is not None and band[0] < ratio < band[1]


def with_energy_units(
    fields: list[Field], grid: Grid, sample: Sample, trusted: bool, notes: list[str], problems: Problems
) -> list[Field]:
    """Each column of energy in kcal or kJ, as its values show."""
    energies = {field: sample.values(field) for field in fields if field.role == ENERGY}
    parts = {key: sample.nutrient(fields, key) for key in (*MACRONUTRIENTS, "alcohol_g")}
    sums = [sum(KCAL_PER_G[k] * (v[row] or 0) for k, v in parts.items()) for row in range(sample.count)]
    atwater: Values = [kcal if kcal >= _TELLING_KCAL else None for kcal in sums]
    complete = all(any(value is not None for value in parts[key]) for key in MACRONUTRIENTS)
    fields = list(fields)
    for field, values in energies.items():
        text, ratio = grid.header[field.index], _ratio(values, atwater)
        others = [other for rival, other in energies.items() if rival is not field and rival.per == field.per]
        unit, witness = None, "The other column of energy shows"
        if any(_within(_ratio(values, other), _AS_KJ) for other in others):
            unit = "kj"
        elif any(_within(_ratio(other, values), _AS_KJ) for other in others):
            unit = "kcal"
        elif complete and len({f.per for f in fields if f.role in MACRONUTRIENTS} - {field.per, None}) == 0:
            witness = "Protein, fat and carbohydrate show"
            unit = "kj" if _within(ratio, _AS_KJ) else "kcal" if _within(ratio, _AS_KCAL) else None
        stated = field.unit or ("kcal" if re.search("[ck]al", field.heading.stem) else None)
        enough = len(set(filter(None, values))) > 1 and not (trusted or field.confirmed)
        if unit and unit != stated and (not stated or (enough and stated in ("kcal", "kj"))):
            if stated or unit == "kj":
                claim = f"is headed as {shown(stated)}" if stated else "has no unit"
                notes.append(f"{quoted(text)} {claim}. {witness} it to be {shown(unit)}.")
            fields[field.index] = replace(field, unit=unit, guessed_unit=not stated and unit == "kcal")
        elif not field.unit:
            large = field.heading.stem == "enerc" or max(filter(None, values), default=0) > _MOST_KCAL
            if not stated and large and not (ratio and ratio < _AS_KJ[0]):
                problems.add(f"it may be in kcal or in kJ. Choose its unit {how('columns')}.", column=text)
            else:
                fields[field.index] = replace(field, unit="kcal", guessed_unit=True)
    return fields


class _Misfit(NamedTuple):
    field: Field
    unit: str | None  # in which the values would fit
    different: int  # values
    typical: float  # as read, in the usual unit


def with_checked_units(
    fields: list[Field], grid: Grid, sample: Sample, weights: Values, notes: list[str], problems: Problems
) -> list[Field]:
    """Columns that are 1,000 times off are corrected where the evidence settles it, and otherwise doubted."""
    columns = {f: _per_100g(f, sample, weights) for f in fields if f.role in nutrient_ranges() and not f.confirmed}
    half_way = _HALF_WAY if any(weights) else _HALF_WAY_UNWEIGHED
    found = [misfit for f, values in columns.items() if values and (misfit := _misfit(f, values, half_way))]
    together = sum(misfit.different > 1 for misfit in found) >= _ENOUGH_COLUMNS
    units, doubts = {}, {}
    for field, unit, count, typical in found:
        if unit and (together or count >= (_ENOUGH_VALUES if field.unit else _FEWEST_VALUES)):
            units[field] = unit
        elif count >= _FEWEST_VALUES:
            usual, typical_food = NUTRIENTS[field.role].unit, nutrient_ranges()[field.role].median
            doubts[field] = (
                f"its values, typically {typical:.3g} {usual} in 100 g, are far from the "
                f"{number(typical_food)} {usual} of {inline(field.role)} in a typical food."
                f"{f' They may be in {shown(unit)}.' if unit else ''}"
            )
    minor = len(doubts) <= _MINOR_SHARE * len(columns) and not any(
        field.chosen or field.role in (ENERGY, *MACRONUTRIENTS) for field in doubts
    )
    for field, doubt in doubts.items():
        text = grid.header[field.index]
        if minor:
            notes.insert(0, f"{quoted(text)} was left out: {doubt} To use it, choose its nutrient and its unit.")
        else:
            problems.add(f"{doubt} Choose or confirm the unit {how('columns')}.", column=text)
    fields = [replace(f, role=IGNORE if minor else f.role, doubted=True) if f in doubts else f for f in fields]
    if sum(unit == "g" and not field.unit for field, unit in units.items()) > 1:  # so is the whole table
        for field, values in columns.items():
            usual = unit_in(field.role) or ""
            if not field.unit and usual in ("mg", "ug") and _can_be(field.role, values, factor("g", usual) or 1):
                units.setdefault(field, "g")
    if units:
        read = listing((f"{quoted(grid.header[f.index])} in {shown(unit)}" for f, unit in units.items()), 40)
        notes.append(f"Read in the only unit in which the values are those of food: {read}.")
    return [replace(f, unit=units[f], guessed_unit=False) if f in units else f for f in fields]


def _per_100g(field: Field, sample: Sample, weights: Values) -> list[float]:
    """The values above zero, in order, in the usual unit; none if they are in IU or the like."""
    usual = unit_in(field.role) or ""
    ratio = factor(field.unit or usual, usual)
    pairs = zip(sample.values(field), weights, strict=True)
    own = grams_in(field.per) if field.per else None
    return sorted(value * ratio * 100 / (own or weight or 100) for value, weight in pairs if value) if ratio else []


def _can_be(key: str, values: list[float], scale: float) -> bool:
    """Whether most of the values, scaled, are no more than the richest food holds."""
    return not values or values[len(values) * 3 // 4] * scale <= nutrient_ranges()[key].most


def _misfit(field: Field, values: list[float], half_way: float) -> _Misfit | None:
    usual, typical = nutrient_ranges()[field.role], median(values)
    distance = math.log10(typical / usual.median)
    richest = values[int(_NEARLY_ALL * len(values))]
    too_small = distance < -half_way and typical < usual.low and 1000 * richest <= _BEYOND_CATALOGUE * usual.most
    too_large = distance > half_way and not _can_be(field.role, values, 1)
    if not (too_small or too_large) or (too_large and not field.unit and field.role in OFTEN_IN_IU):
        return None
    steps = -round(distance / 3)
    while steps > 0 and not _can_be(field.role, values, 1000**steps):
        steps -= 1
    if not steps:  # poor in the nutrient, as drinks are in protein
        return None
    current = field.unit or unit_in(field.role)
    place = _BY_SIZE.index(current) + steps if current in _BY_SIZE else -1
    fits = (
        0 <= place < len(_BY_SIZE) and abs(distance + 3 * steps) < _NEAR and _can_be(field.role, values, 1000.0**steps)
    )
    return _Misfit(field, _BY_SIZE[place] if fits else None, len(set(values)), typical)
