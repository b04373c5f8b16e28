"""The controls and tabs of a household's menus."""
