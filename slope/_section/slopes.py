"""The slopes of a section, against whose heights a failure is large or small."""

import numpy as np
import shapely

from slope._section.arrays import SLOPE, Floats, Records
from slope._thresholds import FLATTEST_FACE, LOWEST_FACE

SURVEY_NOISE = 0.02  # of the relief: bends in the ground smaller than this do not end a face


def slope_records(ground: Floats, held_faces: Records, crack_depth: float) -> Records:
    """The whole section, each of its main faces, and each held face: a cut in a tall hillside is a slope of its own."""
    relief = float(np.ptp(ground[:, 1]))
    corners = shapely.get_coordinates(
        shapely.LineString(ground).simplify(SURVEY_NOISE * relief, preserve_topology=False)
    )
    faces = np.column_stack([corners[:-1], corners[1:]])
    run, rise = np.diff(corners, axis=0).T
    is_main = (rise > FLATTEST_FACE * run) & (rise >= max(LOWEST_FACE * relief, 2 * crack_depth))
    held = np.column_stack([held_faces[name] for name in SLOPE.names or ()])
    whole = np.append(ground.min(axis=0), ground.max(axis=0))
    return np.vstack([whole, faces[is_main], held]).view(SLOPE).ravel()
