"""Keys of a wall, its earthquake and its products that a file sets to no effect."""

from collections.abc import Iterator

from mse._checks.remarks import Remark, note, warning
from mse._checks.results import Check
from mse._checks.tiers import DesignTier
from mse._model.overrides import GLOBAL_KEYS
from mse._model.products import Product
from mse._model.schema import Model
from mse._model.site import Site
from mse._model.wall import Wall

Unused = tuple[list[str], str]  # dotted keys, and why they have no effect


def unused_keys(tiers: list[DesignTier], checks: tuple[Check, ...]) -> Iterator[Remark]:
    """A warning for each cause that leaves keys unused; a note where they only describe the wall."""
    site = tiers[0].site
    wall = tiers[0].wall
    misplaced = [*_seismic(site, wall), *_overrides(wall, checks), *_bearing(wall), *_connections(site, wall)]
    yield from (
        warning(_sentence(keys, why, " Remove or correct what is not meant.")) for keys, why in misplaced if keys
    )
    yield from (note(_sentence(keys, why)) for keys, why in _descriptive(site, wall) if keys)
    for name in dict.fromkeys(group.product for _, group in wall.layer_groups()):
        yield from map(warning, unused_product_keys(name, site.products[name], in_wall=True))


def unused_product_keys(name: str, product: Product, *, in_wall: bool) -> Iterator[str]:
    """A warning for each key of a product in use that has no effect."""
    path = f"products.{name}"
    if product.bond is not None and (keys := _given(product, path, "scale", "ribbed", "uniformity_coefficient")):
        yield _sentence(keys, "bond replaces the friction", " Remove one or the other.")
    elif (product.friction_top or not product.ribbed) and (keys := _given(product, path, "uniformity_coefficient")):
        yield _sentence(keys, "it gives F* only for a ribbed strip without friction_top", " Remove it.")
    if not in_wall and product.connection and product.connection.friction_angle:
        why = "a section has no facing to press on the connection, so only its intercept holds"
        yield _sentence([f"{path}.connection.friction_angle"], why, " To count more, give each layer its connection.")


def _sentence(keys: list[str], why: str, action: str = "") -> str:
    return f"{', '.join(keys)} {'has' if len(keys) == 1 else 'have'} no effect: {why}.{action}"


def _given(table: Model | None, path: str, *attributes: str) -> list[str]:
    """The dotted keys, among these attributes or else all, that a table sets to other than their defaults."""
    if table is None:
        return []
    return [
        f"{path}.{field.alias or attribute}"
        for attribute, field in type(table).model_fields.items()
        if (attribute in attributes or not attributes) and getattr(table, attribute) != field.default
    ]


def _seismic(site: Site, wall: Wall) -> Iterator[Unused]:
    seismic = site.seismic
    if seismic is None or not seismic.pga:
        yield _given(seismic, "seismic", "f_pga", "s1", "f_v", "site_class", "combination"), "there is no pga"
    elif wall.design == "asd":
        spectrum = () if site._estimates_displacement and seismic.s1 else ("s1", "f_v")
        yield _given(seismic, "seismic", *spectrum, "site_class"), "only LRFD has a height factor"
    else:
        yield _given(seismic, "seismic", "combination"), "it applies to ASD only"
        if seismic.s1 is None:
            yield _given(seismic, "seismic", "f_v", "site_class"), "without s1 the height factor is taken as 1"


def _overrides(wall: Wall, checks: tuple[Check, ...]) -> Iterator[Unused]:
    yield _given(wall.factors, "wall.factors", "inertia"), "it belongs in seismic_factors"
    tension = "a layer's static tension keeps the static factors"
    yield _given(wall.seismic_factors, "wall.seismic_factors", "traffic_internal"), tension
    for load_case, table in (("static", "required"), ("seismic", "seismic_required")):
        made = {check.name for check in checks if check.load_case == load_case}.union(GLOBAL_KEYS)
        keys = _given(getattr(wall, table), f"wall.{table}")
        if load_case == "static" or _has_earthquake(checks):
            yield (
                [key for key in keys if key.rpartition(".")[2] not in made],
                f"this wall has no such {load_case} check",
            )


def _has_earthquake(checks: tuple[Check, ...]) -> bool:
    return any(check.load_case == "seismic" for check in checks)


def _bearing(wall: Wall) -> Iterator[Unused]:
    if wall.allowable_bearing:
        keys = _given(wall, "wall", "local_shear") + _given(wall.toe_slope, "wall.toe_slope", "n_gamma")
        yield keys, "allowable_bearing replaces the bearing formula"


def _connections(site: Site, wall: Wall) -> Iterator[Unused]:
    groups = [group for _, group in wall.layer_groups()]
    tested = {group.product for group in groups if site.products[group.product].connection}
    overridden = tested - {group.product for group in groups if group.connection_strength is None}
    yield [f"products.{name}.connection" for name in sorted(overridden)], "every layer has its connection_strength"


def _descriptive(site: Site, wall: Wall) -> Iterator[Unused]:
    """Keys that are true of the wall, or that serve its other load cases, though no result here uses them."""
    products = [site.products[group.product] for _, group in wall.layer_groups()]
    if not any(product.is_steel for product in products):
        yield _given(wall, "wall", "design_life"), "a geosynthetic's life is in its reduction factors"
    facing = wall.facing
    weighs = facing and (facing.weight or (facing.shear and facing.shear.friction_angle))
    if not (weighs or any(product.connection and product.connection.friction_angle for product in products)):
        yield _given(wall.facing, "wall.facing", "unit_weight"), "no connection depends on the facing's weight"
    if not (site.seismic and site.seismic.has_acceleration):
        keys = _given(wall.seismic_required, "wall.seismic_required") + _given(
            wall.seismic_factors, "wall.seismic_factors"
        )
        yield keys, "there is no earthquake"
