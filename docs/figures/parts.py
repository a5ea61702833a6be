"""What the figures share: their colours, and an outline of the 20 ft wall."""

from matplotlib.axes import Axes

from validation.plain_wall import ELEVATIONS, HEIGHT, LENGTH

SOIL = "#e8dcc0"
FILL = "#f6efdc"
INK = "#222222"
BLUE = "#1f5fa8"
RED = "#b3261e"
GREEN = "#1b7a43"


def draw_wall(axes: Axes, left: float, right: float, bottom: float) -> None:
    """The wall to scale, in feet."""
    x, y = [left, 0, 0, right], [2, 2, HEIGHT, HEIGHT]
    axes.fill([*x, right, left], [*y, bottom, bottom], color=SOIL)
    axes.fill([0, LENGTH, LENGTH, 0], [0, 0, HEIGHT, HEIGHT], color=FILL)
    axes.plot(x, y, color=INK, linewidth=1.2)
    axes.hlines(ELEVATIONS, 0, LENGTH, color=GREEN, linewidth=0.8)
    axes.set(aspect="equal", xlim=(left, right), ylim=(bottom, HEIGHT + 4), xlabel="x (ft)", ylabel="y (ft)")
