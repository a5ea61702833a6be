"""The laws that the results of an ordinary project must obey. Each check yields a `Finding` for each factor."""

import copy
import math
from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

import numpy as np

import slope
from slope._model.plan import plan
from slope._search.threads import workers
from slope._section.build import cross_section
from validation.campaign.projects import Drawn
from validation.random_projects import Tables

ANSWERED = "An analysis has a factor, or its layers hold every surface"
TYPED_BACK = "The critical surface, typed back, gives its F to 0.5%"
OTHERS_TYPED_BACK = "So does each other surface that is reported"
NO_SLIVER = "The overall minimum is not a sliver"
NOT_SET_BY_DEPTH = "Its size is not set by `min_depth`"
FAVOURABLE = "A favourable change of 1% does not lower F by over 1%"
BUOYANT = "Under level water, F is that of the buoyant section"
ORDINARY_CHECKS = (ANSWERED, TYPED_BACK, OTHERS_TYPED_BACK, NO_SLIVER, NOT_SET_BY_DEPTH, FAVOURABLE, BUOYANT)

# A sliver has less than this area, as a share of the height squared, or less than this mean thickness, of the height.
SLIVER_AREA = 0.01
SLIVER_THICKNESS = 0.02
CLIPS_CLAY = 0.01  # of its length: a slide in a sand seam may just touch the soil on either side
SHALLOW = 0.15  # of the highest ground: a surface any deeper is well clear of the default `min_depth`


@dataclass(frozen=True)
class Finding:
    """One test of one factor. `detail` gives the figures."""

    check: str
    passed: bool
    detail: str = ""


def analyze(tables: Tables, safety_maps: bool = False) -> slope.Result:
    return slope.analyze(slope.Project.from_dict(tables), threads=1, safety_maps=safety_maps, conventions=False)


def _solved_again(tables: Tables) -> dict[str, slope.AnalysisResult]:
    """The global analyses alone, by label. The first run has already made the design checks, which can take as long."""
    from slope._analysis.global_stability import Runner  # here, since a worker sets bounds checks before Numba loads

    project = slope.Project.from_dict(tables)
    with workers(1) as one:
        runner = Runner(project, cross_section(project), one, maps=False, progress=lambda *_: None)
        return {each.label: each for each in runner.run_all(plan(project))}


def check_ordinary(drawn: Drawn, seed: int) -> Iterator[Finding]:
    """Every law, on one project."""
    analyses = analyze(drawn.tables).analyses
    for each in analyses:
        yield Finding(ANSWERED, each.held or each.surface is not None, f"{each.label}: {each.reason}")
    solved = [each for each in analyses if each.surface]
    yield from _typed_back(drawn.tables, solved)
    for each in solved:
        yield from check_size(drawn, each)
    yield from _favourable_change(drawn.tables, solved, Random(seed))
    yield from _buoyancy(drawn, solved)


def _factors_when_given(tables: Tables, pairs: list[tuple[slope.AnalysisResult, slope.Surface]]) -> list[float]:
    """F of each surface as a given one, by its own analysis's method and load case; infinite if it has none."""
    given = []
    for index, (analysis, surface) in enumerate(pairs):
        circle = {"center": surface.center, "radius": surface.radius}
        shape = {"circle": circle} if surface.center else {"polyline": surface.points}
        given.append({"name": str(index), "method": analysis.method, **shape})
    results = _solved_again(tables | {"analyses": given}).values() if given else ()
    solved = {(each.name, each.load_case): each for each in results}
    return [_factor_of(solved[str(index), own.load_case], surface, own) for index, (own, surface) in enumerate(pairs)]


def _factor_of(given: slope.AnalysisResult, surface: slope.Surface, searched: slope.AnalysisResult) -> float:
    """A circle may cut off two masses. A local failure may then come back as the given circle's own local one."""
    if given.surface is None:
        return math.inf
    is_local = any(surface is each.surface for each in searched.local)
    masses = [given.surface, *(each.surface for each in given.local if is_local)]
    apart = [sum(math.dist(mass.points[end], surface.points[end]) for end in (0, -1)) for mass in masses]
    return masses[np.argmin(apart)].factor_of_safety


def _typed_back(tables: Tables, solved: list[slope.AnalysisResult]) -> Iterator[Finding]:
    pairs = []
    for each in solved:
        reported = [each.surface, *each.surfaces_by_mode.values(), *(local.surface for local in each.local)]
        distinct = {surface.points: surface for surface in reversed([*reported, each.slope_scale]) if surface}
        pairs += [(each, surface) for surface in distinct.values()]
    for (analysis, surface), again in zip(pairs, _factors_when_given(tables, pairs), strict=True):
        fs = surface.factor_of_safety
        agrees = math.isclose(again, fs, rel_tol=0.005)
        detail = f"{analysis.label}: {fs:.4f} from {np.round(surface.points[0], 2)}, and typed back {again:.4f}"
        yield Finding(TYPED_BACK if surface is analysis.surface else OTHERS_TYPED_BACK, agrees, detail)


def _depths(surface: slope.Surface) -> np.ndarray:
    """Of the base below the ground, at the uphill side of each slice."""
    return surface.slices["ground_y"] - surface.slices["y_uphill"]


def _is_bare_sand(tables: Tables, surface: slope.Surface) -> bool:
    """Whether it slides in soil with no cohesion, under unloaded ground that is too flat to be a held face."""
    (x0, y0), (x1, y1) = surface.points[0], surface.points[-1]
    left, right = sorted((x0, x1))
    spans = [(load.get("from", load.get("at")), load.get("to", load.get("at"))) for load in tables.get("loads", [])]
    is_loaded = any(start <= right and left <= end for start, end in spans)
    is_steep = abs(y1 - y0) > right - left
    is_cohesive = np.average(surface.slices["cohesion"] > 0, weights=surface.slices["base_length"]) > CLIPS_CLAY
    return not (is_cohesive or is_loaded or is_steep or tables.keys() & {"wall", "reinforced_slope"})


def check_size(drawn: Drawn, analysis: slope.AnalysisResult) -> Iterator[Finding]:
    """Judged from the shape alone, and not by the solver's own idea of a local failure."""
    surface = analysis.surface
    if _is_bare_sand(drawn.tables, surface):
        return
    depths = _depths(surface)
    area = np.sum(depths * surface.slices["width"]) / drawn.height**2
    thickness = area * drawn.height / math.dist(surface.points[0], surface.points[-1])
    detail = f"{analysis.label}: F = {surface.factor_of_safety:.3f}, area {area:.4f} H², thickness {thickness:.4f} H"
    yield Finding(NO_SLIVER, bool(area >= SLIVER_AREA and thickness >= SLIVER_THICKNESS), detail)

    smaller = surface
    if depths.max() < SHALLOW * drawn.top:
        own = next(each for each in drawn.tables["analyses"] if each["name"] == analysis.name)
        freed = _solved_again(drawn.tables | {"analyses": [own | {"min_depth": float(depths.max()) / 10}]})
        smaller = freed[analysis.label].surface or surface
    shrinks = (
        _depths(smaller).max() < 0.8 * depths.max() and smaller.factor_of_safety < 0.995 * surface.factor_of_safety
    )
    yield Finding(NOT_SET_BY_DEPTH, not shrinks, f"{detail}; {smaller.factor_of_safety:.3f} with a smaller min_depth")


def _favourable_change(tables: Tables, solved: list[slope.AnalysisResult], rng: Random) -> Iterator[Finding]:
    """Raise one c, tan φ, strength or bond by 1%, or lower kh by 1%, and run one of the searches again."""
    better = copy.deepcopy(tables)
    better["analyses"] = [rng.choice(better["analyses"])]
    owners = {**better["soils"], **better.get("products", {}), "seismic": better.get("seismic", {})}
    keys = ("cohesion", "friction_angle", "design_strength", "bond", "kh")
    name, key = rng.choice([(name, key) for name, table in owners.items() for key in keys if table.get(key)])
    if key == "friction_angle":
        owners[name][key] = math.degrees(math.atan(1.01 * math.tan(math.radians(owners[name][key]))))
    else:
        owners[name][key] *= 0.99 if key == "kh" else 1.01
    result = _solved_again(better)
    for before in (each for each in solved if each.name == better["analyses"][0]["name"]):
        after = result[before.label]
        fs = math.inf if after.held else after.factor_of_safety or 0.0
        detail = (
            f"{before.label}: {before.factor_of_safety:.4f}, and {fs:.4f} with {name}.{key} = {owners[name][key]!r}"
        )
        yield Finding(FAVOURABLE, fs >= 0.99 * before.factor_of_safety, detail)


def _buoyancy(drawn: Drawn, solved: list[slope.AnalysisResult]) -> Iterator[Finding]:
    """In the dry, buoyant section the critical surface must give its F to 0.5%, and a search must agree to 1%."""
    levels = {y for _, y in drawn.tables.get("water", {}).get("points", [])}
    is_submerged = len(levels) == 1 and min(levels) >= drawn.top
    if not is_submerged or "seismic" in drawn.tables:  # an earthquake shakes the whole weight
        return
    buoyant = copy.deepcopy(drawn.tables)
    del buoyant["water"]
    facing = buoyant.get("wall", {}).get("facing", {})
    for material in [*buoyant["soils"].values(), *([facing] if "unit_weight" in facing else [])]:
        material["unit_weight"] -= 9.81 if buoyant["units"] == "SI" else 62.4
    if "tension_crack" in buoyant:
        buoyant["tension_crack"]["water_depth"] = 0
    searched = _solved_again(buoyant)
    for each, given in zip(
        solved, _factors_when_given(buoyant, [(each, each.surface) for each in solved]), strict=True
    ):
        fs, found = each.factor_of_safety, searched[each.label].factor_of_safety or math.inf
        agrees = math.isclose(given, fs, rel_tol=0.005) and math.isclose(found, fs, rel_tol=0.01)
        yield Finding(BUOYANT, agrees, f"{each.label}: {fs:.4f}; buoyant, {given:.4f} on it and {found:.4f} searched")
