"""What a diet problem is, and checking a plan by arithmetic. Nothing here knows a solver."""
