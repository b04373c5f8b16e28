"""Fitting a person's targets and limits to the foods at hand. Each change comes with a note."""

import math
from collections.abc import Sequence

from ..domain.food import Food
from ..domain.limits import Limit
from ..domain.limits.bulk import GroupShare
from ..domain.membership import groups_of
from ..domain.nutrients import COST, ENERGY, describe
from ..domain.targets import Target
from ..domain.words import inline, listing

_SPARSE = 0.1  # of the foods


def fit_nutrients(
    targets: Sequence[Target], limits: Sequence[Limit], foods: Sequence[Food]
) -> tuple[list[Target], list[Limit], list[str]]:
    """Drop what is asked of nutrients for which no food has a value."""
    known = {COST}.union(*(food.nutrients for food in foods))
    kept = [limit for limit in limits if known.issuperset(limit.rule.nutrients(limit.name))]
    named = [target.nutrient for target in targets] + [key for x in limits for key in x.rule.nutrients(x.name)]
    lacking = [describe(key).label for key in dict.fromkeys(named) if key not in known]
    notes = [f"Not planned for, as the food table has no values: {', '.join(lacking)}."] if lacking else []
    return [target for target in targets if target.nutrient in known], kept, notes


def fit_sparse(targets: Sequence[Target], foods: Sequence[Food]) -> tuple[list[Target], list[str]]:
    """Drop a standard's floor that hardly any food has a value for: the diet would be bent round those few."""
    floors = [row.nutrient for row in targets if row.may_yield]
    counts = {key: sum(key in food.nutrients for food in foods) for key in floors}
    sparse = {key: count for key, count in counts.items() if count < _SPARSE * len(foods)}
    kept = [row.replace(min=None, may_yield=False) if row.nutrient in sparse else row for row in targets]
    named = [f"{inline(key)} ({count:,})" for key, count in sparse.items()]
    note = f"No minimum is held where few of the {len(foods):,} foods have a value: {listing(named, most=30)}."
    return [row for row in kept if not row.is_blank], [note] if sparse else []


def fit_groups(
    limits: Sequence[Limit],
    foods: Sequence[Food],
    usable: Sequence[Food],
    demanded: Sequence[Limit],
    own: Sequence[Limit],
) -> tuple[list[Limit], list[str]]:
    """Drop ranges of groups that the table lacks, and floors that the usable foods cannot fill, unless `demanded`.

    Only a limit that is the user's `own` can name a food.
    """
    groups, names = {group for food in foods for group in groups_of(food)}, {food.name for food in foods}
    spelling = {group.casefold(): group for food in foods for group in groups_of(food)}
    kept, lacking, emptied, notes = [], [], [], []
    for limit in limits:
        as_written = limit.name in groups or (limit in own and limit.name in names)
        name = limit.name if as_written else spelling.get(limit.name.casefold())
        if name is None:
            lacking.append(limit.name)
            continue
        members = [food for food in usable if name in (groups_of(food) if name in groups else [food.name])]
        room = sum(math.inf if food.max_g is None else food.max_g for food in members)
        if limit in demanded:
            kept.append(limit.replace(name=name))
        elif not room:
            emptied += [name] if limit.min else []
        elif limit.min and room < limit.min:
            notes.append(f"{name}: the minimum is lowered to {room:g} g, all that its foods allow.")
            kept.append(limit.replace(name=name, min=room))
        else:
            kept.append(limit if name == limit.name else limit.replace(name=name))
    if lacking:
        notes.append(f"No range applies to groups that the food table lacks: {', '.join(lacking)}.")
    if emptied:
        notes.append(f"No minimum applies to groups with no food left: {', '.join(emptied)}.")
    return kept, notes


def fit_bulk(limits: Sequence[Limit], foods: Sequence[Food], own: Sequence[Limit]) -> tuple[list[Limit], list[str]]:
    """Drop limits on weight and on a group's energy that these foods cannot be measured against."""
    spelling = {group.casefold(): group for food in foods for group in groups_of(food)}
    unweighed = any(food.weightless and food.included for food in foods)
    has_energy = any(ENERGY in food.nutrients for food in foods)
    kept: list[Limit] = []
    dropped: list[Limit] = []
    for limit in limits:
        if limit.kind != GroupShare.key:
            (dropped if unweighed else kept).append(limit)
        elif has_energy and limit.name.casefold() in spelling:
            kept.append(limit.replace(name=spelling[limit.name.casefold()]))
        elif limit in own:
            (kept if has_energy and any(food.name == limit.name for food in foods) else dropped).append(limit)
    names = ", ".join(limit.rule.inline(limit.name) for limit in dropped)
    return kept, [f"Not limited, as these foods do not say enough to measure it: {names}."] if dropped else []
