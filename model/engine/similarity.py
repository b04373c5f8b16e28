"""Whether a scenario differs from another only in what a session can change in place: prices and amounts asked."""

from ..domain.scenario import Scenario


def price_changes(before: Scenario, after: Scenario) -> dict[str, float] | None:
    """The new prices of usable foods; None if the scenarios differ in more than prices and amounts asked."""
    if after.schedule or len(after.foods) != len(before.foods) or _shape(before) != _shape(after):
        return None
    prices: dict[str, float] = {}
    if after.foods is before.foods:
        return prices
    for old, new in zip(before.foods, after.foods, strict=True):
        if old is not new and old != new:
            # A first price adds the tie-break, and prices set the Euclidean scale of a budget.
            if not old.price or new.price is None or after.normalise == "euclidean":
                return None
            if new != old.model_copy(update={"price": new.price}):
                return None
            if new.included:
                prices[new.name] = new.price
    return prices


def _shape(scenario: Scenario) -> object:
    """All that cannot be changed in place, the foods aside."""
    settings = scenario.model_dump(exclude={"foods", "targets", "limits", "body_weight_kg"})
    nutrients = [target.nutrient for target in scenario.targets]
    goals = [goal._replace(target=0) for goal in scenario.goals()]
    return settings, nutrients, goals, [bound.key for bound in scenario.limit_bounds()]
