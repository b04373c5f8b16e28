"""Sections on who can afford which diet, and on what each intervention changes."""

from ...domain import words
from ...markets import figures
from ...markets.results import DIETS
from ..document import Bars, Cell, Section, Table
from .reading import PHRASES, Reading, capitalised


def affordability(reading: Reading) -> list[Section]:
    rows = figures.affordability(reading.asked, reading.points)
    unable = {diet: pct for diet in DIETS if (pct := figures.unable_pct(rows, diet)) is not None}
    if not unable:
        return []
    diet = reading.diet if reading.diet in unable else next(iter(unable))
    bars = Bars(
        "Cannot afford it (%)",
        {DIETS[name]: pct for name, pct in unable.items()},
        [f"{pct:.0f}%" for pct in unable.values()],
    )
    lead = (
        f"For {reading.whom}, with {reading.asked.food_pct:g}% of its income for food. Every market and "
        f"month in which a diet can be bought counts alike, {reading.period}."
    )
    groups: list[dict[str, Cell]] = []
    for start in range(0, len(rows), len(DIETS)):
        own = rows[start : start + len(DIETS)]
        shares = {
            DIETS[x.diet]: None if x.unaffordable_share is None else words.percent(x.unaffordable_share) for x in own
        }
        about = {"Households": f"{own[0].households_pct:.0f}%", "For food, a day": reading.money(own[0].budget)}
        groups.append({"Wealth group": own[0].group, **about, **shares})
    how_often = "The share of markets and months in which a household of each group cannot afford the diet."
    title = f"{unable[diet]:.0f}% of households cannot afford {PHRASES[diet]}"
    if len(groups) == 1:
        title = f"{capitalised(PHRASES[diet])} is too dear in {unable[diet]:.0f}% of markets and months"
    return [
        Section(title, bars, lead),
        Section("Who cannot afford which diet", Table.of(groups), how_often, "Affordability"),
    ]


def interventions(reading: Reading) -> list[Section]:
    rows = [row for row in figures.effects(reading.asked, reading.result) if row.currency == reading.currency]
    own = [row for row in rows if row.diet == reading.diet]
    if not own:
        return []
    lead = (
        f"{reading.measure}: the mean of the markets and months in which the diet can be bought both before and after, "
        f"{reading.period}. Cash changes who can afford a diet, and not its cost."
    )
    records = [_effect(reading, row) for row in rows if row.points or row.gained or row.lost]
    sections = [Section("Each intervention against the baseline", Table.of(records), lead, "Interventions")]
    if savings := {x.label: x.before - x.after for x in own if x.before is not None and x.after is not None}:
        alone = [row for row in own[: len(reading.asked.interventions)] if row.before and row.after is not None]
        best = max(alone, key=lambda row: savings[row.label], default=None)
        title = f"No single intervention lowers the cost of {PHRASES[reading.diet]}"
        if best and best.before and savings[best.label] > 1e-6 * best.before:
            title = f"{capitalised(best.label)} cuts the cost by {words.percent(savings[best.label] / best.before)}"
        bars = Bars("Saved a day", savings, [reading.money(saving) for saving in savings.values()])
        sections.insert(0, Section(title, bars, f"What {reading.whom} saves a day on {PHRASES[reading.diet]}."))
    return sections


def _effect(reading: Reading, row: figures.Effect) -> dict[str, Cell]:
    unable = None
    if row.unable_before_pct is not None and row.unable_after_pct is not None:
        unable = f"{row.unable_before_pct:.0f}% → {row.unable_after_pct:.0f}%"
    reach = [f"{count:,} {word}" for word, count in (("more", row.gained), ("fewer", row.lost)) if count]
    return {
        "Intervention": row.label,
        "Diet": DIETS[row.diet],
        "Cost before": row.before,
        "Cost after": row.after,
        "Change": words.percent(row.after / row.before - 1) if row.before and row.after is not None else None,
        "Cannot afford it": unable,
        "Markets and months with a cost": ", ".join(reach) or None,
    }
