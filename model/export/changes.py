"""What a what-if changed from its baseline, and what each intervention would."""

from collections.abc import Iterator, Mapping, Sequence

from ..domain import words
from ..domain.errors import InputError, SolverError
from ..domain.nutrients import COST
from ..planner.trials import Trial, household_trials
from ..report import household
from ..report.change import Change, change
from ..report.document import Bars, Cell, Points, Section, Table
from ..report.figures import Figure
from ..report.markets.reading import capitalised
from ..saved import Saved
from ..saved.results import Result

_INTERVENTIONS = "Interventions"
_SAME, _FULL_TABLE = "the same", 9
_AS_GOOD = 5e-4  # a smaller part of the cost is no saving


def change_sections(found: Change | None) -> Iterator[Section]:
    if found is None:
        return
    title, topic = found.sentence.removesuffix("."), "What changed from the baseline"
    rows: list[list[Cell]] = [[label, *figure] for label, figure in found.figures.items()]
    steady: list[list[Cell]] = [[label, text, text, _SAME] for label, text in found.same.items()]
    for food, before, after in sorted(found.foods, key=lambda one: (-abs(one.after - one.before), -one.after)):
        old, new = (f"{words.number(amount)} {found.unit}" if amount else "–" for amount in (before, after))
        step = f"{'+' if after > before else '−'}{words.number(abs(after - before))} {found.unit}"
        if old == new:
            steady.append([food, old, new, _SAME])
        else:
            rows.append([food, old, new, "in" if not before else "out" if not after else step])
    rows += steady[: max(0, _FULL_TABLE - len(rows))]  # where little moved, what stayed is the news
    table = Table(["Figure or food" if found.foods else "Figure", "Baseline", "Now", "Change"], rows)
    yield Section(title, table if rows else Points([found.sentence]), sheet="Changes", rows_on_slides=16, topic=topic)


def from_baseline(results: Mapping[str, tuple[Saved, Result]]) -> list[str]:
    """A sentence on each result but the first, which is the baseline."""
    (first, baseline), *others = results.items()
    effects = {name: found.effect if (found := change(*baseline, *one)) else "no change" for name, one in others}
    return [f"“{name}” against “{first}”: {effect}." for name, effect in effects.items()]


def each_result(findings: Mapping[str, str], changes: Sequence[str]) -> Section:
    first, *others = findings
    rows = [[f"{first} (baseline)", findings[first]], *([name, findings[name]] for name in others)]
    title = changes[0].removesuffix(".")
    if len(others) > 1:
        title = f"{len(others)} results are measured from “{first}”"
        rows[1:] = [[name, f"{text} {more}"] for (name, text), more in zip(rows[1:], changes, strict=True)]
    return Section(title, Table(["Result", "Finding"], rows), topic="Each result")


def cost_section(costs: Mapping[str, float], currency: str, topic: str, baseline: str) -> Section:
    """Each cost with its difference from the baseline's, if that has one."""

    def step(name: str) -> str:
        if name == baseline or baseline not in costs:
            return " (baseline)" if name == baseline else ""
        difference = Figure.money(costs[name], currency).against(Figure.money(costs[baseline], currency))
        return f" ({difference or 'the same'})"

    def apart(name: str) -> float:
        return abs(costs[name] / costs[baseline] - 1)

    title = f"“{min(costs, key=costs.__getitem__)}” costs least"
    if len({words.money(cost, currency) for cost in costs.values()}) == 1:
        title = f"The cost is the same: {words.money(min(costs.values()), currency)} a day"
    elif costs.get(baseline):
        far = max(costs, key=apart)
        way = "more" if costs[far] > costs[baseline] else "less"
        title = f"“{far}” costs {words.percent(apart(far))} {way} than “{baseline}”"
    captions = [words.money(cost, currency) + step(name) for name, cost in costs.items()]
    return Section(title, Bars(words.heading(COST, currency), costs, captions), topic=topic)


def intervention_sections(saved: Saved) -> Iterator[Section]:
    if not (saved.household and saved.interventions):
        return
    try:
        trials = household_trials(saved.scenario, saved.household, saved.interventions)
    except (InputError, SolverError) as error:  # the plan is still worth a report
        yield Section("The interventions could not be tried", Points([str(error)]), topic=_INTERVENTIONS)
        return
    currency, before = saved.scenario.currency, trials[0].result.cost
    paid = {trial.label: max(0.0, trial.result.cost - trial.cash) for trial in trials if trial.result.cost is not None}
    lead = f"What {household.whom(trials[0].result)} would pay a day, less any cash given, and with no budget."
    alone = {x.label: paid[x.label] for x in trials[1 : 1 + len(saved.interventions)] if x.label in paid}
    title = "No single intervention lowers what is paid" if before else "The baseline has no cost to lower"
    if before and alone and alone[best := min(alone, key=alone.__getitem__)] < (1 - _AS_GOOD) * before:
        title = f"{capitalised(best)} cuts what is paid by {words.percent(1 - alone[best] / before)}"
    if paid:
        captions = [words.money(cost, currency) for cost in paid.values()]
        yield Section(title, Bars("Paid a day", paid, captions), lead, topic=_INTERVENTIONS)
    cheaper = sum(x.result.cost < (1 - _AS_GOOD) * before for x in trials[1:] if before and x.result.cost is not None)
    title = f"The food itself is cheaper in {cheaper} of the {words.counted(len(trials) - 1, 'case')} tried"
    if not cheaper:
        title = "No intervention makes the food itself cheaper"
    table = Table.of(trial_row(trial, before, currency) for trial in trials)
    yield Section(title, table, sheet=_INTERVENTIONS, topic="Each intervention against the baseline")


def trial_row(trial: Trial, before: float | None, currency: str) -> dict[str, str | None]:
    cost, without = trial.result.cost, [member.name for member in trial.result.without_diet]
    lowered = dict.fromkeys(words.inline(x.nutrient) for member in trial.result.members for x in member.plan.lowered)
    unknown = f"No diet for {words.listing(without)}" if without else "Not known"
    return {
        "Intervention": trial.label,
        "Food, a day": unknown if cost is None else words.money(cost, currency),
        "Change": words.percent(cost / before - 1) if before and cost is not None else None,
        "Cash given, a day": words.money(trial.cash, currency) if trial.cash else None,
        "Requirements out of reach": words.listing(lowered) or None,
    }
