"""A whole diet problem, validated and frozen."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field

from .errors import InputError
from .food import Food, changed_foods
from .forms import in_stated_forms
from .frozen import Amount, Frozen, Positive
from .limits import KINDS, VARIETY, Bound, Limit, kind_of
from .nutrients import COST
from .schedule import Schedule
from .targets import Goal, Target, changed_rows
from .validation import scenario_problems

Method = Literal["least-cost", "least-nutrient", "weighted", "lexicographic", "minmax", "extended"]
Normalisation = Literal["percent", "raw", "euclidean"]
GOAL_METHODS: tuple[Method, ...] = ("weighted", "lexicographic", "minmax", "extended")


class Scenario(Frozen):
    """Foods, what is asked of them, and the method that settles it. See docs/methods.md."""

    foods: tuple[Food, ...]
    targets: tuple[Target, ...] = ()
    limits: tuple[Limit, ...] = ()
    method: Method = "least-cost"
    minimise: str | None = None  # the nutrient of "least-nutrient"
    normalise: Normalisation = "percent"
    blend: Annotated[float, Field(ge=0, le=1)] = 0.5  # "extended": 0 is weighted, 1 is minmax
    tolerances_pct: Mapping[int, Amount] = {}  # "lexicographic": what each priority may give up
    min_foods: Annotated[int, Field(ge=0, le=100_000)] = 0
    counts_from_g: Positive = 10.0  # when a food with no minimum of its own counts towards min_foods
    whole_servings: bool = False
    schedule: Schedule | None = None
    body_weight_kg: Positive | None = None
    # A target counts as met within this percent, and methods without goals hold it there.
    band_pct: Annotated[float, Field(ge=0, le=100)] | None = None
    currency: Annotated[str, Field(max_length=12)] = ""
    time_limit_s: Annotated[float, Field(gt=0, le=86_400)] = 30.0
    gap_pct: Annotated[float, Field(ge=0, le=100)] = 0.0  # a search may stop this close to the best

    def model_post_init(self, context: Any, /) -> None:
        vars(self)["foods"] = in_stated_forms(self.foods, self.targets)
        super().model_post_init(context)

    def _check(self) -> None:
        if problems := list(scenario_problems(self)):
            raise InputError(*problems)

    @property
    def uses_goals(self) -> bool:
        return self.method in GOAL_METHODS

    @property
    def minimised(self) -> str | None:
        """The nutrient (or cost) that is minimised; None in goal methods."""
        return {"least-cost": COST, "least-nutrient": self.minimise}.get(self.method)

    @property
    def needs_prices(self) -> bool:
        return self.minimised == COST or self.target_for(COST) is not None

    @property
    def has_choices(self) -> bool:
        """Whether the model has whole-number variables, which makes it slower to solve."""
        optional = any(food.optional and food.min_g for food in self.foods)
        return bool(self.schedule or self.min_foods or self.whole_servings or optional)

    @property
    def worst_share(self) -> float:
        """How much the worst miss counts against the sum of all misses."""
        return {"minmax": 1.0, "extended": self.blend}.get(self.method, 0.0)

    @property
    def day_numbers(self) -> range:
        return range(1, (self.schedule.days if self.schedule else 1) + 1)

    @property
    def meal_numbers(self) -> range:
        return range(1, (len(self.schedule.meals) if self.schedule else 1) + 1)

    def priorities(self) -> list[int]:
        return sorted({goal.priority for goal in self.goals()})

    def counted_from_g(self, food: Food) -> float:
        """The amount from which a food counts towards `min_foods`; one serving if it has no weight."""
        return 1.0 if food.weightless else food.min_g or min(self.counts_from_g, food.max_g or self.counts_from_g)

    def usable_foods(self) -> list[Food]:
        """The foods a plan may hold. Where cost matters, one with no price is left out, never free."""
        unpriced_too = not self.needs_prices
        return [food for food in self.foods if food.included and (unpriced_too or food.price is not None)]

    def target_for(self, nutrient: str) -> Target | None:
        return next((target for target in self.targets if target.nutrient == nutrient), None)

    def nutrient_keys(self) -> list[str]:
        """Every nutrient that some food has a value for, in table order."""
        known: dict[str, float] = {}
        for food in self.foods:
            known.update(food.nutrients)
        return list(known)

    def goals(self) -> list[Goal]:
        return [goal for target in self.targets for goal in target.goals()] if self.uses_goals else []

    def limit_bounds(self) -> list[Bound]:
        """The hard limits on the diet as a whole."""
        return self.target_bounds() + self.other_bounds()

    def is_weekly(self, bound: Bound) -> bool:
        """Whether the bound is on the mean of the days. Only menus of courses hold one so; others hold it daily."""
        if not (self.schedule and self.schedule.has_courses):
            return False
        if bound.kind == "nutrient" and (row := self.target_for(bound.name)):
            return row.per == "week" and not (row.max_daily and bound.side == "max")
        return any(limit.per == "week" for limit in self.limits if (limit.kind, limit.name) == bound[:2])

    def target_bounds(self) -> list[Bound]:
        """Those of `limit_bounds` that come from targets."""
        bounds: list[Bound] = []
        for target in self.targets:
            if not self.uses_goals or target.hard or target.target is not None:
                banded = not self.uses_goals and target.nutrient != self.minimised
                bounds += KINDS["nutrient"].sides(target.nutrient, *target.interval(self.band_pct if banded else None))
        return bounds

    def other_bounds(self) -> list[Bound]:
        """The rest of `limit_bounds`: the listed limits, and variety."""
        listed = [bound for limit in self.limits for bound in limit.bounds()]
        return [*listed, *KINDS["variety"].sides(VARIETY, self.min_foods or None, None)]

    def food_bounds(self) -> list[Bound]:
        """The hard limits on single foods."""
        return [b for f in self.usable_foods() for b in KINDS["food"].sides(f.name, f.min_g or None, f.max_g)]

    def with_food(self, name: str, /, **changes: Any) -> Self:
        """A copy with one food changed."""
        return self.replace(foods=changed_foods(self.foods, name, **changes))

    def with_target(self, nutrient: str, /, **changes: Any) -> Self:
        """A copy with one target changed, or added."""
        return self.replace(targets=changed_rows(self.targets, nutrient, **changes))

    def with_body_weight(self, kg: float) -> Self:
        """A copy for another body weight, with the per-kg targets scaled."""
        if self.body_weight_kg is None:
            raise InputError("This scenario has no body weight to change.")
        changed = self.replace(body_weight_kg=kg)
        # By way of the amount per kg, so that coming back to a weight gives the same targets again.
        rows = [t.scaled(1 / self.body_weight_kg).scaled(kg) if t.per_kg else t for t in self.targets]
        return changed.replace(targets=rows)

    def with_bounds(self, bounds: Iterable[Bound]) -> Self:
        """A copy in which each of these hard limits has the given value."""
        changed = self
        for bound in map(Bound._make, bounds):
            changed = changed.replace(**kind_of(bound).changes(changed, bound))
        return changed
