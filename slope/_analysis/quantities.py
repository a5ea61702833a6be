"""What a section takes to build, for each unit length of wall, and what that costs."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import shapely

from mse._interface import Product, Structure, all_layers, tiers
from slope._model.costs import Costs
from slope._model.project import Project
from slope._section.areas import common, merged
from slope._section.cross_section import XY, CrossSection
from slope._section.wall import plain_ground, undercut_area, wall_bounds, zone_areas

PRODUCT_PREFIX = "products."
EARTHWORKS = ("reinforced_fill", "retained_fill", "undercut_fill", "excavation")
_DECIMALS = 5  # of a volume: the corners of an area are snapped to a grid


@dataclass(frozen=True)
class Item:
    """One line of a bill of quantities.

    Attributes:
        key: A key of `[costs]`, or "products.NAME".
        amount: How much, in `unit`.
        unit: A length, an area or a volume.
        price: For each unit; None where the file gives none.
    """

    key: str
    amount: float
    unit: str
    price: float | None

    @property
    def product(self) -> str | None:
        """The product's name; None for earthworks and facing."""
        return self.key.removeprefix(PRODUCT_PREFIX) if self.key.startswith(PRODUCT_PREFIX) else None

    @property
    def cost(self) -> float | None:
        """The amount at its price."""
        return None if self.price is None else self.amount * self.price


Items = tuple[Item, ...]


def has_prices(project: Project) -> bool:
    """Whether the file prices anything."""
    return project.costs is not None or any(product.price is not None for product in project.products.values())


def measured(project: Project, section: CrossSection | None) -> Items:
    """The products, then the earthworks and the facing. Only a structure in existing ground needs its section."""
    amounts: dict[str, float] = {}
    for name, length, spacing in _layers(project):
        amounts[name] = amounts.get(name, 0.0) + length * laid_per_length(project.products[name], spacing)
    length_unit = project.unit_system.length
    items = []
    for name, amount in amounts.items():
        product = project.products[name]
        is_by_length = product.is_nail_or_anchor or product.element_width_mm is not None
        items.append(Item(PRODUCT_PREFIX + name, amount, length_unit + ("" if is_by_length else "²"), product.price))
    if structure := project.structure:
        costs = project.costs or Costs()
        volumes = _volumes(structure, section)
        items += [Item(key, volumes[key], f"{length_unit}³", getattr(costs, key)) for key in EARTHWORKS]
        items.append(Item("facing", _facing_area(structure), f"{length_unit}²", costs.facing))
    return tuple(items)


def total_cost(items: Items) -> float | None:
    """None where nothing has a price, or a product has none. Earthworks and facing without a price count as 0."""
    costs = [item.cost for item in items if item.cost is not None]
    return None if not costs or any(item.product and item.price is None for item in items) else math.fsum(costs)


def amounts_by_key(items: Items) -> dict[str, Any]:
    """The amounts as the JSON has them, with the products in a table of their own."""
    amounts: dict[str, Any] = {"products": {}}
    for item in items:
        table, key = (amounts["products"], item.product) if item.product else (amounts, item.key)
        table[key] = round(table.get(key, 0.0) + item.amount, 9)
    return amounts


def laid_per_length(product: Product, spacing: float | None) -> float:
    """What one unit of a layer's length takes: the area of a sheet, or the length of strips, mats or nails."""
    return 1 / spacing if spacing else product.coverage


def face_count(structure: Structure) -> int:
    """Two where it has a twin."""
    return 2 if structure.back_to_back else 1


def _layers(project: Project) -> Iterator[tuple[str, float, float | None]]:
    for free in project.reinforcement:
        yield free.product, math.dist(free.start, free.end), free.spacing
    if structure := project.structure:
        for layer in all_layers(structure):
            yield layer.product, face_count(structure) * layer.length, layer.spacing


def _facing_area(structure: Structure) -> float:
    faces = (math.hypot(face.top_x - face.toe_x, face.height) for face in tiers(structure))
    return face_count(structure) * sum(faces)


def _volumes(structure: Structure, section: CrossSection | None) -> dict[str, float]:
    """Without existing ground, the ground in front is taken to run on level, and the retained fill has no end."""
    undercut = undercut_area(structure).area
    if section and section.earthworks:
        reinforced = _area(region.points for region in section.regions if region.reinforced)
        retained = max(_area(section.earthworks.fill) - reinforced - undercut, 0.0)
        cut = _area(section.earthworks.cut)
    else:
        zones = merged(*zone_areas(structure))
        if structure.crest:  # one that falls takes a corner off
            zones = common(zones, plain_ground(structure, wall_bounds(structure))[0])
        left, _, right, _ = zones.bounds
        reinforced, retained = zones.area, 0.0
        cut = undercut + common(zones, shapely.box(left, -1.0, right, structure.embedment)).area
    volumes = (round(volume, _DECIMALS) for volume in (reinforced, retained, undercut, cut))
    return dict(zip(EARTHWORKS, volumes, strict=True))


def _area(outlines: Iterable[Sequence[XY]]) -> float:
    return sum(shapely.Polygon(outline).area for outline in outlines)
