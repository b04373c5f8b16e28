"""Values given per kg, per 100 g or per serving, brought to each food's one unit."""

from typing import Any

from ...domain.words import counted, listing
from ..files.messages import Problems, quoted
from ..grids.grid import Grid
from ..vocabulary.headings import SERVING, grams_in
from ..vocabulary.units import tidy
from .basis import Reading
from .columns import Field

Values = list[float | None]


class Scaler:
    """Brings columns that state a basis of their own ("per kg") to each food's unit."""

    def __init__(
        self, grid: Grid, reading: Reading, details: dict[str, list[Any]], notes: list[str], problems: Problems
    ) -> None:
        self._grid, self._reading, self._details = grid, reading, details
        self._notes, self._problems = notes, problems
        count = len(grid.numbers)
        self._servings: Values = details.get("serving_g", [None] * count)
        self._units: Values = [100.0] * count  # grams in each food's unit; None if it has no weight
        if reading.basis != "100g":
            self._units = list(self._servings)
        self._rescaled: list[str] = []
        self._blank_is_100g = reading.basis == "serving" and reading.weight is not None

    def per_unit(self, field: Field, values: Values) -> Values:
        heading = self._grid.header[field.index]
        if field.per == SERVING:
            if field.is_amount or self._reading.basis != "100g":
                self._blank_is_100g &= not field.is_amount
                return values
            sources = self._servings
        elif field.per:
            sources = [grams_in(field.per)] * len(values)
            if field.per.endswith("l"):
                self._notes.append(f"In {quoted(heading)}, a millilitre was taken to weigh a gram.")
        else:
            return values
        units = [unit or 100.0 for unit in self._units] if self._blank_is_100g else self._units
        if sources == units:
            return values
        self._rescaled.append(quoted(heading))
        scaled: Values = []
        for row, value, source, unit in zip(self._grid.numbers, values, sources, units, strict=True):
            if value is not None and not (source and unit):
                self._problems.add("converting this value needs the weight of a serving.", row, heading)
            scaled.append(tidy(value * unit / source) if value is not None and source and unit else None)
        return scaled

    def finish_details(self) -> None:
        """Turn what the table says about servings into what `Food` expects."""
        details, per_100g = self._details, self._reading.basis == "100g"
        if self._rescaled:
            unit = "100 g" if per_100g else "serving"
            self._notes.append(f"Converted to values per {unit}: {listing(self._rescaled)}.")
        if per_100g and any(servings := details.pop("serving_g", [])):
            measures = details.get("measure_g", servings)
            details["measure_g"] = [own or serving for own, serving in zip(measures, servings, strict=True)]
            self._notes.append("The serving weights were kept as household measures; they scale no value.")
        if not per_100g and not self._blank_is_100g:
            details["weightless"] = [not serving for serving in self._servings]
        elif not per_100g and (blank := self._servings.count(None) - sum(filter(None, details.get("weightless", [])))):
            self._notes.append(f"With no serving weight, {counted(blank, 'food')} read as per 100 g.")
        for side in ("min", "max"):
            for position, count in enumerate(details.pop(f"{side}_servings", [])):
                if count is None:
                    continue
                if serving := self._servings[position]:
                    grams = details.setdefault(f"{side}_g", [None] * len(self._servings))
                    both = [v for v in (grams[position], tidy(count * serving)) if v is not None]
                    grams[position] = max(both) if side == "min" else min(both)
                elif count or side == "max":
                    self._problems.add(
                        "a limit on servings needs the serving's weight. Or put the limit in the targets.",
                        self._grid.numbers[position],
                    )
