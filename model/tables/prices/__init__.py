"""Stage 3: a grid to prices, and prices onto foods."""
