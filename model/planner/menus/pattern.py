"""The usual day, and the rules that a cook would keep. Both are model-labelled."""

import math
from collections.abc import Iterator, Sequence

from ...domain.food import Food
from ...domain.schedule import Course, Meal
from ...domain.serving_rules import Dishes, Pairing, Repeats

_STARCH = Course(name="starch", optional=True, eaters="suited")
DEFAULT_MEALS = (
    Meal(
        name="Breakfast",
        courses=(
            Course(name="breakfast"),
            _STARCH,
            Course(name="fruit"),
            Course(name="drink", optional=True, eaters="suited"),
        ),
    ),
    Meal(
        name="Lunch",
        courses=(
            Course(name="light main"),
            _STARCH,
            Course(name="side", optional=True, eaters="willing"),
            Course(name="fruit"),
        ),
    ),
    Meal(
        name="Snack",
        courses=(Course(name="snack", eaters="suited"), Course(name="drink", optional=True, eaters="willing")),
    ),
    Meal(name="Dinner", courses=(Course(name="main"), _STARCH, Course(name="side"))),
)
"""The usual pattern of a day's meals and their courses."""
MAINS = ("light main", "main")
LEADS = ("breakfast", *MAINS)
NOT_FOR_ALL = "not for everyone"  # the tag of a dish that someone past infancy cannot have
_STARCHES = ("rice", "bread", "potato", "pasta", "noodles", "couscous", "tortillas")
_KINDS_TO_ROTATE, _KINDS_TO_RATION = 3, 5
_WEEK = 7
_SALADS_FOR_A_WEEK = 4
_MAINS_TO_VARY = 42  # with fewer, fourteen different ones could not also keep the other rules
_OTHER_CUISINES = [f"cuisine {name}" for name in ("chinese", "indian", "indonesian", "malaysian", "tunisian")]
_MOST_A_WEEK = {"side": 2, "starch": 3, "fruit": 3, "snack": 2}


def usual_pairings(dishes: Sequence[Food]) -> list[Pairing]:
    """The rules that the tags of these dishes call for."""
    tags = sorted({tag for dish in dishes for tag in dish.tags})
    starch = Dishes(courses=["starch"])
    needing = [tag for tag in tags if tag.startswith("needs ") and set(_needed(tag)) & set(_STARCHES)]
    rules = [
        Pairing(name="No second starch", when=Dishes(courses=LEADS, tags=["no starch"]), avoids=starch),
        Pairing(
            name="No starch that a breakfast does not ask for",
            when=Dishes(courses=["breakfast"], without=needing),
            avoids=starch,
        ),
        Pairing(
            name="No cooked vegetable with a sandwich, soup or salad",
            when=Dishes(courses=["light main"], tags=["on bread", "is soup", "is salad"]),
            avoids=Dishes(tags=["hot side"]),
        ),
    ]
    suiting = [tag for tag in tags if tag.startswith("suits ")]
    for tag in tags:
        kind, _, what = tag.partition(" ")
        these = Dishes(tags=[tag])
        if kind == "needs":
            kinds = [f"is {name}" for name in _needed(tag)]
            if any(name in tags for name in kinds):
                other = starch.replace(without=kinds) if tag in needing else None
                needs = Dishes(tags=kinds, without=[NOT_FOR_ALL])
                rules.append(
                    Pairing(name=f"Served with {what}", when=these.replace(courses=LEADS), needs=needs, avoids=other)
                )
        elif kind == "cuisine" and f"suits {what}" in suiting:
            foreign = Dishes(courses=["starch", "side"], tags=suiting, without=[f"suits {what}"])
            rules.append(
                Pairing(name=f"Sides suit {what.title()} dishes", when=these.replace(courses=LEADS), avoids=foreign)
            )
        elif kind in ("is", "features", "sweet") and sum(tag in dish.tags for dish in dishes) > 1:
            rules.append(
                Pairing(name=f"{(what or 'a sweet dish').capitalize()} once in a meal", when=these, avoids=these)
            )
    return rules


def lunch_vegetable(dishes: Sequence[Food], meals: Sequence[Meal]) -> list[Pairing]:
    """The rule that lunch has a vegetable, where it has a place for one and there are cold sides for a week."""
    courses = [{course.name for course in meal.courses} for meal in meals]
    cold = Dishes(tags=["is salad"], without=[NOT_FOR_ALL])
    salads = sum(cold.include(dish, "side") for dish in dishes if "side" in dish.courses)
    if salads < _SALADS_FOR_A_WEEK or any("light main" in own and "side" not in own for own in courses):
        return []
    lunches = Dishes(courses=["light main"], without=["is soup", "is salad"])
    return [
        Pairing(name="A vegetable with lunch, unless it is soup or salad", when=lunches, needs=Dishes(courses=["side"]))
    ]


def _needed(tag: str) -> list[str]:
    return tag.removeprefix("needs ").split(" or ")


def usual_repeats(dishes: Sequence[Food], meals: Sequence[Meal], days: int) -> tuple[list[Repeats], list[str]]:
    """The rules on variety, and the names of those left out because the dishes are too few to keep them."""
    kept, dropped = list[Repeats](), list[Repeats]()
    for rule in _spacing():
        (kept if _can_keep(rule, dishes, meals, days) else dropped).append(rule)
    kinds = {
        course: {tag for dish in dishes if course in dish.courses for tag in dish.tags if tag.startswith("protein ")}
        for course in MAINS
    }
    names = [rule.name for rule in dropped]
    if sum(not set(MAINS).isdisjoint(dish.courses) for dish in dishes) >= _MAINS_TO_VARY:
        kept.append(Repeats(name="No lunch or dinner twice in a week", dishes=Dishes(courses=MAINS), most=1))
    if len(kinds["main"]) >= _KINDS_TO_ROTATE:
        kept += [rule for tag in sorted(set.union(*kinds.values())) for rule in _rotation(tag)]
        if len(kinds["main"]) >= _KINDS_TO_RATION:
            kept += [
                _together(f"{_kind(tag)} at most four times a week", MAINS, tag, 4, _WEEK)
                for tag in sorted(kinds["main"])
            ]
    else:
        names.append("The kind of protein rotates")
    return kept + [rule for rule in _moderation() if _leaves_enough(rule, dishes)], names


def _spacing() -> Iterator[Repeats]:
    mains = Dishes(courses=LEADS)
    yield Repeats(name="No main on two days running", dishes=mains, most=1, days=2)
    yield Repeats(name="No main more than twice a week", dishes=mains, most=2, days=_WEEK)
    yield Repeats(
        name="No side, fruit or snack twice in a day",
        dishes=Dishes(courses=["breakfast", "side", "fruit", "snack"]),
        most=1,
        days=1,
    )
    for course, most in _MOST_A_WEEK.items():
        yield Repeats(name=f"No {course} more than {most} times a week", dishes=Dishes(courses=[course]), most=most)
    for course in ("side", "snack"):
        yield Repeats(name=f"No {course} on two days running", dishes=Dishes(courses=[course]), most=1, days=2)


def _kind(tag: str) -> str:
    return tag.removeprefix("protein ").capitalize()


def _rotation(tag: str) -> Iterator[Repeats]:
    kind = _kind(tag)
    yield _together(f"{kind} at lunch or dinner, not both", MAINS, tag, 1, 1)
    yield _together(f"{kind} not for dinner on two days running", ["main"], tag, 1, 2)


def _moderation() -> Iterator[Repeats]:
    yield _together("Fish at most three times a week", MAINS, "protein fish", 3, _WEEK)
    yield _together("Mackerel or sardines once in a week", [], "strong fish", 1, _WEEK)
    first, *others = _OTHER_CUISINES
    yield _together("At most four lunches and dinners a week from other cuisines", MAINS, first, 4, _WEEK, *others)
    yield _together("Chapati or flatbread at most twice a week", ["starch"], "flatbread", 2, _WEEK)
    yield _together("Coleslaw or fritters at most twice a week", ["side"], "rich side", 2, _WEEK)
    yield _together("Cooked fruit at most three times a week", ["fruit"], "cooked fruit", 3, _WEEK)
    yield _together("A snack that suits everyone", ["snack"], NOT_FOR_ALL, 0, 1)
    yield _together("Rice once in a day", [], "is rice", 1, 1)
    yield _together("Eggs for lunch or dinner at most four times a week", MAINS, "protein egg", 4, _WEEK)
    yield _together("At most two dinners a week without meat or fish", ["main"], "vegetarian", 2, _WEEK)
    yield _together("At most four lunches a week without meat or fish", ["light main"], "vegetarian", 4, _WEEK)
    yield _together("Eggs once in a day", [], "protein egg", 1, 1)
    yield _together("Pasta at most once in two days", [], "is pasta", 1, 2)
    yield _together("Soup once in a day", [], "is soup", 1, 1)
    yield _together("Potatoes once in a day", [], "is potato", 1, 1)
    yield _together("Bread at two meals of a day at most", [], "is bread", 2, 1, "on bread")
    yield _together("Cocoa or another sweet drink once in two days", ["drink"], "sweet", 1, 2)
    yield _together("Juice once in a day", [], "is juice", 1, 1)
    yield _together("At most three sweet snacks a week", ["snack"], "sweet", 3, _WEEK)
    yield _together("At most three sweet breakfasts a week", ["breakfast"], "sweet", 3, _WEEK)


def _together(name: str, courses: Sequence[str], tag: str, most: int, days: int, *tags: str) -> Repeats:
    return Repeats(name=name, dishes=Dishes(courses=courses, tags=[tag, *tags]), most=most, days=days, each=False)


def _can_keep(rule: Repeats, dishes: Sequence[Food], meals: Sequence[Meal], days: int) -> bool:
    """Whether each course, and all of them together, has the dishes to fill the places that may not stay empty."""
    places = [course.name for meal in meals for course in meal.courses if not course.optional]
    for courses in (*([course] for course in rule.dishes.courses), rule.dishes.courses):
        needed = math.ceil(sum(place in courses for place in places) * min(rule.days, days) / rule.most)
        if sum(not set(courses).isdisjoint(dish.courses) for dish in dishes) < needed:
            return False
    # A starch has an optional place, but the mains that need one cannot do without it.
    return rule.dishes.courses != ("starch",) or sum("starch" in dish.courses for dish in dishes) >= _KINDS_TO_ROTATE


def _leaves_enough(rule: Repeats, dishes: Sequence[Food]) -> bool:
    """A rule against too much of one kind applies only where a third of each course's dishes are of another."""
    for course in rule.dishes.courses or LEADS:
        counted = [rule.dishes.include(dish, course) for dish in dishes if course in dish.courses]
        if 3 * counted.count(False) < len(counted):
            return False
    return True
