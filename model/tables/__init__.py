"""Tables in: foods, targets and prices, as people really save them. See docs/tables.md."""

from .files.caps import MAX_BYTES
from .foods.reading import FoodTable, read_foods
from .grids.layout import Column, Layout
from .people.reading import PeopleTable, read_people
from .previews import Preview, preview
from .prices.joining import Priced, join_prices
from .prices.markets import market_prices
from .prices.matching import Match, suggest_matches
from .prices.reading import read_prices
from .prices.table import PriceTable
from .targets.reading import TargetTable, read_targets
from .templates import template

__all__ = [
    "MAX_BYTES",
    "Column",
    "FoodTable",
    "Layout",
    "Match",
    "PeopleTable",
    "Preview",
    "PriceTable",
    "Priced",
    "TargetTable",
    "join_prices",
    "market_prices",
    "preview",
    "read_foods",
    "read_people",
    "read_prices",
    "read_targets",
    "suggest_matches",
    "template",
]
