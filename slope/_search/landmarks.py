"""The landmarks of a search, from its section and its limits."""

from itertools import pairwise

import numpy as np

from slope._kernels.landmarks import LINE, Landmarks
from slope._records import Records
from slope._search.guides import layer_lines, simplified
from slope._search.terrain import Terrain
from slope._section.compile import CompiledSection
from slope._section.strips import Floats

MOST_EDGES = 400  # of all the regions, since each step looks at every one
SHARP = 0.5  # radians that the ground turns through


def landmarks(terrain: Terrain) -> Landmarks:
    """Arrays of lines here are [line, end, axis]."""
    section, ground = terrain.section, terrain.ground
    steps = np.append(ground.points[1:-1, 0][np.abs(ground.turns()) > SHARP], terrain.load_edges)
    x = np.unique(steps[:: len(steps) // 40 + 1])
    plumb = np.column_stack([x, np.zeros_like(x), x, np.interp(x, *ground.points.T)]).reshape(-1, 2, 2)
    edges, others = _edges(section), np.concatenate([layer_lines(section), plumb])
    middle_x, middle_y = edges.mean(axis=1).T
    buried = middle_y < np.interp(middle_x, *ground.points.T) - ground.tolerance
    return Landmarks(
        _lines(_stretches(terrain.toes)),
        _lines(_stretches(terrain.crests) - (0.0, section.arrays.crack_depth)),
        _lines(np.concatenate([edges[buried] if buried.any() else edges, others])),
        _distinct(np.concatenate([edges, others]).reshape(-1, 2)),
    )


def _edges(section: CompiledSection) -> Floats:
    regions, edges = section.source.regions, []
    for region in regions[:: len(regions) // (MOST_EDGES // 4) + 1]:
        points = section.frame.points(region.points)
        ring = simplified(np.concatenate([points, points[:1]]), max(MOST_EDGES // len(regions), 5)).tolist()
        edges += [sorted(ends) for ends in pairwise(ring)]
    return _distinct(np.reshape(edges, (-1, 4))).reshape(-1, 2, 2)


def _distinct(rows: Floats) -> Floats:
    return np.array(list(dict.fromkeys(map(tuple, rows.tolist()))))


def _stretches(stations: Records) -> Floats:
    """The straight stretches of ground that a table of stations covers, or else its single points."""
    points = np.column_stack([stations["x"], stations["y"]])
    covered = np.stack([points[:-1], points[1:]], axis=1)[np.diff(stations["gene"]) > 0]
    has_length = (covered[:, 0] != covered[:, 1]).any(axis=1)
    if not has_length.any():
        return covered
    starts, ends = covered[has_length].transpose(1, 0, 2)
    angles = np.arctan2(*(ends - starts).T)
    breaks = (starts[1:] != ends[:-1]).any(axis=1) | (np.abs(np.diff(angles)) > 1e-9)
    return np.stack([starts[np.append(True, breaks)], ends[np.append(breaks, True)]], axis=1)


def _lines(ends: Floats) -> Records:
    run, rise = (ends[:, 1] - ends[:, 0]).T
    length = np.hypot(run, rise)
    scale = 1 / np.maximum(length, 1e-300)
    return np.column_stack([ends[:, 0], run * scale, rise * scale, length]).view(LINE).ravel()
