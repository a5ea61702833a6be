"""A surface as it is reported: its points, its layers' forces, its slices and what to beware of."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from slope._kernels.equilibrium import LEAST_M_ALPHA
from slope._kernels.layout import CENTER_X, JANBU, MODES, RADIUS, REASONS, SOLVED, SPENCER, scratch
from slope._results import LayerForce, Surface
from slope._search.given import Inadmissible, allowance, least_ground
from slope._search.problem import Problem, points_of
from slope._search.slice_table import slice_table
from slope._section.strips import Floats

NOTICEABLE = 0.05  # tension is worth a warning past this share of the greatest compression


def describe(problem: Problem, row: Floats) -> Surface:
    """Solve one surface again, keeping all its detail. Raises Inadmissible if it has no factor."""
    outcome, frame = problem.solve_one(row), problem.section.frame
    if outcome["status"] != SOLVED:
        raise Inadmissible(REASONS[int(outcome["status"])])
    work = scratch().slices[0]
    slices = slice_table(problem, work)
    for column in slices.values():
        column.flags.writeable = False
    rigorous, lean = problem.settings.method >= SPENCER, float(work["lean"])
    angle = math.degrees(math.atan(lean)) if rigorous and not math.isnan(lean) else None
    center = tuple(frame.file_points(row[CENTER_X:RADIUS]).tolist()) if row[RADIUS] > 0 else None
    return Surface(
        float(outcome["factor"]),
        tuple(map(tuple, _points(problem, row, slices).tolist())),
        center,
        float(row[RADIUS]) or None,
        frame.direction,
        MODES.get(int(outcome["group"])),
        angle,
        tuple(sorted(_layer_forces(problem), key=lambda force: force.layer)),
        slices,
        tuple(_warnings(float(outcome["factor"]), slices, problem.settings.method, angle is None)),
    )


def _points(problem: Problem, row: Floats, slices: Mapping[str, Floats]) -> Floats:
    section, (end_x, end_y) = problem.section, points_of(row)[-1]
    points = section.frame.file_points(points_of(row))
    if row[RADIUS] > 0:
        inner = np.column_stack([slices["x_uphill"], slices["y_uphill"]])
        points = np.concatenate([points[:1], inner[:-1], inner[-1:] if problem.settings.composite else points[1:]])
    mouth = least_ground(section.ground, end_x, section.strips.tolerance)
    if section.arrays.crack_depth > 0 or mouth - end_y > allowance(section, points_of(row)[[0, -1], 0]):
        points = np.append(points, [[points[-1, 0], max(section.frame.y0 + mouth, points[-1, 1])]], axis=0)
    return points


def _layer_forces(problem: Problem) -> Iterator[LayerForce]:
    section = problem.section
    for crossing in scratch().crossings[: scratch().slices[0]["crossing_count"]].tolist():
        x, y, force, _, _, rupture, rear, front, _, index, *_ = crossing
        limits = {"rupture": rupture, "rear pullout": rear, "connection and front pullout": front}
        limit = next((name for name, value in limits.items() if value == force), "compression")
        point = (float(section.frame.file_x(x)), y + section.frame.y0)
        product = section.source.layers[index].product
        yield LayerForce(index, product, point, force, limit, rupture, rear, front if math.isfinite(front) else None)


def _warnings(factor: float, slices: Mapping[str, Floats], method: int, no_angle: bool) -> Iterator[str]:
    if factor == 0:
        yield "The soil along this surface has no strength."
        return
    if no_angle and method >= SPENCER:
        yield "The surface is one plane, so F is the wedge's own; no admissible interslice angle balances its moments."
    stress, length = slices["effective_normal_stress"], slices["base_length"]
    in_tension = stress < -NOTICEABLE * np.average(np.abs(stress), weights=length)
    if (share := length[in_tension].sum() / length.sum()) > 0.01:
        yield f"The base is in tension over {share:.0%} of its length; negative normal forces are kept."
    thrust = slices["interslice_normal"][:-1]
    held = slices["reinforcement_x"].any() or slices["reinforcement_y"].any()
    least = max(NOTICEABLE * thrust.max(initial=0), 1e-6 * slices["weight"].sum())
    if method >= JANBU and not held and -thrust.min(initial=0) > least:  # the others leave forces out of balance
        yield "There is tension between slices; a tension crack may give a lower factor of safety."
    toe = slices["m_alpha"][slices["base_angle"] < 0]
    if len(toe) and toe.min() < 1.5 * LEAST_M_ALPHA:
        yield f"m-alpha falls to {toe.min():.2f} near the toe, so the normal forces there may be too high."
