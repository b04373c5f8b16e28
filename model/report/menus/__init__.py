"""A household's menus in words and tables, for the page, its printouts and its exports."""
