"""Finds a place for each surface's label: on the surface where there is room, and else beside it on a leader."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from slope._equilibrium.surface import XY, Surface
from slope._output.plots.window import Window

Points = NDArray[np.float64]

# The size of a label, as shares of the window's width.
_FACTOR_SIZE = np.array([0.068, 0.03])  # of five characters
_NAMED_SIZE = np.array([0.1, 0.042])  # a name of up to fourteen characters, over a factor
_CLEARANCE = 0.008
_TURN = np.linspace(0, 2 * np.pi, 12, endpoint=False)
_RING = np.column_stack([np.cos(_TURN), 0.7 * np.sin(_TURN)])
_OFFSETS = np.vstack([[0, 0], 0.075 * _RING, 0.125 * _RING, 0.19 * _RING, 0.27 * _RING])


def label_places(
    labels: Sequence[tuple[str, Surface]],
    unlabelled: Sequence[Surface],
    obstacles: Points,
    texts: Points,
    window: Window,
) -> list[tuple[XY, XY]]:
    """For each label, the point on its surface and the middle of the label.

    A label stays in the window, off other labels, `texts` and every surface but its own. It shuns `obstacles`.
    """
    corner = np.array([window.left, window.bottom])
    surfaces = [*(surface for _, surface in labels), *unlabelled]
    paths = [(_resampled(surface) - corner) / window.width for surface in surfaces]
    obstacles = (obstacles - corner) / window.width
    texts = (texts - corner) / window.width
    room = np.array([1, window.height / window.width])
    places: list[Points] = []
    sizes: list[Points] = []
    for index, path in enumerate(paths[: len(labels)]):
        is_named = "\n" in labels[index][0]
        size = _size(labels[index][0])
        anchors = path[8:-8:2]
        spots = anchors[:, None] + _OFFSETS
        cost = 0.1 * np.abs(np.linspace(-1.2, 0.8, len(anchors)))[:, None] + 16 * np.linalg.norm(_OFFSETS, axis=1)
        cost += 100 * ((spots < size / 2) | (spots > room - size / 2)).any(axis=2)
        cost += (1.5 if is_named else 0.6) * _covered(spots, obstacles, 0.5 * size).any(axis=2)
        cost += 20 * _covered(spots, texts, 0.5 * size + _CLEARANCE / 2).any(axis=2)
        cost += 5 * _covered(spots, path, 0.55 * size).mean(axis=2)
        if others := paths[:index] + paths[index + 1 :]:
            gaps = np.linalg.norm(anchors[:, None] - np.vstack(others), axis=2).min(axis=1)
            cost += (1 - np.minimum(gaps / 0.04, 1))[:, None]
            cost += 20 * _covered(spots, np.vstack(others), 0.5 * size + _CLEARANCE).any(axis=2)
        if places:
            taken = np.array(places)[:, 1]
            cost += 50 * _covered(spots, taken, 0.53 * (size + np.array(sizes)).max(axis=0)).any(axis=2)
            cost += 2 * _covered((spots + anchors[:, None]) / 2, taken, 0.6 * size).any(axis=2)
        anchor, offset = np.unravel_index(cost.argmin(), cost.shape)
        places.append(np.array([anchors[anchor], spots[anchor, offset]]))
        sizes.append(size)
    return [(tuple(on), tuple(at)) for on, at in (place * window.width + corner for place in places)]


def _size(label: str) -> Points:
    size, letters = (_NAMED_SIZE, 14) if "\n" in label else (_FACTOR_SIZE, 5)
    return size * [max(*map(len, label.splitlines()), letters) / letters, 1]


def _covered(spots: Points, points: Points, reach: Points) -> NDArray[np.bool_]:
    """Which points lie within `reach`, across and up, of each spot."""
    across, up = (np.abs(spots[..., axis, None] - points[:, axis]) < reach[axis] for axis in (0, 1))
    return across & up


def _resampled(surface: Surface) -> Points:
    points = np.array(surface.points)
    along = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))])
    return np.column_stack([np.interp(np.linspace(0, along[-1], 80), along, axis) for axis in points.T])
