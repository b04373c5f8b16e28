"""Opening what Platewise saved, in either of its two forms."""

from ..saved import Saved, load
from . import load_workbook


def open_saved(content: bytes) -> Saved:
    """A scenario file, or an exported workbook."""
    return load_workbook(content) if content.startswith(b"PK") else load(content)
