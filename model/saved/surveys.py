"""Changes to a saved scenario of the Markets page."""

from collections.abc import Sequence
from typing import Any

from ..domain import words
from ..domain.errors import InputError
from ..markets.assessment import ONE_WOMAN, Assessment, MarketChoices
from ..markets.costing import resolved
from ..markets.matching import Matching
from ..markets.survey import Survey, recent_months
from ..planner.interventions import CashTransfer
from ..tables.matches import CommodityMatch
from .edits import Edited
from .format import MARKETS, Saved


def saved_assessment(assessment: Assessment) -> Saved:
    choices = MarketChoices(**{name: getattr(assessment, name) for name in MarketChoices.model_fields})
    return Saved(kind=MARKETS, markets=choices, household=assessment.household, interventions=assessment.interventions)


def opened_on(survey: Survey) -> Saved:
    months = recent_months(survey)
    return Saved(kind=MARKETS, markets=MarketChoices(survey=survey, months=months), household=ONE_WOMAN)


def restarted(saved: Saved) -> Saved:
    """Back to the start, with the same survey, matches and composition table."""
    asked = saved.assessment()
    return with_choices(opened_on(asked.survey), matches=asked.matches, foods=asked.foods)


def with_choices(saved: Saved, **changes: Any) -> Saved:
    """A change is refused if it leaves a match, a typed price or an intervention without its food."""
    if saved.markets is None:
        raise InputError("This scenario has no price survey.")
    saved = saved.replace(markets=saved.markets.replace(**changes))
    asked = saved.assessment()
    matching = Matching(asked)
    for price in asked.typed_prices:
        matching.food_named(price.food)
    for change in asked.interventions:
        resolved(change, matching)
    return saved


def with_corrections(saved: Saved, rows: Sequence[CommodityMatch]) -> Saved:
    """They take the place of earlier corrections of the same commodities."""
    named = {row.commodity.casefold() for row in rows}
    others = [row for row in saved.assessment().matches if row.commodity.casefold() not in named]
    return with_choices(saved, matches=[*others, *rows])


def with_months(saved: Saved, first: str | None = None, last: str | None = None) -> Saved:
    """One end of the period moved. If it passes the other, that goes along."""
    asked = saved.assessment()
    chosen = asked.months or asked.survey.months
    start, end = first or min(chosen), last or max(chosen)
    if start > end:
        start = end = first or end
    return with_choices(saved, months=[month for month in asked.survey.months if start <= month <= end])


def with_survey(saved: Saved, survey: Survey) -> Edited:
    """The same question of another survey, on markets and months that have prices."""
    before, months = saved.assessment(), recent_months(survey)
    is_same_money = survey.currency == before.survey.currency
    places, dates = {None, *(market.name for market in survey.markets)}, {None, *survey.months}
    typed = [x for x in before.typed_prices if is_same_money and x.market in places and x.month in dates]
    notes = []
    if gone := dict.fromkeys(price.food for price in before.typed_prices if price not in typed):
        notes.append(f"The prices typed for {words.listing(gone)} were for the last survey. Undo brings both back.")
    if not is_same_money and (before.incomes or any(isinstance(x, CashTransfer) for x in before.interventions)):
        notes.append(f"Incomes and cash transfers now count in {survey.currency or 'the new currency'}. Check them.")
    return Edited(with_choices(saved, survey=survey, markets=(), months=months, typed_prices=typed), tuple(notes))
