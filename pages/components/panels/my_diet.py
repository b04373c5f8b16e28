"""Score a typed diet, and mend it with the least change."""

from dataclasses import replace

import streamlit as st

from model import InputError, score
from model.analysis.mending import mend
from model.domain import words
from model.domain.limits import bound_text
from model.report import charts, finding, tables, theme
from model.saved import Saved

from ..display.content import bullets, chart, figures, heading, md, say
from ..state.computing import compute
from ..state.workspace import View
from ..widgets.controls import MOST_LISTED
from ..widgets.editor import Row, editor


def panel(view: View) -> None:
    space, scenario, plan = view
    if scenario.schedule:
        st.info("A diet is scored as one day's basket, and this plan has meals of one recipe each.")
        return
    unit = "servings" if any(food.weightless for food in scenario.foods) else "g"
    # Shown in round figures but scored as it is, or rounding alone would break the limits that the plan stands on.
    typed: dict[str, float] = space.memory.get("my_diet") or tables.daily_amounts(scenario, plan)
    names = {food.name for food in scenario.foods}
    amounts = {food: amount for food, amount in typed.items() if food in names}

    def keep(saved: Saved, rows: list[Row]) -> Saved:
        diet: dict[str, float] = {}
        for number, row in enumerate(rows, 1):
            if not row["food"]:
                raise InputError(f"My diet, row {number}: choose a food.")
            if (row["amount"] or 0) < 0:
                raise InputError(f"My diet, {row['food']}: the amount cannot be negative.")
            diet[row["food"]] = diet.get(row["food"], 0.0) + (row["amount"] or 0.0)
        score(scenario, diet)
        space.memory["my_diet"] = diet
        return saved

    left, right = st.columns([2, 3])
    with left:
        st.caption("Type what is eaten in a day. It starts as the plan.")
        options = list(dict.fromkeys([*amounts, *(food.name for food in scenario.foods[:MOST_LISTED])]))
        columns = {
            "food": st.column_config.SelectboxColumn("Food", options=options),
            "amount": st.column_config.NumberColumn(
                "Grams" if unit == "g" else "Servings", format="%.0f" if unit == "g" else "%.1f"
            ),
        }
        editor(
            space, "my_diet_table", [{"food": f, "amount": a} for f, a in amounts.items()], columns, keep, growing=True
        )
        if space.memory.get("my_diet"):
            st.button(
                "Start again from the plan", type="tertiary", on_click=space.memory.update, kwargs={"my_diet": None}
            )
    scored = score(scenario, amounts)
    with right:
        figures(
            {
                k: v
                for k, v in finding.key_figures(scenario, replace(scored, status="feasible")).items()
                if "miss" not in k
            }
        )
        chart(charts.ratio_chart(scenario, scored), "my_diet")
    if scored.notes:
        st.caption(md(f"It breaks {words.counted(len(scored.notes), 'hard limit')}. {' '.join(scored.notes[:4])}"))
    if scored.items:
        with st.expander("Which of these foods supply each nutrient"):
            chart(charts.sources_chart(scenario, scored), "my_sources")
    if st.toggle("Mend it with the least change", key=space.key("mend"), persist_state="session"):
        _mended(view, amounts, unit)


def _mended(view: View, amounts: dict[str, float], unit: str) -> None:
    scenario = view.scenario
    result = compute("mend", mend, scenario, amounts)
    if not result.plan.found:
        say(
            "No diet meets every target at once, so this one cannot be mended."
            if result.plan.conflicts
            else finding.finding(scenario, result.plan)
        )
        st.markdown(bullets(bound_text(scenario, bound) for bound in result.plan.conflicts[:20]))
        return
    if not result.changes:
        st.success("This diet already meets every target.")
        return
    say(
        f"Changing {words.number(result.plan.objective or 0)} {unit} in all is enough. "
        f"{finding.finding(scenario, result.plan)}"
    )
    for place, title, sign, colour in zip(
        st.columns(2), ("Eat more", "Eat less"), (1, -1), (theme.GREEN, theme.ORANGE), strict=True
    ):
        with place:
            heading(title)
            if moves := {food: sign * change for food, change in result.changes.items() if sign * change > 0}:
                captions = [f"{'+' if sign > 0 else '−'}{words.number(change, 2)} {unit}" for change in moves.values()]
                chart(charts.bar_list(moves, captions, colour), title)
            else:
                st.caption("Nothing.")
    chart(charts.ratio_chart(scenario, result.plan), "mended")
