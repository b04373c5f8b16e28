"""The Data tab: the editable tables and the user's own files."""

from collections.abc import Mapping

from ..state.workspace import View
from . import foods_table, own_files, target_tables
from .common import Panel, sections


def panel(view: View, more: Mapping[str, Panel] | None = None) -> None:
    parts = {
        "Foods": foods_table.panel,
        "Targets": target_tables.targets,
        "Groups and shares": target_tables.limits,
        "Your own files": own_files.panel,
    }
    sections(view, "data", parts | dict(more or {}))
