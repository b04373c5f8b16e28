"""The first screen of a survey: the finding, its figures and the cost over time."""

import streamlit as st

from model.markets import assess
from model.markets.example import example_survey
from model.report.markets import overview, point, policy
from model.report.markets.reading import MEANINGS, Reading, basis, cautions, finding, key_figures

from ..display.content import figures, md, presenting, say, section
from ..display.errors import boundary
from ..panels.markets import costs
from ..panels.markets.view import MarketView, detail_of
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
        _show(reading)
    return view


def _show(reading: Reading) -> None:
    with st.container(key="finding"):
        say(finding(reading))
    figures(key_figures(reading))
    st.caption(md(f"{basis(reading)} {MEANINGS}"))
    if reading.priced:
        section(overview.over_time(reading), "over_time")
    reason, warning = st.empty(), st.empty()
    if said := cautions(reading):
        warning.warning(md(" ".join(said if presenting() else [*said, "The Gaps tab says more."])))
    if reading.typical.nutrient_cost is not None:
        with reason.container():
            if why := point.why_dear(reading, detail_of("typical", reading.asked, reading.typical)):
                st.info(md(why))


def show_charts(view: MarketView) -> None:
    if view.reading:
        costs.charts(view.reading)
        for place, one in enumerate([*policy.affordability(view.reading), *policy.interventions(view.reading)]):
            section(one, f"policy.{place}")
