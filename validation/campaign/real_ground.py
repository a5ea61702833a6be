"""Walls that are cut and filled into existing ground, and walls that stand back to back."""

import math
from collections.abc import Callable
from random import Random

from validation.campaign.structures import Structure
from validation.random_projects import Tables, random_soil, some


def _layers(rng: Random, height: float) -> list[Tables]:
    every = rng.uniform(0.45, 0.8)
    length = max(height * rng.uniform(0.7, 1.2), 2.4)
    return [{"product": "grid", "length": length, "first": every / 2, "every": every}]


def _tables(rng: Random, height: float, carried: float) -> Tables:
    """A wall with no ground yet. `carried` is its height with that of any tier above."""
    wall = {"height": height, "reinforced_soil": "fill", "retained_soil": "retained", "layers": _layers(rng, height)}
    facing = {"depth": 0.3, "unit_weight": 22, "weight": True, "shear": {"intercept": 8, "friction_angle": 30}}
    soils = {
        "fill": random_soil(rng, (32, 38), 0),
        "retained": random_soil(rng, (28, 34), rng.choice([0, 4])),
        "upper": random_soil(rng, (27, 34), rng.uniform(3, 12)),
        "lower": random_soil(rng, (24, 38), rng.uniform(0, 25)),
    }
    grid = {"kind": "geogrid", "design_strength": carried * rng.uniform(4, 9), "direct_sliding": rng.uniform(0.7, 1)}
    wall |= some(rng, 0.4, traffic=12, batter=rng.uniform(0, 10)) | some(rng, 0.25, facing=facing)
    return {"units": "SI", "soils": soils, "products": {"grid": grid}, "wall": wall}


def _hillside(rng: Random, height: float, embedment: float, gradient: float) -> Tables:
    """A survey that rises through (0, embedment), over a stratum that dips with it."""
    xs = [height * (step + rng.uniform(-0.3, 0.3)) for step in (-4, -3, -2, -1, 1, 2, 3, 4, 5, 6, 7)]
    points = sorted([[0, embedment], *([x, embedment + gradient * (x + height * rng.uniform(-0.2, 0.2))] for x in xs)])
    depth, dip = height * rng.uniform(0.3, 0.9), gradient * rng.uniform(0.7, 1.1)
    top = [[x, dip * x - depth] for x in (points[0][0], points[-1][0])]
    bottom = min(points[0][1], top[0][1]) - height
    return {"points": points, "soil": "upper", "bottom": bottom, "strata": [{"soil": "lower", "top": top}]}


def _on_a_hillside(rng: Random, tables: Tables, gradient: float) -> Structure:
    wall = tables["wall"]
    tiers = wall.get("tiers", [])
    faces = wall["height"] + sum(tier["height"] - tier["embedment"] for tier in tiers)
    embedment = wall["height"] * rng.uniform(0.05, 0.25)
    tables["ground"] = _hillside(rng, faces, embedment, gradient)
    wall |= some(rng, 0.7, backcut={"angle": rng.uniform(40, 75), "offset": rng.uniform(0, 1)})
    wall |= some(rng, 0.3, undercut={"soil": "fill", "depth": rng.uniform(0.5, 1.5), "beyond": rng.uniform(0, 1.5)})
    rise = faces * rng.uniform(0.1, 0.5)
    wall |= some(rng, 0.3, backslope={"angle": rng.uniform(8, 24), "height": rise})
    lean = math.tan(math.radians(wall.get("batter", 0)))
    crest_x = lean * sum(each["height"] for each in (wall, *tiers)) + sum(tier["offset"] for tier in tiers)
    top = max(faces + rise, *(y for _, y in tables["ground"]["points"]))
    least_face = min(each["height"] for each in (wall, *tiers))
    return Structure(tables, wall["height"], crest_x, top, toe_y=embedment, least_face=least_face)


def hillside_wall(rng: Random) -> Structure:
    """A wall on a surveyed hillside with a dipping stratum, and any of a back-cut, an undercut and a backslope."""
    height = rng.uniform(3, 10)
    return _on_a_hillside(rng, _tables(rng, height, height), rng.uniform(0.05, 0.42))


def tiers_on_a_hillside(rng: Random) -> Structure:
    """Two tiers, of which the upper is embedded in the bench."""
    height, upper = rng.uniform(3, 7), rng.uniform(3, 5)
    tables = _tables(rng, height, height + upper)
    embedment = rng.uniform(0.2, 0.6)
    tables["wall"]["layers"][0]["last"] = height - embedment
    tier = {"offset": rng.uniform(1, 6), "height": upper, "embedment": embedment, "layers": _layers(rng, upper)}
    tables["wall"]["tiers"] = [tier]
    return _on_a_hillside(rng, tables, rng.uniform(0.05, 0.35))


def back_to_back_walls(rng: Random) -> Structure:
    """A ramp whose blocks overlap or stand apart, on ground with a slight cross-fall."""
    height = rng.uniform(4, 10)
    tables = _tables(rng, height, height)
    wall = tables["wall"]
    crest_x = height * math.tan(math.radians(wall.get("batter", 0)))
    width = 2 * crest_x + wall["layers"][0]["length"] * rng.uniform(1.3, 3)
    wall["back_to_back"] = {"width": width}
    near, far = (height * rng.uniform(0.03, 0.15) for _ in range(2))
    points = [[-4 * height, near], [0, near], [width, far], [width + 4 * height, far]]
    strata = [{"soil": "lower", "top": -height * rng.uniform(0.2, 1)}]
    tables["ground"] = {"points": points, "soil": "upper", "bottom": -2 * height, "strata": strata}
    return Structure(tables, height, crest_x, height, toe_y=near)


# Each kind, and how often it is drawn.
IN_REAL_GROUND: dict[Callable[[Random], Structure], float] = {
    hillside_wall: 4,
    tiers_on_a_hillside: 1.5,
    back_to_back_walls: 1.5,
}
