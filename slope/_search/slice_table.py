"""The slice table of a solved surface: every force on every slice, in the file's coordinates."""

import math

import numpy as np

from slope._kernels.layout import MORGENSTERN_PRICE, ORDINARY, SPENCER, Slices, scratch
from slope._search.problem import Problem
from slope._section.strips import Floats


def slice_table(problem: Problem, work: Slices) -> dict[str, Floats]:
    """The table of the surface that was solved last, downhill slice first."""
    count, frame, k = int(work["count"]), problem.section.frame, float(work["k"])

    def column(name: str) -> Floats:
        return work[name][:count].copy()

    x, y, sin, cos, length, tan_phi = map(column, ("x", "y", "sin", "cos", "length", "tan_phi"))
    width, rise = length * cos, length * sin
    layers_x, layers_y, layers_moment = _layer_forces(problem, work)
    force_x, force_y = column("force_x") + layers_x, column("force_y") + layers_y
    moment = column("moment") + layers_moment * problem.settings.passive
    lean = _leans(problem, work, sin, cos)
    m = cos + lean[1:] * sin + k * tan_phi * (sin - lean[1:] * cos)
    thrust = np.zeros(count + 1)
    if problem.settings.method != ORDINARY:
        thrust[1:] = _interslice_normal(column("a") + k * (column("b") + k * column("c")), sin, cos, k * tan_phi, lean)
    shear = lean * thrust
    normal = (force_x - np.diff(thrust)) * sin - (force_y - np.diff(shear)) * cos
    effective = normal / length - column("pore")
    shear_stress = k * (column("cohesion") + effective * tan_phi)
    ground = problem.section.ground
    ground_y = np.interp(x + width * (0.5 - 1e-6), ground[:, 0], ground[:, 1])
    # Moments about each base's midpoint carry the height of the thrust from one side to the next.
    lever = np.cumsum((thrust[:-1] + thrust[1:]) * rise / 2 - (shear[:-1] + shear[1:]) * width / 2 + moment)
    carries = np.abs(thrust[1:]) > 1e-6 * np.abs(thrust).max()
    thrust_y = np.where(carries, y + rise / 2 - lever / np.where(carries, thrust[1:], 1.0), np.nan)
    balanced = problem.settings.method >= SPENCER and not math.isnan(work["lean"])
    unknown = np.nan if problem.settings.method == ORDINARY else 1.0
    return {
        "x_downhill": frame.file_x(x - width / 2),
        "x_uphill": frame.file_x(x + width / 2),
        "y_downhill": frame.y0 + y - rise / 2,
        "y_uphill": frame.y0 + y + rise / 2,
        "width": width,
        "base_angle": np.degrees(np.arctan2(sin, cos)),
        "base_length": length,
        "weight": column("weight"),
        "cohesion": column("cohesion"),
        "friction_angle": np.degrees(np.arctan(tan_phi)),
        "pore_pressure": column("pore"),
        "load_x": frame.sign * column("force_x"),
        "load_y": column("force_y") + column("weight"),
        "reinforcement_x": frame.sign * layers_x,
        "reinforcement_y": layers_y,
        "moment": frame.sign * moment,
        "normal_force": normal,
        "shear_force": shear_stress * length,
        "effective_normal_stress": effective,
        "shear_stress": shear_stress,
        "m_alpha": m / np.hypot(1, lean[1:]),
        "interslice_normal": thrust[1:] * unknown,
        "interslice_shear": shear[1:] * unknown,
        "thrust_y": frame.y0 + thrust_y * (1.0 if balanced else np.nan),
        "ground_y": frame.y0 + ground_y,
    }


def _leans(problem: Problem, work: Slices, sin: Floats, cos: Floats) -> Floats:
    """tan of the interslice force's angle at every side of a slice. On a plane without one, it is the plane's."""
    lean = float(work["lean"])
    if math.isnan(lean):  # with no strength, nothing has been solved and the base may have any shape
        return np.full(len(sin) + 1, sin[0] / cos[0] if work["k"] else 0.0)
    if problem.settings.method == MORGENSTERN_PRICE:
        return lean * np.append(0.0, work["shape"][: len(sin)])
    return np.full(len(sin) + 1, lean)


def _interslice_normal(numerators: Floats, sin: Floats, cos: Floats, friction: Floats, lean: Floats) -> Floats:
    """E on each slice's uphill side, carried from the toe, as the solver does."""
    before, after = (cos + side * sin + friction * (sin - side * cos) for side in (lean[:-1], lean[1:]))
    carried = np.cumprod(before / after)
    return carried * np.cumsum(numerators / after / carried)


def _layer_forces(problem: Problem, work: Slices) -> Floats:
    """The layers' force on each slice, as mobilised, and its moment about the middle of the base."""
    crossings = scratch().crossings[: work["crossing_count"]]
    slices = np.append(crossings["slice"], crossings["beside"])
    parts = np.append(1 - crossings["share"], crossings["share"])
    x, y, force_x, force_y = (np.tile(crossings[name], 2) for name in ("x", "y", "force_x", "force_y"))
    moment = (x - work["x"][slices]) * force_y - (y - work["y"][slices]) * force_x
    share = float(work["k"]) if problem.settings.passive else 1.0
    sums = [np.bincount(slices, parts * whole, minlength=work["count"]) for whole in (force_x, force_y, moment)]
    return share * np.array(sums, dtype=float)
