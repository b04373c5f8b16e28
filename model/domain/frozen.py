"""The base of every input type: immutable, validated, and failing in plain words."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from .errors import InputError
from .nutrients import describe

LARGEST = 1e12  # beyond this GLPK's arithmetic means nothing
Number = Annotated[float, Field(ge=-LARGEST, le=LARGEST)]
Amount = Annotated[float, Field(ge=0, le=LARGEST)]
Positive = Annotated[float, Field(gt=0, le=LARGEST)]
Name = Annotated[str, Field(min_length=1, max_length=500)]

_FIELD_WORDS = {
    "min": "minimum",
    "max": "maximum",
    "min_g": "minimum amount",
    "max_g": "maximum amount",
    "serving_g": "serving weight",
    "measure_g": "weight of the measure",
    "edible_pct": "edible share",
    "time_limit_s": "time limit",
    "max_uses": "number of uses",
    "days": "number of days",
    "share_pct": "share",
    "band_pct": "band",
    "tolerances_pct": "tolerance",
    "normalise": "measure of a miss",
    "carry": "way a miss is carried",
    "minimise": "nutrient to minimise",
    "repeats_in_day": "rule on repeats in a day",
    "min_foods": "least number of foods",
}


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    def __init__(self, /, **fields: Any) -> None:
        try:
            super().__init__(**fields)
        except ValidationError as error:
            raise InputError(*_sentences(error, self._subject(fields))) from None

    def model_post_init(self, context: Any, /) -> None:
        # Not a pydantic validator, which would run again for every food whenever a scenario is copied.
        self._check()

    def _check(self) -> None:
        """Raise InputError for what single fields cannot show."""

    @classmethod
    def _subject(cls, fields: Mapping[str, Any]) -> str:
        """What a message calls this object; nothing, for a setting that stands alone."""
        return str(fields.get("name") or cls.__name__) if "name" in cls.model_fields else ""

    def replace(self, **changes: Any) -> Self:
        """A validated copy with some fields changed."""
        return type(self)(**{name: getattr(self, name) for name in type(self).model_fields} | changes)


def field_words(field: str) -> str:
    return _FIELD_WORDS.get(field) or describe(field).label.lower()


def _sentences(error: ValidationError, subject: str) -> Iterator[str]:
    for detail in error.errors():
        cause = detail.get("ctx", {}).get("error")
        if isinstance(cause, InputError):
            yield from cause.problems
            continue
        field = next((part for part in reversed(detail["loc"]) if isinstance(part, str)), "value")
        yield f"{f'{subject}: ' if subject else 'The '}{field_words(field)} {_complaint(detail)}."


def _complaint(detail: Mapping[str, Any]) -> str:
    value, kind = detail["input"], detail["type"]
    if kind == "extra_forbidden":
        return "is not a known setting"
    if kind == "missing" or value is None or value == "":
        return "is missing"
    shown = f"{value:.12g}" if type(value) in (int, float) and abs(value) < 1e300 else f"“{value!s:.40}”"
    if kind == "greater_than_equal" and detail["ctx"]["ge"] == 0:
        return f"cannot be negative, but is {shown}"
    if kind in ("float_parsing", "float_type", "finite_number"):
        return f"must be a number, but is {shown}"
    rule = detail["msg"].partition(" should ")[2]
    return f"must {rule}, but is {shown}" if rule else f"is not valid: {shown}"


def check_order(subject: str, low: float | None, high: float | None) -> None:
    if low is not None and high is not None and low > high:
        raise InputError(f"{subject}: the minimum, {low:g}, is above the maximum, {high:g}.")
