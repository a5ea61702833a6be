"""No key is dropped in silence: set in any project, it is refused, changes the results, or is named as unused."""

import json
import re
from copy import deepcopy
from functools import cache

import pytest

import slope
from mse._interface import SETTLEMENT_KEYS
from slope._model.costs import Costs, Optimize
from slope._model.keys import keys_of, tables_of
from slope._model.paths import places
from slope._model.settlement import Settlement

SOILS = {
    "fill": {"unit_weight": 20, "friction_angle": 34},
    "site": {"unit_weight": 19, "friction_angle": 28, "cohesion": 4},
}
GRID = {"kind": "geogrid", "ultimate_strength": 90, "rf_creep": 1.6, "rf_damage": 1.2, "rf_durability": 1.1}
STRIP = {"kind": "steel-strip", "width_mm": 50, "thickness_mm": 4, "yield_mpa": 450}
MAT = {"kind": "steel-grid", "yield_mpa": 450, "wires": 4, "wire_diameter_mm": 9.5}
MAT |= {"wire_spacing_mm": 150, "transverse_spacing_mm": 300}
CIRCLE = {"name": "given", "method": "bishop", "circle": {"center": [0, 9], "radius": 9.5}}
ALONG_A_LAYER = {"name": "along", "method": "janbu", "polyline": [[0, 1], [3, 1], [7, 6]]}
SEARCH = {"name": "search", "method": "janbu", "search": "three-part", "surfaces": 300}
GROUND = [[-20, 0], [0, 0], [0, 6], [25, 6]]
WATER = {"points": [[-20, 0], [0, 0], [25, 4]]}
LOADS = [{"from": 1, "to": 9, "pressure": 10}, {"at": 2, "force": [0, -20]}]


def section(product=None, layer=None, **keys):
    data = {"units": "SI", "soils": SOILS, "analyses": [CIRCLE]}
    data["ground"] = {"points": GROUND, "soil": "site", "bottom": -9, "strata": [{"soil": "fill", "top": -0.2}]}
    if product:
        data["products"] = {"layer": product, "spare": GRID | {"ultimate_strength": 70}}
        data["reinforcement"] = [{"product": "layer", "from": [0, y], "to": [10, y], **(layer or {})} for y in (1, 4)]
    return data | keys


def wall(product, layers=None, wall_keys=None, **keys):
    group = {"product": "layer", "length": 6, "elevations": [1, 4], **(layers or {})}
    table = {"height": 6, "embedment": 0.6, "layers": [group], **(wall_keys or {})}
    table |= {"reinforced_soil": "fill", "retained_soil": "fill", "foundation_soil": "site"}
    products = {"layer": product, "spare": GRID | {"ultimate_strength": 70}}
    return {"units": "SI", "soils": SOILS, "products": products, "wall": table, "analyses": [CIRCLE]} | keys


PROJECTS = {
    "bare slope": section(),
    "shaken slope": section(seismic={"kh": 0.1}, loads=LOADS, water={"points": [[0, 0]]}),
    "reinforced slope": section(
        GRID | {"connection": {"intercept": 20}},
        soils=SOILS | {"site": SOILS["site"] | {"cohesion_gradient": 1, "cohesion_datum": 5}},
        water=WATER,
        loads=LOADS,
        seismic={"pga": 0.2},
        tension_crack={"depth": 1, "water_depth": 0.2},
        analyses=[CIRCLE, ALONG_A_LAYER],
    ),
    "bonded strips": section(STRIP | {"bond": 30}, {"spacing": 0.75}, seismic={"pga": 0.2, "kh": 0.15}),
    "anchored cut": section({"kind": "anchor", "design_strength": 200, "bond": 60, "free_length": 8}, {"spacing": 2}),
    "plain wall": wall({"kind": "geotextile", "design_strength": 40}),
    "strip wall": wall(
        STRIP,
        {"spacing": 0.75},
        {"allowable_bearing": 400, "toe_slope": {"angle": 20, "height": 2}},
        seismic={"pga": 0.2},
    ),
    "mat wall": wall(MAT, {"spacing": 1.5}, {"design": "lrfd", "facing": {"kind": "panel"}}, seismic={"kh": 0.1}),
    "full wall": wall(
        GRID | {"connection": {"intercept": 10, "friction_angle": 30}},
        wall_keys={
            "design": "lrfd",
            "traffic": 12,
            "surcharge": 5,
            "service_bearing": 300,
            "backslope": {"angle": 15, "height": 1},
            "toe_slope": {"angle": 20, "height": 2, "bench": 2},
            "facing": {"depth": 0.3, "unit_weight": 20},
            "strata": [{"soil": "soft", "top": -1.5}],
        },
        soils=SOILS | {"soft": {"unit_weight": 17, "cohesion": 60}},
        seismic={"pga": 0.2, "s1": 0.2},
    ),
}

TIER = {"offset": 1, "height": 2, "layers": [{"product": "layer", "length": 4, "elevations": [1]}]}
STRIP_TIER = TIER | {"layers": [TIER["layers"][0] | {"spacing": 0.75}]}
BOXES = [{"x": [0, 3], "y": [-2, 0]}, {"x": [3, 9], "y": [-2, 4]}]
REGION = {"soil": "site", "points": [*GROUND, [25, -9], [-20, -9]]}
PROJECTS |= {
    "clay": section(soils=SOILS | {"site": {"unit_weight": 17, "strength_ratio": 0.25, "minimum_strength": 5}}),
    "aquifer": section(soils=SOILS | {"site": SOILS["site"] | {"water": "deep"}}, piezometric_lines={"deep": WATER}),
    "loaded face": section(loads=[LOADS[0] | {"from": -1}]),
    "spare line": section(piezometric_lines={"deep": WATER}),
    "regions": {"units": "SI", "soils": SOILS, "regions": [REGION], "analyses": [CIRCLE]},
    "circle into rock": section(ground={"points": GROUND, "soil": "site", "bottom": -0.3}),
    "search": section(analyses=[SEARCH], seismic={"pga": 0.2}),
    "search in boxes": section(analyses=[SEARCH | {"boxes": BOXES}]),
    "searched wall": wall(GRID, analyses=[SEARCH], seismic={"pga": 0.2}),
    "exposed wall": wall(GRID, wall_keys={"height": None, "exposed_height": 5.4}),
    "tiered wall": wall(GRID, wall_keys={"tiers": [TIER]}),
    "tiered strips": wall(STRIP, {"spacing": 0.75}, {"tiers": [STRIP_TIER]}),
}
RULE = {"length": None, "elevations": None, "length_ratio": 1, "first": 1, "every": 3}
RULED_TIER = TIER | {"height": 4.5, "layers": [{"product": "layer", **RULE}]}
GROUPS = [{"product": "layer", "length": 6, "elevations": [y]} for y in (0.5, 1.5)]
PROJECTS["two groups"] = wall(GRID, wall_keys={"layers": GROUPS, "tiers": [TIER | {"layers": GROUPS}]})
PROJECTS |= {"ruled wall": wall(GRID, RULE), "ruled tiers": wall(GRID, wall_keys={"tiers": [RULED_TIER]})}
BLOCKS = {"depth": 0.3, "unit_weight": 24, "shear": {"intercept": 5, "friction_angle": 20}}
THROUGH_THE_FACE = {"name": "face", "method": "janbu", "polyline": [[0, 1.1], [9, 6]]}
IN_GROUND = wall(GRID, wall_keys={"backcut": {"angle": 60}, "undercut": {"soil": "fill", "depth": 0.3}})
IN_GROUND["wall"] |= {"foundation_soil": None, "embedment": None}
IN_GROUND["ground"] = {"points": [[-20, -3], [0, 1], [25, 7]], "soil": "site", "bottom": -9}
PROJECTS |= {
    "wall in ground": IN_GROUND,
    "block wall": wall(GRID, wall_keys={"facing": BLOCKS}, analyses=[CIRCLE, THROUGH_THE_FACE]),
}
YIELDING = {"analyses": [CIRCLE | {"yield_acceleration": True}], "ground": section()["ground"] | {"strata": []}}
YIELDING["soils"] = SOILS | {"site": SOILS["site"] | {"cohesion": 25}}
EARTHQUAKE = {"pga": 0.9, "s1": 0.5, "magnitude": 7, "period": 0.2, "spectral_acceleration": 1}
PROJECTS["sliding slope"] = section(**YIELDING, seismic=EARTHQUAKE)
PROJECTS["rigid sliding slope"] = section(**YIELDING, seismic={"pga": 0.9})
SECTIONS = ["bare slope", "shaken slope", "reinforced slope", "bonded strips", "anchored cut"]
WALLS = ["plain wall", "strip wall", "mat wall", "full wall"]

# The projects that a key is tried in, by the first pattern that its path matches.
TRIED_IN = {
    r"regions": ["regions"],
    r"loads.*\.direction": [*SECTIONS, "loaded face"],
    r"wall\.layers.*\.(length_ratio|least_length|first|every|last)$": ["ruled wall"],
    r"wall\.tiers.*\.(length_ratio|least_length|first|every|last)$": ["ruled tiers"],
    r"wall\.layers.*\.secondary$": ["two groups"],
    r"wall\.tiers.*\.secondary$": ["two groups"],
    r"wall\.(at|faces|crest|backcut|undercut)\b": ["plain wall", "wall in ground"],
    r"wall\.facing\.shear\.intercept": ["block wall"],  # it acts where a surface leaves through the face
    r"wall\.facing\.(weight|shear)": ["plain wall", "block wall"],
    r"soils.*\.(strength_ratio|minimum_strength)": ["clay", "bare slope"],
    r"piezometric_lines|soils.*\.water": ["aquifer", "spare line"],
    r"wall\.exposed_height": ["exposed wall", "plain wall"],
    r"wall\.tiers": ["tiered wall", "tiered strips"],
    r"wall.*\.local$": ["plain wall", "full wall", "searched wall"],
    r"wall\.(required|factors)": ["plain wall", "full wall"],
    r"wall\.seismic_": ["plain wall", "strip wall", "full wall"],
    r"wall": WALLS,
    r"analyses.*\.composite": ["circle into rock"],  # like any limit, it acts where a surface comes up against it
    r"analyses.*\.boxes": ["search in boxes"],
    r"analyses.*\.slices": ["bare slope"],
    r"analyses": [*SECTIONS, "search", "plain wall"],
    r"seismic": [*SECTIONS, *WALLS, "sliding slope", "rigid sliding slope"],
    r"": [*SECTIONS, *WALLS],
}

TARGETS = dict.fromkeys(("global", "deep-seated", "compound", "internal", "local"), 1.7)
CHECK_NAMES = """sliding overturning bearing service-bearing lateral-squeeze rupture pullout embedded-length
    layer-sliding connection-rupture connection-pullout"""
REQUIRED = TARGETS | dict.fromkeys(CHECK_NAMES.split(), 1.7) | {"eccentricity": 0.21, "service-eccentricity": 0.21}
FACTOR_NAMES = (
    "ev_max ev_min eh_max es_max es_min live traffic_internal inertia sliding bearing rupture pullout connection"
)
FACTORS = dict.fromkeys(FACTOR_NAMES.split(), 1.11)
LAYERS = {"product": "spare", "length": 5, "elevations": [0.5, 1.5], "spacing": 0.9, "connection_strength": 9}
LAYERS |= {"length_ratio": 0.9, "least_length": 7, "first": 0.5, "every": 2, "last": 3, "secondary": True}

# A new value for every key of the schema, by table.
CHANGES = {
    "": {"title": "Another", "units": "US"},
    "soils.site": {
        "unit_weight": 18,
        "saturated_unit_weight": 21,
        "friction_angle": 30,
        "cohesion": 4.5,
        "cohesion_gradient": 2,
        "cohesion_datum": 4,
        "ru": 0.2,
        "pore_pressure": False,
        "water": "deep",
        "strength_ratio": 0.3,
        "minimum_strength": 25,
        "impenetrable": True,
    },
    "piezometric_lines.deep": {"points": [[-20, 0], [25, 6]], "phreatic": True},
    "products.layer": {
        "kind": "geotextile",
        "design_strength": 45,
        "ultimate_strength": 80,
        "rf_creep": 1.8,
        "rf_damage": 1.3,
        "rf_durability": 1.2,
        "coverage": 0.8,
        "interaction": 0.8,
        "scale": 0.7,
        "direct_sliding": 0.6,
        "bond": 25,
        "free_length": 8.5,
        "yield_mpa": 400,
        "zinc_um": 50,
        "steel_loss_um": 15,
        "friction_top": 1.1,
        "width_mm": 60,
        "thickness_mm": 5,
        "ribbed": False,
        "uniformity_coefficient": 2,
        "wires": 5,
        "wire_diameter_mm": 11,
        "wire_spacing_mm": 200,
        "transverse_diameter_mm": 8,
        "transverse_spacing_mm": 450,
        "yield_ksi": 60,
        "width_in": 2.5,
        "thickness_in": 0.2,
        "wire_diameter_in": 0.45,
        "wire_spacing_in": 8,
        "transverse_diameter_in": 0.3,
        "transverse_spacing_in": 18,
    },
    "products.layer.connection": {
        "intercept": 5,
        "friction_angle": 20,
        "maximum": 4,
        "rf_creep": 1.5,
        "rf_durability": 1.2,
    },
    "water": {
        "points": [[-20, 0], [0, 0], [25, 5]],
        "unit_weight": 10.1,
        "phreatic": True,
        "pressures": [[-20, -9, 80], [25, -9, 140], [25, 6, -10], [-20, 6, -60]],
    },
    "loads.0": {"from": 2, "to": 6, "pressure": 15, "direction": "normal", "live": True},
    "loads.1": {"at": 4, "force": [-5, -20]},
    "seismic": {
        "pga": 0.3,
        "kh": 0.12,
        "kv": 0.05,
        "f_pga": 1.2,
        "s1": 0.3,
        "f_v": 1.5,
        "site_class": "B",
        "combination": "half-inertia",
        "magnitude": 6.5,
        "period": 0.3,
        "spectral_acceleration": 0.8,
        "eastern_rock": True,
    },
    "wall": {
        "height": 6.5,
        "exposed_height": 5,
        "embedment": 0.9,
        "batter": 4,
        "reinforced_soil": "site",
        "retained_soil": "site",
        "foundation_soil": "fill",
        "traffic": 10,
        "surcharge": 8,
        "design": "lrfd",
        "design_life": 100,
        "allowable_bearing": 350,
        "service_bearing": 250,
        "on_rock": True,
        "local_shear": True,
        "at": [0.5, 0.1],
        "faces": "right",
        "crest": [[2, 0], [6, 1]],
    },
    "wall.backcut": {"angle": 35, "offset": 0.5},
    "wall.undercut": {"soil": "site", "depth": 0.2, "beyond": 1},
    "wall.back_to_back": {"width": 14},
    "wall.facing.shear": {"intercept": 8, "friction_angle": 30, "maximum": 3},
    "wall.backslope": {"angle": 18, "height": 0.5},
    "wall.toe_slope": {"angle": 25, "height": 1, "bench": 1, "n_gamma": 3},
    "wall.facing": {"kind": "wire", "depth": 0.5, "unit_weight": 22, "weight": True},
    "wall.required": REQUIRED,
    "wall.seismic_required": REQUIRED,
    "wall.factors": FACTORS,
    "wall.seismic_factors": FACTORS,
    "wall.layers.0": LAYERS,
    "wall.strata.0": {"soil": "fill", "top": -1},
    "wall.tiers.0": {"offset": 2, "height": 2.5, "embedment": 0.4},
    "wall.tiers.0.layers.0": LAYERS,
    "reinforcement.0": {
        "product": "spare",
        "from": [0, 1.5],
        "to": [9.5, 1],
        "connection": 3,
        "spacing": 1,
        "design_life": 100,
    },
    "tension_crack": {"depth": 1.5, "water_depth": 0.5},
    "analyses.0": {
        "name": "another",
        "method": "spencer",
        "search": "non-circular",
        "toe_range": [-9, -7],
        "toe_elevations": [1, 2],
        "crest_range": [15, 18],
        "min_depth": 7.5,
        "passive_angles": [40, 45],
        "active_angles": [20, 25],
        "composite": True,
        "slices": 80,
        "surfaces": 600,
        "required": 1.7,
        "seismic_required": 1.2,
        "reinforcement_mode": "active",
        "reinforcement_direction": "tangent",
        "pullout_factor": 40,
        "yield_acceleration": True,
    },
    "analyses.1": {"polyline": [[0, 1], [3, 1], [8, 6]]},
    "analyses.0.circle": {"center": [0.5, 9], "radius": 12},
    "analyses.0.boxes.0": {"x": [1, 1], "y": [-3, -3]},
    "analyses.0.required": TARGETS,
    "analyses.0.seismic_required": TARGETS,
    "ground": {"points": [[-20, 0], [0, 0], [0, 5.5], [25, 6]], "soil": "fill", "bottom": -0.3},
    "regions.0": {"soil": "fill", "points": [[-20, 0], [0, 0], [0, 5], [25, 5], [25, -9], [-20, -9]]},
    "ground.strata.0": {"soil": "site", "top": 2},
}
PATHS = {f"{table}.{key}".lstrip("."): value for table, keys in CHANGES.items() for key, value in keys.items()}

# A reinforced slope has most of a wall's keys. Each is tried in the last of the wall's projects, laid back to 60°.
WALL_ONLY = [
    "batter",
    "design",
    "allowable_bearing",
    "service_bearing",
    "on_rock",
    "local_shear",
    "factors",
    "seismic_factors",
]
SLOPE_CHECKS = "sliding layer-sliding lateral-squeeze saturated-face required-force rupture pullout embedded-length"
SLOPE_KEYS = {"angle": 50, "force_equation": "bishop", "force_direction": "horizontal", "zones": 2}
SLOPE_KEYS |= {"saturated_depth": 1}
for table in ("required", "seismic_required"):
    SLOPE_KEYS |= {f"{table}.{name}": 1.7 for name in (*TARGETS, *SLOPE_CHECKS.split())}
PATHS |= {
    path.replace("wall", "reinforced_slope", 1): value
    for path, value in PATHS.items()
    if path.startswith("wall.") and path.split(".")[1] not in (*WALL_ONLY, "required", "seismic_required")
}
PATHS |= {f"reinforced_slope.{key}": value for key, value in SLOPE_KEYS.items()}


def as_slope(data):
    table = {key: value for key, value in data["wall"].items() if key not in WALL_ONLY} | {"angle": 60}
    if "strata" in table:  # a thin seam, which can be squeezed
        table["strata"] = [*table["strata"], {"soil": "site", "top": -3}]
    return {key: value for key, value in data.items() if key != "wall"} | {"reinforced_slope": table}


PROJECTS |= {f"{name} as a slope": as_slope(data) for name, data in PROJECTS.items() if "wall" in data}


def projects_for(path):
    if path.startswith("reinforced_slope."):
        walls = projects_for(path.replace("reinforced_slope", "wall", 1))
        needs_another = re.search(r"exposed_height|spacing|design_life|tiers.*product", path)
        return [f"{name} as a slope" for name in (walls if needs_another else walls[-1:])]
    return next(projects for pattern, projects in TRIED_IN.items() if re.match(pattern, path))


# `format` has one value. A drawing's keys say how to read its file, and test_drawings.py shows each at work.
ELSEWHERE = {"format", *(f"drawing.{key}" for key in ("file", "units", "layers", "ignore", "water"))}
# test_report.py finds these at the head of the report.
ELSEWHERE |= {f"title_block.{key}" for key in ("job", "client", "author", "checker", "revision")}
# test_jobs.py shows what a station and a scenario do.
ELSEWHERE |= {f"{table}.{key}" for table in ("stations", "scenarios") for key in ("name", "set", "without")}
ELSEWHERE |= {"stations.distance"}
# test_settlement.py holds each of these to a closed form or a worked example.
ELSEWHERE |= {f"soils.NAME.{key}" for key in SETTLEMENT_KEYS} | {f"settlement.{key}" for key in Settlement.model_fields}
# test_quantities.py and test_optimize.py show what the prices and the optimiser's keys do.
ELSEWHERE |= {"products.NAME.price", *(f"costs.{key}" for key in Costs.model_fields)}
ELSEWHERE |= {f"optimize.{key}" for key in Optimize.model_fields}

# These share a table's form with the other load case, and fit no project.
STATIC_CHECKS = ("service-bearing", "service-eccentricity", "lateral-squeeze", "embedded-length")
NEVER_ACT = {"wall.factors.inertia", "wall.seismic_factors.traffic_internal"}
NEVER_ACT |= {f"wall.seismic_required.{check}" for check in STATIC_CHECKS}

# A slope has no bearing check, and its checks of squeeze, the face and length are static.
NEVER_ACT |= {"reinforced_slope.toe_slope.n_gamma", "reinforced_slope.facing.kind"}
NEVER_ACT |= {f"reinforced_slope.seismic_required.{check}" for check in (*STATIC_CHECKS, "saturated-face")}


def results_of(data):
    """Every figure and name of a run, and all that it says."""
    result = slope.analyze(slope.Project(**data), threads=1, safety_maps=False, conventions=False)
    figures = [result.project.title, result.project.units]
    figures += [(check.name, check.load_case, check.value, check.required, check.passed) for check in result.checks]
    for each in result.analyses:
        forces = each.surface and each.surface.layer_forces
        figures.append((each.label, each.factor_of_safety, dict(each.targets), each.surfaces_tried, forces))
        figures.append(each.yielding and (each.yield_acceleration, each.yielding.displacements))
    return figures, (*result.warnings, *result.notes)


@cache
def unchanged(project):
    return results_of(PROJECTS[project])[0]


def effect(project, path):
    """What comes of setting one key in one project."""
    data = json.loads(json.dumps(PROJECTS[project]))
    try:
        (place,) = places(data, slope.Project, path)
        if place.read(data) == PATHS[path]:
            return "no change"
        place.write(data, deepcopy(PATHS[path]))
        figures, remarks = results_of(data)
    except slope.ProjectError:
        return "refused"
    if any(names_as_unused(remark, path) for remark in remarks):
        return "named"
    return "silent" if figures == unchanged(project) else "acts"


def names_as_unused(remark, path):
    """Whether a remark says that the key, or a table that holds it, has no effect."""
    subject, found, _ = remark.partition(" no effect")
    return bool(found) and any(f"{path}.".startswith(f"{word}.") for word in re.findall(r"[\w.-]+", subject))


def test_every_key_of_the_schema_has_a_case():
    schema = {
        f"{table}.{key.name}".lstrip(".")
        for table, model in tables_of(slope.Project)
        for key in keys_of(model).values()
        if key.takes_value
    }
    cases = {
        re.sub(r"^(soils|products|piezometric_lines)\.\w+", r"\1.NAME", re.sub(r"\.\d+", "", path)) for path in PATHS
    }
    assert schema == cases | ELSEWHERE


@pytest.mark.parametrize("path", PATHS)
def test_a_key_acts_where_it_fits_and_is_refused_or_named_where_it_does_not(path):
    effects = {project: effect(project, path) for project in projects_for(path)}
    assert "silent" not in effects.values(), effects
    assert ("acts" in effects.values()) == (path not in NEVER_ACT), effects


def test_too_few_slices_are_named():
    _, remarks = results_of(section(analyses=[CIRCLE | {"slices": 5}]))
    assert any(names_as_unused(remark, "analyses.0.slices") for remark in remarks)
