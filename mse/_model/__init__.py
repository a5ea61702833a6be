"""The inputs: the wall, its products, soils and loads, and where its parts lie."""
