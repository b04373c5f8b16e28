"""What every study is made of: data, named presets, and what a reader must know about them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ..domain.errors import InputError
from ..domain.food import Food
from ..domain.scenario import Scenario
from ..domain.shipped import DATA
from ..tables import read_foods

Foods = Sequence[Food]


class Preset(NamedTuple):
    title: str
    about: str
    build: Callable[[Foods], Scenario]


@dataclass(frozen=True)
class Study:
    key: str
    title: str
    question: str
    source: str
    presets: Mapping[str, Preset]  # the first is the default
    caveats: tuple[str, ...]

    @property
    def default(self) -> str:
        return next(iter(self.presets))

    def known(self, preset: str | None) -> str:
        """This preset if the study has it, else the default."""
        return preset if preset and preset in self.presets else self.default

    def foods(self) -> tuple[Food, ...]:
        return _foods(self.key)

    def scenario(self, preset: str | None = None, foods: Foods | None = None) -> Scenario:
        """A preset's scenario, on the study's foods or on others."""
        if preset is not None and preset not in self.presets:
            raise InputError(f"The {self.key} study has no preset “{preset}”. It has: {', '.join(self.presets)}.")
        return self.presets[preset or self.default].build(self.foods() if foods is None else foods)


@cache
def _foods(study: str) -> tuple[Food, ...]:
    return read_foods(DATA / study / "foods.csv").foods
