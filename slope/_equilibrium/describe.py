"""A surface as it is reported: its points, its layers' forces, its slices and what to beware of."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from slope._equilibrium.given import allowance, least_ground
from slope._equilibrium.outcomes import MODES
from slope._equilibrium.settings import JANBU, SPENCER, Settings
from slope._equilibrium.slice_table import slice_table
from slope._equilibrium.surface import LayerForce, Surface
from slope._equilibrium.surface_rows import CENTER_X, RADIUS, points_of
from slope._equilibrium.workspace import CROSSING, scratch
from slope._section.arrays import Floats, Records
from slope._section.compile import CompiledSection
from slope._thresholds import LEAST_M_ALPHA

LIMITS = {"rupture": "rupture", "rear": "rear pullout", "front": "connection and front pullout"}
NO_STRENGTH = "The soil along this surface has no strength. Give it a cohesion or a friction angle."
INTERSLICE_TENSION = "There is tension between slices, which soil may not carry. Add a [tension_crack]; F may fall."
NOTICEABLE = 0.05  # tension is worth a warning past this share of the greatest compression


def describe(section: CompiledSection, settings: Settings, row: Floats, outcome: Records) -> Surface:
    """The surface that this thread solved last, in detail."""
    frame = section.frame
    factor = float(outcome["factor"])
    slices = slice_table(section, settings)
    for column in slices.values():
        column.flags.writeable = False
    tan_theta = float(scratch().slices[0]["tan_theta"])
    has_angle = settings.method >= SPENCER and not math.isnan(tan_theta)
    return Surface(
        factor_of_safety=factor,
        points=tuple(map(tuple, _points(section, settings, row, slices).tolist())),
        center=tuple(frame.file_points(row[CENTER_X:RADIUS]).tolist()) if row[RADIUS] > 0 else None,
        radius=float(row[RADIUS]) or None,
        direction=frame.direction,
        mode=MODES.get(int(outcome["group"])),
        interslice_angle=math.degrees(math.atan(tan_theta)) if has_angle else None,
        layer_forces=tuple(sorted(_layer_forces(section), key=lambda force: force.layer)),
        slices=slices,
        warnings=tuple(_warnings(factor, slices, settings.method, not has_angle)),
    )


def _points(section: CompiledSection, settings: Settings, row: Floats, slices: Mapping[str, Floats]) -> Floats:
    end_x, end_y = points_of(row)[-1]
    points = section.frame.file_points(points_of(row))
    if row[RADIUS] > 0:
        inner = np.column_stack([slices["x_uphill"], slices["y_uphill"]])
        points = np.concatenate([points[:1], inner[:-1], inner[-1:] if settings.composite else points[1:]])
    mouth = least_ground(section.ground, end_x, section.strips.tolerance)
    if section.arrays.crack_depth > 0 or mouth - end_y > allowance(section, points_of(row)[[0, -1], 0]):
        points = np.append(points, [[points[-1, 0], max(section.frame.y0 + mouth, points[-1, 1])]], axis=0)
    return points


def _layer_forces(section: CompiledSection) -> Iterator[LayerForce]:
    for values in scratch().crossings[: scratch().slices[0]["crossing_count"]].tolist():
        crossing = dict(zip(CROSSING.names or (), values, strict=True))
        least = min(LIMITS, key=crossing.__getitem__)
        yield LayerForce(
            layer=crossing["layer"],
            product=section.source.layers[crossing["layer"]].product,
            point=(float(section.frame.file_x(crossing["x"])), crossing["y"] + section.frame.y0),
            force=crossing["force"],
            limit="compression" if crossing["force"] == 0 < crossing[least] else LIMITS[least],
            rupture=crossing["rupture"],
            rear_pullout=crossing["rear"],
            front_pullout=crossing["front"] if math.isfinite(crossing["front"]) else None,
        )


def _warnings(factor: float, slices: Mapping[str, Floats], method: int, no_angle: bool) -> Iterator[str]:
    if factor == 0:
        yield NO_STRENGTH
        return
    if no_angle and method >= SPENCER:
        yield "The surface is one plane, so F is the wedge's own; no admissible interslice angle balances its moments."
    stress = slices["effective_normal_stress"]
    length = slices["base_length"]
    in_tension = stress < -NOTICEABLE * np.average(np.abs(stress), weights=length)
    if (share := length[in_tension].sum() / length.sum()) > 0.01:
        yield f"The base is in tension over {share:.0%} of its length; negative normal forces are kept."
    thrust = slices["interslice_normal"][:-1]
    held = slices["reinforcement_x"].any() or slices["reinforcement_y"].any()
    least = max(NOTICEABLE * thrust.max(initial=0), 1e-6 * slices["weight"].sum())
    if method >= JANBU and not held and -thrust.min(initial=0) > least:  # the others leave forces out of balance
        yield INTERSLICE_TENSION
    toe = slices["m_alpha"][slices["base_angle"] < 0]
    if len(toe) and toe.min() < 1.5 * LEAST_M_ALPHA:
        yield f"m-alpha falls to {toe.min():.2f} near the toe, so the normal forces there may be too high."
