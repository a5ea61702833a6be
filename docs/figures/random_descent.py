"""Why a corner is moved along break lines: F of the 20 ft wall's critical wedge, as one corner moves."""

import json

import numpy as np
from matplotlib.figure import Figure

from docs.figures.parts import BLUE, INK, RED, draw_wall
from validation.plain_wall import ELEVATIONS, LENGTH, PlainWall
from validation.ressa import SURFACES


def random_descent() -> Figure:
    wedge = json.loads(SURFACES.read_text(encoding="utf-8"))["Spencer, three-part"]["polyline"]
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    wall, factors = figure.subplots(1, 2, width_ratios=[3, 2])

    draw_wall(wall, -28, 38, -11)
    breaks = {"color": BLUE, "linestyle": "--", "linewidth": 1}
    wall.plot([0, 0], [-11, 2], label="break lines", **breaks)
    wall.plot([0, LENGTH, LENGTH], [0, 0, 20], **breaks)
    wall.plot([LENGTH] * len(ELEVATIONS), ELEVATIONS, ".", color=BLUE, label="ends of layers")
    wall.plot(*np.transpose(wedge), "o-", color=RED, markersize=4, label="critical wedge")
    corner_x, corner_y = wedge[2]
    wall.annotate("", (corner_x - 4, corner_y), (corner_x + 4, corner_y), arrowprops={"arrowstyle": "<->"})
    wall.legend(loc="upper left", frameon=False)

    places = np.linspace(corner_x - 4, corner_x + 4, 400)
    moved = [{"polyline": [*wedge[:2], [x, corner_y], wedge[3]]} for x in places]
    factors.plot(places, [PlainWall().factor("spencer", surface) for surface in moved], color=INK)
    factors.axvline(LENGTH, **breaks)
    factors.set(xlabel="x of the rear corner (ft)", ylabel="F")
    return figure
