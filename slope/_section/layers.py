"""Layers for the kernels: where each lies, and its pullout resistance summed along it."""

from collections.abc import Sequence

import numpy as np

from mse._interface import pullout_overburden
from slope._section.arrays import LAYER, Floats, Records
from slope._section.cross_section import CrossSection, Layer
from slope._section.frame import Frame
from slope._section.strips import Strips

PULLOUT_STEPS = 128


def layer_records(layers: Sequence[Layer], frame: Frame) -> Records:
    """Each layer, running from its left end."""
    rows = np.zeros(len(layers), LAYER)
    if layers:
        ends = frame.points([(layer.front, layer.back) for layer in layers])
        rows["front_first"] = front_first = ends[:, 0, 0] <= ends[:, 1, 0]
        ends = np.where(front_first[:, None, None], ends, ends[:, ::-1])
        rows["x"], rows["y"] = ends[:, 0].T
        run, rise = (ends[:, 1] - ends[:, 0]).T
        rows["length"] = length = np.hypot(run, rise)
        rows["cos"] = run / length
        rows["sin"] = rise / length
        for name in ("strength", "connection", "sliding", "active", "secondary"):
            rows[name] = [getattr(layer.capacity, name) for layer in layers]
    return rows


def pullout_table(
    section: CrossSection, frame: Frame, rows: Records, strips: Strips, cells: Records, dead: Floats
) -> Floats:
    """The pullout resistance from each layer's left end to each step along it.

    `dead` is the pressure of ponds and dead loads at the edges of each strip. The two faces of a layer are taken
    apart, since one on a boundary has a different soil on each. A part outside the section holds nothing, and nor
    does an anchor's free length.
    """
    layers = section.layers
    table = np.zeros((len(layers), PULLOUT_STEPS + 1))
    if not layers:
        return table
    step = rows["length"][:, None] / PULLOUT_STEPS
    along = step * (np.arange(PULLOUT_STEPS) + 0.5)
    x, y = (rows[axis][:, None] + along * rows[part][:, None] for axis, part in (("x", "cos"), ("y", "sin")))
    cell, inside = strips.locate(np.array([x, x]), np.array([y + strips.tolerance, y - strips.tolerance]))
    strip = strips.strip[cell[0]]
    dx = x - strips.edges[strip]
    surcharge = dead[strip, 0] + (dead[strip, 1] - dead[strip, 0]) * dx / np.diff(strips.edges)[strip]
    soil = cells["overburden"][cell] + cells["overburden_dx"][cell] * dx - cells["unit_weight"][cell] * y
    pore = cells["pore"][cell] + cells["pore_dx"][cell] * dx + cells["pore_dy"][cell] * y
    if section.pressures:
        pore += cells["takes_point_pressures"][cell] * section.pressures.at(frame.file_x(x), frame.y0 + y)
    overburden = pullout_overburden(soil, surcharge, pore)
    friction_angle = np.degrees(np.arctan(cells["tan_phi"]))[cell]
    top = strips.highest[strip]
    depth = cells["top"][top] + cells["top_dx"][top] * dx - y
    for index, layer in enumerate(layers):
        faces = layer.capacity.pullout_per_length(overburden[:, index], friction_angle[:, index], depth[index])
        from_front = along[index] if rows["front_first"][index] else along[index, ::-1]
        bonded = np.clip((from_front - layer.capacity.free_length) / step[index] + 0.5, 0.0, 1.0)
        table[index, 1:] = bonded * (faces[0] + faces[1]) / 2
    table[:, 1:] *= step * inside.any(axis=0)
    return np.cumsum(table, axis=1)
