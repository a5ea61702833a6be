"""The keys of a project file in an engineer's words."""

import re
from typing import Any, NamedTuple

from pydantic import BaseModel

from mse._interface import UnitSystem
from slope._model.keys import Key, folded, keys_of
from slope._model.project import Project

_MOST_POINTS = 8
_ASIDE = re.compile("; |, in place of |: ")  # a description goes on to speak of other keys

# Where a key's description would not do as a label. The name of its table's class narrows an entry.
_WORDS = {
    "Soil.unit_weight": "Unit weight",
    "saturated_unit_weight": "Saturated unit weight",
    "cohesion_gradient": "Gain in cohesion with depth",
    "cohesion_datum": "Elevation where that gain starts",
    "ru": "Pore pressure ratio ru",
    "pore_pressure": "Takes pore pressure",
    "Soil.water": "Piezometric line",
    "strength_ratio": "Undrained strength ratio su / σ′v",
    "minimum_strength": "Least undrained strength",
    "impenetrable": "Impenetrable",
    "design_strength": "Long-term strength",
    "ultimate_strength": "Ultimate strength",
    "coverage": "Coverage ratio Rc",
    "interaction": "Interaction coefficient Ci",
    "scale": "Scale correction α",
    "direct_sliding": "Direct sliding coefficient Cds",
    "bond": "Bond",
    "price": "Price for each unit laid",
    "free_length": "Free length",
    "steel_loss_um": "Loss of steel from each side",
    "friction_top": "Pullout factor F* at the top",
    "ribbed": "Ribbed",
    "uniformity_coefficient": "Uniformity coefficient of the fill",
    "Product.connection": "Connection",
    "Connection.intercept": "Peak capacity with no load",
    "Connection.friction_angle": "Friction angle",
    "Connection.maximum": "Greatest capacity",
    "Connection.rf_creep": "Reduction for creep",
    "Connection.rf_durability": "Reduction for durability",
    "Water.points": "Water line",
    "WaterLine.points": "Line",
    "phreatic": "Corrected for the line's slope",
    "pressures": "Pore pressures at points",
    "Load.from": "From x",
    "Load.to": "To x",
    "Load.at": "At x",
    "pressure": "Pressure",
    "force": "Force (x, y)",
    "direction": "Direction",
    "live": "Live",
    "Factors.live": "Load factor on live loads",
    "kh": "Horizontal coefficient kh, for global stability",
    "kv": "Vertical coefficient kv, upward",
    "f_pga": "Site factor Fpga",
    "s1": "Spectral acceleration at 1 s",
    "f_v": "Site factor Fv",
    "site_class": "Site class",
    "magnitude": "Moment magnitude",
    "period": "Period of the sliding mass, in s",
    "spectral_acceleration": "Spectral acceleration at 1.5 times that period",
    "eastern_rock": "Rock site in the central or eastern US",
    "modulus": "Young's modulus",
    "drains": "Drains a clay that touches it",
    "settlement": "Settlement",
    "Settlement.at": "Checked at x",
    "Settlement.limit": "Greatest settlement allowed",
    "differential_limit": "Between stations, 1 in",
    "Settlement.fill": "New soils",
    "live_loads": "Live loads counted",
    "combination": "Thrust taken with the inertia, in ASD",
    "Wall.height": "Height, with embedment",
    "ReinforcedSlope.height": "Height, with embedment",
    "exposed_height": "Exposed height",
    "embedment": "Embedment",
    "at": "Front of the base",
    "faces": "Faces to the",
    "reinforced_soil": "Reinforced fill",
    "retained_soil": "Retained soil",
    "foundation_soil": "Foundation soil",
    "traffic": "Traffic surcharge",
    "surcharge": "Dead surcharge",
    "backslope": "Backslope",
    "crest": "Finished grade, from the top of the face",
    "toe_slope": "Toe slope",
    "facing": "Facing",
    "backcut": "Back-cut",
    "undercut": "Undercut",
    "back_to_back": "Back to back",
    "design_life": "Design life",
    "batter": "Batter",
    "design": "Design method",
    "allowable_bearing": "Allowable or factored bearing resistance",
    "on_rock": "Founded on rock",
    "local_shear": "Local shear in bearing",
    "required": "Required",
    "seismic_required": "Required in an earthquake",
    "factors": "Static",
    "seismic_factors": "Seismic",
    "Backslope.height": "Height",
    "bench": "Width of the bench",
    "n_gamma": "Bearing factor Nγ",
    "Facing.kind": "Type",
    "Facing.weight": "Own weight counted",
    "Facing.shear": "Shear between blocks",
    "product": "Product",
    "soil": "Soil",
    "length": "Length",
    "length_ratio": "Length over height",
    "least_length": "Least length",
    "elevations": "Heights above the base",
    "first": "Lowest layer, above the base",
    "every": "Vertical spacing",
    "last": "No layer above",
    "secondary": "Secondary layers",
    "spacing": "Spacing along the wall",
    "connection_strength": "Long-term connection strength",
    "Stratum.top": "Elevation of its top",
    "force_equation": "Equation for the required force",
    "force_direction": "Direction of the required force",
    "Region.points": "Outline",
    "Reinforcement.from": "Front end",
    "Reinforcement.to": "Rear end",
    "Reinforcement.connection": "Connection",
    "TensionCrack.depth": "Depth",
    "water_depth": "Depth of water in it",
    "method": "Method",
    "yield_acceleration": "Yield acceleration sought",
    "search": "Search",
    "circle": "Circle",
    "center": "Centre",
    "radius": "Radius",
    "polyline": "Given surface",
    "min_depth": "Least depth",
    "passive_angles": "Angles of the passive wedge",
    "active_angles": "Angles of the active wedge",
    "composite": "Circles may follow rock",
    "surfaces": "Surfaces to try",
    "reinforcement_mode": "Layer forces",
    "reinforcement_direction": "Direction of layer forces",
    "pullout_factor": "Pullout divided by",
    "seismic": "Earthquake",
    "wall": "Wall",
    "water": "Water",
    "layers": "Layers",
    "analyses": "Analyses",
    "loads": "Loads",
    "strata": "Strata",
    "tiers": "Upper tiers",
    "regions": "Regions",
    "tension_crack": "Tension crack",
    "reinforced_slope": "Reinforced slope",
}


class Label(NamedTuple):
    """What a key means, and its unit."""

    words: str
    unit: str


def key_words(model: type[BaseModel], key: Key) -> str:
    """A short label: its own, or the start of its description."""
    if model.__name__.endswith(("Required", "Targets")):
        return key.name  # the name of a check or a mode, as the verdict gives it
    own = _WORDS.get(f"{model.__name__}.{key.name}") or _WORDS.get(key.name)
    words = own or _ASIDE.split(key.info.description or key.name)[0].removeprefix("True ")
    return words[0].upper() + words[1:]


def joined(outer: str, inner: str) -> str:
    """As in "Facing, depth of a unit"."""
    return f"{outer}, {inner[:1].lower()}{inner[1:]}" if outer else inner


def path_label(path: str, units: UnitSystem) -> Label:
    """A dotted path in words. One that leads nowhere stays as it was typed."""
    model: type[BaseModel] | None = Project
    words = unit = ""
    steps = re.sub(r"\[(\d+)\]", r".\1", path.strip()).split(".")
    while steps:
        key = keys_of(model).get(folded(steps.pop(0))) if model else None
        if model is None or key is None:
            return Label(path, "")
        words = steps.pop(0) if key.shape == "named" and steps else joined(words, key_words(model, key))
        if steps and steps[0].isdecimal():
            words += f" no. {int(steps.pop(0)) + 1}"
        elif key.shape == "list" and key.model and steps[1:] and _is_name(steps[0], key.model):
            words += f" {steps.pop(0)!r}"
        model = key.model
        unit = units.label(key.quantity)
    return Label(words, unit)


def _is_name(word: str, model: type[BaseModel]) -> bool:
    """Whether a word of a path picks an item of a list by its name."""
    return "name" in keys_of(model) and folded(word) not in keys_of(model)


def written(value: Any) -> str:
    """An input with the digits that it was given. A long list of points is cut short."""
    if isinstance(value, dict):
        return ", ".join(f"{name.replace('_', ' ')} {written(item)}" for name, item in value.items())
    if isinstance(value, tuple | list):
        items = [f"({written(item)})" if isinstance(item, tuple | list | dict) else written(item) for item in value]
        if len(items) > _MOST_POINTS and isinstance(value[0], tuple | list):
            return f"{len(items):,} points, from {items[0]} to {items[-1]}"
        return ", ".join(items)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value + 0.0:.10g}" if isinstance(value, float) else str(value)
