"""Putting text, tables, figures and errors on a page."""
