"""The slice table holds the right forces, and they balance: on each slice, and on the whole mass."""

from functools import cache
from random import Random

import numpy as np
import pytest
import shapely

from tests.solver.sections import run
from tests.solver.statics import BALANCED, FreeBody
from tests.solver.test_laws import slope_with_surfaces
from validation.campaign.awkward import awkward_options, awkward_section, awkward_surface


@cache
def solved():
    """Pairs of tables and a result, on random slopes and on awkward sections."""
    projects = [slope_with_surfaces(seed) for seed in range(14)]
    for seed in range(50):
        rng, (ground, tables) = Random(seed), awkward_section(seed)
        projects.append((tables, [awkward_surface(rng, ground) | awkward_options(rng) for _ in range(12)]))
    pairs = [
        (tables, each) for tables, analyses in projects for each in run(tables, [a | {"slices": 200} for a in analyses])
    ]
    return [(tables, result) for tables, result in pairs if result.factor_of_safety]


def results(*methods):
    chosen = [(tables, result) for tables, result in solved() if result.method in methods]
    assert len(chosen) > 20
    return chosen


def turning(result):
    """False for a single plane on which no interslice angle balances the moments."""
    return result.method in ("ordinary", "bishop") or result.surface.interslice_angle is not None


@pytest.mark.parametrize("method", BALANCED)
def test_the_whole_mass_balances_under_forces_worked_out_afresh(method):
    for tables, result in results(method):
        equations = [each for each in BALANCED[method] if each < 2 or turning(result)]
        assert FreeBody(tables, result).out_of_balance()[equations] == pytest.approx(0, abs=2e-4), result.settings


def test_each_base_has_the_strength_and_pore_pressure_of_its_place():
    for tables, result in results("bishop", "ordinary"):
        body, table = FreeBody(tables, result), result.surface.slices
        x, y = ((table[f"{axis}_downhill"] + table[f"{axis}_uphill"]) / 2 for axis in "xy")
        for soil, area in body.regions:
            here = shapely.contains_xy(area.buffer(-0.01), x, y)
            gain = soil.get("cohesion_gradient", 0) * np.maximum(soil.get("cohesion_datum", 0) - y, 0)
            pore = 9.81 * np.maximum(body.level(x) - y, 0) * soil.get("pore_pressure", True)
            if tables.get("water", {}).get("phreatic"):
                pore /= 1 + ((body.level(x + 1e-7) - body.level(x - 1e-7)) / 2e-7) ** 2
            if "ru" in soil:
                pore = soil["ru"] * table["weight"] / table["width"]
            assert table["friction_angle"][here] == pytest.approx(soil["friction_angle"])
            assert table["cohesion"][here] == pytest.approx(np.maximum(soil["cohesion"] + gain, 0)[here])
            assert table["pore_pressure"][here] == pytest.approx(pore[here], abs=1e-3)


def test_the_shear_on_each_base_is_its_strength_over_the_factor():
    for _, result in results(*BALANCED):
        table = result.surface.slices
        effective = table["normal_force"] - table["pore_pressure"] * table["base_length"]
        strength = table["cohesion"] * table["base_length"] + effective * np.tan(np.radians(table["friction_angle"]))
        np.testing.assert_allclose(table["shear_force"], strength / result.factor_of_safety, atol=1e-7)


def sides(result, column):
    """What the neighbours put on each slice: from its downhill side, and from its uphill side."""
    values = result.surface.slices[column]
    return np.append(0, values[:-1]), values


def test_the_forces_on_each_slice_balance():
    for _, result in results("bishop", "janbu", "spencer", "morgenstern-price"):
        table, uphill = result.surface.slices, 1 if result.surface.direction == "left" else -1
        sin, cos = np.sin(np.radians(table["base_angle"])), np.cos(np.radians(table["base_angle"]))
        normal, shear, scale = table["normal_force"], table["shear_force"], np.abs(table["normal_force"]).sum()
        thrust, drag = (np.subtract(*sides(result, f"interslice_{kind}")) for kind in ("normal", "shear"))
        across = uphill * (table["load_x"] + table["reinforcement_x"]) + shear * cos - normal * sin + thrust
        up = table["load_y"] + table["reinforcement_y"] - table["weight"] + shear * sin + normal * cos + drag
        assert np.abs([across, up]).max() < 1e-9 * scale
        assert result.method == "bishop" or abs(table["interslice_normal"][-1]) < 1e-6 * scale


def test_the_moments_on_each_slice_balance_with_the_line_of_thrust():
    for _, result in results("spencer", "morgenstern-price"):
        if turning(result):
            table, uphill = result.surface.slices, 1 if result.surface.direction == "left" else -1
            middle = (table["y_downhill"] + table["y_uphill"]) / 2
            (before, after), (low, high) = sides(result, "interslice_normal"), sides(result, "thrust_y")
            pushes = np.nan_to_num(after * (high - middle)) - np.nan_to_num(before * (low - middle))
            left = uphill * table["moment"] + pushes - sum(sides(result, "interslice_shear")) * table["width"] / 2
            assert np.abs(left).max() < 1e-5 * np.abs(table["normal_force"]).sum() * table["base_length"].sum()
