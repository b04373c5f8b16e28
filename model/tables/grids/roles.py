"""Columns by role, for the tables that have one column a role: targets and prices."""

from collections.abc import Callable, Collection

from ..files.messages import Problems, quoted
from .grid import Grid
from .layout import IGNORE, Layout

RoleOf = Callable[[str], tuple[str, int] | None]


def assign_roles(
    grid: Grid, layout: Layout, role_of: RoleOf, roles: Collection[str], problems: Problems
) -> dict[str, int]:
    """The position of each role's column: the user's choice, else the best-named."""
    claims = []
    for index, text in enumerate(grid.header):
        if choice := layout.columns.get(index):
            if choice.role in roles:
                claims.append((-1, index, choice.role))
            elif choice.role != IGNORE:
                problems.add(f"{quoted(choice.role)} is not something that this table can hold.", column=text)
        elif found := role_of(text):
            claims.append((found[1], index, found[0]))
    places: dict[str, int] = {}
    ranks: dict[str, int] = {}
    for rank, index, role in sorted(claims):
        first = places.setdefault(role, index)
        if ranks.setdefault(role, rank) == rank and grid.columns[first] != grid.columns[index]:
            problems.add(
                f"Columns {first + 1} ({quoted(grid.header[first])}) and {index + 1} "
                f"({quoted(grid.header[index])}) hold the same thing. Rename or ignore one."
            )
    return places
