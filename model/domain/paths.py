"""Where the shipped files are, in a checkout and in an installed package alike."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "data"
