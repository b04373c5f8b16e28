"""From reference values (RDA, AI, EAR, UL, a bare amount) to a minimum, a maximum and a target."""

from collections.abc import Callable
from typing import NamedTuple

from ...domain.errors import InputError
from ...domain.nutrients import COST
from .subjects import Subject

# A lone amount of one of these is the most that one should have.
_CEILINGS = {"sodium", "salt", "saturated_fat", "trans_fat", "sugars", "added_sugars", "free_sugars", "cholesterol"}
_CEILINGS |= {"alcohol", "caffeine", COST}
# The DRI's upper levels for these count supplements or one form, and not what is in ordinary food.
_UL_NOT_OF_FOOD = ("magnesium_mg", "niacin_mg", "folate_ug", "vitamin_e_mg", "vitamin_a_ug")
_BEST_FIRST = ("min", "max", "target", "ul", "rda", "ai", "amount", "ear")


class Stated(NamedTuple):
    side: str  # "min" or "max" where the cell itself says so
    bound: str  # what its heading or row calls it
    value: float


def settle(subject: Subject, name: str, amounts: list[Stated], say: Callable[[str, str], None]) -> dict[str, float]:
    fields: dict[str, float] = {}
    source: dict[str, str] = {}
    for side, bound, value in sorted(amounts, key=lambda stated: _BEST_FIRST.index(stated.bound)):
        taken = side or _side(subject, name, bound, has_ceiling="max" in fields)
        if taken in fields:
            if value != fields[taken] and bound != "ear":
                say("Of two amounts for one limit, the first of minimum, maximum, UL, RDA and AI was used: {}.", name)
            continue
        fields[taken], source[taken] = value, bound
        if not side and bound == "ear":
            say("An average requirement, which is enough for half of people, is the minimum for {}.", name)
        elif not side and (bound == "amount" or (bound == "rda" and taken == "max")):
            say(f"A single amount was read as a {'minimum' if taken == 'min' else 'maximum'} for {{}}.", name)
    if source.get("max") == "ul" and subject.key in _UL_NOT_OF_FOOD:
        if fields["max"] <= fields.get("min", 0):
            del fields["max"]
            say("An upper level below the recommended intake is one for supplements, and was not used: {}.", name)
        else:
            say("The upper level may be meant for supplements or one form only, but limits the whole diet: {}.", name)
    return fields


def _side(subject: Subject, name: str, bound: str, has_ceiling: bool) -> str:
    if bound in ("min", "max", "target"):
        return bound
    if bound == "ul":
        return "max"
    if bound == "amount" and subject.kind in ("group", "one-food", "ratio") and not subject.key.endswith("kcal"):
        raise InputError(f"is the amount of {name} a minimum or a maximum? Write ≥ or ≤ before it.")
    is_ceiling = subject.key in _CEILINGS or subject.key.rpartition("_")[0] in _CEILINGS
    return "max" if is_ceiling and not has_ceiling and bound in ("rda", "amount") else "min"
