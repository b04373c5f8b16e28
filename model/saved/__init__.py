"""What users save: the file format, links, and the edits that pages make. See docs/sharing.md."""

from .format import Saved, load
from .results import run, run_household

__all__ = ["Saved", "load", "run", "run_household"]
