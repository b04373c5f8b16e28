"""Menus of several courses, for one person or for several who share the dishes. See docs/menus.md."""
