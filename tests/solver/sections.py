"""Small sections, and the changes to a project that the laws say must not matter."""

import copy
import math
import tomllib
from pathlib import Path
from random import Random

import slope

METHODS = ("ordinary", "bishop", "janbu", "janbu-corrected", "spencer", "morgenstern-price")
FORCE_METHODS = METHODS[2:]
SEARCHES = ("circular", "two-part", "three-part", "non-circular")


def case(name):
    """The tables of a project in `cases/`."""
    return tomllib.loads((Path(__file__).parent / "cases" / f"{name}.toml").read_text(encoding="utf-8"))


def run(tables, analyses, threads=1, safety_maps=False):
    """The results of these analyses, which need no names."""
    named = [{"name": str(index), **analysis} for index, analysis in enumerate(analyses)]
    project = slope.Project.from_dict(tables | {"analyses": named})
    return slope.analyze(project, threads=threads, safety_maps=safety_maps).analyses


def solve(tables, method="spencer", **analysis):
    """The result of one analysis, in the last load case."""
    return run(tables, [{"method": method, **analysis}])[-1]


def factor(tables, method="spencer", **analysis):
    result = solve(tables, method, **analysis)
    assert result.reason is None, result.reason
    return result.factor_of_safety


def factors(tables, analyses):
    return [result.factor_of_safety for result in run(tables, analyses)]


def section(*regions, **soils):
    """An SI section from pairs of a soil's name and an outline."""
    return {"units": "SI", "soils": soils, "regions": [{"soil": soil, "points": points} for soil, points in regions]}


def cut(face_run=0.0, **soil):
    """A face 10 m high in one soil of 20 kN/m³, with its toe at the origin."""
    outline = [(-30, 0), (0, 0), (face_run, 10), (50, 10), (50, -15), (-30, -15)]
    return section(("soil", outline), soil={"unit_weight": 20} | soil)


def trial_surfaces(toe, crest, depth, seed):
    """Every method on a random circle, and each that can on a random polyline, between two points of the ground."""
    rng = Random(seed)
    (x0, y0), (x1, y1) = toe, crest
    lift = rng.uniform(0.55, 0.9)
    center = ((x0 + x1) / 2 - lift * (y1 - y0), (y0 + y1) / 2 + lift * (x1 - x0))
    circle = {"circle": {"center": center, "radius": math.dist(center, toe)}, "composite": True}
    level = y0 - depth * rng.uniform(0.3, 1)
    corners = [(x0 + 0.25 * (x1 - x0), level), (x0 + 0.55 * (x1 - x0), level + abs(depth) * rng.uniform(0.2, 0.5))]
    options = {"reinforcement_mode": rng.choice(["passive", "active"])}
    options["reinforcement_direction"] = rng.choice(["axial", "tangent"])
    return [{"method": method, **circle, **options} for method in METHODS] + [
        {"method": method, "polyline": [toe, *corners, crest], **options} for method in FORCE_METHODS
    ]


def transformed(tables, sign=1, shift=(0, 0), length=1, weight=1):
    """A plain section and its analyses, mirrored (sign -1), in other units of length and unit weight, then moved."""
    stress, force = weight * length, weight * length**2

    def x(value):
        return sign * value * length + shift[0]

    def y(value):
        return value * length + shift[1]

    def point(pair):
        return x(pair[0]), y(pair[1])

    def line(pairs):
        return [point(pair) for pair in pairs]

    def times(unit):
        return lambda value: [each * unit for each in value] if isinstance(value, list) else value * unit

    def change(rows, **changes):
        for row in filter(None, rows):
            row.update({key: how(row[key]) for key, how in changes.items() if row.get(key, "full") != "full"})

    new = copy.deepcopy(tables)
    for soil in new["soils"].values():
        soil.setdefault("cohesion_datum", 0)
    weights = dict.fromkeys(("unit_weight", "saturated_unit_weight", "cohesion_gradient"), times(weight))
    change(new["soils"].values(), cohesion=times(stress), cohesion_datum=y, **weights)
    change(new["regions"], points=line)
    if "water" in new or "tension_crack" in new:
        new["water"] = {"points": [(0, -1e3)], "unit_weight": 9.81} | new.get("water", {})
    change([new.get("water")], points=line, unit_weight=times(weight))
    change([new.get("tension_crack")], depth=times(length), water_depth=times(length))
    change(new.get("products", {}).values(), design_strength=times(force), bond=times(stress))
    change(new.get("reinforcement", []), connection=times(force), **{"from": point, "to": point})
    loads = new.get("loads", [])
    change(loads, at=x, pressure=times(stress), force=lambda f: (sign * force * f[0], force * f[1]))
    change(loads, **{"from": x, "to": x})
    for load in (load for load in loads if sign < 0 and "to" in load):
        load["from"], load["to"] = load["to"], load["from"]
        change([load], pressure=lambda ends: ends[::-1] if isinstance(ends, list) else ends)
    analyses = new.get("analyses", [])
    change(analyses, polyline=line)
    change(analyses, circle=lambda circle: {"center": point(circle["center"]), "radius": circle["radius"] * length})
    return new


def buoyant(tables):
    soils = {name: soil | {"unit_weight": soil["unit_weight"] - 9.81} for name, soil in tables["soils"].items()}
    return tables | {"soils": soils, "water": None}
