"""The user's choices about how a file is read. Whatever is left as None is worked out from the file."""

from collections.abc import Mapping
from typing import Literal

from pydantic import NonNegativeInt, PositiveInt

from ...domain.frozen import Frozen, Name

Basis = Literal["100g", "serving", "money"]
IGNORE = "ignore"
OTHER = "other"  # an amount of the user's own, kept under its heading


class Column(Frozen):
    """What one column holds: a role ("food", "price"), a nutrient's key, "other" or "ignore"."""

    role: Name
    unit: str | None = None


class Layout(Frozen):
    """Your own choices on how a file is read. Whatever is left out is detected."""

    sheet: str | None = None
    header_row: PositiveInt | None = None  # counted from 1, as a spreadsheet shows it
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
    basis: Basis | None = None
    columns: Mapping[NonNegativeInt, Column] = {}  # by position, counted from 0
