"""The cost of diets over a price survey."""
