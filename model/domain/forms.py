"""The forms of a vitamin in a food.

A food holds one form under the vitamin's own key, and any other under a key such as `vitamin_a_re_ug`. A scenario
moves the form that its target is stated in under the vitamin's key, so nothing else needs to know of forms.
"""

from collections.abc import Iterable

from .food import Food
from .nutrients import FORM_KEYS, USUAL_FORMS, form_key
from .targets import Target


def in_stated_forms(foods: tuple[Food, ...], targets: Iterable[Target]) -> tuple[Food, ...]:
    """The foods with each vitamin in its target's form, where they have that. No value is lost."""
    for target in targets:
        if target.form:
            key = form_key(target.nutrient, target.form)
            if any(key in food.nutrients for food in foods):
                foods = tuple(_switched(food, key) if key in food.nutrients else food for food in foods)
    return foods


def _switched(food: Food, key: str) -> Food:
    vitamin, form = FORM_KEYS[key]
    nutrients, below = dict(food.nutrients), dict(food.below)
    for values in (nutrients, below):
        wanted = values.pop(key, None)
        if vitamin in values:
            values[form_key(vitamin, food.form_of(vitamin))] = values[vitamin]
        if wanted is None:
            values.pop(vitamin, None)
        else:
            values[vitamin] = wanted
    forms = {name: held for name, held in {**food.forms, vitamin: form}.items() if held != USUAL_FORMS[name]}
    return food.model_copy(update={"nutrients": nutrients, "below": below, "forms": forms})


def spelt_out(food: Food, key: str) -> str:
    """The key that says by itself which form one of a food's values is in."""
    if key in food.forms:
        return form_key(key, food.forms[key])
    if key in FORM_KEYS and FORM_KEYS[key][1] == USUAL_FORMS[FORM_KEYS[key][0]] != food.form_of(FORM_KEYS[key][0]):
        return FORM_KEYS[key][0]
    return key
