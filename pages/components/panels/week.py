"""The week of meals, and what a dietitian does with it next."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from model import Item, Pin, Plan
from model.analysis.variants import one_day
from model.report import finding, ratios, tables, week_charts
from model.saved import Saved, edits
from model.week import alternatives, different_week, kitchen_list, round_portions, spread_repeats

from ..display.content import chart, heading, md, menu_grid, points, table
from ..state.computing import compute
from ..state.workspace import View, Workspace
from ..widgets import fields
from .common import needs_plan
from .methods import compare

_CARRIES = {"static": "Static: the day's total", "running": "Dynamic: carried over", "printed": "Sign as printed"}
_SEEN = 8


def panel(view: View) -> None:
    _grid(view)
    _pins(view.workspace)  # also without a plan, as they may be the cause


@needs_plan
def _grid(view: View) -> None:
    space, scenario, plan = view
    menu_grid(tables.week_grid(scenario, plan))
    _whole_week_actions(view)
    if (said := space.memory.get("week_said")) and said[0] is space.saved:
        st.info(points(said[1]))
    with st.expander("Swap, pin or ban one meal", key=space.key("one_meal"), on_change="rerun") as fold:
        if fold.open:
            _one_meal(view)


def _adopt(space: Workspace, plan: Plan, done: str) -> None:
    space.act(lambda saved: saved.with_menu(plan))
    space.memory["week_said"] = (space.saved, plan.notes or (done,))


def _whole_week_actions(view: View) -> None:
    space, scenario, plan = view
    several = len(scenario.day_numbers) > 1
    with st.container(horizontal=True):
        different = st.button(f"A different {'week' if several else 'day'}", icon=":material/shuffle:")
        spread = several and st.button("Spread repeats apart", icon=":material/swap_vert:")
        rounded = st.button("Round portions to 5 g", icon=":material/scale:")
        if space.saved.menu:
            st.button("Back to the best plan", on_click=space.act, args=(lambda saved: saved.replace(menu=()),))
    if different:
        of, seen = space.memory.get("weeks_seen", (None, []))
        seen = [*(seen[-_SEEN:] if of == scenario else []), plan]
        space.memory["weeks_seen"] = (scenario, seen)
        _adopt(
            space,
            compute("week_action", different_week, scenario, seen, slow=True),
            "Here is another plan of nearly the same quality.",
        )
    elif spread:
        _adopt(
            space,
            compute("week_action", spread_repeats, scenario, plan),
            "The days are ordered so that repeats lie apart.",
        )
    elif rounded:
        _adopt(
            space,
            compute("week_action", round_portions, scenario, plan),
            "Portions are rounded, and every limit still holds.",
        )
    if different or spread or rounded:
        st.rerun()


def _one_meal(view: View) -> None:
    space, scenario, plan = view
    meals = scenario.schedule.meals if scenario.schedule else ()
    left, right = st.columns(2)
    with left:
        day = fields.pick(space, "swap_day", "Day", {day: f"Day {day}" for day in scenario.day_numbers})
    with right:
        meal = fields.pick(space, "swap_meal", "Meal", {number: meal.name for number, meal in enumerate(meals, 1)})

    def served(week: Plan) -> Item:
        return next(item for item in week.items if (item.day, item.meal) == (day, meal))

    now = served(plan).food
    recipes = [now] + [
        f.name
        for f in scenario.usable_foods()
        if f.name != now and scenario.schedule and scenario.schedule.allows(f, meal)
    ]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        recipe = st.selectbox("Recipe", recipes, key=space.key(f"pin.{day}.{meal}.{now}"), width=320)
        st.button(
            "Pin it to this meal",
            icon=":material/push_pin:",
            on_click=space.act,
            args=(_pinned(Pin(day=day, meal=meal, food=recipe)),),
        )
        others = [food.name for food in scenario.foods if food.included and food.name != recipe]
        st.button(
            "Ban it", icon=":material/block:", on_click=space.act, args=(lambda s: edits.with_included(s, others),)
        )
    st.caption(
        "A pin or a ban that this plan breaks has everything planned afresh. "
        "A swap changes only this day, and keeps it within all limits."
    )
    options = compute("alternatives", alternatives, scenario, plan, day, meal)
    if not options:
        st.info("No other recipe keeps this day within its limits, or this meal is pinned.")
    for i, option in enumerate(options):
        item, change = served(option), (option.objective or 0.0) - (plan.objective or 0.0)
        effect = (
            f"{finding.objective_name(scenario).lower()} "
            f"{'+' if change >= 0 else '−'}{finding.objective_text(scenario, abs(change))}"
        )
        done = f"{item.food} replaces {now}. That day's portions are new and unrounded, and every limit holds."
        st.button(
            md(f"Swap for {item.food}, {tables.portion_text(item)} ({effect})"),
            key=f"swap.{i}",
            on_click=_adopt,
            args=(space, option, done),
            wrap=True,
        )


def _pinned(pin: Pin, keep: bool = True) -> Callable[[Saved], Saved]:
    def change(saved: Saved) -> Saved:
        pins = saved.scenario.schedule.pins if saved.scenario.schedule else ()
        others = [other for other in pins if (other.day, other.meal) != (pin.day, pin.meal)]
        return edits.with_schedule(saved, pins=[*others, pin] if keep else others)

    return change


def _pins(space: Workspace) -> None:
    schedule = space.scenario.schedule
    for pin in schedule.pins if schedule else ():
        label = (
            md(f"Unpin {pin.food} from day {pin.day}, {schedule.meals[pin.meal - 1].name.lower()}") if schedule else ""
        )
        st.button(
            label,
            key=f"unpin.{pin.day}.{pin.meal}",
            type="tertiary",
            icon=":material/keep_off:",
            on_click=space.act,
            args=(_pinned(pin, keep=False),),
        )


@needs_plan
def by_day(view: View) -> None:
    space, scenario, plan = view
    if len(scenario.day_numbers) > 1:
        chart(week_charts.ratios_by_day(scenario, plan), "by_day")
    heading("Intake through the day")
    day = fields.pick(space, "running_day", "Day", {day: f"Day {day}" for day in scenario.day_numbers}, width=200)
    with st.grid(2, min_column_width=320):
        for row in ratios.ratios(scenario, plan, day):
            chart(week_charts.running_intake(scenario, plan, day, row), f"running.{row.nutrient}")


@needs_plan
def kitchen(view: View) -> None:
    st.caption("What to cook over the whole plan.")
    table(
        pd.DataFrame(
            [(food, times, round(grams)) for food, times, grams in kitchen_list(view.plan)],
            columns=["Recipe", "Times served", "Grams in all"],
        )
    )


def static_against_dynamic(view: View) -> None:
    day = one_day(view.scenario)
    if day.schedule:
        st.caption(
            "The best single day under each way of measuring a miss, within this page's limits. Those may hide "
            "how far a day can stray; the one-day presets have none."
        )
        variants = {title: day.replace(schedule=day.schedule.replace(carry=carry)) for carry, title in _CARRIES.items()}
        compare(variants)


def carry_control(space: Workspace) -> None:
    if schedule := space.saved.scenario.schedule:
        fields.choice(
            space, "carry", "Measure a miss", schedule.carry, _CARRIES, lambda s, v: edits.with_schedule(s, carry=v)
        )
