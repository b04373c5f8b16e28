"""Where a result comes from, and what a reader must know about that."""

from collections.abc import Iterator, Sequence

from ..domain import words
from ..domain.nutrients import COST
from ..domain.scenario import Scenario
from ..planner import Household, Person
from ..planner.prices import price_note
from ..report.document import Points, Section
from ..report.finding import DISCLAIMER
from ..report.markets.reading import MEANINGS
from ..report.menus.reading import provenance, whom
from ..saved import Saved
from ..saved.starts import fresh
from ..standards import hemodialysis
from ..studies import STUDIES

_COMPOSITION = (
    "Composition is USDA's unless a table was supplied. The shipped matches of commodities to foods, the weights "
    "of pieces and the amounts that one could eat are model-labelled."
)
_STARTER = (
    "Starter foods: nutrients from USDA's food composition data, and US prices from USDA ERS Purchase to Plate, "
    "unless edited."
)


def title_of(saved: Saved) -> str:
    if saved.menus:
        return f"Menus for {whom(saved.request())}"
    if saved.markets:
        return "The cost of a nutritious diet"
    if saved.household:
        people = saved.household.people
        return f"Diet plan for {people[0].name}" if len(people) == 1 else f"Diet plan for a household of {len(people)}"
    return STUDIES[saved.kind].title if saved.kind in STUDIES else "Diet plan"


def starting_point(saved: Saved) -> dict[str, str]:
    """The preset or the people behind a result, as rows of settings."""
    if saved.household:
        return _household_settings(saved.scenario, saved.household)
    study = STUDIES.get(saved.kind)
    if not study or saved.preset is None or saved.preset not in study.presets:
        return {}
    title = study.presets[saved.preset].title
    changed = saved.menu or saved.scenario != study.scenario(saved.preset)
    return {"Preset": f"{title} (changed)" if changed else title}


def _household_settings(base: Scenario, household: Household) -> dict[str, str]:
    def money(amount: float | None) -> str:
        return "" if amount is None else words.money(amount, base.currency)

    each = base.target_for(COST)
    rows = {f"Person: {person.name}": _body(person) for person in household.people} | {
        "Standard": household.requirements.title,
        "Absorption of iron and zinc": household.absorption.capitalize()
        if household.requirements.uses_absorption
        else "",
        "Budget a day, household": money(household.budget),
        "Budget a day, each": money(each.reference if each else None),
        "A budget that is too small": "Is shared" if household.share_shortfall and household.budget is not None else "",
        "Diet": "" if household.diet == "any" else household.diet.capitalize(),
        "Groups left out": ", ".join(household.excluded_groups),
        "Groups that count as others": "; ".join(f"{own} as {group}" for own, group in household.group_map.items()),
        "Savings accepted": ", ".join(f"{words.inline(k)} at {pct:g}%" for k, pct in household.accepted_pct.items()),
        "Realistic amounts": "Yes" if household.realism else "No",
        "Floors that no diet meets": "Are insisted on" if household.full_requirements else "",
        "Rules": "As saved by the first version" if household.first_rules else "",
    }
    return {name: value for name, value in rows.items() if value}


def _body(person: Person) -> str:
    age = f"{person.months} months" if person.age < 2 else f"{person.age:g}"
    parts = [
        f"{person.sex.capitalize()}, aged {age}, {person.body_weight_kg:g} kg, {person.body_height_cm:g} cm",
        "breastfed" if person.is_breastfed else person.activity,
        person.pregnancy_week and f"week {person.pregnancy_week} of pregnancy",
        person.lactation_month and f"month {person.lactation_month} of breastfeeding",
        person.condition and f"on {person.condition}",
        person.energy_kcal and f"{person.energy_kcal:,.0f} kcal a day",
    ]
    return ", ".join(str(part) for part in parts if part)


def source_sections(results: Sequence[Saved]) -> Iterator[Section]:
    studies = [
        STUDIES[kind] for kind in dict.fromkeys(saved.kind for saved in results if not saved.menus) if kind in STUDIES
    ]
    for study in studies:
        on_its_foods = any(any(_shipped(saved)) for saved in results if saved.kind == study.key and not saved.menus)
        caveats = (*(study.caveats if on_its_foods else ()), *study.model_caveats)
        title = f"“{study.title}” comes with {words.counted(len(caveats), 'caveat')}"
        yield Section(title, Points(caveats), topic="What to know about the study", required=True)
    sources = dict.fromkeys(sentence for saved in results for sentence in _sources(saved))
    sentences = [*sources, "Modelled with Pyomo and solved with GLPK.", DISCLAIMER]
    yield Section("The figures are modelled from these sources", Points(sentences), topic="Sources", required=True)


def _shipped(saved: Saved) -> list[bool]:
    """For each food, whether its nutrients are those that the page starts with."""
    known = {food.name: food.nutrients for food in fresh(saved.kind, saved.preset).scenario.foods}
    return [known.get(food.name) == food.nutrients for food in saved.scenario.foods]


def _sources(saved: Saved) -> Iterator[str]:
    if saved.markets:
        yield from (MEANINGS, _COMPOSITION, f"Requirements: {saved.assessment().household.requirements.source}")
        return
    if saved.menus:
        yield from (*provenance(saved.request()), *_requirements(saved.request().household))
        return
    study, ours = STUDIES.get(saved.kind), _shipped(saved)
    if study:
        yield f"{study.source} {study.food_source}".strip() if any(ours) else f"The model is from {study.source}"
    elif any(ours):
        yield f"{_STARTER} {price_note(saved.scenario.foods)}".strip()
    if not all(ours):
        yield f"{'Some of the' if any(ours) else 'The'} foods and their values were supplied with this plan."
    if saved.household:
        yield from _requirements(saved.household)


def _requirements(household: Household) -> Iterator[str]:
    yield f"Requirements: {household.requirements.source}"
    if any(person.condition == "hemodialysis" for person in household.people):
        yield hemodialysis.SOURCE
