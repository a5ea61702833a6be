"""The tension map. Its kernel is compiled only when a map is asked for."""
