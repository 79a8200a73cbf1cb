"""Questions asked of whole scenarios: comparisons, simulations, exercises."""
