"""The document of any result or comparison, as the user's outline has it."""

from collections.abc import Mapping
from dataclasses import replace

from ..domain.errors import InputError
from ..markets import MarketCosts, assess
from ..planner import HouseholdPlan
from ..report.change import Change, change
from ..report.document import Document, Points, RatioChart, Section
from ..report.ratio_chart import ratio_chart
from ..saved import Saved
from ..saved.results import Result, as_household, is_about_household, run, run_household
from .borrowed import with_borrowed
from .changes import change_sections
from .comparison import comparison_document
from .household_comparison import household_comparison
from .household_result import household_document
from .markets import markets_comparison, markets_document
from .menus import menus_comparison, menus_document
from .outline import Outline
from .result import result_document
from .snapshots import snapshot

Named = Mapping[str, tuple[Saved, Result]]


def of_result(saved: Saved, result: Result, baseline: Saved | None = None) -> Document:
    if saved.menus:
        document = menus_document(saved, result)
    elif isinstance(result, MarketCosts):
        document = markets_document(saved, result)
    elif saved.household and is_about_household(saved):
        result = as_household(saved, result)
        document = household_document(saved, saved.household, result)
    else:
        result = result.members[0].plan if isinstance(result, HouseholdPlan) else result
        document = result_document(saved, result)
    if baseline is None or baseline == saved:
        return document
    if (baseline.markets is None, baseline.menus is None) != (saved.markets is None, saved.menus is None):
        raise InputError("The baseline must be of the result's own kind: a diet, menus of real meals, or a survey.")
    found = change(baseline, _solved(baseline), saved, result)
    return replace(document, sections=[*change_sections(found), *(_marked(one, found) for one in document.sections)])


def _marked(section: Section, found: Change | None) -> Section:
    """The ratio chart shows where the baseline stood, as it does on the page."""
    if not (found and isinstance(chart := section.content, RatioChart)):
        return section
    return replace(section, content=snapshot(ratio_chart(chart.scenario, chart.plan, found.intakes)))


def _solved(saved: Saved) -> Result:
    if saved.markets:
        return assess(saved.assessment())
    return run_household(saved) if is_about_household(saved) and not (saved.menus or saved.menu) else run(saved)


def of_comparison(results: Named, baseline: str | None = None) -> Document:
    if baseline is not None:
        if baseline not in results:
            raise InputError(
                f"The baseline “{baseline}” is not among the results. Choose one of: {', '.join(results)}."
            )
        results = {baseline: results[baseline], **results}
    if any(saved.menus for saved, _ in results.values()):
        return menus_comparison(results)
    whole = {name: (s, as_household(s, x)) for name, (s, x) in results.items() if not isinstance(x, MarketCosts)}
    if len(whole) < len(results):
        return markets_comparison(results)
    if any(is_about_household(saved) for saved, _ in whole.values()):
        return household_comparison(whole)
    return comparison_document({name: (saved, one.members[0].plan) for name, (saved, one) in whole.items()})


def outlined(document: Document, own: list[Saved], outline: Outline | None) -> Document:
    return document if outline is None else outline.applied(with_borrowed(document, own, outline.origins()))


def contents(document: Document) -> Document:
    """The parts that a report or a deck shows, without what they hold."""
    shown = [*document.sections_in("page"), *document.sections_in("deck")]
    sections: list[Section] = [replace(x, content=Points(())) for x in document.sections if any(x is y for y in shown)]
    return replace(document, sections=sections)
