"""Seeded random walls and slopes of the kinds that designers draw, as the tables of a project file in SI units."""

import math
from itertools import pairwise
from random import Random
from typing import Any

import shapely

Tables = dict[str, Any]

METHODS = ("ordinary", "bishop", "janbu", "janbu-corrected", "spencer", "morgenstern-price")
FORCE_METHODS = METHODS[2:]
SEARCHES = ("circular", "two-part", "three-part", "non-circular")


def random_wall(seed: int) -> Tables:
    """Geosynthetic or steel, with any of batter, tiers, slopes, a soft stratum, water, loads and an earthquake."""
    rng = Random(f"wall {seed}")
    height, steel = rng.uniform(3, 12), rng.random() < 0.3
    wall = {"height": height, "embedment": height * rng.uniform(0, 0.12), "layers": wall_layers(rng, height, steel)}
    wall |= {"reinforced_soil": "fill", "retained_soil": "retained", "foundation_soil": "foundation"}
    wall |= some(rng, 0.5, traffic=12, batter=rng.uniform(0, 12))
    wall |= some(rng, 0.3, backslope={"angle": rng.uniform(8, 24), "height": height * rng.uniform(0.2, 1)})
    wall |= some(rng, 0.3, toe_slope={"angle": rng.uniform(10, 24), "height": rng.uniform(1, 6), "bench": 1.2})
    wall |= some(rng, 0.3, strata=[{"soil": "clay", "top": (top := -rng.uniform(0.5, 5))}])
    if "strata" in wall:
        wall["strata"].append({"soil": "fill", "top": top - rng.uniform(0.3, 4)})
    upper = rng.uniform(2, 5)
    tier = {"offset": rng.uniform(1, 5), "height": upper, "layers": wall_layers(rng, upper, steel)}
    wall |= some(rng, 0.2, tiers=[tier])
    product = {"kind": "geogrid", "design_strength": height * rng.uniform(3.5, 9), "interaction": 0.8}
    product |= {"direct_sliding": rng.uniform(0.65, 1)}
    if steel:
        product = {"kind": "steel-strip", "width_mm": 50, "thickness_mm": 4, "zinc_um": 86, "yield_mpa": 450}
    soils = {
        "fill": random_soil(rng, (32, 38), 0),
        "retained": random_soil(rng, (27, 34), rng.choice([0, 4])),
        "foundation": random_soil(rng, (24, 36), rng.choice([0, 15])),
        "clay": {"unit_weight": 17, "cohesion": height * rng.uniform(4, 8)},
    }
    start = height * rng.uniform(0.5, 1.5)
    return {"units": "SI", "soils": soils, "products": {"layer": product}, "wall": wall} | some(
        rng,
        0.2,
        water={"points": [[0, 0], [2 * height, height * rng.uniform(0, 0.4)]]},
        loads=[{"from": start, "to": start + rng.uniform(1, 4), "pressure": rng.uniform(20, 80)}],
        seismic={"pga": rng.uniform(0.1, 0.3)},
    )


def random_slope(seed: int) -> Tables:
    """One to three benches on dipping strata, with any of a thin weak seam, water, loads, a crack, nails and kh."""
    rng = Random(f"slope {seed}")
    height = rng.uniform(5, 30)
    ground = benches(rng, height)
    left, right, crest, bottom = ground[0][0], ground[-1][0], ground[-2][0], -height * rng.uniform(0.4, 1.2)
    body = shapely.Polygon([*ground, (right, bottom), (left, bottom)])
    levels = sorted(rng.uniform(0.8 * bottom, 0.8 * height) for _ in range(rng.randint(0, 3)))
    soils = [random_soil(rng, (15, 36), 2 * height) for _ in range(len(levels) + 1)]
    if levels and rng.random() < 0.5:
        levels.insert(0, levels[0] - height * rng.uniform(0.01, 0.05))
        soils.insert(1, random_soil(rng, (8, 16), 0.2 * height))
    dip, regions = rng.uniform(-0.03, 0.1), []
    for index, (low, high) in enumerate(pairwise([-100 * height, *levels, 100 * height])):
        corners = [(left, low), (right, low), (right, high), (left, high)]
        parts = shapely.get_parts(body & shapely.Polygon([(x, y + dip * x) for x, y in corners]))
        regions += [{"soil": f"soil {index}", "points": part.exterior.coords[:-1]} for part in parts if part.area > 0]
    tables = {"units": "SI", "soils": {f"soil {index}": soil for index, soil in enumerate(soils)}, "regions": regions}
    tables |= some(rng, 0.35, water={"points": [(x, y * 0.6) for x, y in ground]})
    tables |= some(
        rng,
        0.2,
        loads=[{"from": crest + 1, "to": crest + height / 2, "pressure": rng.uniform(10, 60)}],
        seismic={"kh": rng.uniform(0.05, 0.2)},
        tension_crack={"depth": 0.08 * height},
    )
    return tables | (_nails(rng, ground, height) if rng.random() < 0.25 else {})


def some(rng: Random, chance: float, **keys: Any) -> Tables:
    """Each of the keys, with that chance."""
    return {key: value for key, value in keys.items() if rng.random() < chance}


def random_soil(rng: Random, friction: tuple[float, float], most_cohesion: float) -> Tables:
    weight, cohesion = rng.uniform(17, 21), most_cohesion * rng.uniform(0.15, 1)
    return {"unit_weight": weight, "friction_angle": rng.uniform(*friction), "cohesion": cohesion}


def wall_layers(rng: Random, height: float, steel: bool) -> list[Tables]:
    """Two groups of layers, the upper sometimes longer."""
    count = math.ceil(height / rng.uniform(0.45, 0.8))
    elevations = [(index + 0.5) * height / count for index in range(count)]
    length, split = max(height * rng.uniform(0.6, 1.1), 2.4), rng.randint(1, count - 1)
    groups = (length, elevations[:split]), (length * rng.choice([1, 1, 1.25]), elevations[split:])
    spacing = {"spacing": 0.5} if steel else {}
    return [{"product": "layer", "length": each, "elevations": at, **spacing} for each, at in groups]


def benches(rng: Random, height: float) -> list[tuple[float, float]]:
    points, count = [(-2.5 * height, 0.0), (0.0, 0.0)], rng.randint(1, 3)
    for index in range(count):
        x, y = (
            points[-1][0] + height / count / math.tan(math.radians(rng.uniform(18, 60))),
            height * (index + 1) / count,
        )
        points += [(x, y), (x + height * (3 if index == count - 1 else rng.uniform(0.1, 0.8)), y)]
    return points


def _nails(rng: Random, ground: list[tuple[float, float]], height: float) -> Tables:
    """Four nails in the lowest face."""
    (x, y), length, dip = ground[2], height * rng.uniform(0.6, 1.2), math.radians(rng.uniform(0, 15))
    heads = [(share * x, share * y) for share in (0.15, 0.4, 0.65, 0.9)]
    nails = [
        {"product": "nail", "from": head, "to": (head[0] + length * math.cos(dip), head[1] - length * math.sin(dip))}
        for head in heads
    ]
    return {"products": {"nail": {"design_strength": 6 * height, "bond": 25}}, "reinforcement": nails}
