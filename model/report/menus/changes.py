"""What was changed between two requests for menus, and what that did."""

from collections.abc import Iterator

from ...domain import words
from ...domain.plan import Plan
from ...planner.menus.request import MenuChoices
from ..figures import Figure

_OTHERS = {
    "aim": "another aim",
    "recipes": "your recipes",
    "dishes": "your dishes",
    "foods": "your prices",
    "meals": "other meals",
    "personal_filters": "a person's own filters",
    "pins": "other pins",
    "least_drink_g": "another amount left to drink",
    "time_limit_s": "another time to search",
}


def menu_causes(before: MenuChoices, after: MenuChoices) -> Iterator[str]:
    """“With” and “without” come last, or they would seem to govern what follows them."""
    yield from (text for field, text in _OTHERS.items() if getattr(before, field) != getattr(after, field))
    if before.days != after.days:
        yield words.counted(after.days, "day")
    old, new = (
        [*(["pork"] if one.filters.no_pork else []), *one.filters.allergens, *one.filters.dislikes, *one.bans]
        for one in (before, after)
    )
    if gone := [name for name in new if name not in old]:
        yield f"without {words.listing(gone, most=2)}"
    if back := [name for name in old if name not in new]:
        yield f"with {words.listing(back, most=2)}"
    if before.built_in != after.built_in:
        yield f"{'with' if after.built_in else 'without'} the built-in recipes"


def menu_effect(before: MenuChoices, old: Plan, after: MenuChoices, new: Plan) -> str:
    """Costs in other money are named, never subtracted."""
    if old.status == "time_limit":
        return "no week was found for the baseline in time, so nothing is compared"
    if not (old.found and new.found):
        return f"there is {'a' if new.found else 'no'} week, and the baseline had {'one' if old.found else 'none'}"
    dishes, earlier = ({item.food for item in plan.items} for plan in (new, old))
    others = len(dishes - earlier)
    served = words.counted(others, "new dish", "new dishes") if others else "no new dish"
    if not (old.cost and new.cost):
        return served
    was, now = old.cost / before.days, new.cost / after.days
    if before.currency != after.currency:
        return f"{words.money(now, after.currency)} a day against {words.money(was, before.currency)}, {served}"
    difference = Figure.money(now, after.currency).against(Figure.money(was, before.currency))
    if not difference:
        return f"the same cost, {served}"
    return f"{difference[1:]} {'more' if now > was else 'less'} a day, {served}"
