"""Keys that a file gives to no effect. `mse` reports those of a wall's checks and of a product in use.

A key draws a warning when its author may believe that the result allows for it. One that only describes a material,
or holds something in reserve, draws a note.
"""

from collections.abc import Iterator
from itertools import pairwise

from pydantic import BaseModel

from mse import check_wall
from mse._interface import RIGID_PERIOD, SETTLEMENT_KEYS, unused_product_keys
from slope._analysis.quantities import has_prices
from slope._model.analysis import Analysis
from slope._model.costs import Costs
from slope._model.plan import analyses_of, plan
from slope._model.project import Project
from slope._model.targets import MODES, given_targets
from slope._section.cross_section import CrossSection
from slope._thresholds import FEWEST_SLICES

_REPORTED_BY_THE_CHECKS = {("factors", "inertia"), ("seismic_factors", "traffic_internal")}
_DISPLACEMENT_KEYS = ("magnitude", "period", "spectral_acceleration", "eastern_rock")


def unused_key_warnings(project: Project) -> tuple[str, ...]:
    """One warning for each key that changes nothing, with why and what to do."""
    return (
        *_soil_warnings(project),
        *_seismic_warnings(project),
        *_displacement_warnings(project),
        *_reinforcement_warnings(project),
        *_analysis_warnings(project),
        *_wall_target_warnings(project),
        *_wall_factor_warnings(project),
        *_wall_crack_warnings(project),
        *_price_warnings(project),
    )


def unused_key_notes(project: Project, section: CrossSection) -> tuple[str, ...]:
    """One note for each material, or property of one, that this project has no use for."""
    return (
        *_spare_materials(project),
        *_water_notes(project),
        *_settlement_notes(project),
        *_live_load_notes(project),
        *_load_direction_notes(project, section),
        *_anchor_notes(project),
        *_product_notes(project),
        *_facing_notes(project),
        *_backcut_notes(project),
        *_price_notes(project),
    )


def _changed(table: BaseModel, *keys: str) -> list[str]:
    """Those of the keys that differ from their defaults."""
    return [key for key in keys if getattr(table, key) != type(table).model_fields[key].default]


def _unused(path: str, cause: str, advice: str = "Remove it.") -> str:
    return f"{path} has no effect, because {cause}. {advice}".strip()


def _soils_in_use(project: Project) -> set[str]:
    named = project.structure.soil_names().values() if project.structure else ()
    return {*named, *(region.soil for region in project.regions)}


def _products_in_use(project: Project) -> set[str]:
    if project.structure:
        return {group.product for _, group in project.structure.layer_groups()}
    return {layer.product for layer in project.reinforcement}


def _spare_materials(project: Project) -> Iterator[str]:
    for name in sorted(project.soils.keys() - _soils_in_use(project)):
        yield _unused(f"soils.{name}", "no part of the section is of that soil", "")
    for name in sorted(project.products.keys() - _products_in_use(project)):
        yield _unused(f"products.{name}", "no layer is of that product", "")


def _water_notes(project: Project) -> Iterator[str]:
    water = project.water
    soils = {name: project.soils[name] for name in sorted(_soils_in_use(project))}
    for name, soil in soils.items():
        is_rained_on = project.reinforced_slope and name == project.reinforced_slope.reinforced_soil
        if not (soil.water or (water and water.points) or is_rained_on) and _changed(soil, "saturated_unit_weight"):
            yield _unused(f"soils.{name}.saturated_unit_weight", "there is no water line for it to lie under", "")
        if water is None and not soil.pore_pressure:
            yield _unused(f"soils.{name}.pore_pressure", "there is no [water]", "")
    if water and water.phreatic and (water.pressures or len({y for _, y in water.points}) <= 1):
        yield _unused("water.phreatic", "the pressures are given" if water.pressures else "the line is level", "")
    for name, line in project.piezometric_lines.items():
        if line.phreatic and len({y for _, y in line.points}) == 1:
            yield _unused(f"piezometric_lines.{name}.phreatic", "the line is level", "")


def _settlement_notes(project: Project) -> Iterator[str]:
    for name, soil in project.soils.items() if project.settlement is None else ():
        for key in _changed(soil, *SETTLEMENT_KEYS)[:1]:
            yield _unused(f"soils.{name}.{key}", "there is no [settlement]", "The same goes for its other such keys.")


def _live_load_notes(project: Project) -> Iterator[str]:
    if project.settlement and not project.settlement.live_loads:
        return
    if project.structure or any(project.products[name].bond is None for name in _products_in_use(project)):
        return
    for index, load in enumerate(project.loads):
        if load.live:
            yield _unused(f"loads.{index}.live", "no layer's pullout depends on the load above it", "")


def _load_direction_notes(project: Project, section: CrossSection) -> Iterator[str]:
    for index, load in enumerate(project.loads):
        if load.direction == "normal":
            stretches = pairwise(section.ground.tolist())
            if not any(y0 != y1 and x0 <= load.end and x1 >= load.start for (x0, y0), (x1, y1) in stretches):
                yield _unused(f"loads.{index}.direction", "the ground under the load is level", "")


def _anchor_notes(project: Project) -> Iterator[str]:
    if {project.products[name].kind for name in _products_in_use(project)} == {"anchor"}:
        for index, analysis in enumerate(project.analyses):
            if _given_mode(analysis) == "active":
                yield _unused(f"analyses.{index}.reinforcement_mode", "anchors are active without it", "")


def _product_notes(project: Project) -> Iterator[str]:
    has_seismic_checks = project.wall and project.seismic and project.seismic.pga
    only_circles = project.structure is None and all(analysis.is_circular for analysis in analyses_of(project))
    for name in sorted(_products_in_use(project)):
        product = project.products[name]
        if product.design_strength is not None and product.rf_creep and not has_seismic_checks:
            cause = "design_strength is already reduced, and there is no seismic check of a wall to take creep off"
            yield _unused(f"products.{name}.rf_creep", cause, "")
        if only_circles and _changed(product, "direct_sliding"):
            cause = "no circle runs along a layer"
            yield _unused(f"products.{name}.direct_sliding", cause, "A two-part search tries sliding on the layers.")


def _facing_notes(project: Project) -> Iterator[str]:
    structure = project.structure
    if structure is None or structure.facing is None:
        return
    if (shear := structure.facing.shear) and not (shear.intercept or shear.friction_angle):
        yield _unused(f"{structure.table}.facing.shear", "it has no intercept and no friction_angle", "")
    products = [project.products[name] for name in _products_in_use(project)]
    acts = {
        "kind": project.wall and any(product.kind == "steel-grid" for product in products),
        "depth": structure.facing.weight
        or (structure.facing.shear and structure.facing.shear.friction_angle)
        or any(product.connection and product.connection.friction_angle for product in products),
    }
    for key in _changed(structure.facing, *acts):
        if not acts[key]:
            path = f"{structure.table}.facing.{key}"
            yield f"{path} has no effect on any factor here; it only sets the advised spacing of the layers."


def _price_warnings(project: Project) -> Iterator[str]:
    unpriced = sorted(name for name in _products_in_use(project) if project.products[name].price is None)
    if has_prices(project) and unpriced:
        yield f"No cost is given, because there is no price for {', '.join(map(repr, unpriced))}. Give one to each."


def _price_notes(project: Project) -> Iterator[str]:
    structure = project.structure
    causes = dict.fromkeys(Costs.model_fields, None if structure else "only a wall or a reinforced slope is measured")
    if structure and not project.in_real_ground:
        causes["retained_fill"] = "there is no existing ground to measure that fill from"
    if structure and not structure.undercut:
        causes["undercut_fill"] = "there is no undercut"
    for key, cause in causes.items():
        if cause and project.costs and getattr(project.costs, key) is not None:
            yield _unused(f"costs.{key}", cause, "")


def _backcut_notes(project: Project) -> Iterator[str]:
    if project.structure and project.structure.backcut and not project.in_real_ground:
        cause = "there is no existing ground to cut, and all that lies behind the layers is retained_soil"
        yield _unused(f"{project.structure.table}.backcut", cause, "")


def _soil_warnings(project: Project) -> Iterator[str]:
    for name, soil in project.soils.items():
        if soil.cohesion_datum and not soil.cohesion_gradient:
            advice = "Give the gradient, if the strength grows with depth."
            yield _unused(f"soils.{name}.cohesion_datum", "the soil has no cohesion_gradient", advice)
    named = {project.soils[name].water for name in _soils_in_use(project)}
    for name in sorted(project.piezometric_lines.keys() - named):
        advice = f'Give each soil that it applies to water = "{name}".'
        yield _unused(f"piezometric_lines.{name}", "no soil of the section names it", advice)


def _seismic_warnings(project: Project) -> Iterator[str]:
    seismic = project.seismic
    if seismic is None or project.wall:
        return
    taker = "slope" if project.reinforced_slope else "section"
    if not (project._estimates_displacement and seismic.s1):
        for key in _changed(seismic, "s1", "f_v"):
            cause = "only the checks of a [wall] use it, and the displacement by NCHRP 611"
            yield _unused(f"seismic.{key}", cause, "That needs pga, s1 and an analysis with yield_acceleration.")
    for key in _changed(seismic, "site_class", "combination"):
        yield _unused(f"seismic.{key}", "only the checks of a [wall] use it", f"A {taker} takes pga, or kh.")
    if seismic.pga and seismic.kh is not None and not project._estimates_displacement:
        for key in _changed(seismic, "pga", "f_pga"):
            yield (
                f"seismic.{key} has no effect on the seismic force, because kh is given and is used as it stands. "
                "Remove kh to use half of f_pga times pga."
            )
    elif not seismic.pga and _changed(seismic, "f_pga"):
        yield _unused("seismic.f_pga", "there is no pga for it to multiply", "Give pga, or put the factor into kh.")


def _displacement_warnings(project: Project) -> Iterator[str]:
    seismic = project.seismic
    if seismic is None:
        return
    for key in _changed(seismic, *_DISPLACEMENT_KEYS):
        path = f"seismic.{key}"
        if not project._estimates_displacement:
            yield _unused(path, "no displacement is worked out", "Give pga, and an analysis with yield_acceleration.")
        elif key == "eastern_rock" and not seismic.s1:
            yield _unused(path, "the displacement by NCHRP 611 needs s1", "Give s1.")
        elif key in ("period", "spectral_acceleration") and seismic.magnitude is None:
            yield _unused(path, "Bray and Travasarou's model needs the magnitude", "Give magnitude.")
        elif key == "spectral_acceleration" and seismic.period < RIGID_PERIOD:
            yield _unused(path, f"with a period under {RIGID_PERIOD:g} s the mass is rigid", "Give its period.")


def _reinforcement_warnings(project: Project) -> Iterator[str]:
    layers = project.reinforcement
    uncorroded = [
        f"reinforcement.{index}.design_life"
        for index, layer in enumerate(layers)
        if _changed(layer, "design_life") and not project.products[layer.product].is_steel
    ]
    if uncorroded:
        subject = uncorroded[0] + (f", with {len(uncorroded) - 1} more like it," if len(uncorroded) > 1 else "")
        cause = "corrosion is worked out for steel strips and grids only"
        yield _unused(subject, cause, "Allow for the life in the product's strength.")
    for name in sorted({layer.product for layer in layers}):
        yield from unused_product_keys(name, project.products[name], in_wall=False)
        is_overridden = all(layer.connection is not None for layer in layers if layer.product == name)
        if project.products[name].connection and is_overridden:
            advice = "Remove it from the layers that should take the product's."
            yield _unused(f"products.{name}.connection", "every layer gives its own connection", advice)


def _analysis_warnings(project: Project) -> Iterator[str]:
    load_cases = {run.load_case for run in plan(project)}
    for index, analysis in enumerate(project.analyses):
        path = f"analyses.{index}"
        yield from _convention_warnings(project, analysis, path)
        if analysis.slices < FEWEST_SLICES:
            cause = f"no fewer than {FEWEST_SLICES} are ever cut"
            yield _unused(f"{path}.slices", cause, "Expect a small difference from a hand calculation with so few.")
        if analysis.seismic_required and "seismic" not in load_cases:
            yield _unused(f"{path}.seismic_required", "there is no seismic load case", "Give seismic.pga or kh.")
        if analysis.required and analysis.seismic_required and "static" not in load_cases:
            cause = "the only load case is seismic, and seismic_required replaces it"
            yield _unused(f"{path}.required", cause, "Give seismic.pga to run the static case too.")
        for key in ("required", "seismic_required"):
            yield from _target_warnings(project, f"{path}.{key}", getattr(analysis, key), bool(analysis.search))


def _convention_warnings(project: Project, analysis: Analysis, path: str) -> Iterator[str]:
    kinds = {project.products[name].kind for name in _products_in_use(project)}
    if not kinds:
        for key in _changed(analysis, "reinforcement_mode", "reinforcement_direction", "pullout_factor"):
            yield _unused(f"{path}.{key}", "the section has no reinforcement", "Add the layers, or remove it.")
    elif kinds == {"anchor"} and _given_mode(analysis) == "passive":
        yield _unused(f"{path}.reinforcement_mode", "anchors are always active", "A nail can be passive.")


def _given_mode(analysis: Analysis) -> str | None:
    return analysis.reinforcement_mode if "reinforcement_mode" in analysis.model_fields_set else None


def _target_warnings(
    project: Project, path: str, required: float | BaseModel | None, has_search: bool
) -> Iterator[str]:
    for name, target in given_targets(required).items():
        key = f"{path}.{name}" if isinstance(required, BaseModel) else path
        if name in MODES and not _products_in_use(project):
            yield _unused(key, "surfaces have no mode in a section without reinforcement", "Use global in its place.")
        elif name == "local" and not has_search:
            yield _unused(key, "only a search reports local failures", "Add a search, or remove it.")
        elif target < 1:
            yield f"{key} is {target:g}, but nothing passes below a factor of safety of 1. It is taken as 1."


def _wall_target_warnings(project: Project) -> Iterator[str]:
    structure = project.structure
    if structure is None:
        return
    analyses = analyses_of(project)
    for key in ("required", "seismic_required"):
        required = getattr(structure, key)
        path = f"{structure.table}.{key}"
        yield from _target_warnings(project, path, required, any(each.search for each in analyses))
        for name in given_targets(required):
            if all(name in given_targets(getattr(each, key)) for each in analyses):
                yield _unused(f"{path}.{name}", f"every analysis gives its own {key}", "Keep one of the two.")


def _wall_crack_warnings(project: Project) -> Iterator[str]:
    """A dry crack takes nothing from a wall's checks, which count no cohesion behind it. A wet one adds a thrust."""
    crack = project.tension_crack
    if project.wall and crack and crack.water_depth:
        thrust = f"{project.water_unit_weight * crack.water_depth**2 / 2:.1f} {project.unit_system.force}"
        yield (
            f"tension_crack.water_depth acts only in the global analyses: the design checks leave out its thrust of"
            f" {thrust}. To check the wall for it too, give it in a second run as a horizontal line load at the crack."
        )


def _wall_factor_warnings(project: Project) -> Iterator[str]:
    """Which factors a wall uses depends on its loads, layers and code, so each given one is changed to see."""
    wall = project.wall
    if wall is None:
        return
    has_earthquake = project.seismic and project.seismic.has_acceleration
    for table in ("factors", "seismic_factors") if has_earthquake else ("factors",):
        factors = getattr(wall, table)
        for key in _changed(factors, *type(factors).model_fields):
            other = factors.model_copy(update={key: getattr(factors, key) + 0.1})
            changed = project.model_copy(update={"wall": wall.model_copy(update={table: other})})
            if (table, key) not in _REPORTED_BY_THE_CHECKS and _check_values(changed) == _check_values(project):
                yield _unused(f"wall.{table}.{key}", "no check of this wall has what it multiplies")


def _check_values(project: Project) -> list[tuple[float | None, float]]:
    return [(check.value, check.required) for check in check_wall(project).checks]
