"""Rules on which dishes go together, and on how often they return."""

from typing import Annotated

from pydantic import Field, PositiveInt

from .errors import InputError
from .food import Food
from .frozen import Frozen, Name


class Dishes(Frozen):
    """Some of the dishes served. A field that is left empty rules nothing out."""

    courses: tuple[Name, ...] = ()  # served as any of these
    tags: tuple[Name, ...] = ()  # with any of these
    without: tuple[Name, ...] = ()  # and with none of these tags
    names: tuple[Name, ...] = ()

    def include(self, food: Food, course: str | None) -> bool:
        return (
            (not self.courses or course in self.courses)
            and (not self.names or food.name in self.names)
            and (not self.tags or any(tag in food.tags for tag in self.tags))
            and not any(tag in food.tags for tag in self.without)
        )


class Pairing(Frozen):
    """A meal with one of `when` has another dish that it `needs`, and no other that it `avoids`."""

    name: Name  # the rule in words
    when: Dishes
    needs: Dishes | None = None
    avoids: Dishes | None = None

    def _check(self) -> None:
        if self.needs is None and self.avoids is None:
            raise InputError(f"{self.name}: say what the dish needs or avoids.")


class Repeats(Frozen):
    """These dishes are served at most `most` times in any `days` days running: `each` of them, or all together."""

    name: Name  # the rule in words
    dishes: Dishes
    most: Annotated[int, Field(ge=0)]
    days: PositiveInt = 7
    each: bool = True
