"""Reads regions and a water line from a DXF drawing."""

from collections.abc import Iterable, Sequence
from functools import cache, reduce
from pathlib import Path
from typing import Any, NamedTuple

import shapely

from slope._errors import ProjectError, in_file
from slope._model.ground_and_drawing import METRES, Drawing
from slope._model.input_file import InputFile
from slope._model.keys import match
from slope._model.project import MAX_REGIONS
from slope._reading.dxf_files import MAX_DXF_BYTES, layer_name, opened, scale_of
from slope._reading.dxf_lines import Points, allowance, joined, line_on, scaled
from slope._reading.dxf_shapes import FILLS, XY, Shape, hidden_notes, is_ring, place, refusing_damage, shapes_in
from slope._reading.text_files import read_file
from slope._text import some_of

_OPEN_LINES = 'join and close it, or give open lines under [ground], as in points = "FILE.dxf#LAYER"'


class _Outline(NamedTuple):
    soil: str
    ring: list[XY]  # ends where it starts
    area: Any


def read_drawing(
    path: Path, drawing: Drawing, soils: Iterable[str], unit: str
) -> tuple[list[dict[str, Any]], Points | None, InputFile]:
    """`[[regions]]` entries in `unit`, the water line if one is asked for, and the file."""
    source = read_file(path, MAX_DXF_BYTES)
    metre = 1 / METRES[drawing.units or unit]
    with in_file(source.name):
        document, source = opened(source)
        with refusing_damage():
            scale = scale_of(document, drawing.units, unit, "set drawing.units to")
            shapes = shapes_in(document)
            by_soil, notes = _sorted_by_soil(shapes, drawing, soils)
            outlines, fill_notes = _outlines(by_soil, metre)
            water, water_notes = line_on(shapes, drawing.water, metre) if drawing.water else (None, [])
    regions = [{"soil": each.soil, "points": scaled(each.ring[:-1], scale)} for each in outlines]
    return regions, scaled(water, scale) if water else None, source.noted(*notes, *fill_notes, *water_notes)


def _sorted_by_soil(
    shapes: Sequence[Shape], drawing: Drawing, soils: Iterable[str]
) -> tuple[list[tuple[str, Shape]], list[str]]:
    """Each shape that CAD shows on a soil's layer, with that soil; and notes of the rest."""
    soil_of = {layer_name(soil): soil for soil in soils} | drawing.layers
    passed_over = [*drawing.ignore, *filter(None, [drawing.water])]
    is_passed_over = cache(lambda layer: match(layer, passed_over))
    known = cache(lambda layer: match(layer, soil_of))
    shapes = [shape for shape in shapes if not is_passed_over(shape.layer)]
    shown = [shape for shape in shapes if not shape.hidden]
    others = [shape for shape in shown if not known(shape.layer)]
    for shape in others:
        if shape.is_closed_polyline():
            advice = "give it one in drawing.layers, or put it in drawing.ignore"
            raise shape.refusal(f"has a closed polyline but names no soil; {advice}")
    notes = hidden_notes(shape for shape in shapes if known(shape.layer) or shape.is_closed_polyline())
    if unread := sorted({_unread(shape) for shape in others}):
        notes.append(f"did not read what names no soil: {some_of(unread)}.")
    if len(others) == len(shown):
        cause = f"has no closed polyline on a layer named after a soil ({', '.join(soil_of)})"
        raise ProjectError("; ".join([cause, *(note.removesuffix(".") for note in notes)]))
    return [(soil_of[layer], shape) for shape in shown if (layer := known(shape.layer))], notes


def _unread(shape: Shape) -> str:
    is_reference = shape.kind == "external reference"
    return f"the {shape.kind} {shape.entity.dxf.get('name')!r}" if is_reference else f"layer {shape.layer!r}"


def _outlines(shapes: list[tuple[str, Shape]], metre: float) -> tuple[list[_Outline], list[str]]:
    """From closed curves, from loose ones that join up, and from fills that have no outline of their own."""
    drawn = [(soil, shape, lines) for soil, shape in shapes if (lines := shape.lines(metre))]
    if not drawn:
        raise ProjectError("has no closed polyline on a layer named after a soil")
    curves = [(soil, shape, line) for soil, shape, lines in drawn if shape.kind not in FILLS for line in lines]
    outlines = [_outline(soil, line) for soil, _, line in curves if is_ring(line)]
    loose: dict[str, list[tuple[Shape, list[XY]]]] = {}
    for soil, shape, line in curves:
        if not is_ring(line):
            loose.setdefault(soil, []).append((shape, line))
    for soil, pieces in loose.items():
        outlines += [_outline(soil, ring) for ring in _rings([line for _, line in pieces], pieces[0][0], metre)]
    fills = [(soil, shape, lines) for soil, shape, lines in drawn if shape.kind in FILLS]
    if max(len(outlines), len(fills)) > MAX_REGIONS:
        raise ProjectError(f"has more than the limit of {MAX_REGIONS:,} regions")
    reach = allowance([line for *_, lines in drawn for line in lines], metre)
    filled, notes = _from_fills(fills, outlines, reach) if fills else ([], [])
    return _each_once([*outlines, *filled], reach), notes


def _outline(soil: str, ring: list[XY]) -> _Outline:
    return _Outline(soil, ring, _area(ring))


def _area(ring: list[XY]) -> Any:
    return shapely.make_valid(shapely.Polygon(ring)).buffer(0) if len(ring) > 2 else shapely.Polygon()


def _rings(lines: list[list[XY]], shape: Shape, metre: float) -> list[list[XY]]:
    """The loops that loose lines make. Every line must be part of one."""
    faces, *rest = shapely.polygonize_full([shapely.LineString(line) for line in joined(lines, metre)])
    for stray in shapely.get_parts(rest):
        start, end = place(stray.coords[0]), place(stray.coords[-1])
        raise shape.refusal(f"the line from {start} to {end} is not a closed polyline or part of a loop; {_OPEN_LINES}")
    return [list(face.exterior.coords) for face in shapely.get_parts(faces)]


def _from_fills(
    fills: list[tuple[str, Shape, list[list[XY]]]], outlines: list[_Outline], reach: float
) -> tuple[list[_Outline], list[str]]:
    """A fill within its soil's outlines only shades them, and a hatch apart from the section is a legend."""
    areas = [reduce(shapely.symmetric_difference, map(_area, loops)) for *_, loops in fills]
    everything = shapely.union_all([*areas, *(each.area for each in outlines)]).buffer(reach)
    section = max(shapely.get_parts(everything), key=lambda part: part.area, default=shapely.Polygon())
    added: list[_Outline] = []
    notes = []
    for (soil, shape, loops), area in zip(fills, areas, strict=True):
        own = shapely.union_all([each.area for each in outlines if each.soil == soil])
        name = f"the {shape.kind} at {place(loops[0][0])}"
        if (area - own).area <= reach * area.length:
            continue
        if shape.kind == "HATCH" and not area.intersects(section):
            notes.append(f"left out {name} on layer {shape.layer!r}, which lies apart from the section.")
        elif (area & own).area > reach * area.length:
            raise shape.refusal(f"{name} lies partly outside the outline on its layer; make them agree, or erase one")
        else:
            parts = [part for part in shapely.get_parts(area) if part.area]
            if not all(section.covers(shapely.Polygon(part.exterior)) for part in parts if part.interiors):
                raise shape.refusal(f"{name} has a hole that no soil fills")
            added += [_outline(soil, list(part.exterior.coords)) for part in parts]
    return added, notes


def _each_once(outlines: list[_Outline], reach: float) -> list[_Outline]:
    """Without copies, and without the islands that CAD traces on a host's layer round a lens of another soil."""
    tree = shapely.STRtree([each.area for each in outlines])
    kept = []
    for index, outline in enumerate(outlines):
        near = {at: outlines[at] for at in tree.query(outline.area).tolist() if at != index}
        same = {at: each for at, each in near.items() if _coincide(each.area, outline.area, reach)}
        is_copy = any(at < index and each.soil == outline.soil for at, each in same.items())
        is_island = any(each.soil != outline.soil for each in same.values()) and any(
            at not in same and each.soil == outline.soil and each.area.buffer(reach).covers(outline.area)
            for at, each in near.items()
        )
        if not (is_copy or is_island):
            kept.append(outline)
    return kept


def _coincide(area: Any, other: Any, reach: float) -> bool:
    slack = min(reach * area.length, 0.1 * area.area)
    return bool(abs(area.area - other.area) < slack and (area ^ other).area < slack)
