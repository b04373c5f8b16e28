"""Published requirements. Each standard is one module, its data and its entry here."""

from collections.abc import Sequence

from ..domain.errors import InputError
from ..domain.targets import Target
from . import akg, dri
from .standard import Standard

OWN = "own"  # the key of the user's own table
STANDARDS = {standard.key: standard for standard in (dri.STANDARD, akg.STANDARD)}


def standard_named(key: str, own_targets: Sequence[Target] = ()) -> Standard:
    if key == OWN:
        return Standard(OWN, "Your own table", "a table of targets supplied with this plan.", lambda _: own_targets)
    if key not in STANDARDS:
        raise InputError(f"There is no standard called “{key}”. There are: {', '.join([*STANDARDS, OWN])}.")
    return STANDARDS[key]
