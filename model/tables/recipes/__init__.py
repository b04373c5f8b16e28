"""Stage 3 for recipes: one row an ingredient, gathered into recipes."""
