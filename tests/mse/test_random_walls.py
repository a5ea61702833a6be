"""Laws that hold for any valid wall, on seeded random ones."""

import json
import math
import pickle
import random

import pytest

FOOT, KIP = 0.3048, 4.4482216
CALCULATOR = {
    **{name: (lambda x, name=name: getattr(math, name)(math.radians(x))) for name in ("sin", "cos", "tan")},
    **{"atan": lambda x: math.degrees(math.atan(x)), "sqrt": math.sqrt, "exp": math.exp, "log10": math.log10},
    "pi": math.pi,
}


def random_wall(seed, us=False, steel=True, extreme=False):
    """The same wall for a seed in either system. `extreme` puts some values at the edges of their ranges."""
    rng = random.Random(seed)
    m = 1 / FOOT if us else 1
    kn_m = 1000 / KIP / m if us else 1

    def number(low, high, *edges):
        return rng.choice(edges) if extreme and edges and rng.random() < 0.15 else rng.uniform(low, high)

    def some(chance, **keys):
        return {key: value for key, value in keys.items() if rng.random() < chance}

    def soil():
        weight = number(16, 22, 1e-9, 5) * kn_m / m**2
        extras = some(0.3, cohesion=number(0, 60) * kn_m / m, saturated_unit_weight=weight * 1.1)
        extras |= some(0.05, ru=0.2, cohesion_gradient=number(-5, 5) * kn_m / m**2)
        return {"unit_weight": weight, "friction_angle": number(24, 40, 0, 1e-5, 60, 89.99), **extras}

    def layers(height):
        groups = []
        for share in sorted({round(number(0.02, 0.98, 0, 1), 2) for _ in range(rng.randint(1, 5))}):
            product = rng.choice(["sheet", "nail", "strip", "mat"] if steel else ["sheet", "nail"])
            group = {"product": product, "length": number(0.6, 1.4, 0.01, 50) * height, "elevations": [share * height]}
            groups.append(group | ({"spacing": 1.5 * m} if product in ("strip", "mat") else {}))
        return groups

    def load():
        x, live = number(-3, 12, 0) * m, rng.random() < 0.5
        if rng.random() < 0.4:
            return {"at": x, "force": [number(-20, 5, 0) * kn_m, number(-80, 3, 0) * kn_m], "live": live}
        pressures = [number(0, 50, 0) * kn_m / m for _ in "ab"]
        return {"from": x, "to": x + number(0.5, 20, 1e-6) * m, "pressure": pressures, "live": live}

    height, upper = number(2, 10, 0.2, 60) * m, [number(1, 5) * m for _ in range(rng.choice([0, 0, 1, 3]))]
    wall = {"height": height, "layers": layers(height), "design": rng.choice(["asd", "lrfd"])}
    wall |= {"reinforced_soil": "a", "retained_soil": "b", "foundation_soil": "c"}
    wall["facing"] = {"depth": 0.3 * m, "unit_weight": 20 * kn_m / m**2}
    wall["tiers"] = [{"offset": number(0, 6, 0, 90) * m, "height": h, "layers": layers(h)} for h in upper]
    wall |= some(0.4, embedment=0.1 * height, batter=number(0, 25, 45), traffic=12 * kn_m / m, surcharge=9 * kn_m / m)
    wall |= some(0.5, backslope={"angle": number(3, 27, 0, 89)} | some(0.5, height=number(0.3, 5, 0, 1e-9) * m))
    wall |= some(0.3, toe_slope={"angle": number(10, 30, 80), "height": 3 * m, "bench": number(0, 3) * m})
    wall |= some(0.2, strata=[{"soil": "d", "top": -number(0, 6, 0) * m}], allowable_bearing=300 * kn_m / m)
    wall |= some(0.2, on_rock=True, local_shear=True, service_bearing=250 * kn_m / m)
    connection = {"intercept": 20 * kn_m, "friction_angle": 25, "rf_creep": 1.4}
    metal = {"yield_mpa": 450, "zinc_um": number(0, 100)}
    grid = {"wires": 4, "wire_diameter_mm": 9, "wire_spacing_mm": 150, "transverse_spacing_mm": 300}
    products = {
        "sheet": {"kind": "geogrid", "design_strength": number(20, 90, 0) * kn_m, "connection": connection},
        "nail": {"design_strength": 50 * kn_m, "bond": 20 * kn_m / m},
        "strip": {"kind": "steel-strip", "width_mm": 50, "thickness_mm": number(3, 6, 0.5), **metal},
        "mat": {"kind": "steel-grid", **grid, **metal},
    }
    water = {"points": [[x * m, number(-0.8, 0.8, 0, 1, 2) * height] for x in (-5, 0, 4, 20)]}
    seismic = {"pga": number(0.02, 0.4, 2)} | some(0.4, s1=number(0, 0.4), combination="half-inertia")
    seismic |= {"kv": 0.1} if seed % 3 == 0 else {}
    site = {"units": "US" if us else "SI", "soils": {name: soil() for name in "abcd"}, "products": products}
    return site | {"wall": wall} | some(0.4, water=water, seismic=seismic, loads=[load() for _ in range(3)])


def test_no_wall_gives_nan_or_an_exception(trial):
    for seed in range(400):
        for check in trial(random_wall(seed, extreme=True)).result.checks:
            assert check.reason if check.value is None else math.isfinite(check.value), (seed, check)
            assert math.isfinite(check.margin)
            assert check.value is None or check.upper_limit or check.value >= 0 or not check.passed


def test_a_reviewer_can_redo_every_step_with_a_calculator(trial):
    for seed in range(30):
        for check in trial(random_wall(seed)).result.checks:
            shown = set()
            for step in check.working:
                assert step.symbol not in shown, (seed, check.name, step.symbol)
                assert {earlier.symbol for earlier in step.inputs} <= shown
                shown.add(step.symbol)
                if step.formula:
                    redone = eval(step.substituted.replace("^", "**"), dict(CALCULATOR))
                    rounding = 2e-5 * max((abs(earlier.value) for earlier in step.inputs), default=0)
                    assert redone == pytest.approx(step.value, rel=1e-3, abs=rounding), (seed, step.substituted)
            assert check.value is None or check.working[-1].value == check.value


def test_si_equals_us(trial):
    for seed in range(60):
        si, us = (trial(random_wall(seed, us=us, steel=False)) for us in (False, True))
        if "water" in si.data:  # 9.81 kN/m³ is 62.45 pcf, and nearly buoyant soil magnifies the difference
            us = us.but(water=us.data["water"] | {"unit_weight": 9.81 * 1000 / KIP * FOOT**3})
        ours, theirs = ([math.nan if value is None else value for value in wall.values()] for wall in (si, us))
        assert ours == pytest.approx(theirs, rel=1e-6, nan_ok=True), seed


def test_results_pickle_and_are_strict_json(trial):
    result = trial(random_wall(3)).but(seismic={"pga": 0.1}).result
    again = pickle.loads(pickle.dumps(result))
    assert again == result
    as_json = [json.dumps([c.to_dict(working=True) for c in each.checks], allow_nan=False) for each in (result, again)]
    assert as_json[0] == as_json[1]
