"""What the panels of a household's menus are given."""

from collections.abc import Callable
from functools import wraps
from typing import NamedTuple

import streamlit as st

from model import Plan
from model.planner.menus import MenuRequest
from model.report.menus.reading import MenuReading

from ...state.workspace import Workspace


class MenuView(NamedTuple):
    workspace: Workspace
    request: MenuRequest
    reading: MenuReading | None  # None if the solve failed

    @property
    def result(self) -> Plan | None:
        return self.reading.plan if self.reading else None


def needs_week(panel: Callable[[Workspace, MenuReading], None]) -> Callable[[MenuView], None]:
    @wraps(panel)
    def guarded(view: MenuView) -> None:
        if view.reading and view.reading.plan.found:
            panel(view.workspace, view.reading)
        else:
            st.info("This needs a week that keeps the limits. See above for why there is none.")

    return guarded
