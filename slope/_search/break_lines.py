"""The break lines of a search, from its section and its limits."""

from itertools import pairwise

import numpy as np

from slope._search.guides import layer_lines, simplified
from slope._search.kernels.break_lines import LINE, BreakLines
from slope._search.limits import SearchLimits
from slope._section.arrays import Floats, Records
from slope._section.compile import CompiledSection

MOST_EDGES = 400  # of all the regions, since each step looks at every one
SHARP = 0.5  # radians that the ground turns through


def break_lines(limits: SearchLimits) -> BreakLines:
    """Arrays of lines here are [line, end, axis]."""
    section = limits.section
    ground = limits.ground
    steps = np.append(ground.points[1:-1, 0][np.abs(ground.turns()) > SHARP], limits.load_edges)
    x = np.unique(steps[:: len(steps) // 40 + 1])
    plumb = np.column_stack([x, np.zeros_like(x), x, np.interp(x, *ground.points.T)]).reshape(-1, 2, 2)
    edges = _edges(section)
    others = np.concatenate([layer_lines(section), plumb])
    middle_x, middle_y = edges.mean(axis=1).T
    buried = middle_y < np.interp(middle_x, *ground.points.T) - ground.tolerance
    return BreakLines(
        _lines(_stretches(limits.toes)),
        _lines(_stretches(limits.crests) - (0.0, section.arrays.crack_depth)),
        _lines(np.concatenate([edges[buried] if buried.any() else edges, others])),
        _distinct(np.concatenate([edges, others]).reshape(-1, 2)),
    )


def _edges(section: CompiledSection) -> Floats:
    regions = section.source.regions
    edges = []
    for region in regions[:: len(regions) // (MOST_EDGES // 4) + 1]:
        points = section.frame.points(region.points)
        ring = simplified(np.concatenate([points, points[:1]]), max(MOST_EDGES // len(regions), 5)).tolist()
        edges += [sorted(ends) for ends in pairwise(ring)]
    return _distinct(np.reshape(edges, (-1, 4))).reshape(-1, 2, 2)


def _distinct(rows: Floats) -> Floats:
    return np.array(list(dict.fromkeys(map(tuple, rows.tolist()))))


def _stretches(end_table: Records) -> Floats:
    """The straight stretches of ground that a table of ends covers, or else its single points."""
    points = np.column_stack([end_table["x"], end_table["y"]])
    covered = np.stack([points[:-1], points[1:]], axis=1)[np.diff(end_table["gene"]) > 0]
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
