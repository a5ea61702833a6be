"""A section as plain data for the page to draw, in the project's coordinates."""

import math
from collections.abc import Iterator
from itertools import cycle
from typing import Any

import numpy as np

from mse._interface import Load
from slope._live.design import Design
from slope._live.handles import handles_of
from slope._output.plots.drawing import SOIL_COLOURS
from slope._output.plots.window import ground_at, window_for
from slope._section.cross_section import CrossSection


def drawing_of(design: Design) -> dict[str, Any]:
    """Soils, layers, faces, water, loads and handles."""
    project, section = design.project, design.section
    colours = dict(zip(project.soils, cycle(SOIL_COLOURS), strict=False))
    water = [] if section.water is None else [section.water]
    crack = project.tension_crack
    return {
        "unit": project.unit_system.length,
        "window": window_for(project, section),
        "ground": section.ground,
        "bottom": section.bottom,
        "existing": section.earthworks.existing_ground if section.earthworks else [],
        "crack": section.ground - [0, crack.depth] if crack else [],
        "regions": [
            {"soil": each.soil, "colour": colours[each.soil], "points": each.points} for each in section.regions
        ],
        "layers": [(each.front, each.back) for each in section.layers],
        "faces": [(each.foot, each.top) for each in section.held_faces] if project.structure else [],
        "water": [*water, *section.piezometric_lines.values()],
        "has_water": bool(water),
        "loads": list(_loads(design)),
        "handles": [each.to_dict() for each in handles_of(design)],
    }


def _loads(design: Design) -> Iterator[dict[str, Any]]:
    """Pressures that overlap get levels of their own, so that the page can stack them."""
    units, section = design.project.unit_system, design.section
    placed: list[tuple[float, float, int]] = []
    for load in section.loads:
        live = " live" if load.live else ""
        if load.at is not None and load.force is not None:
            text = f"{math.hypot(*load.force):.5g} {units.force}{live}"
            yield {"text": text, "points": [(load.at, ground_at(section, load.at))], "force": load.force}
            continue
        points = _ground_under(section, load)
        left, right = points[0, 0], points[-1, 0]
        taken = {level for start, end, level in placed if start < right and left < end}
        placed.append((left, right, min(set(range(len(taken) + 1)) - taken)))
        text = f"{' to '.join(dict.fromkeys(f'{value:g}' for value in load.pressures))} {units.stress}{live}"
        yield {"text": text, "points": points, "pressures": load.pressures, "level": placed[-1][2]}


def _ground_under(section: CrossSection, load: Load) -> Any:
    ground = section.ground
    left, right = np.clip([load.start or 0.0, load.end or 0.0], ground[0, 0], ground[-1, 0])
    nudge = 1e-6 * (right - left)  # off a vertical face at either end
    ends = [(x, float(ground_at(section, x))) for x in (left + nudge, right - nudge)]
    return np.array([ends[0], *(point for point in ground if ends[0][0] < point[0] < ends[1][0]), ends[1]])
