"""The compiled parts of the searches: making surfaces, choosing among them, and painting the map."""
