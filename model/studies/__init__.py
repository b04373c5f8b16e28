"""The four studies, each as data and named presets on the shared model."""

from ..domain.errors import InputError
from ..domain.scenario import Scenario
from . import dialysis, india, student, toddler
from .study import Foods, Study

__all__ = ["load_study"]

STUDIES: dict[str, Study] = {module.STUDY.key: module.STUDY for module in (toddler, india, dialysis, student)}


def load_study(name: str, preset: str | None = None, foods: Foods | None = None) -> Scenario:
    """The scenario of a study's preset (its default if none is named), optionally on other foods."""
    if name not in STUDIES:
        raise InputError(f"There is no study called “{name}”. There are: {', '.join(STUDIES)}.")
    return STUDIES[name].scenario(preset, foods)
