"""The tension map of a project: what it asks of the solver, and what it gives."""
