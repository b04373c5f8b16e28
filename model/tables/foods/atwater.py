"""Energy, protein, fat and carbohydrate found by Atwater's sum, where their headings do not say."""

import math
from dataclasses import replace
from itertools import permutations

from ...domain.nutrients import ENERGY, KCAL_PER_G
from ...domain.words import inline, listing
from ..files.messages import quoted
from ..grids.amounts import looks_numeric
from ..grids.grid import Grid
from ..grids.layout import OTHER
from ..vocabulary.synonyms import WORDS
from ..vocabulary.units import factor
from .fields import MACRONUTRIENTS, Field, Values, with_role
from .sample import Sample

_PROTEIN, _, _CARBOHYDRATE = MACRONUTRIENTS
_KCAL_PER_KJ = factor("kj", "kcal") or 0.0
_FEWEST_ROWS, _MOST_ROWS = 5, 60
_MOST_TRIALS = 6000
_CLOSE, _CLOSE_KCAL = 0.1, 5  # fibre, alcohol and rounding
_MOST = 0.75  # of the rows must add up
_NEEDED = 0.25  # of the rows must stop adding up without a column, or any small numbers would do
_STARCHY_G, _LEAN_G = 50, 40  # one food in ten has more carbohydrate than the first; few have the second of protein


def with_found_by_values(fields: list[Field], grid: Grid, sample: Sample, notes: list[str]) -> list[Field]:
    missing = [key for key in (ENERGY, *MACRONUTRIENTS) if not with_role(fields, key)]
    unknown = [field for field in fields if _may_be_any(field, grid.header[field.index])]
    while math.perm(len(unknown), len(missing)) > _MOST_TRIALS:  # tables put these four first
        unknown.pop()
    if not missing or len(unknown) < len(missing):
        return fields
    step = sample.count // _MOST_ROWS + 1
    known = {key: sample.nutrient(fields, key)[::step] for key in (ENERGY, *MACRONUTRIENTS) if key not in missing}
    values = {field.index: sample.values(field)[::step] for field in unknown}

    def columns(trial: dict[str, Field]) -> dict[str, Values]:
        return known | {key: values[field.index] for key, field in trial.items()}

    trials = [dict(zip(missing, chosen, strict=True)) for chosen in permutations(unknown, len(missing))]
    trials = [trial for trial in trials if all(_unit_suits(key, field) for key, field in trial.items())]
    share, best = max(((_adding_up(columns(t)), t) for t in trials), key=lambda pair: pair[0], default=(0.0, {}))
    parts = [key for key in best if key != ENERGY]
    if share < _MOST or any(
        _adding_up(columns(best) | {key: [0.0] * len(values[best[key].index])}) > share - _NEEDED for key in parts
    ):
        return fields
    if _PROTEIN in best and _CARBOHYDRATE in best:
        pair = best.pop(_PROTEIN), best.pop(_CARBOHYDRATE)
        best |= _told_apart(pair, values)
    if best:
        found = listing(f"{quoted(grid.header[field.index])} as {inline(key)}" for key, field in best.items())
        notes.append(f"Recognised by their values, as energy is the sum of protein, fat and carbohydrate: {found}.")
    placed = {field.index: replace(field, role=key, by_values=True) for key, field in best.items()}
    return [placed.get(field.index, field) for field in fields]


def _may_be_any(field: Field, text: str) -> bool:
    """A lone letter may be anything: P is protein as often as phosphorus, and G may be grams, grasa or glucides."""
    words = field.heading.words
    unsure = field.role == OTHER or (field.is_value and len(field.heading.stem) <= 1)
    return unsure and not (field.chosen or looks_numeric(text)) and WORDS["another quantity"].isdisjoint(words)


def _unit_suits(key: str, field: Field) -> bool:
    return field.unit in ((None, "kcal", "kj") if key == ENERGY else (None, "g"))


def _adding_up(columns: dict[str, Values]) -> float:
    """The share of the rows whose energy, in kcal or else in kJ, is that of their parts."""
    per_g = [KCAL_PER_G[key] for key in MACRONUTRIENTS]
    rows = [
        (energy, per_g[0] * protein + per_g[1] * fat + per_g[2] * carbohydrate)
        for energy, protein, fat, carbohydrate in zip(*(columns[k] for k in (ENERGY, *MACRONUTRIENTS)), strict=True)
        if energy and protein is not None and fat is not None and carbohydrate is not None
    ]
    if len(set(rows)) < _FEWEST_ROWS:
        return 0.0
    return max(
        sum(kcal > _CLOSE_KCAL and abs(energy * scale - kcal) < _CLOSE * kcal + _CLOSE_KCAL for energy, kcal in rows)
        for scale in (1.0, _KCAL_PER_KJ)
    ) / len(rows)


def _told_apart(pair: tuple[Field, Field], values: dict[int, Values]) -> dict[str, Field]:
    """Protein and carbohydrate give the same energy. An initial, or the rich foods, must tell which is which."""

    def rich(field: Field) -> float:
        known = sorted(value for value in values[field.index] if value is not None)
        return known[len(known) * 9 // 10]

    orders = (pair, pair[::-1])
    by_initial = [(a, b) for a, b in orders if a.heading.stem[:1] == "p" != b.heading.stem[:1]]
    by_richness = [(a, b) for a, b in orders if rich(a) < _LEAN_G and rich(b) > _STARCHY_G]
    settled = set(by_initial + by_richness)
    return dict(zip((_PROTEIN, _CARBOHYDRATE), settled.pop(), strict=True)) if len(settled) == 1 else {}
