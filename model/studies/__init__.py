"""The studies, each as data and named presets on the shared model."""

from importlib import import_module

from ..domain.errors import InputError
from ..domain.scenario import Scenario
from .study import Foods, Study

__all__ = ["load_study"]

_MODULES = ("toddler", "india", "dialysis", "student")  # in the order of the dashboard's pages
STUDIES: dict[str, Study] = {name: import_module(f".{name}", __name__).STUDY for name in _MODULES}


def load_study(name: str, preset: str | None = None, foods: Foods | None = None) -> Scenario:
    """The scenario of a study's preset (its default if none is named), optionally on other foods."""
    if name not in STUDIES:
        raise InputError(f"There is no study called “{name}”. There are: {', '.join(STUDIES)}.")
    return STUDIES[name].scenario(preset, foods)
