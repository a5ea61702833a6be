"""The cheapest layout that passes."""
