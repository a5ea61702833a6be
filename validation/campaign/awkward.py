"""Seeded sections on a grid of whole numbers, so that vertices, loads, layers and surfaces keep coinciding."""

import math
from itertools import pairwise
from random import Random

import shapely

from validation.random_projects import FORCE_METHODS, METHODS, SEARCHES, some


def stepped_line(rng, low, high):
    """A line from x = 0 to 40 with level runs, slopes and vertical steps."""
    points = [(0, rng.randint(low, high))]
    for x in [*sorted(rng.sample(range(4, 37, 2), rng.randint(0, 4))), 40]:
        points.append((x, rng.choice([points[-1][1], rng.randint(low, high)])))
        if x < 40 and rng.random() < 0.4:
            points.append((x, rng.randint(low, high)))
    return list(dict.fromkeys(points))


def awkward_soil(rng, extreme):
    soil = {"unit_weight": rng.choice([18, 20, 1e-6] if extreme else [18, 20])}
    soil["friction_angle"] = rng.choice([0, 0, 1e-6, 30, 30, 85] if extreme else [0, 20, 35])
    soil["cohesion"] = rng.choice([0, 0, 1e-6, 10, 30, 1e6] if extreme else [5, 30])
    soil |= some(rng, 0.2, saturated_unit_weight=21, cohesion_gradient=rng.choice([-3, 2]), cohesion_datum=4)
    return soil | rng.choice([{}, {}, {}, {"ru": rng.choice([0.3, 1 if extreme else 0])}, {"pore_pressure": False}])


def awkward_section(seed, extreme=False):
    """The tables of a section, and its ground. `extreme` soils may have next to no weight or strength."""
    rng = Random(seed)
    ground = stepped_line(rng, 0, 10)
    body = shapely.Polygon([*ground, *stepped_line(rng, -8, -1)[::-1]])
    areas = [body]
    for _ in range(rng.randint(0, 2)):
        below = shapely.Polygon([*stepped_line(rng, -4, 6), (40, -9), (0, -9)])
        areas = [part for area in areas for part in (area - below, area & below)]
    parts = [part for area in areas for part in shapely.get_parts(area) if part.area > 1e-9]
    regions = [{"soil": rng.choice("abc"), "points": part.exterior.coords[:-1]} for part in parts]
    tables = {"units": "SI", "soils": {name: awkward_soil(rng, extreme) for name in "abc"}, "regions": regions}

    def load():
        x = rng.choice([rng.choice(ground)[0], rng.randint(0, 40)])
        if rng.random() < 0.3:
            return {"at": x if extreme else min(x, 39) + 0.37, "force": (rng.choice([-30, 0, 30]), -60)}
        kind = {"direction": rng.choice(["vertical", "normal"]), "live": rng.random() < 0.5}
        return {"from": x, "to": x + rng.randint(1, 20), "pressure": [rng.choice([0, 40]), 40], **kind}

    def layer():
        x, y = rng.choice(ground)
        y, run = y - rng.randint(0, min(y, 3)), rng.choice([6, 14]) * (1 if x < 20 else -1)
        ends = {"from": (x, y), "to": rng.choice([(x + run, y), (x + run, y), (x + run, y - 3), (x, y - 5)])}
        return {"product": rng.choice(["sheet", "nail"]), "connection": rng.choice(["full", 0, 10]), **ends}

    def is_in_soil(layer):
        return (body & shapely.LineString([layer["from"], layer["to"]])).length > 1

    tables["products"] = {
        "sheet": {"design_strength": 40, "interaction": 0.8, "direct_sliding": 0.7},
        "nail": {"design_strength": rng.choice([0, 1e5]) if extreme else 80, "bond": 20},
    }
    depth = rng.choice([0, 1, 2, 30] if extreme else [1, 2])
    return ground, tables | some(
        rng,
        0.4,
        water={"points": rng.choice([ground, stepped_line(rng, -2, 12)]), "phreatic": rng.random() < 0.3},
        loads=[load() for _ in range(3)],
        reinforcement=[each for each in (layer() for _ in range(4)) if is_in_soil(each)],
    ) | some(
        rng,
        0.25,
        seismic={"kh": rng.choice([0.1, 2 if extreme else 0.2]), "kv": rng.choice([0, 0.1, -0.1])},
        tension_crack={"depth": depth, "water_depth": rng.choice([0, depth / 2, depth])},
    )


def awkward_soils_and_water(rng, tables):
    """The section with impenetrable soil, a strength ratio, a piezometric line or pressures at points."""
    soils = {
        "a": {"unit_weight": 24, "impenetrable": True},
        "b": {"unit_weight": 16, "strength_ratio": 0.25, "minimum_strength": rng.choice([0, 10])},
        "c": {"unit_weight": 19, "saturated_unit_weight": 21, "friction_angle": 32, "water": "own"},
    }
    corners = [(0, -9), (40, -9), (20, 11)]
    points = dict.fromkeys([*corners, *((rng.randint(0, 40), rng.randint(-9, 11)) for _ in range(rng.randint(0, 60)))])
    pressures = [(x, y, rng.choice([0, rng.randint(-20, 100)])) for x, y in points]
    changes = {"soils": tables["soils"] | some(rng, 0.5, **soils)}
    changes["piezometric_lines"] = {"own": {"points": stepped_line(rng, -2, 14)}}
    return tables | changes | some(rng, 0.5, water=tables.get("water", {}) | {"pressures": pressures})


def awkward_surface(rng, ground):
    """A circle or a polyline, often through the corners of the ground, and often one that cannot slide."""
    line = shapely.LineString(ground)
    places = [*ground, *(line.interpolate(rng.random(), normalized=True).coords[0] for _ in range(5))]
    first, last = sorted(rng.sample(places, 2))
    if rng.random() < 0.5:
        center = (rng.randint(int(first[0]), int(last[0]) + 1), max(first[1], last[1]) + rng.choice([-1, 0, 3, 9, 20]))
        circle = {"center": center, "radius": rng.choice([math.dist(center, first), rng.randint(1, 25)]) or 1}
        return {"method": rng.choice(METHODS), "circle": circle, "composite": rng.random() < 0.6}
    xs = sorted(min(max(round(rng.uniform(first[0], last[0])), first[0]), last[0]) for _ in range(rng.randint(0, 3)))
    level = round(min(first[1], last[1])) - rng.randint(0, 3)
    points = [
        first,
        *((x, level + rng.choice([0, 0, 1])) for x in xs),
        (last[0] + 1e-3 * (first[0] == last[0]), last[1]),
    ]
    assert all(a[0] <= b[0] for a, b in pairwise(points))
    return {"method": rng.choice(FORCE_METHODS), "polyline": points[:: rng.choice([1, -1])]}


def awkward_options(rng):
    return some(rng, 0.3, reinforcement_mode="active", reinforcement_direction="tangent")


def awkward_search(rng):
    """Any method with any search, on a small budget, within limits that may hold a point or nothing."""

    def limits(low, high):
        start = rng.randint(low, high)
        return start, min(start + rng.choice([0, 3, high - low]), high)

    search = rng.choice(SEARCHES)
    analysis = {"search": search, "method": rng.choice(METHODS if search == "circular" else FORCE_METHODS)}
    analysis |= {"surfaces": rng.choice([1, 30, 500, 500]), "slices": rng.choice([1, 2, 20, 50])}
    analysis |= some(rng, 0.12, toe_range=limits(-10, 45), crest_range=limits(-10, 45), toe_elevations=limits(-2, 10))
    analysis |= some(rng, 0.15, min_depth=rng.choice([0, 2, 100])) | awkward_options(rng)
    if search.endswith("part"):
        boxes = [{"x": limits(-5, 45), "y": limits(-9, 10)} for _ in range(1 + (search == "three-part"))]
        analysis |= some(rng, 0.2, boxes=boxes, passive_angles=limits(-89, 89), active_angles=limits(-89, 89))
    return analysis | (some(rng, 0.5, composite=True) if search == "circular" else {})
