"""The stretches of ground that are held: by a wall's facing, or by the heads of layers that are fixed to them."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from slope._section.arrays import HELD_FACE, Floats, Records
from slope._section.cross_section import XY, CrossSection, HeldFace, Layer
from slope._section.frame import Frame
from slope._thresholds import FLATTEST_FACE, HEAD_ALLOWANCES, HELD_BEYOND_HEADS, MANY_LAYERS

SHEAR_STEPS = 256


def faces_held_by(layers: Sequence[Layer], ground: Floats, allowance: float) -> tuple[HeldFace, ...]:
    """Each face on which two or more layers start with a connection."""
    faces: list[HeldFace] = []
    for way in (1, -1):
        fixed = [each for each in layers if each.capacity.connection > 0 and way * (each.back[0] - each.front[0]) > 0]
        if len(fixed) > 1:
            faces += _faces_looking_back(ground[::way], [layer.front for layer in fixed], allowance)
    return tuple(faces)


def _faces_looking_back(ground: Floats, fronts: list[XY], allowance: float) -> Iterator[HeldFace]:
    """The held faces that rise along `ground`. Everything is measured along it."""
    line = shapely.LineString(ground)
    on_ground = [point for point in map(shapely.Point, fronts) if line.distance(point) <= HEAD_ALLOWANCES * allowance]
    heads = np.unique([line.project(point) for point in on_ground])
    run, rise = np.diff(ground, axis=0).T
    lengths = np.hypot(run, rise)
    along = np.append(0.0, np.cumsum(lengths))
    is_bench = rise < FLATTEST_FACE * np.abs(run)
    bench_between = np.diff(np.interp(heads, along, np.append(0.0, np.cumsum(lengths * is_bench))))
    rise_between = np.diff(np.interp(heads, along, ground[:, 1]))
    for own in np.split(heads, 1 + np.flatnonzero(bench_between > 2 * rise_between)):
        if len(own) > 1:
            beyond = HELD_BEYOND_HEADS * np.diff(own).max()
            bench_ends, bench_starts = along[1:][is_bench], along[:-1][is_bench]
            foot = bench_ends[bench_ends <= own[0] + allowance].max(initial=own[0] - beyond)
            top = bench_starts[bench_starts >= own[-1] - allowance].min(initial=own[-1] + beyond)
            yield HeldFace(foot=_point(ground, along, foot), top=_point(ground, along, top), has_facing=False)


def _point(ground: Floats, along: Floats, distance: float) -> XY:
    return float(np.interp(distance, along, ground[:, 0])), float(np.interp(distance, along, ground[:, 1]))


def held_face_records(section: CrossSection, layers: Records, frame: Frame) -> tuple[Records, Floats]:
    """The held faces that look the way of sliding, and the shear of each one's facing at equal steps up it."""
    rows = [np.zeros(0, HELD_FACE)]
    shears = []
    for face in section.held_faces:
        foot, top = frame.points([face.foot, face.top])
        own = _layers_on(layers, foot, top, HEAD_ALLOWANCES * section.allowance)
        if len(own):
            rows.append(_record(face, foot, top, own))
            levels = np.linspace(face.foot[1], face.top[1], SHEAR_STEPS + 1)
            shears.append(np.interp(levels, *np.transpose(face.shear)) if face.shear else np.zeros_like(levels))
    return np.concatenate(rows), np.array(shears) if np.any(shears) else np.zeros((0, SHEAR_STEPS + 1))


def _layers_on(layers: Records, foot: Floats, top: Floats, near: float) -> Records:
    """The layers whose fronts lie in the box round a face."""
    fronts = np.column_stack([layers["x"], layers["y"]])
    is_inside = ((fronts >= foot - near) & (fronts <= top + near)).all(axis=1)
    return layers[is_inside & (layers["front_first"] == 1)]


def _record(face: HeldFace, foot: Floats, top: Floats, layers: Records) -> Records:
    row = np.zeros(1, HELD_FACE)
    row["x_low"], row["y_low"] = foot
    row["x_high"], row["y_high"] = top
    row["top_layer"] = layers["y"].max()
    row["reach"] = (layers["x"] + layers["length"] * layers["cos"]).max()
    row["most_crossed"] = (layers["secondary"] == 0).sum() >= (2 if face.has_facing else MANY_LAYERS)
    row["has_facing"] = face.has_facing
    return row
