"""From a seed to a project: an ordinary one, or one at the edges of what the file allows."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random
from typing import Any

from validation.campaign.awkward import (
    awkward_options,
    awkward_search,
    awkward_section,
    awkward_soils_and_water,
    awkward_surface,
)
from validation.campaign.conditions import CONDITIONS
from validation.campaign.real_ground import IN_REAL_GROUND
from validation.campaign.structures import STRUCTURES, Structure
from validation.campaign.transforms import FEET, in_us_units, mirrored
from validation.random_projects import FORCE_METHODS, METHODS, SEARCHES, Tables

KINDS = STRUCTURES | IN_REAL_GROUND
LOW_EFFORT = 200  # surfaces

# Values at the edges of each key's range.
EXTREMES = {
    "friction_angle": [0, 1e-6, 60, 89],
    "cohesion": [0, 1e-6, 1e6],
    "unit_weight": [1e-6, 9.81, 1e3],
    "design_strength": [0, 1e-6, 1e6],
    "bond": [1e-6, 1e6],
    "pressure": [0, 1e5],
    "embedment": [0, 1e-6, 2.9],
    "batter": [1e-6, 45],
    "length": [0.01, 200],
    "offset": [0, 1e-6, 90],
    "depth": [1e-6, 30],
    "kh": [0, 1e-6, 2],
    "at": [0],
}


@dataclass(frozen=True)
class Drawn:
    """A project's tables and the name of its kind. Lengths are in the project's units."""

    kind: str
    tables: Tables
    height: float = 0.0  # of the structure, or of its lowest tier or bench
    top: float = 0.0  # the elevation of the highest ground


def _analysis(search: str, method: str) -> Tables:
    return {"name": search, "search": search, "method": method}


def _analyses(rng: Random, structure: Structure) -> list[Tables]:
    """Circles, mostly by Bishop, and a search of wedges: always behind a built face, and often in a section."""
    if structure.tables.keys() & {"wall", "reinforced_slope"}:
        wedges = rng.choice(["two-part", "three-part", "three-part"])
        return [_analysis("circular", "bishop"), _analysis(wedges, "spencer")]
    (method,) = rng.choices(["bishop", "spencer", "morgenstern-price", "janbu"], [14, 4, 1, 1])
    (search,) = rng.choices([None, "two-part", "three-part", "non-circular"], [9, 2, 8, 1])
    return [_analysis("circular", method), *([_analysis(search, "spencer")] if search else [])]


def ordinary_project(seed: int) -> Drawn:
    """A job that a designer might bring, at the default effort, facing either way and in either system of units."""
    rng = Random(f"ordinary {seed}")
    (kind,) = rng.choices(list(KINDS), list(KINDS.values()))
    structure = kind(rng)
    tables = structure.tables | {"analyses": _analyses(rng, structure)}
    for condition, chance in CONDITIONS.items():
        if rng.random() < chance:
            tables |= condition(rng, structure)
    if rng.random() < 0.5:
        tables = mirrored(tables)
    name = kind.__name__.replace("_", " ")
    height = structure.least_face or structure.height
    if rng.random() < 0.35:
        return Drawn(name, in_us_units(tables), height * FEET, structure.top * FEET)
    return Drawn(name, tables, height, structure.top)


def _tables_in(value: Any) -> Iterator[Tables]:
    if isinstance(value, dict):
        yield value
        value = list(value.values())
    for each in value if isinstance(value, list) else ():
        yield from _tables_in(each)


def _awkward_project(rng: Random, seed: int) -> Drawn:
    ground, tables = awkward_section(seed, extreme=rng.random() < 0.7)
    if rng.random() < 0.5:
        analysis = awkward_search(rng)
        analysis["surfaces"] = min(analysis["surfaces"], LOW_EFFORT)
    else:
        analysis = awkward_surface(rng, ground) | awkward_options(rng)
    if rng.random() < 0.25:
        tables = awkward_soils_and_water(rng, tables)
    return Drawn("coinciding corners", tables | {"analyses": [{"name": "awkward", **analysis}]})


def low_effort_project(seed: int) -> Drawn:
    """One short analysis by any method, of a project that is ordinary, has extreme values, or has parts that meet."""
    rng = Random(f"low effort {seed}")
    (kind,) = rng.choices(["ordinary", "extreme values", "coinciding corners"], [1, 2, 3])
    if kind == "coinciding corners":
        return _awkward_project(rng, seed)
    tables = ordinary_project(-1 - seed).tables  # not the projects of the other part
    if kind == "extreme values":
        places = [(table, key) for table in _tables_in(tables) for key in table if key in EXTREMES]
        for table, key in rng.sample(places, rng.randint(1, 3)):
            table[key] = rng.choice(EXTREMES[key])
    search = rng.choice(SEARCHES)
    analysis = _analysis(search, rng.choice(METHODS if search == "circular" else FORCE_METHODS))
    return Drawn(kind, tables | {"analyses": [analysis | awkward_options(rng) | {"surfaces": LOW_EFFORT}]})
