"""The model behind the page, with only the parts that the scenario uses."""

from collections.abc import Iterator

import streamlit as st

from model import Scenario
from model.domain.nutrients import COST

from ..state.workspace import View

_SCALES = {"percent": r"k_g = T_g", "raw": r"k_g = 1", "euclidean": r"k_g = \sqrt{\textstyle\sum_f a_{fg}^2}"}
_AIMS = {
    "weighted": ("Minimise the weighted sum of the misses.", r"\min \sum_g d_g"),
    "minmax": ("Minimise the worst miss.", r"\min \max_g d_g"),
    "extended": (
        "Minimise a blend of the worst miss and the sum.",
        r"\min \lambda \max_g d_g + (1-\lambda) \sum_g d_g",
    ),
    "lexicographic": (
        "Minimise each priority level in turn. Earlier levels keep their best value, plus their tolerance.",
        r"\operatorname{lex\,min} \Big( \sum_{g \in P_1} d_g,\; \sum_{g \in P_2} d_g,\; \dots \Big)",
    ),
}


def panel(view: View) -> None:
    for sentence, formula in _parts(view.scenario):
        st.markdown(sentence)
        st.latex(formula)
    st.caption(
        "Pyomo states the model and GLPK solves it. Every plan is checked against its limits before it is shown."
    )


def _parts(scenario: Scenario) -> Iterator[tuple[str, str]]:
    yield (
        "$x_f$ is the amount of food $f$, and $a_{fn}$ its content of nutrient $n$; cost counts as a nutrient. "
        "Hard limits bound each intake $I_n$, each food and each group.",
        r"I_n = \sum_f a_{fn} x_f, \qquad L_n \le I_n \le U_n, \qquad \ell_f \le x_f \le u_f",
    )
    yield from dict.fromkeys(limit.rule.formula for limit in scenario.limits if limit.rule.formula)
    if scenario.schedule:
        yield (
            "Each meal $m$ of each day is one recipe, and a recipe is served at most $R_f$ times in the plan.",
            r"\sum_f y_{fm} = 1, \quad \ell_f y_{fm} \le x_{fm} \le u_f y_{fm}, \quad \sum_{\text{days},\,m} "
            r"y_{fm} \le R_f",
        )
    elif scenario.min_foods or any(food.optional for food in scenario.foods):
        yield (
            "A food is absent or between two amounts, and at least $N$ are used.",
            r"\ell_f y_f \le x_f \le u_f y_f, \qquad \sum_f y_f \ge N, \qquad y_f \in \{0, 1\}",
        )
    if scenario.whole_servings:
        yield "Amounts are whole servings of size $s_f$.", r"x_f = s_f z_f, \qquad z_f \in \{0, 1, 2, \dots\}"
    if scenario.minimised:
        yield "Minimise the cost." if scenario.minimised == COST else "Minimise one nutrient.", r"\min I_n"
        return
    yield (
        "Goal $g$ has a target $T_g$, a shortfall $n_g$ and an excess $p_g$. Its miss $d_g$ counts the unwanted sides.",
        rf"I_g + n_g - p_g = T_g, \qquad d_g = w_g \frac{{n_g + p_g}}{{k_g}}, \qquad {_SCALES[scenario.normalise]}",
    )
    if scenario.schedule and scenario.schedule.carry != "static":
        sign = "+" if scenario.schedule.carry == "running" else "-"
        yield (
            "The miss is counted after every meal, which has a share $s_m$ of the goal.",
            rf"e_{{gm}} = n_{{gm}} - p_{{gm}} = s_m T_g - I_{{gm}} {sign} e_{{g,m-1}}, \qquad e_{{g0}} = 0",
        )
    sentence, formula = _AIMS[scenario.method]
    yield f"{sentence} Of equally good baskets, the cheapest is chosen.", formula
