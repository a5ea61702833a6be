"""What may be added to any structure. Each function gives the tables to add, or none where it does not apply."""

from collections.abc import Callable
from random import Random

from validation.campaign.structures import Structure
from validation.random_projects import Tables


def water(rng: Random, structure: Structure) -> Tables:
    """A water table that rises behind the face, a level pond against it, or level water over everything."""
    height, toe_y = structure.height, structure.toe_y
    kind = rng.choice(["table", "table", "pond", "submerged"])
    if kind == "table":
        toe_slope = structure.tables.get("wall", {}).get("toe_slope")
        front = toe_y - (toe_slope["height"] if toe_slope else 0) - height * rng.choice([0, rng.uniform(0, 0.2)])
        return {"water": {"points": [[0, front], [structure.crest_x + 2 * height, height * rng.uniform(0.1, 0.5)]]}}
    if kind == "pond":
        level = rng.uniform(toe_y, 0.95 * height)
    else:
        level = structure.top + height * rng.choice([0, rng.uniform(0, 1)])
    return {"water": {"points": [[0, level], [1, level]]}}


def loads(rng: Random, structure: Structure) -> Tables:
    """A strip load, a line load or both, on the crest."""
    start, at = (structure.crest_x + structure.height * rng.uniform(0.05, 1) for _ in range(2))
    strip = {
        "from": start,
        "to": start + rng.uniform(1, 6),
        "pressure": rng.uniform(10, 60),
        "live": rng.random() < 0.5,
    }
    line = {"at": at, "force": [rng.choice([0, -rng.uniform(0, 8)]), -rng.uniform(10, 60)]}
    return {"loads": rng.choice([[strip], [line], [strip, line]])}


def crack(rng: Random, structure: Structure) -> Tables:
    """A tension crack that is dry, half full or full."""
    depth = structure.height * rng.uniform(0.04, 0.2)
    tables = {"tension_crack": {"depth": depth, "water_depth": depth * rng.choice([0, 0.5, 1])}}
    return tables if structure.is_cohesive else {}


def earthquake(rng: Random, _: Structure) -> Tables:
    return {"seismic": {"kh": rng.uniform(0.04, 0.2)}}


# Each condition, and the chance that a project has it.
CONDITIONS: dict[Callable[[Random, Structure], Tables], float] = {water: 0.4, loads: 0.35, crack: 0.4, earthquake: 0.15}
