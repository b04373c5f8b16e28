"""Titles that state what a section finds."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ..domain import words
from ..domain.plan import Plan
from ..domain.scenario import Scenario
from ..planner import Member
from ..report import household
from ..report.document import Points, Section, Table
from ..report.ratios import ratios
from ..report.tables import amount_unit, daily_amounts
from .table_titles import of_table

_SHARES = {
    0.1: "a tenth",
    0.2: "a fifth",
    0.25: "a quarter",
    1 / 3: "a third",
    0.5: "half",
    2 / 3: "two thirds",
    0.75: "three quarters",
    1.0: "all",
}
_NEAR = 0.03  # of the share itself


def share(fraction: float) -> str:
    """In words where a plain fraction is close: "a fifth", or else "41%"."""
    close = (name for at, name in _SHARES.items() if abs(fraction - at) <= _NEAR * min(at, 1 - at) + 1e-9)
    return next(close, words.percent(fraction))


def of_ratios(scenario: Scenario, plan: Plan) -> str:
    rows = ratios(scenario, plan)
    if missed := sorted((row for row in rows if row.verdict != "met"), key=lambda row: -row.miss):
        worst, more = missed[0], f", the worst of {len(missed)} misses" if len(missed) > 1 else ", the only miss"
        return f"{worst.label} is {worst.verdict} its target at {worst.percent}{more}"
    if tight := [words.lowered(row.label) for row in rows if row.binds]:
        named = words.listing(tight) if len(tight) <= 3 else f"{len(tight)} of the {len(rows)}"
        return f"No target is missed, and {named} {'is' if len(tight) == 1 else 'are'} at the limit"
    return "No target is missed, and none is at its limit"


def of_count(scenario: Scenario, plan: Plan) -> str:
    rows = ratios(scenario, plan)
    return f"The plan keeps {sum(row.verdict == 'met' for row in rows)} of {words.counted(len(rows), 'target')}"


def of_days(scenario: Scenario, plan: Plan) -> str:
    days = scenario.day_numbers
    off = [day for day in days if any(row.verdict != "met" for row in ratios(scenario, plan, day))]
    return f"A target is missed on {len(off)} of the {len(days)} days" if off else "No day misses a daily target"


def of_menu(scenario: Scenario, plan: Plan) -> str:
    if not plan.items:
        return "Nothing is eaten"
    if len(scenario.day_numbers) > 1:
        uses = Counter(item.food for item in plan.items)
        most = max(uses.values())
        repeats = "none is served twice" if most == 1 else f"none is served more than {most} times"
        return f"{len(scenario.day_numbers)} days take {words.counted(len(uses), 'recipe')}, and {repeats}"
    amounts, unit = daily_amounts(scenario, plan), amount_unit(plan)
    name, amount = next(iter(amounts.items()))
    most_eaten = words.grams(amount) if unit == "g" else f"{words.number(amount)} {unit}"
    return f"{name} leads a day of {words.counted(len(amounts), 'food')}, at {most_eaten}"


def of_people(members: Sequence[Member]) -> str:
    fed = [member for member in members if member.plan.found]
    missed = Counter(row.label for member in fed for row in household.misses(member))
    if not missed:
        return "Nobody misses a target" if len(fed) == len(members) else "Nobody who has a diet misses a target"
    label, count = missed.most_common(1)[0]
    often = "most often, " if len(missed) > 1 else ""
    return f"{label} is missed {often}in {count} of {words.counted(len(members), 'diet')}"


def of_costs(costs: Mapping[str, float], currency: str) -> str:
    if not costs:
        return "No diet has a known cost"
    dearest = max(costs, key=costs.__getitem__)
    verb = "costs most to feed:" if len(costs) > 1 else "is fed for"
    return f"{dearest} {verb} {words.money(costs[dearest], currency)} a day"


def of_inputs(names: Iterable[str]) -> str:
    if not (names := list(names)):
        return "The inputs are the same"
    if len(names) == 1:
        return f"Only one input differs: {names[0]}"
    return f"{len(names):,} inputs differ from the baseline"


def of_foods(baskets: Sequence[Iterable[str]]) -> str:
    foods = [set(basket) for basket in baskets]
    shared, every = set.intersection(*foods), set.union(*foods)
    if shared == every:
        return f"Every result has the same {words.counted(len(every), 'food')}"
    if not shared:
        return f"Of {words.counted(len(every), 'food')}, not one is in every result"
    return f"{len(shared)} of the {len(every)} foods {'is' if len(shared) == 1 else 'are'} in every result"


def stated(section: Section, title: str = "") -> Section:
    """A section whose title only names its topic, under one that says something."""
    title = title or (of_table(section.content) if isinstance(section.content, Table) else "")
    return replace(section, title=title, topic=section.key) if title else section


def assumptions(scenario: Scenario, settings: Mapping[str, str]) -> Section:
    title = f"The plan chooses among {words.counted(len(scenario.usable_foods()), 'food')}"
    title += f", by the method “{words.method_text(scenario)}”"
    return Section(title, Table(["Setting", "Value"], list(settings.items())), topic="Assumptions")


def notes(sentences: Sequence[str], topic: str = "Notes on this result") -> Section:
    """These hold the warnings about safety, so they cannot be left out."""
    title = f"{words.counted(len(sentences), 'thing')} to know before acting on this"
    return Section(title, Points(sentences), topic=topic, required=True)
