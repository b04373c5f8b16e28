"""A day's menu for an Indonesian toddler."""

from pages.components.frame.skeleton import planning_page
from pages.components.panels import five_meals, menu, published
from pages.components.state.workspace import Workspace
from pages.components.widgets import controls


def sidebar(space: Workspace) -> None:
    controls.presets(space)
    controls.on_offer(space, "Foods on the menu")
    controls.budget(space)
    controls.folded(space, controls.variety)


planning_page("toddler", sidebar, {"Menu": menu.menu, "Five meals": five_meals.panel}, {"Published": published.panel})
