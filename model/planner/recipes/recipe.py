"""A recipe: what goes in, what comes out, and how it is served."""

from ...domain.errors import InputError
from ...domain.frozen import Frozen, Name, Positive
from ...domain.words import listing

# Each course, with the grams of a serving where a recipe does not say how many it makes.
_USUAL_SERVING_G = {
    "breakfast": 250,
    "light main": 300,
    "main": 350,
    "starch": 160,
    "side": 100,
    "fruit": 140,
    "drink": 240,
    "snack": 60,
}
COURSES = tuple(_USUAL_SERVING_G)
"""The courses that a recipe can be served as."""
_FROM_INGREDIENTS_ONLY = ("vegan", "vegetarian")


class Part(Frozen):
    """Edible grams of one ingredient, in the state that its name gives."""

    ingredient: Name
    grams: Positive


class Recipe(Frozen):
    """`step`, `least` and `most` count servings; the last two are for an adult who needs 2,200 kcal."""

    name: Name
    ingredients: tuple[Part, ...]
    courses: tuple[str, ...] = ("main",)
    servings: Positive | None = None
    cooked_g: Positive | None = None  # None where cooking neither adds water nor drives it off
    steps: tuple[str, ...] = ()
    cuisine: str = ""
    pairing: tuple[str, ...] = ()  # tags that the ingredients cannot show, such as "needs rice or bread"
    measure: Name = "serving"
    step: Positive = 0.25
    least: Positive = 0.5
    most: Positive = 1.5

    def _check(self) -> None:
        problems = [
            f"“{course:.40}” is not a course. The courses are {listing(COURSES, most=len(COURSES))}"
            for course in self.courses
            if course not in COURSES
        ]
        problems += [
            f"“{tag}” is worked out from the ingredients, and cannot be given as a pairing"
            for tag in self.pairing
            if tag.strip().casefold() in _FROM_INGREDIENTS_ONLY
        ]
        if not self.ingredients:
            problems.append("a recipe needs at least one ingredient")
        if not self.courses:
            problems.append("a recipe needs at least one course")
        if self.least > self.most:
            problems.append(f"the least number of servings, {self.least:g}, is above the largest, {self.most:g}")
        if problems:
            raise InputError(*(f"{self.name}: {problem}." for problem in problems))

    @property
    def ingredients_g(self) -> float:
        return sum(part.grams for part in self.ingredients)

    @property
    def served_g(self) -> float:
        """What the whole recipe weighs on the table."""
        return self.cooked_g or self.ingredients_g

    @property
    def serves(self) -> float:
        return self.servings or max(1, round(self.served_g / _USUAL_SERVING_G[self.courses[0]]))

    @property
    def serving_g(self) -> float:
        return self.served_g / self.serves
