"""Indian raw foods at five energy levels, or any other."""

from model import InputError
from model.domain.nutrients import ENERGY
from model.saved import Saved, edits
from model.studies import india
from pages.components.frame.skeleton import planning_page
from pages.components.panels import energy_levels, menu, published
from pages.components.state.workspace import Workspace
from pages.components.widgets import controls, fields

TARGET_SETS = {False: "ICMR-NIN 2020, adult man", True: "Implied by the paper"}


def with_level(saved: Saved, kcal: float | None) -> Saved:
    if kcal is None:
        raise InputError("Energy: type a level in kcal.")
    return edits.with_aim(saved, ENERGY, kcal)


def sidebar(space: Workspace) -> None:
    scenario = space.saved.scenario
    controls.presets(space)
    fields.choice(
        space,
        "target_set",
        "Targets",
        india.has_implied_targets(scenario),
        TARGET_SETS,
        lambda saved, implied: edits.with_scenario(saved, india.with_target_set(saved.scenario, implied)),
    )
    if scenario.minimised != ENERGY:
        energy = scenario.target_for(ENERGY)
        fields.number(space, "level", "Energy level (kcal)", energy.target if energy else None, with_level, step=50.0)
    controls.left_out(space)
    controls.budget(space)
    controls.folded(space, controls.variety)


planning_page(
    "india", sidebar, {"Basket": menu.menu, "Energy levels": energy_levels.panel}, {"Published": published.panel}
)
