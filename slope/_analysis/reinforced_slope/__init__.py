"""Takes from a section and the solver what the checks of a reinforced slope need."""
