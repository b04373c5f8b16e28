"""Values given per kg, per pack, per 100 ml or per serving, brought to each food's one unit."""

from typing import Any

from ...domain.errors import how
from ...domain.words import counted, listing
from ..files.cells import Cell, text_of
from ..files.messages import Problems, quoted
from ..grids.grid import Grid
from ..vocabulary.headings import SERVING, grams_in, parse_heading
from ..vocabulary.units import tidy
from .basis import Reading
from .fields import Field, Values, with_role
from .servings import is_bare, stated_basis


class Scaler:
    """Brings columns and rows that state a basis of their own ("per kg") to each food's unit."""

    def __init__(
        self,
        grid: Grid,
        fields: list[Field],
        reading: Reading,
        details: dict[str, list[Any]],
        notes: list[str],
        problems: Problems,
    ) -> None:
        self._grid, self._reading, self._details = grid, reading, details
        self._notes, self._problems = notes, problems
        blank: Values = [None] * len(grid.numbers)
        self._servings: Values = details.get("serving_g", blank)
        self._densities: Values = details.pop("density", blank)
        self._packs: Values | None = details.pop("pack_g", None)
        self._pack_heading = next((grid.header[field.index] for field in fields if field.role == "pack_g"), "")
        self._unweighed = [bool(flag) for flag in details.get("weightless", blank)]
        self._rescaled: dict[str, None] = {}
        self._by_volume: dict[str, None] = {}
        self._row_bases = self._bases_in(with_role(fields, "basis"))
        if reading.basis == "100g" and not with_role(fields, "weightless"):
            rows = zip(self._row_bases or blank, self._servings, strict=True)
            self._unweighed = [basis == SERVING and not serving for basis, serving in rows]
        per_serving = any(field.per == SERVING for field in fields if field.is_amount)
        self._blank_is_100g = reading.basis == "100g" or (
            reading.basis == "serving" and reading.weight is not None and not per_serving
        )
        # Grams in each food's unit; None if it has no weight.
        self._units: Values = [
            None if unweighed else serving or (100.0 if self._blank_is_100g else None)
            for serving, unweighed in zip(
                blank if reading.basis == "100g" else self._servings, self._unweighed, strict=True
            )
        ]

    def _bases_in(self, field: Field | None) -> list[str | None] | None:
        """What each row's values are for, by a column or else by the title; None where that is the food's unit."""
        if field is None:
            per = parse_heading(self._grid.title).per
            stands = per and per != SERVING and self._reading.basis == "100g" and per in ("100 ml", "1 kg")
            return [per] * len(self._grid.numbers) if stands else None
        cells, heading = self._grid.columns[field.index], self._grid.header[field.index]

        def basis(cell: Cell) -> str | None:
            return stated_basis(f"{text_of(cell)} {field.unit or 'g'}" if is_bare(cell) else cell)

        bases = {cell: basis(cell) for cell in set(cells)}
        for row, cell in zip(self._grid.numbers, cells, strict=True):
            if text_of(cell) and not bases[cell]:
                self._problems.add(
                    f"{quoted(cell)} is not a weight or a serving of the food as eaten. "
                    f"Correct it, or ignore the column {how('columns')}.",
                    row,
                    heading,
                )
        return [bases[cell] for cell in cells]

    def _sources(self, field: Field) -> Values | None:
        """The grams that each of a column's values is for; None where that is the food's unit throughout."""
        if field.role == "price" and self._packs and not field.per:
            self._notes.append(f"Each price is for the weight in {quoted(self._pack_heading)}.")
            return self._packs
        bases = [field.per] * len(self._units) if field.per else self._row_bases
        if bases is None or (field.per == SERVING and self._reading.basis != "100g"):
            return None
        grams = {per: grams_in(per) for per in set(bases) if per and per != SERVING}
        sources: Values = []
        for per, unit, serving, density in zip(bases, self._units, self._servings, self._densities, strict=True):
            if per is None:
                sources.append(unit)
            elif per == SERVING:
                sources.append(serving)
            elif per.endswith("l"):
                sources.append((grams[per] or 0) * (density or 1))
                self._by_volume["by its density" if density else "as a gram where no density is given"] = None
            else:
                sources.append(grams[per])
        return sources

    def per_unit(self, field: Field, values: Values) -> Values:
        heading, sources = self._grid.header[field.index], self._sources(field)
        if sources is None or sources == self._units:
            return values
        self._rescaled[quoted(heading)] = None
        scaled: Values = []
        for row, value, source, unit in zip(self._grid.numbers, values, sources, self._units, strict=True):
            if value is None or source == unit:
                scaled.append(value)
            elif source and unit:
                scaled.append(tidy(value * unit / source))
            else:
                missing = "pack" if sources is self._packs and unit else "serving"
                self._problems.add(f"converting this value needs the weight of a {missing}.", row, heading)
                scaled.append(None)
        return scaled

    def finish_details(self) -> dict[str, Values]:
        """Turn what the table says about servings into what `Food` expects. Gives the counts that have no weight."""
        details, per_100g = self._details, self._reading.basis == "100g"
        if self._by_volume:
            self._notes.append(f"Where values are for a volume, a millilitre was weighed {listing(self._by_volume)}.")
        if self._rescaled:
            unit = "100 g" if per_100g else "serving"
            self._notes.append(f"Converted to values per {unit}: {listing(self._rescaled)}.")
        if per_100g and any(servings := details.pop("serving_g", [])):
            measures = details.get("measure_g", servings)
            details["measure_g"] = [own or serving for own, serving in zip(measures, servings, strict=True)]
            self._notes.append("The serving weights were kept as household measures.")
        details["weightless"] = [unit is None or None for unit in self._units]
        unweighed = self._units.count(None)
        if 0 < unweighed < len(self._units):
            self._notes.append(f"With no weight in the serving, {counted(unweighed, 'food')} counted in servings.")
        if not per_100g and (blank := self._servings.count(None) - unweighed) > 0:
            self._notes.append(f"With no serving weight, {counted(blank, 'food')} read as per 100 g.")
        return {side: self._counts_to_grams(side) for side in ("min", "max")}

    def _counts_to_grams(self, side: str) -> Values:
        left: Values = [None] * len(self._units)
        for position, count in enumerate(self._details.pop(f"{side}_servings", [])):
            if count is None:
                continue
            if serving := self._servings[position]:
                grams = self._details.setdefault(f"{side}_g", [None] * len(left))
                both = [v for v in (grams[position], tidy(count * serving)) if v is not None]
                grams[position] = max(both) if side == "min" else min(both)
            elif self._units[position] is None:
                left[position] = count
            elif count or side == "max":
                self._problems.add(
                    "a limit on servings needs the serving's weight. Give it, or say that values are per serving "
                    f"{how('basis')}.",
                    self._grid.numbers[position],
                )
        return left
