"""Questions asked of whole scenarios: comparisons, simulations, maps and costs."""
