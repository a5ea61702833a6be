"""The points of a section that can be dragged, and the keys that each one sets."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from mse._interface import Structure, tiers
from slope._live.design import Design
from slope._live.layer_edits import Values, with_height, with_length
from slope._section.cross_section import XY
from slope._section.placement import Placement

MOST_POINTS = 300  # of one line; more would hide it
_ACROSS: XY = (1.0, 0.0)
_UP: XY = (0.0, 1.0)


class Dimension(NamedTuple):
    """A length that grows as its handle moves in `direction`. `key` is given where one key of the file holds it."""

    name: str
    value: float
    direction: XY
    key: str | None = None


@dataclass(frozen=True)
class Handle:
    """`edit` takes the dimensions' new values and the layers that are meant, and gives the keys to set."""

    id: str
    kind: str
    label: str
    at: XY
    dimensions: tuple[Dimension, ...]
    edit: Callable[[Sequence[float], str], Values]

    def to_dict(self) -> dict[str, Any]:
        dimensions = [each._asdict() for each in self.dimensions]
        return {"id": self.id, "kind": self.kind, "label": self.label, "at": self.at, "dimensions": dimensions}


def handles_of(design: Design) -> list[Handle]:
    """Every handle, in the order that the keyboard visits them."""
    structure = design.project.structure
    own = _structure_handles(design, structure) if structure else ()
    return [*own, *_reinforcement_handles(design), *_load_handles(design), *_water(design), *_ground(design)]


def _one_key(key: str, kind: str, label: str, at: XY, name: str, value: float, direction: XY) -> Handle:
    return Handle(key, kind, label, at, (Dimension(name, value, direction, key),), lambda new, _: {key: new[0]})


def _point(key: str, kind: str, label: str, point: XY, edit: Callable[[list[float]], Values]) -> Handle:
    dimensions = Dimension("x", point[0], _ACROSS), Dimension("y", point[1], _UP)
    return Handle(key, kind, label, point, dimensions, lambda new, _: edit(list(new)))


def _line(key: str, kind: str, label: str, points: Sequence[Any]) -> Iterator[Handle]:
    """A handle for each point. It sets the whole list, which may so far have stood in a table of its own."""

    def edit(index: int, new: list[float]) -> Values:
        return {key: [new if at == index else list(point) for at, point in enumerate(points)]}

    for index, (x, y) in enumerate(points if len(points) <= MOST_POINTS else ()):
        yield _point(f"{key}.{index}", kind, f"{label}, point {index + 1}", (x, y), partial(edit, index))


def _structure_handles(design: Design, structure: Structure) -> Iterator[Handle]:
    placement = Placement.of(structure)
    table = structure.table
    for index, (face, tier) in enumerate(zip(tiers(structure), [structure, *structure.tiers], strict=True)):
        path = f"{table}.tiers.{index - 1}" if index else table
        name = f"Tier {index + 1}" if structure.tiers else structure.noun.capitalize()
        is_exposed = index == 0 and structure.exposed_height is not None
        key = f"{path}.{'exposed_height' if is_exposed else 'height'}"
        buried = structure.embedment * is_exposed
        height = Dimension("exposed height" if is_exposed else "height", round(tier.height - buried, 9), _UP, key)
        (top,) = placement.in_section([(face.top_x, face.top)])
        yield Handle(key, "structure", name, top, (height,), partial(with_height, key, buried, path, tier))
        for number, group in enumerate(tier.layers):
            length = Dimension("length", group.length, (placement.sign, 0.0))
            for y in sorted(group.elevations, reverse=True):
                (end,) = placement.in_section([(face.face_x(face.base + y) + group.length, face.base + y)])
                label = f"Layer at {face.base + y:g} {design.project.unit_system.length}"
                edit = partial(with_length, f"{path}.layers", tier.layers, number, y)
                yield Handle(f"{path}.layers@{y:g}", "layer", label, end, (length,), edit)
    yield from _foot_handles(design, structure, placement)
    yield from _crest_handles(structure, placement)


def _foot_handles(design: Design, structure: Structure, placement: Placement) -> Iterator[Handle]:
    table, name = structure.table, structure.noun.capitalize()
    if design.project.in_real_ground:
        key = f"{table}.at"
        yield _point(key, "structure", "Front of the base", structure.at, lambda new: {key: new})
    if structure.embedment_is_given or not design.project.in_real_ground:
        depth = structure.embedment
        (foot,) = placement.in_section([(tiers(structure)[0].face_x(depth), depth)])
        yield _one_key(f"{table}.embedment", "structure", name, foot, "embedment", depth, _UP)
    for index, stratum in enumerate(structure.strata):
        (at,) = placement.in_section([(0.0, stratum.top)])
        yield _one_key(f"{table}.strata.{index}.top", "ground", stratum.soil, at, "top", stratum.top, _UP)


def _crest_handles(structure: Structure, placement: Placement) -> Iterator[Handle]:
    """The finished grade, whose points are measured from the top of the face."""
    top = tiers(structure)[-1]
    for handle in _line(f"{structure.table}.crest", "ground", "Finished grade", structure.crest or ()):
        x, y = handle.at
        if x > 0:
            (at,) = placement.in_section([(top.top_x + x, top.top + y)])
            dimensions = Dimension("setback", x, (placement.sign, 0.0)), Dimension("rise", y, _UP)
            yield Handle(handle.id, handle.kind, handle.label, at, dimensions, handle.edit)


def _reinforcement_handles(design: Design) -> Iterator[Handle]:
    """The rear ends of a drawn section's layers and nails. Each keeps its inclination; a group is one product."""
    layers = design.project.reinforcement
    starts = np.array([each.start for each in layers]).reshape(-1, 2)
    spans = np.array([each.end for each in layers]).reshape(-1, 2) - starts
    lengths = np.linalg.norm(spans, axis=1)
    directions = spans / lengths[:, None]

    def edit(index: int, new: Sequence[float], scope: str) -> Values:
        alike = [at for at, each in enumerate(layers) if scope == "all" or each.product == layers[index].product]
        stretched = np.maximum(lengths + new[0] - lengths[index], 0.01)
        ends = (starts + directions * stretched[:, None]).round(4).tolist()
        return {f"reinforcement.{at}.to": ends[at] for at in ([index] if scope == "one" else alike)}

    for index, layer in enumerate(layers):
        length = Dimension("length", round(float(lengths[index]), 3), tuple(directions[index].tolist()))
        label = f"{layer.product} {index + 1}"
        yield Handle(f"reinforcement.{index}.to", "layer", label, layer.end, (length,), partial(edit, index))


def _load_handles(design: Design) -> Iterator[Handle]:
    def on_ground(x: float) -> XY:
        return x, float(np.interp(x, *design.section.ground.T))

    def shift(path: str, width: float, new: Sequence[float], _scope: str) -> Values:
        return {f"{path}.from": new[0], f"{path}.to": round(new[0] + width, 9)}

    for index, load in enumerate(design.project.loads):
        path, label = f"loads.{index}", f"Load {index + 1}"
        for name, x in (("at", load.at), ("from", load.start), ("to", load.end)):
            if x is not None:
                yield _one_key(f"{path}.{name}", "load", label, on_ground(x), name, x, _ACROSS)
        if load.start is not None and load.end is not None:
            middle, edit = on_ground((load.start + load.end) / 2), partial(shift, path, load.end - load.start)
            yield Handle(path, "load", f"{label}, whole", middle, (Dimension("from", load.start, _ACROSS),), edit)


def _water(design: Design) -> Iterator[Handle]:
    project = design.project
    if project.water and not design.data.get("drawing", {}).get("water"):
        yield from _line("water.points", "water", "Water line", project.water.points)
    for name, line in project.piezometric_lines.items():
        yield from _line(f"piezometric_lines.{name}.points", "water", name, line.points)


def _ground(design: Design) -> Iterator[Handle]:
    """A CAD drawing has no handles: it is edited where it was drawn."""
    if ground := design.ground():
        yield from _line("ground.points", "ground", "Ground", ground["points"])
        middle = (ground["points"][0][0] + ground["points"][-1][0]) / 2
        for index, stratum in enumerate(ground.get("strata", [])):
            key, top = f"ground.strata.{index}.top", stratum["top"]
            if isinstance(top, int | float):
                yield _one_key(key, "ground", stratum["soil"], (middle, top), "top", top, _UP)
            else:
                yield from _line(key, "ground", f"Top of {stratum['soil']}", top)
    elif "regions" in design.data:
        yield from _corners(design)


def _corners(design: Design) -> Iterator[Handle]:
    """A corner that regions share moves in all of them."""
    regions = design.project.regions

    def edit(corner: XY, new: list[float]) -> Values:
        return {
            f"regions.{index}.points": [new if point == corner else list(point) for point in region.points]
            for index, region in enumerate(regions)
            if corner in region.points
        }

    corners: dict[XY, Handle] = {}
    for index, region in enumerate(regions):
        for number, point in enumerate(region.points):
            key, label = f"regions.{index}.points.{number}", f"{region.soil}, corner {number + 1}"
            corners.setdefault(point, _point(key, "ground", label, point, partial(edit, point)))
    yield from corners.values() if len(corners) <= MOST_POINTS else ()
