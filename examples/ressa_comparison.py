"""The 20 ft wall beside ReSSA 3.0's factors (Fitzpatrick, SunCam, 2011), and what the soil at the toe is worth.

ReSSA's model and search limits are not published in full. Half a foot less soil in front of the wall closes the gap
for circles and three-part wedges. The two-part wedge ignores that soil, and its gap lies in the search limits.
"""

from pathlib import Path

import slope

RESSA = {"circular": 1.49, "two-part": 1.63, "three-part": 1.33}

wall = slope.load(Path(__file__).with_name("wall-20ft.toml"))
rows = slope.sweep(wall, {"wall.embedment": [2, 1.5, 1]})  # the wall has 2 ft; its 20 ft height is held on purpose

print(f"{'embedment':<12}{'ReSSA':>6}", *(f"{row['wall.embedment']:>13g} ft" for row in rows))
for name, published in RESSA.items():
    print(f"{name:<12}{published:>6.2f}", *(f"{row[name]:>8.3f} ({row[name] / published - 1:+5.1%})" for row in rows))
