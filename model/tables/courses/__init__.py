"""A table of the places in a day, one a row."""
