"""What changed from the workspace's baseline. The baseline's result is kept, so that a rerun never solves it twice."""

from model import InputError, SolverError
from model.markets import assess
from model.report.causes import causes
from model.report.change import Change, Result, change
from model.saved import Saved, run_household
from model.saved.results import is_about_household
from model.saved.weeks import week_of

from .computing import compute, solved
from .workspace import Workspace


def changed(space: Workspace, result: Result, person: str | None = None) -> Change | None:
    """`result` is that of the what-if as it stands. With `person`, the change is that member's alone."""
    if space.saved is space.baseline:
        _remember(space, result)
        return None
    if not causes(space.baseline, space.saved):
        return None
    try:
        return change(space.baseline, baseline_result(space), space.saved, result, person)
    except (InputError, SolverError):  # the page's own result must not fall with its baseline
        return Change("Changed from the baseline", "its own result could not be worked out, so nothing is compared")


def baseline_result(space: Workspace) -> Result:
    known: list[tuple[Saved, Result]] = space.memory.get("baselines", [])
    result = next((result for saved, result in known if saved is space.baseline), None) or _solved(space.baseline)
    _remember(space, result)
    return result


def _remember(space: Workspace, result: Result) -> None:
    start = [pair for pair in space.memory.get("baselines", []) if space.pinned and pair[0] is space.start]
    space.memory["baselines"] = [(space.baseline, result), *start[:1]]


def _solved(saved: Saved) -> Result:
    if saved.markets:
        return compute("baseline", assess, saved.assessment(), slow=True)
    if saved.menus:
        return compute("baseline", week_of, saved.request(), saved.week, slow=True)
    if is_about_household(saved) and not saved.menu:
        return compute("baseline", run_household, saved, slow=True)
    return saved.shown(solved("baseline", saved.problem()))
