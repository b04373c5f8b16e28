"""The cost of diets over a price survey: an `Assessment` in, `MarketCosts` out. See docs/markets.md."""

from .assessment import Assessment
from .costing import assess
from .detail import explain
from .results import MarketCosts
from .survey import survey_of

__all__ = ["Assessment", "MarketCosts", "assess", "explain", "survey_of"]
