"""The first screen of a survey: the finding, its figures and the cost over time."""

from contextlib import suppress
from dataclasses import replace

import streamlit as st

from model import InputError, SolverError
from model.markets import MarketCosts, assess
from model.markets.detail import Detail
from model.markets.example import example_survey
from model.report.causes import causes
from model.report.change import Change, food_changes, of_surveys
from model.report.markets import overview, point, policy
from model.report.markets.reading import MEANINGS, Reading, basis, cautions, finding, key_figures

from ..display.content import md, presenting, section
from ..display.errors import boundary
from ..panels import glance
from ..panels.markets import costs
from ..panels.markets.view import MarketView, detail_of
from ..state.baseline import baseline_result, changed
from ..state.computing import compute
from ..state.workspace import Workspace
from ..widgets import fields
from .result import show_refusals


def solve_and_show(space: Workspace) -> MarketView:
    asked = space.saved.assessment()
    show_refusals(space)
    if asked.survey == example_survey():
        label = "This survey is made up: its places, prices and currency are invented."
        st.info(
            label
            if presenting()
            else f"{label} Upload your own in the sidebar; a World Food Programme file works as it is."
        )
    else:
        st.caption(md(f"From {asked.survey.title or 'your survey'}."))
    # If the solve fails, the inputs must still be there to edit and to save.
    view = MarketView(space, asked, None)
    with boundary("result"):
        result = compute("markets", assess, asked, slow=True, watch=lambda _: None)
        reading = Reading.of(asked, result)
        if len(result.currencies) > 1:
            names = {name: name for name in (reading.currency, *result.currencies)}
            reading = Reading.of(asked, result, fields.pick(space, "currency", "Prices in", names, width=160))
        view = MarketView(space, asked, reading)
        _show(space, reading)
    return view


def _show(space: Workspace, reading: Reading) -> None:
    change, before = changed(space, reading.result), _baseline(space, reading)
    if change and before:
        change = of_surveys(change.cause, before, reading)  # in the currency that is shown
    glance.headline(space, finding(reading), change)
    glance.key_figures(key_figures(reading), change)
    left, right = glance.side_by_side()
    if reading.priced:
        with left:
            section(overview.over_time(reading, before), "over_time")
    st.caption(md(f"{basis(reading)} {MEANINGS}"))
    reason, warning = st.empty(), st.empty()
    if said := cautions(reading):
        warning.warning(md(" ".join(said if presenting() else [*said, "The Gaps tab says more."])))
    if reading.priced:
        with right, st.container(key="food"):
            detail = detail_of("typical", reading.asked, reading.typical)
            _food(reading, detail, before, change)
        if reading.typical.nutrient_cost is not None and (why := point.why_dear(reading, detail)):
            reason.info(md(why))


def _baseline(space: Workspace, reading: Reading) -> Reading | None:
    """The baseline in the currency that is shown, if it differs from the what-if and has prices in it."""
    if causes(space.baseline, space.saved):
        with suppress(InputError, SolverError):
            result = baseline_result(space)
            if isinstance(result, MarketCosts) and reading.currency in result.currencies:
                return Reading.of(space.baseline.assessment(), result, reading.currency)
    return None


def _food(reading: Reading, detail: Detail, before: Reading | None, change: Change | None) -> None:
    """The foods of the typical market, against the baseline's in the same market and month."""
    grams, here = point.grams(reading, detail), reading.typical
    same = [x for x in before.points if (x.market, x.month) == (here.market, here.month)] if before else []
    if change and before and same and same[0].cost(reading.diet) is not None:
        old = point.grams(reading, detail_of("typical.before", before.asked, same[0]))
        change = replace(change, foods=food_changes(old, grams))
    glance.food_list(f"Food a day in {point.place(detail)}", grams, "g", change)


def show_charts(view: MarketView) -> None:
    if view.reading:
        costs.charts(view.reading)
        for place, one in enumerate([*policy.affordability(view.reading), *policy.interventions(view.reading)]):
            section(one, f"policy.{place}")
