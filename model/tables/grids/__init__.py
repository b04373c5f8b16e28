"""Stage 2: rows of cells to one rectangle under a header, and its cells to numbers."""
