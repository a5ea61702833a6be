"""The kinds of structure that the campaign draws. To add one, write a function and put it in `STRUCTURES`.

Each is in SI units and faces left, with its toe at the origin. `conditions.py` adds water, loads and the rest.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from validation.random_projects import Tables, benches, random_soil, random_wall, some


@dataclass(frozen=True)
class Structure:
    """A project's tables, with what the conditions and the checks need to know of its shape."""

    tables: Tables
    height: float  # of the lowest wall, or of the whole slope
    crest_x: float  # loads stand behind this
    top: float  # the elevation of the highest ground
    toe_y: float = 0.0  # of the ground in front
    is_cohesive: bool = False  # whether its crest can hold a crack open
    least_face: float | None = None  # the height of its lowest tier or bench, where it has several


def _run(height: float, angle: float) -> float:
    return height / math.tan(math.radians(angle))


def _cohesive_soil(rng: Random, height: float, cohesion: tuple[float, float]) -> Tables:
    """`cohesion` is the range of c for each metre of height."""
    return random_soil(rng, (20, 34), 0) | {"cohesion": height * rng.uniform(*cohesion)}


def _face(height: float, run: float, soil: str) -> Tables:
    points = [[-2.5 * height, 0], [0, 0], [run, height], [run + 3.5 * height, height]]
    return {"points": points, "soil": soil, "bottom": -height}


def wall(rng: Random) -> Structure:
    """A `[wall]` of geogrid or steel, with any of batter, a second tier, slopes and a soft stratum."""
    tables = random_wall(rng.getrandbits(48))
    tables = {key: tables[key] for key in ("units", "soils", "products", "wall")}
    wall = tables["wall"]
    tiers = wall.get("tiers", [])
    faces = wall["height"] + sum(tier["height"] for tier in tiers)
    crest_x = _run(faces, 90 - wall.get("batter", 0)) + sum(tier["offset"] for tier in tiers)
    top = faces + wall.get("backslope", {}).get("height", 0)
    least_face = min(each["height"] for each in (wall, *tiers))
    return Structure(tables, wall["height"], crest_x, top, toe_y=wall["embedment"], least_face=least_face)


def wall_as_regions(rng: Random) -> Structure:
    """A reinforced block drawn as regions and layers, as it would come from CAD."""
    height = rng.uniform(3, 10)
    length, run = max(height * rng.uniform(0.7, 1.1), 2.4), height * rng.choice([0, 0, rng.uniform(0.02, 0.35)])
    left, right = -2.5 * height, 4.5 * height
    outlines = {
        "fill": [[0, 0], [length, 0], [length + run, height], [run, height]],
        "retained": [[length, 0], [right, 0], [right, height], [length + run, height]],
        "foundation": [[left, 0], [right, 0], [right, -height], [left, -height]],
    }
    count = math.ceil(height / rng.uniform(0.4, 0.8))
    heads = [[share * run, share * height] for share in ((index + 0.5) / count for index in range(count))]
    grid = {"kind": "geogrid", "design_strength": height * rng.uniform(4, 9), "direct_sliding": rng.uniform(0.7, 1)}
    connection = some(rng, 0.3, connection=grid["design_strength"] * rng.uniform(0.5, 1))
    tables = {
        "units": "SI",
        "soils": {
            "fill": random_soil(rng, (32, 38), 0),
            "retained": random_soil(rng, (27, 34), rng.choice([0, 4])),
            "foundation": random_soil(rng, (26, 36), rng.choice([0, 15])),
        },
        "regions": [{"soil": soil, "points": points} for soil, points in outlines.items()],
        "products": {"grid": grid},
        "reinforcement": [{"product": "grid", "from": [x, y], "to": [x + length, y], **connection} for x, y in heads],
    }
    return Structure(tables, height, run, height)


def _supported_cut(rng: Random, height: float, product: Tables, rows: int, length: float, dip: float) -> Structure:
    run, spacing = rng.choice([0, _run(height, rng.uniform(65, 88))]), rng.uniform(1.2, 2)
    along, down = length * math.cos(math.radians(dip)), length * math.sin(math.radians(dip))
    heads = [[share * run, share * height] for share in ((index + 0.5) / rows for index in range(rows))]
    tables = {
        "units": "SI",
        "soils": {"till": _cohesive_soil(rng, height, (0.4, 1.5))},
        "ground": _face(height, run, "till"),
        "products": {"bar": product},
        "reinforcement": [
            {"product": "bar", "from": [x, y], "to": [x + along, y - down], "spacing": spacing} for x, y in heads
        ],
    }
    return Structure(tables, height, run, height, is_cohesive=True)


def nailed_cut(rng: Random) -> Structure:
    """A vertical or steep cut with rows of nails."""
    height = rng.uniform(4, 12)
    nail = {"kind": "nail", "design_strength": rng.uniform(100, 250), "bond": rng.uniform(25, 70)}
    rows = math.ceil(height / rng.uniform(1.2, 1.8))
    return _supported_cut(rng, height, nail, rows, length=height * rng.uniform(0.7, 1.2), dip=rng.uniform(10, 20))


def anchored_cut(rng: Random) -> Structure:
    """A vertical or steep cut with one to three rows of anchors."""
    height, rows = rng.uniform(6, 14), rng.randint(1, 3)
    anchor = {"kind": "anchor", "design_strength": height**2 * rng.uniform(3, 6) / rows, "bond": rng.uniform(80, 160)}
    anchor["free_length"] = height * rng.uniform(0.5, 0.8)
    length = anchor["free_length"] + height * rng.uniform(0.4, 0.7)
    return _supported_cut(rng, height, anchor, rows, length, dip=rng.uniform(15, 30))


def bare_cut(rng: Random) -> Structure:
    """A low cut in stiff soil, vertical or steep, with no support."""
    height = rng.uniform(3, 8)
    run = rng.choice([0, _run(height, rng.uniform(50, 85))])
    soils = {"till": _cohesive_soil(rng, height, (2.5, 5))}
    tables = {"units": "SI", "soils": soils, "ground": _face(height, run, "till")}
    return Structure(tables, height, run, height, is_cohesive=True)


def benched_slope(rng: Random) -> Structure:
    """One to three benches in two soils."""
    height = rng.uniform(5, 25)
    points = benches(rng, height)
    soils = {name: _cohesive_soil(rng, height, (0.6, 2)) for name in ("upper", "lower")}
    ground = {"points": points, "soil": "upper", "bottom": -height * rng.uniform(0.4, 1.2)}
    ground["strata"] = [{"soil": "lower", "top": height * rng.uniform(-0.3, 0.6)}]
    tables = {"units": "SI", "soils": soils, "ground": ground}
    return Structure(tables, height, points[-2][0], height, is_cohesive=True, least_face=points[2][1])


def slope_on_a_seam(rng: Random) -> Structure:
    """A thin weak seam, level or dipping, that lies under the toe or comes out on the face."""
    height = rng.uniform(6, 25)
    run, level, dip = _run(height, rng.uniform(20, 40)), height * rng.uniform(-0.3, 0.3), rng.uniform(-0.02, 0.08)
    ground = _face(height, run, "till")
    ends = ground["points"][0][0], ground["points"][-1][0]
    tops = {"seam": level, "till": level - height * rng.uniform(0.02, 0.06)}
    ground["strata"] = [{"soil": soil, "top": [[x, top + dip * x] for x in ends]} for soil, top in tops.items()]
    soils = {"till": _cohesive_soil(rng, height, (0.5, 2)), "seam": random_soil(rng, (12, 20), rng.choice([0, 5]))}
    return Structure({"units": "SI", "soils": soils, "ground": ground}, height, run, height, is_cohesive=True)


def embankment(rng: Random) -> Structure:
    """Sand or cohesive fill on undrained clay, sometimes over a basal sheet."""
    height = rng.uniform(3, 9)
    run = _run(height, rng.uniform(18, 30))
    soils = {
        "fill": random_soil(rng, (32, 38), rng.choice([0, 10])),
        "clay": {"unit_weight": 17, "cohesion": height * rng.uniform(3.5, 6)},
    }
    ground = _face(height, run, "fill") | {"strata": [{"soil": "clay", "top": 0}]}
    tables = {"units": "SI", "soils": soils, "ground": ground}
    if rng.random() < 0.4:
        tables["products"] = {"sheet": {"kind": "geotextile", "design_strength": height * rng.uniform(10, 30)}}
        tables["reinforcement"] = [{"product": "sheet", "from": [1.5, 0.3], "to": [run + 3 * height, 0.3]}]
        tables["reinforcement"][0]["connection"] = 0
    return Structure(tables, height, run, height, is_cohesive=soils["fill"]["cohesion"] > 0)


def reinforced_slope(rng: Random) -> Structure:
    """A `[reinforced_slope]` with layers by rule, and any of secondary layers, embedment and a seam of clay."""
    height, angle, every = rng.uniform(4, 14), rng.uniform(30, 70), rng.uniform(0.4, 0.8)
    soils = {"fill": random_soil(rng, (28, 36), rng.choice([0, 0, 5])), "ground": random_soil(rng, (28, 36), 15)}
    grid = {"kind": "geogrid", "design_strength": height * every * rng.uniform(2.5, 6), "direct_sliding": 0.8}
    products = {"grid": grid}
    layers = [{"product": "grid", "length_ratio": rng.uniform(0.8, 1.3), "first": every / 4, "every": every}]
    if rng.random() < 0.6:
        products["light"] = {"kind": "geogrid", "design_strength": 5}
        layers.append({"product": "light", "length": 1.5, "first": 0.75 * every, "every": every, "secondary": True})
    table: Tables = {"height": height, "angle": angle, "layers": layers, "facing": {"kind": "wrapped"}}
    table |= {"reinforced_soil": "fill", "retained_soil": "fill", "foundation_soil": "ground"}
    table |= {"embedment": rng.choice([0, 0, 0.5]), "traffic": rng.choice([0, 12])}
    if rng.random() < 0.3:
        soils["clay"] = {"unit_weight": 17, "cohesion": height * rng.uniform(4, 8)}
        table["strata"] = [{"soil": "clay", "top": -0.15 * height}, {"soil": "ground", "top": -0.4 * height}]
    tables = {"units": "SI", "soils": soils, "products": products, "reinforced_slope": table}
    return Structure(tables, height, _run(height, angle), height, toe_y=table["embedment"])


# Each kind, and how often it is drawn.
STRUCTURES: dict[Callable[[Random], Structure], float] = {
    wall: 6,
    wall_as_regions: 2,
    nailed_cut: 3,
    anchored_cut: 1,
    bare_cut: 1,
    benched_slope: 2,
    slope_on_a_seam: 2,
    embankment: 2,
    reinforced_slope: 3,
}
