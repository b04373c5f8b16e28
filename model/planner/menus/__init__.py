"""A household's menus: from people, recipes and filters to a week, and changes to it. See docs/menus.md."""

from .filters import Filters
from .pattern import DEFAULT_MEALS
from .planning import Swap, another_week, check_week, plan_menus, rounded_week, swaps
from .posing import menu_notes, menu_rules, shared_menus
from .request import MenuRequest, menu_dishes
from .summary import Adequacy, adequacy, left_to_drink, menu_record, menu_shopping

__all__ = [
    "DEFAULT_MEALS",
    "Adequacy",
    "Filters",
    "MenuRequest",
    "Swap",
    "adequacy",
    "another_week",
    "check_week",
    "left_to_drink",
    "menu_dishes",
    "menu_notes",
    "menu_record",
    "menu_rules",
    "menu_shopping",
    "plan_menus",
    "rounded_week",
    "shared_menus",
    "swaps",
]
