"""Any layout of a targets table, as a list of its amounts: each with its nutrient, its kind and its people."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from ...domain.words import listing
from ..files.cells import Cell, text_of
from ..files.messages import Problems, quoted
from ..grids.amounts import is_unknown
from ..grids.grid import Grid
from ..grids.layout import Layout
from ..grids.roles import assign_roles
from ..vocabulary.headings import parse_heading, price_rank
from ..vocabulary.synonyms import TARGET_ROLES
from .columns import BOUNDS, PEOPLE, bound_in, is_nutrient, split_bound, target_role
from .people import Group, names_people

_AMOUNT = re.compile(r"[<>≤≥=+~ ]*[.,]?\d")
_OWN_BOUNDS = {"min", "max", "target"}


class Entry(NamedTuple):
    name: str
    bound: str  # one of BOUNDS
    cell: Cell
    position: int  # of its row in the grid
    column: int
    group: Group = ()
    unit: str = ""


@dataclass
class Entries:
    grid: Grid
    places: dict[str, int]  # of the columns that hold one setting for each row
    entries: list[Entry] = field(default_factory=list)
    unused: list[int] = field(default_factory=list)  # columns
    blank: list[int] = field(default_factory=list)  # row numbers
    by_kind: bool = False  # a nutrient has a row for each kind of amount
    unnamed: bool = False  # a lone column of numbers, whose heading does not say that they are targets

    def text(self, role: str, position: int) -> str:
        return text_of(self.grid.columns[self.places[role]][position]) if role in self.places else ""

    @property
    def groups(self) -> list[Group]:
        return list(dict.fromkeys(entry.group for entry in self.entries if any(entry.group)))

    @property
    def is_published(self) -> bool:
        """Whether it is a table of reference, which lists more nutrients than any table of foods has."""
        return bool(self.groups) or not any(entry.bound in _OWN_BOUNDS for entry in self.entries)


def find_entries(grid: Grid, layout: Layout, problems: Problems) -> Entries:
    places = assign_roles(grid, layout, target_role, TARGET_ROLES, problems)
    free = [index for index in range(len(grid.header)) if index not in (*places.values(), *layout.columns)]
    across = [index for index in free if is_nutrient(split_bound(grid.header[index])[1])]
    down = [index for index in free if _mostly(is_nutrient, grid, index)]
    table = Entries(grid, places)
    named = "nutrient" in places and (places.keys() & _OWN_BOUNDS or _mostly(is_nutrient, grid, places["nutrient"]))
    if across and not down and not named:
        return _nutrients_in_columns(table, free)
    if down and "nutrient" not in places:
        places["nutrient"] = down[0]
        free.remove(down[0])
    if "nutrient" in places:
        _nutrients_in_rows(table, free)
    missing = [] if "nutrient" in places else ["no column headed “nutrient”"]
    if not table.entries and places.keys().isdisjoint(BOUNDS):
        missing.append("no column headed “min”, “max” or “target”")
    if missing:
        headings = listing(quoted(text) for text in grid.header if text)
        problems.add(f"there is {listing(missing)}. The headings are {headings}.", grid.header_row)
    problems.check()
    return table


def _mostly(test: Callable[[str], object], grid: Grid, index: int) -> bool:
    texts = [text_of(cell) for cell in grid.columns[index] if not is_unknown(cell)]
    return bool(texts) and 2 * sum(bool(test(text)) for text in texts) >= len(texts)


def _bound_column(table: Entries, candidates: list[int]) -> int | None:
    """The column that says which reference value each row is."""
    if "bound" in table.places:
        return table.places["bound"]
    return next((index for index in candidates if _mostly(bound_in, table.grid, index)), None)


def _people_in_rows(table: Entries) -> list[Group]:
    grid, places = table.grid, table.places
    roles = [role for role in PEOPLE[:-2] if role in places]
    groups = []
    for position in range(len(grid.numbers)):
        cells = [table.text(role, position) for role in roles]
        if "age" not in places and places.keys() & PEOPLE[-2:]:
            least, most = table.text("age_min", position) or "0", table.text("age_max", position)
            open_ended = f"{least}+" if "age_max" in places else f"from {least}"
            cells.append(f"{least}-{most}" if most else open_ended)
        groups.append(tuple(cells))
    return groups


def _nutrients_in_rows(table: Entries, free: list[int]) -> None:
    grid, places = table.grid, table.places
    kinds = _bound_column(table, [*free, *(index for role, index in places.items() if role == "kind")])
    if kinds is not None and kinds == places.get("kind"):
        del places["kind"]
    columns = {places[role]: (role, "") for role in BOUNDS if role in places}
    has_floor = not places.keys().isdisjoint(set(BOUNDS) - {"max", "ul"})
    for index in free:
        bound, rest = split_bound(grid.header[index])
        wanted = (names_people(rest) and (bound or not has_floor)) or not places.keys() & BOUNDS
        if index != kinds and wanted and _mostly(_AMOUNT.match, grid, index):
            columns[index] = (bound or "amount", rest)
    if places.keys() & _OWN_BOUNDS and "amount" in places:  # beside a minimum, "Amount" is what someone ate
        del columns[places["amount"]]
    table.by_kind = kinds is not None
    headed = {people for _, people in columns.values() if people}
    table.unnamed = len(headed) == len(columns) == 1 and not names_people(*headed)
    names = [table.text("nutrient", position) for position in range(len(grid.numbers))]
    groups = _people_in_rows(table)
    if len(set(names)) == len(names) and not any(names_people(cell) for group in groups for cell in group):
        groups = [()] * len(names)  # "Vitamins" and "Minerals" are groups too, but not of people
    for position, name in enumerate(names):
        said = text_of(grid.columns[kinds][position]) if kinds is not None else ""
        found = [
            Entry(
                name, (bound == "amount" and bound_in(said)) or bound, cell, position, index, (*groups[position], who)
            )
            for index, (bound, who) in columns.items()
            if not is_unknown(cell := grid.columns[index][position])
        ]
        table.entries += [entry._replace(unit=table.text("unit", position)) for entry in found]
        if not found:
            table.blank.append(grid.numbers[position])
    idle = [places[role] for role in places if role == "amount" or (role in PEOPLE and not any(groups))]
    table.unused = sorted(index for index in (*free, *idle) if index not in columns and index != kinds)


def _nutrients_in_columns(table: Entries, free: list[int]) -> Entries:
    grid, places = table.grid, table.places
    labels = [places[role] for role in ("nutrient", "kind") if role in places]
    numeric = [index for index in free if _mostly(_AMOUNT.match, grid, index) and _is_amount(grid, index)]
    labels += [index for index in free if index not in numeric]
    kinds = _bound_column(table, [*labels, *(places[role] for role in PEOPLE if role in places)])
    if kinds is None:  # limits may stand under a list of foods
        kinds = next((index for index in labels if any(bound_in(text_of(c)) for c in grid.columns[index])), None)
    table.places = {role: index for role, index in places.items() if role in PEOPLE and index != kinds}
    if not table.places and labels and labels[0] != kinds:
        table.places["people"] = labels[0]
    if kinds is not None and not table.places and any(names_people(text_of(cell)) for cell in grid.columns[kinds]):
        table.places["people"], kinds = kinds, None
    groups = _people_in_rows(table)
    telling: list[int] = []
    if kinds is None or any(groups):
        aged = [
            index for index in numeric if _mostly(names_people, grid, index) and not is_nutrient(grid.header[index])
        ]
        others = sorted({*labels, *aged}.difference(table.places.values(), [kinds]))
        groups, telling = _told_apart(grid, groups, others)
        numeric = [index for index in numeric if index not in telling]
    for position, group in enumerate(groups):
        said = bound_in(text_of(grid.columns[kinds][position])) if kinds is not None else "amount"
        if not said:
            table.blank.append(grid.numbers[position])
            continue
        for index in numeric:
            bound, name = split_bound(grid.header[index])
            if not is_unknown(cell := grid.columns[index][position]):
                table.entries.append(Entry(name, bound or said, cell, position, index, group))
    table.unused = [i for i in range(len(grid.header)) if i not in (*numeric, *telling, *table.places.values(), kinds)]
    return table


def _told_apart(grid: Grid, groups: list[Group], candidates: list[int]) -> tuple[list[Group], list[int]]:
    """The groups with whichever further columns it takes to make each row's its own, and those columns."""
    used = []
    for index in candidates:
        longer = [(*group, text_of(cell)) for group, cell in zip(groups, grid.columns[index], strict=True)]
        if len(set(longer)) > len(set(groups)):
            groups = longer
            used.append(index)
    return groups, used


def _is_amount(grid: Grid, index: int) -> bool:
    """Not a first column of ages, such as "1-3" and "4-8"."""
    heading = parse_heading(split_bound(grid.header[index])[1])
    return bool(index or heading.nutrient or heading.unit or price_rank(heading) is not None)
