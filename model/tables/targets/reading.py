"""A table of targets, read into `Target`s and `Limit`s for a given list of foods."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ...domain.errors import InputError
from ...domain.food import Food
from ...domain.limits import Limit
from ...domain.nutrients import COST
from ...domain.targets import Target
from ...domain.words import listing
from ..files.caps import MAX_TARGETS
from ..files.cells import flag_of, folded, text_of, words_of
from ..files.messages import Problems, quoted, rows_phrase
from ..foods.reading import FoodTable
from ..grids.amounts import Amounts, is_unknown, split_unit
from ..grids.grid import Expected, Grid, Source, read_grid
from ..grids.layout import Layout
from ..grids.roles import assign_roles
from ..vocabulary.headings import index_of, look_up, parse_heading
from ..vocabulary.synonyms import TARGET_ROLES
from ..vocabulary.units import tidy
from .subjects import Subject, Subjects

_ROLES = index_of(TARGET_ROLES)
_AMOUNTS = ("min", "max", "target")
_LARGE_SHARES = ("protein_g", "fat_g", "carbohydrate_g", "saturated_fat_g", "sugars_g")
_PENALISED = {"both": "both", "shortfall": "shortfall", "under": "shortfall", "excess": "excess", "over": "excess"}


@dataclass(frozen=True)
class TargetTable:
    targets: tuple[Target, ...]
    limits: tuple[Limit, ...] = ()
    notes: tuple[str, ...] = ()


def target_role(text: str) -> tuple[str, int] | None:
    if folded(text).replace("_", " ") == "per kg":
        return "per_kg", 0
    return look_up(_ROLES, parse_heading(text).words)


def _fits(header: Sequence[str]) -> bool:
    roles = {found[0] for text in header if (found := target_role(text))}
    return "nutrient" in roles and not roles.isdisjoint(_AMOUNTS)


TARGETS = Expected("targets", ("targets", "requirements"), MAX_TARGETS, lambda t: bool(target_role(t)), _fits)


def read_targets(
    source: Source, foods: Sequence[Food] | FoodTable, *, name: str | None = None, layout: Layout | None = None
) -> TargetTable:
    """Read a path, or the bytes of a file called `name`. Amounts come out in the units of `foods`."""
    layout, problems = layout or Layout(), Problems()
    grid = read_grid(source, name, layout, TARGETS, problems)
    places = assign_roles(grid, layout, target_role, TARGET_ROLES, problems)
    _check_columns(grid, places, problems)
    subjects = Subjects(foods.foods if isinstance(foods, FoodTable) else foods)
    numeric = [places[role] for role in (*_AMOUNTS, "weight") if role in places]
    rows = _Rows(grid, places, Amounts(grid, numeric, layout.decimal, problems), subjects, problems)
    read = [found for position in range(len(grid.numbers)) if (found := rows.read(position))]
    problems.check()
    if not read:
        raise InputError("The table has no targets: no row has a minimum, a maximum or a target.")
    return TargetTable(
        tuple(row for row in read if isinstance(row, Target)),
        tuple(row for row in read if isinstance(row, Limit)),
        (*grid.notes, *rows.notes()),
    )


def _check_columns(grid: Grid, places: dict[str, int], problems: Problems) -> None:
    missing = []
    if "nutrient" not in places:
        missing.append("no column headed “nutrient”")
    if places.keys().isdisjoint(_AMOUNTS):
        missing.append("no column headed “min”, “max” or “target”")
    if missing:
        headings = listing(quoted(text) for text in grid.header if text)
        problems.add(f"there is {listing(missing)}. The headings are {headings}.", grid.header_row)
        problems.check()


class _Rows:
    def __init__(
        self, grid: Grid, places: dict[str, int], amounts: Amounts, subjects: Subjects, problems: Problems
    ) -> None:
        self._grid, self._places, self._amounts = grid, places, amounts
        self._subjects, self._problems = subjects, problems
        self._seen: dict[tuple[str, str], int] = {}
        self._blank: list[int] = []
        self._totals: list[int] = []
        self._assumed: list[str] = []
        self._converted: list[str] = []

    def _text(self, role: str, position: int) -> str:
        return text_of(self._grid.columns[self._places[role]][position]) if role in self._places else ""

    def _complain(self, text: str, position: int, role: str) -> None:
        self._problems.add(text, self._grid.numbers[position], self._grid.header[self._places[role]])

    def read(self, position: int) -> Target | Limit | None:
        row, name = self._grid.numbers[position], self._text("nutrient", position)
        if all(is_unknown(self._text(role, position)) for role in _AMOUNTS):
            self._blank.append(row)
            return None
        if name.lower() == "total" and position == len(self._grid.numbers) - 1:
            self._totals.append(row)
            return None
        subject = self._subject(name, position)
        fields = self._amounts_of(subject, position) | self._settings(position)
        if subject is None:
            return None
        if (first := self._seen.setdefault((subject.kind, subject.key), row)) != row:
            self._complain(f"{quoted(name)} is already in row {first}. Keep one row.", position, "nutrient")
        if subject.kind == "share" and subject.key in _LARGE_SHARES:
            shares = {side: fields[side] for side in ("min", "max") if side in fields}
            if 0 < max(shares.values(), default=0) < 1:  # a spreadsheet stores 35% as 0.35
                fields |= {side: tidy(100 * share) for side, share in shares.items()}
                self._converted.append(f"{quoted(name)} from a fraction to percent")
        if subject.note:
            self._assumed.append(subject.note)
        if subject.scale != 1:
            self._converted.append(f"{quoted(name)} to {subject.converted_to}")
        try:
            if subject.kind == "nutrient":
                return Target(nutrient=subject.key, **fields)
            if "target" in fields:
                self._complain("only a nutrient takes a target; give a minimum or a maximum.", position, "target")
            return Limit(kind=subject.kind, name=subject.key, min=fields.get("min"), max=fields.get("max"))
        except InputError as error:
            for problem in error.problems:
                self._problems.add(problem, row)
            return None

    def _subject(self, name: str, position: int) -> Subject | None:
        if not name:
            self._complain("the nutrient's name is missing.", position, "nutrient")
            return None
        unit, kind = self._text("unit", position), self._text("kind", position).lower()
        cells = [self._text(role, position) for role in _AMOUNTS]
        headings = [parse_heading(self._grid.header[self._places[r]]) for r in _AMOUNTS if r in self._places]
        if any("pct" in heading.words for heading in headings):
            kind = "share"
        if not unit and not parse_heading(name).unit:
            typed = [*map(split_unit, cells), *(heading.unit for heading in headings)]
            unit = next(filter(None, typed), "")
        elif unit and (own := parse_heading(name).unit) and own == parse_heading(f"x {unit}").unit:
            unit = ""
        try:
            return self._subjects.resolve(name, unit, kind)
        except InputError as error:
            self._complain(str(error), position, "nutrient")
            return None

    def _amounts_of(self, subject: Subject | None, position: int) -> dict[str, Any]:
        fields = {}
        for role in _AMOUNTS:
            text = self._text(role, position)
            if not text or (role == "max" and text.lower() in ("inf", "infinity", "∞", "no limit")):
                continue
            unit = subject.unit if subject else split_unit(text)
            is_cost = subject is not None and subject.key == COST
            value = self._amounts.read_one(self._places[role], position, "price" if is_cost else "plain", unit)
            if value is not None:
                fields[role] = tidy(value * subject.scale) if subject and subject.scale != 1 else value
        return fields

    def _settings(self, position: int) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        for role in ("weight", "priority"):
            if role in self._places:
                fields[role] = self._amounts.read_one(self._places[role], position, "plain", None)
        priority = fields.get("priority")
        if priority is not None and (priority < 1 or priority % 1):
            self._complain(f"{quoted(priority)} is not a whole number from 1 up.", position, "priority")
            del fields["priority"]
        if text := self._text("penalise", position):
            fields["penalise"] = _PENALISED.get(" ".join(words_of(text)))
            if not fields["penalise"]:
                self._complain(f"{quoted(text)} is not “both”, “shortfall” or “excess”.", position, "penalise")
        for role in ("hard", "per_kg"):
            try:
                fields[role] = flag_of(text := self._text(role, position))
            except ValueError:
                self._complain(f"{quoted(text)} is neither yes nor no.", position, role)
        return {role: value for role, value in fields.items() if value is not None}

    def notes(self) -> list[str]:
        used = self._places.values()
        unused = [quoted(text) for index, text in enumerate(self._grid.header) if text and index not in used]
        sentences = (
            ("No unit was given, so the foods' own was assumed: {}.", listing(self._assumed, 20)),
            ("Converted: {}.", listing(self._converted, 20)),
            ("Skipped for having no minimum, maximum or target: {}.", self._blank and rows_phrase(self._blank)),
            ("Skipped as a total: {}.", self._totals and rows_phrase(self._totals)),
            ("Columns not used: {}.", listing(unused)),
        )
        return [sentence.format(part) for sentence, part in sentences if part] + self._amounts.notes()
