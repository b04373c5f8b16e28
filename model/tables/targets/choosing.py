"""The amounts that hold for one group of people."""

from collections import defaultdict

from ...domain.errors import InputError, how
from ...domain.words import listing
from ..files.cells import text_of
from ..files.messages import quoted
from .entries import Entries, Entry
from .people import Group, covers, find_group, label_of, overlaps

_LISTED = 40


def offered(table: Entries) -> list[Group]:
    """The groups to choose from. A column that holds for all of them, such as "UL", is not one."""
    groups = table.groups
    in_columns = "nutrient" in table.places and len({group[-1] for group in groups}) > 1
    return [group for group in groups if group[-1] or not in_columns]


def choose(table: Entries, asked: str | None, notes: list[str]) -> tuple[list[Entry], str]:
    """The entries for the group asked for, and its label."""
    groups = offered(table)
    labels = listing((quoted(label_of(group)) for group in groups), _LISTED)
    if not groups:
        if asked:
            raise InputError(f"The table has no groups of people, so {quoted(asked)} cannot be chosen.")
        return table.entries, ""
    if not asked and table.unnamed:
        raise InputError(
            f"There is no column headed “min”, “max” or “target”. If {labels} holds the targets, "
            f"choose it {how('targets_column')}, or give it one of those headings."
        )
    if not asked and len(groups) > 1:
        raise InputError(
            f"The table has targets for {len(groups)} groups of people. Choose one {how('targets_column')}: {labels}."
        )
    chosen = find_group(groups, asked) if asked else groups[0]
    if chosen is None:
        raise InputError(f"The table has no group called {quoted(asked)}. Choose one of {labels}.")
    label = label_of(chosen)
    holding = {group for group in {entry.group for entry in table.entries} if covers(group, chosen)}
    if "nutrient" not in table.places and chosen in holding:  # a row has all of a group's nutrients
        holding = {chosen}
    entries = _nearest([entry for entry in table.entries if entry.group in holding], chosen)
    if any(part.endswith(" +") or part.startswith("+") for part in chosen) or any(_adds(table, e) for e in entries):
        raise InputError(additions(label))
    notes.append(f"The targets are those for {quoted(label)}.")
    given = {entry.name for entry in entries}
    absent = [entry for entry in table.entries if entry.name not in given]
    split = dict.fromkeys(entry.name for entry in absent if overlaps(entry.group, chosen))
    if split and "nutrient" in table.places:
        raise InputError(
            f"The table divides {quoted(label)} further for {listing(map(quoted, split))}, so those would have no "
            "target. Choose a narrower group, give one age in place of the band, or keep only the rows that apply."
        )
    if missing := dict.fromkeys(entry.name for entry in absent):
        notes.append(f"For this group the table has no amount of {listing(map(quoted, missing), _LISTED)}.")
    return entries, label


def additions(label: str) -> str:
    return (
        f"The amounts for {quoted(label)} are additions to another group's, not a whole day's. "
        "Add the two together in the table."
    )


def _nearest(entries: list[Entry], chosen: Group) -> list[Entry]:
    """Where a nutrient has a row for just this group and one for a wider group, the former."""
    rivals: dict[tuple[str, str, str], list[Entry]] = defaultdict(list)
    for entry in entries:
        rivals[entry.name, entry.unit, entry.bound].append(entry)

    def likeness(entry: Entry) -> int:
        return sum(own == wanted for own, wanted in zip(entry.group, chosen, strict=True))

    best = {key: max(map(likeness, found)) for key, found in rivals.items()}
    return [entry for entry in entries if likeness(entry) == best[entry.name, entry.unit, entry.bound]]


def _adds(table: Entries, entry: Entry) -> bool:
    remarks = [table.grid.columns[index][entry.position] for index in table.unused]
    return any(text_of(cell).startswith("+") for cell in (entry.cell, *remarks))
