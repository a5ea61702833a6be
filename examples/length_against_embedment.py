"""Whether a deeper wall saves length: a sweep of two keys, drawn as contours.

Embedment helps global stability, but it also makes the wall taller, and so harms its eccentricity.
"""

from pathlib import Path

import slope

wall = slope.load(Path(__file__).with_name("wall-20ft.toml"))
# The height includes the embedment. Hold the 18 ft that stand above the ground, so that a deeper wall is a taller one.
wall = wall.with_values({"wall.height": None, "wall.exposed_height": 18})
rows = slope.sweep(
    wall,
    {"wall.layers.length": "13:15:0.5", "wall.embedment": [1, 2, 3]},
    out="length-against-embedment.csv",
)
rows.plot().savefig("length-against-embedment.png", dpi=150)

for embedment in (1, 2, 3):
    passing = [row for row in rows if row["wall.embedment"] == embedment and row["passed"]]
    print(f"With {embedment} ft of embedment, layers of {passing[0]['wall.layers.length']} ft pass.")
