"""The same project facing the other way, or in US units."""

import copy
from typing import Any

from validation.random_projects import Tables

FEET = 1 / 0.3048  # in a metre
POUNDS = 1000 / 4.4482216  # in a kilonewton

_LENGTHS = (
    "at bench bottom depth elevations embedment free_length from height length offset points spacing to top water_depth"
)
_TO_US = {
    **dict.fromkeys(_LENGTHS.split(), FEET),
    **dict.fromkeys(["beyond", "every", "first", "last", "least_length", "saturated_depth", "width"], FEET),
    **dict.fromkeys(["connection", "design_strength", "force", "intercept"], POUNDS / FEET),
    **dict.fromkeys(["bond", "cohesion", "pressure", "surcharge", "traffic"], POUNDS / FEET**2),
    **dict.fromkeys(["saturated_unit_weight", "unit_weight"], POUNDS / FEET**3),
}


def _converted(value: Any, factor: float | None = None) -> Any:
    if isinstance(value, dict):
        return {key: _converted(each, _TO_US.get(key)) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_converted(each, factor) for each in value]
    return value * factor if factor else value


def in_us_units(tables: Tables) -> Tables:
    """An SI project in feet and pounds."""
    us = _converted(tables) | {"units": "US"}
    for product in us.get("products", {}).values():
        if product.get("kind") in ("nail", "anchor"):  # these are for one element, not for a length of wall
            product["design_strength"] *= FEET
            product["bond"] *= FEET
    return us


def mirrored(tables: Tables) -> Tables:
    """A section reflected in x = 0."""
    new = copy.deepcopy(tables)
    if structure := new.get("wall") or new.get("reinforced_slope"):
        x, y = structure.get("at", (0, 0))
        structure.update(at=[-x, y], faces="left" if structure.get("faces") == "right" else "right")
    ground = new.get("ground", {})
    for table in [ground, *ground.get("strata", []), *new.get("regions", []), new.get("water", {})]:
        for key in ("points", "top"):
            if isinstance(table.get(key), list):
                table[key] = [[-x, y] for x, y in reversed(table[key])]
    for layer in new.get("reinforcement", []):
        for end in ("from", "to"):
            layer[end] = [-layer[end][0], layer[end][1]]
    for load in new.get("loads", []):
        if "at" in load:
            load.update(at=-load["at"], force=[-load["force"][0], load["force"][1]])
        else:
            load["from"], load["to"] = -load["to"], -load["from"]
    return new
