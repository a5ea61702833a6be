"""The searches: families of surfaces, the optimisers that explore them, and the safety map."""
