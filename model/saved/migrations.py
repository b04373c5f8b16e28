"""Older scenario files brought up to date, so that each keeps its result.

A step takes the fields as they were read, before any check. It leaves what is damaged for `Saved` to refuse.
"""

from collections.abc import Callable
from typing import Any

from ..standards.akg import PARTIAL

Fields = dict[str, Any]


def _keep_partial_akg(fields: Fields) -> Fields:
    """In format 1, "akg" meant eight of its values, and the DRI for the rest."""
    household = fields.get("household")
    if isinstance(household, dict) and household.get("standard") == "akg":
        return fields | {"household": household | {"standard": PARTIAL.key}}
    return fields


def _keep_first_rules(fields: Fields) -> Fields:
    """Format 1 lowered five floors beforehand, and had no limits on bulk or on foods without a maximum."""
    household = fields.get("household")
    return fields | {"household": household | {"first_rules": True}} if isinstance(household, dict) else fields


# Each step with the last version that needs it, oldest first.
_STEPS: tuple[tuple[int, Callable[[Fields], Fields]], ...] = ((1, _keep_partial_akg), (1, _keep_first_rules))


def migrated(fields: Fields, version: int) -> Fields:
    for last_version, step in _STEPS:
        if version <= last_version:
            fields = step(fields)
    return fields
