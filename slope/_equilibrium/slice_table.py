"""The slice table of a solved surface: every force on every slice, in the file's coordinates."""

import math

import numpy as np

from slope._equilibrium.equations import m_alpha, net_resistance
from slope._equilibrium.settings import MORGENSTERN_PRICE, ORDINARY, SPENCER, Settings
from slope._equilibrium.workspace import COLUMNS, Slices, scratch
from slope._section.arrays import Floats
from slope._section.compile import CompiledSection
from slope._section.frame import Frame

Table = dict[str, Floats]


def slice_table(section: CompiledSection, settings: Settings) -> Table:
    """The table of the surface that this thread solved last, downhill slice first."""
    solved = scratch().slices[0]
    slices = {name: solved[name][: solved["count"]].copy() for name in COLUMNS.split()}
    inverse_fs = float(solved["inverse_fs"])
    tan_theta = _tan_thetas(settings, solved, slices)
    layers_x = slices["active_x"] + inverse_fs * slices["passive_x"]
    layers_y = slices["active_y"] + inverse_fs * slices["passive_y"]
    moment = slices["moment"] + inverse_fs * slices["passive_moments"]
    sin, cos, length, tan_phi = (slices[name] for name in ("sin", "cos", "length", "tan_phi"))

    has_interslice_forces = settings.method != ORDINARY
    thrust = _interslice_normal(slices, inverse_fs, tan_theta) if has_interslice_forces else np.zeros(len(tan_theta))
    shear = tan_theta * thrust
    force_x = slices["force_x"] + layers_x - np.diff(thrust)
    force_y = slices["force_y"] + layers_y - np.diff(shear)
    normal = force_x * sin - force_y * cos
    effective = normal / length - slices["pore"]
    shear_stress = inverse_fs * (slices["cohesion"] + effective * tan_phi)

    frame = section.frame
    balances_moments = settings.method >= SPENCER and not math.isnan(solved["tan_theta"])
    unknown = np.full(len(sin), np.nan)
    uphill_side = slices["x"] + length * cos * (0.5 - 1e-6)
    return _geometry(frame, slices) | {
        "weight": slices["weight"],
        "cohesion": slices["cohesion"],
        "friction_angle": np.degrees(np.arctan(tan_phi)),
        "pore_pressure": slices["pore"],
        "load_x": frame.sign * slices["force_x"],
        "load_y": slices["force_y"] + slices["weight"],
        "reinforcement_x": frame.sign * layers_x,
        "reinforcement_y": layers_y,
        "moment": frame.sign * moment,
        "normal_force": normal,
        "shear_force": shear_stress * length,
        "effective_normal_stress": effective,
        "shear_stress": shear_stress,
        "m_alpha": m_alpha(sin, cos, tan_phi, inverse_fs, tan_theta[1:]) / np.hypot(1, tan_theta[1:]),
        "interslice_normal": thrust[1:] if has_interslice_forces else unknown,
        "interslice_shear": shear[1:] if has_interslice_forces else unknown,
        "thrust_y": frame.y0 + _line_of_thrust(slices, thrust, shear, moment) if balances_moments else unknown,
        "ground_y": frame.y0 + np.interp(uphill_side, *section.ground.T),
    }


def _geometry(frame: Frame, slices: Table) -> Table:
    width = slices["length"] * slices["cos"]
    rise = slices["length"] * slices["sin"]
    return {
        "x_downhill": frame.file_x(slices["x"] - width / 2),
        "x_uphill": frame.file_x(slices["x"] + width / 2),
        "y_downhill": frame.y0 + slices["y"] - rise / 2,
        "y_uphill": frame.y0 + slices["y"] + rise / 2,
        "width": width,
        "base_angle": np.degrees(np.arctan2(slices["sin"], slices["cos"])),
        "base_length": slices["length"],
    }


def _tan_thetas(settings: Settings, solved: Slices, slices: Table) -> Floats:
    """tan of the interslice force's angle at every side of a slice. On a plane without one, it is the plane's."""
    tan_theta = float(solved["tan_theta"])
    sides = len(slices["sin"]) + 1
    if math.isnan(tan_theta):  # with no strength, nothing has been solved and the base may have any shape
        return np.full(sides, slices["sin"][0] / slices["cos"][0] if solved["inverse_fs"] else 0.0)
    if settings.method == MORGENSTERN_PRICE:
        return tan_theta * np.append(0.0, slices["interslice_function"])
    return np.full(sides, tan_theta)


def _interslice_normal(slices: Table, inverse_fs: float, tan_theta: Floats) -> Floats:
    """E at every side of a slice, carried up from the toe."""
    net = net_resistance(slices["driving"], slices["resisting"], slices["passive_friction"], inverse_fs)
    downhill = m_alpha(slices["sin"], slices["cos"], slices["tan_phi"], inverse_fs, tan_theta[:-1])
    uphill = m_alpha(slices["sin"], slices["cos"], slices["tan_phi"], inverse_fs, tan_theta[1:])
    carried = np.cumprod(downhill / uphill)
    return np.append(0.0, carried * np.cumsum(net / uphill / carried))


def _line_of_thrust(slices: Table, thrust: Floats, shear: Floats, moment: Floats) -> Floats:
    """y of E on each uphill side. Moments about each base's midpoint carry it from one side to the next."""
    width = slices["length"] * slices["cos"]
    rise = slices["length"] * slices["sin"]
    lever = np.cumsum((thrust[:-1] + thrust[1:]) * rise / 2 - (shear[:-1] + shear[1:]) * width / 2 + moment)
    carries = np.abs(thrust[1:]) > 1e-6 * np.abs(thrust).max()
    return np.where(carries, slices["y"] + rise / 2 - lever / np.where(carries, thrust[1:], 1.0), np.nan)
