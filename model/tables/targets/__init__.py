"""Stage 3: a grid to targets and limits."""
