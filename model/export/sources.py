"""Where a result comes from, and what a reader must know about that."""

from collections.abc import Iterator, Sequence

from ..report.document import Points, Section
from ..report.finding import DISCLAIMER
from ..saved import Saved
from ..saved.starts import fresh
from ..standards import hemodialysis
from ..studies import STUDIES

_STARTER = (
    "Starter foods: nutrients from USDA's food composition data, and US prices from USDA ERS Purchase to Plate, "
    "unless edited."
)


def title_of(saved: Saved) -> str:
    if saved.household:
        return f"Diet plan for {saved.household.people[saved.person].name}"
    return STUDIES[saved.kind].title if saved.kind in STUDIES else "Diet plan"


def starting_point(saved: Saved) -> dict[str, str]:
    """The preset or the person behind a result, as rows of settings."""
    if household := saved.household:
        person = household.people[saved.person]
        body = f"{person.sex}, aged {person.age:g}, {person.body_weight_kg:g} kg, {person.body_height_cm:g} cm"
        body += f", {person.activity}"
        body += f", week {person.pregnancy_week} of pregnancy" if person.pregnancy_week else ""
        body += f", month {person.lactation_month} of breastfeeding" if person.lactation_month else ""
        body += f", on {person.condition}" if person.condition else ""
        rows = {
            "Person": f"{person.name}: {body}",
            "Diet": "" if household.diet == "any" else household.diet.capitalize(),
            "Groups left out": ", ".join(household.excluded_groups),
            "Realistic amounts": "Yes" if household.realism else "No",
        }
        return {name: value for name, value in rows.items() if value}
    study = STUDIES.get(saved.kind)
    if not study or saved.preset is None or saved.preset not in study.presets:
        return {}
    title = study.presets[saved.preset].title
    changed = saved.menu or saved.scenario != study.scenario(saved.preset)
    return {"Preset": f"{title} (changed)" if changed else title}


def source_sections(results: Sequence[Saved]) -> Iterator[Section]:
    studies = [STUDIES[kind] for kind in dict.fromkeys(saved.kind for saved in results) if kind in STUDIES]
    for study in studies:
        on_its_foods = any(any(_shipped(saved)) for saved in results if saved.kind == study.key)
        title = "What to know about the study" + (f": {study.title}" if len(studies) > 1 else "")
        yield Section(title, Points((*(study.caveats if on_its_foods else ()), *study.model_caveats)))
    sources = dict.fromkeys(sentence for saved in results for sentence in _sources(saved))
    yield Section("Sources", Points([*sources, "Modelled with Pyomo and solved with GLPK.", DISCLAIMER]))


def _shipped(saved: Saved) -> list[bool]:
    """For each food, whether its nutrients are those that the page starts with."""
    known = {food.name: food.nutrients for food in fresh(saved.kind, saved.preset).scenario.foods}
    return [known.get(food.name) == food.nutrients for food in saved.scenario.foods]


def _sources(saved: Saved) -> Iterator[str]:
    study, ours = STUDIES.get(saved.kind), _shipped(saved)
    if study:
        yield f"{study.source} {study.food_source}".strip() if any(ours) else f"The model is from {study.source}"
    elif any(ours):
        yield _STARTER
    if not all(ours):
        yield f"{'Some of the' if any(ours) else 'The'} foods and their values were supplied with this plan."
    if saved.household:
        yield f"Requirements: {saved.household.requirements.source}"
        if any(person.condition == "hemodialysis" for person in saved.household.people):
            yield hemodialysis.SOURCE
