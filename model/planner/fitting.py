"""Fitting a person's targets and limits to the foods at hand. Each change comes with a note."""

import math
from collections.abc import Sequence

from ..domain.food import Food
from ..domain.limits import Limit
from ..domain.nutrients import COST, describe
from ..domain.targets import Target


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
    groups, names = {food.group for food in foods}, {food.name for food in foods}
    spelling = {food.group.casefold(): food.group for food in foods if food.group}
    kept, lacking, emptied, notes = [], [], [], []
    for limit in limits:
        as_written = limit.name in groups or (limit in own and limit.name in names)
        name = limit.name if as_written else spelling.get(limit.name.casefold())
        if name is None:
            lacking.append(limit.name)
            continue
        members = [food for food in usable if name == (food.group if name in groups else food.name)]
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
