"""The cost of diets over a price survey: an `Assessment` in, `MarketCosts` out. See docs/markets.md."""

from .assessment import Assessment as Assessment
from .costing import assess as assess
from .detail import explain as explain
from .results import MarketCosts as MarketCosts
from .survey import survey_of as survey_of
