"""From ground and structures to regions of soil, and from those to the flat arrays that the solver reads."""
