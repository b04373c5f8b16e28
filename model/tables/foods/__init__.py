"""Stage 3: a grid to foods."""
