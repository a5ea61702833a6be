"""What the pictures of studies share: their data, and the placing and dressing of their axes."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from slope._output.plots.figure import WIDTH, Picture
from slope._studies.columns import Requirement


class SweepAxis(NamedTuple):
    """One direction of a sweep. `names` stand at the places when its values are not numbers."""

    label: str
    places: NDArray[np.float64]
    names: Sequence[str] = ()


class Series(NamedTuple):
    """One column of a sweep, with NaN where it is empty."""

    name: str
    values: NDArray[np.float64]
    requirement: Requirement


def panel(figure: Picture, left: float, bottom: float, width: float, height: float) -> Axes:
    """Axes placed in inches."""
    total = figure.get_figheight()
    axes = figure.add_axes((left / WIDTH, bottom / total, width / WIDTH, height / total))
    axes.spines[["top", "right"]].set_visible(False)
    return axes


def label_axis(axis: Any, scale: SweepAxis, letters: int) -> None:
    """Label an axis that has room for so many letters."""
    axis.set_label_text(scale.label)
    if scale.names:
        every = -(-len(scale.names) * (max(map(len, scale.names)) + 2) // letters)
        axis.set_ticks(scale.places[::every], scale.names[::every])


def mark_empty(axes: Axes) -> None:
    """For a panel with nothing to draw."""
    axes.text(0.5, 0.5, "No factor of safety was found", transform=axes.transAxes, ha="center", size=12)
