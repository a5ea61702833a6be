"""The compiled kernels solve the textbook's equations: both get the same slices, and must give the same F and θ."""

import copy
import math
from functools import cache

import numpy as np
import pytest

from slope._equilibrium import textbook
from tests.solver.sections import run
from tests.solver.test_laws import slope_with_surfaces, wall_with_surfaces


def forces(x, y, moment):
    return textbook.Forces(x=x, y=y, moment=moment)


def slices_of(result, unreinforced):
    """The input columns of a slice table, mirrored to slide left.

    The table has one moment for all the forces, so the layers' share is found from the same slices without them.
    """
    table = result.surface.slices
    sign = 1 if result.surface.direction == "left" else -1
    layers = np.array([table["reinforcement_x"], table["reinforcement_y"], table["moment"] - unreinforced["moment"]])
    loads = np.array([table["load_x"], table["load_y"] - table["weight"], unreinforced["moment"]])
    if result.settings.reinforcement_mode == "passive":
        known, passive = loads, layers * result.factor_of_safety  # the table has divided them by F
    else:
        known, passive = loads + layers, 0 * layers
    mirror = np.array([[sign], [1], [sign]])
    return textbook.Slices(
        x=sign * (table["x_downhill"] + table["x_uphill"]) / 2,
        y=(table["y_downhill"] + table["y_uphill"]) / 2,
        alpha=np.radians(table["base_angle"]),
        length=table["base_length"],
        cohesion=table["cohesion"],
        phi=np.radians(table["friction_angle"]),
        pore_pressure=table["pore_pressure"],
        known=forces(*(known * mirror)),
        passive=forces(*(passive * mirror)),
    )


def without_strength_in_the_layers(tables):
    weak = copy.deepcopy(tables)
    for product in weak.get("products", {}).values():
        product["design_strength"] = 1e-12
    return weak


@cache
def solved(method):
    """Results on random slopes and walls, each with its slices."""
    pairs = []
    for tables, analyses in [*map(slope_with_surfaces, range(40)), *map(wall_with_surfaces, range(12))]:
        own = [each for each in analyses if each["method"] == method]
        for result, bare in zip(run(tables, own), run(without_strength_in_the_layers(tables), own), strict=True):
            if result.surface and bare.surface:
                pairs.append((result, slices_of(result, bare.surface.slices)))
    return pairs


@pytest.mark.parametrize("method", ["bishop", "spencer"])
def test_the_random_surfaces_have_every_kind_of_force(method):
    pairs = solved(method)
    assert sum(slices.pore_pressure.any() for _, slices in pairs) >= 5
    assert sum(slices.passive.x.any() for _, slices in pairs) >= 5
    assert sum(result.kh > 0 for result, _ in pairs) >= 5
    assert sum(result.surface.slices["load_y"].any() for result, _ in pairs) >= 5
    active = [result for result, _ in pairs if result.settings.reinforcement_mode == "active"]
    assert sum(result.surface.slices["reinforcement_x"].any() for result in active) >= 5


def test_the_bishop_kernel_is_the_textbooks():
    for result, slices in solved("bishop"):
        x, y = result.surface.center
        center = (x if result.surface.direction == "left" else -x, y)
        assert textbook.bishop(slices, center) == pytest.approx(result.factor_of_safety, rel=1e-6)


def test_the_spencer_kernel_is_the_textbooks():
    for result, slices in solved("spencer"):
        fs, theta = result.factor_of_safety, math.radians(result.surface.interslice_angle)
        # The equations can have several roots, so the textbook starts a little way from the kernel's.
        book_fs, book_theta = textbook.spencer(slices, fs=1.05 * fs, theta=theta + 0.02)
        assert book_fs == pytest.approx(fs, rel=1e-5)
        assert book_theta == pytest.approx(theta, abs=1e-4)


def test_the_textbook_gives_the_closed_form_for_a_circle_in_clay():
    """A quarter disc of radius R behind a vertical cut: F = (π/2) c R² / (γ R³ / 3)."""
    radius, cohesion, unit_weight, count = 10, 40, 20, 2000
    alpha = (np.arange(count) + 0.5) * math.pi / 2 / count
    length, nothing = np.full(count, radius * math.pi / 2 / count), np.zeros(count)
    weight = unit_weight * radius * np.cos(alpha) * length * np.cos(alpha)
    slices = textbook.Slices(
        x=radius * np.sin(alpha),
        y=-radius * np.cos(alpha),
        alpha=alpha,
        length=length,
        cohesion=nothing + cohesion,
        phi=nothing,
        pore_pressure=nothing,
        known=forces(nothing, -weight, nothing),
        passive=forces(nothing, nothing, nothing),
    )
    expected = 1.5 * math.pi * cohesion / (unit_weight * radius)
    assert textbook.bishop(slices, (0, 0)) == pytest.approx(expected, rel=1e-5)
    # Spencer's moment equation about the centre holds at the same F, whatever θ is.
    assert textbook.moment_equation(slices, expected, theta=0.7) == pytest.approx(0, abs=1e-5 * weight.sum() * radius)
