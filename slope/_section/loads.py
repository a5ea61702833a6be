"""What presses on the ground: loads and ponds, on slopes and on vertical faces."""

from collections.abc import Sequence

import numpy as np

from mse._interface import Load
from slope._section.arrays import FACE_LOAD, LINE_LOAD, Floats, Records
from slope._section.frame import Frame
from slope._section.strips import Strips


def load_ends(loads: Sequence[Load], frame: Frame) -> Floats:
    """x at both ends of every pressure."""
    return frame.x(np.array([(load.start, load.end) for load in loads if load.at is None], dtype=float).ravel())


def pressures(strips: Strips, loads: Sequence[Load], frame: Frame) -> Floats:
    """The sum of these pressures at the two edges of each strip."""
    total = np.zeros_like(strips.sides)
    for load in loads:
        if load.at is None:
            along = (strips.sides - frame.x(load.start)) / (frame.x(load.end) - frame.x(load.start))
            first, last = load.pressures
            total += (np.abs(along.sum(axis=1, keepdims=True) - 1) < 1) * (first + (last - first) * along)
    return total


def line_loads(strips: Strips, loads: Sequence[Load], frame: Frame) -> Records:
    """The line loads, each on the ground. One at a vertical face stands on top of it."""
    ground = strips.high[strips.highest]
    rows = []
    for load in loads:
        if (
            load.force is None
            or not -strips.tolerance <= (x := frame.x(load.at)) <= strips.edges[-1] + strips.tolerance
        ):
            continue
        places = []
        for nearby in (x - strips.tolerance / 2, x + strips.tolerance / 2):
            strip = np.searchsorted(strips.edges[1:-1], nearby)
            places.append((np.interp(x, strips.sides[strip], ground[strip]), nearby))
        y, side = max(places)
        on_face = abs(places[0][0] - places[1][0]) > strips.tolerance
        rows.append((side if on_face else x, y, load.force[0] * frame.sign, load.force[1]))
    return np.array(rows, dtype=LINE_LOAD)


def face_loads(strips: Strips, normal: Floats, water: Floats, water_unit_weight: float) -> Records:
    """The push of ponds, and of normal pressures that run over them, on the vertical faces."""
    ground = strips.high[strips.highest]
    rows = []
    for left in np.flatnonzero(np.abs(ground[1:, 0] - ground[:-1, 1]) > strips.tolerance):
        before, after = ground[left, 1], ground[left + 1, 0]
        push = 1.0 if after > before else -1.0  # into the soil, which is also the side that carries it
        x = strips.edges[left + 1] + push * strips.tolerance / 2
        low = min(before, after)
        high = max(before, after)
        if (pressure := push * min(normal[left, 1], normal[left + 1, 0])) != 0:
            rows.append((x, low, high, pressure, pressure))
        if (pond := water[left, 1] if push > 0 else water[left + 1, 0]) > low + strips.tolerance:
            top = min(high, pond)
            rows.append((x, low, top, push * water_unit_weight * (pond - low), push * water_unit_weight * (pond - top)))
    return np.array(rows, dtype=FACE_LOAD)
