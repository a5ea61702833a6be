"""Reads the line on one layer of a drawing, and joins lines whose ends meet."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import shapely

from slope._errors import ProjectError, in_file
from slope._model.ground_and_drawing import METRES
from slope._model.input_file import InputFile
from slope._model.keys import folded
from slope._reading.dxf_files import MAX_DXF_BYTES, opened, scale_of
from slope._reading.dxf_shapes import XY, Shape, hidden_notes, is_ring, place, refusing_damage, shapes_in
from slope._reading.text_files import read_file
from slope._text import counted, some_of
from slope._thresholds import ROUNDING_METRES, ROUNDING_SHARE

Points = list[list[float]]


def read_line(path: Path, layer: str, given_unit: str | None, unit: str, closed: bool) -> tuple[Points, InputFile]:
    """The points in `unit` of the layer's one open line, or of its one outline; and the file."""
    source = read_file(path, MAX_DXF_BYTES)
    with in_file(source.name):
        document, source = opened(source)
        with refusing_damage():
            scale = scale_of(document, given_unit, unit, 'write { file = "...", units = "..." } with')
            line, notes = line_on(shapes_in(document), layer, 1 / METRES[given_unit or unit], closed)
    return scaled(line, scale), source.noted(*notes)


def line_on(shapes: Sequence[Shape], layer: str, metre: float, closed: bool = False) -> tuple[list[XY], list[str]]:
    """One line from left to right, or one outline; and notes of what was left out."""
    own = [shape for shape in shapes if folded(shape.layer) == folded(layer)]
    own = [shape for shape in own if shape.layer == layer] if _has_twins(own) else own
    if not own:
        layers = some_of(sorted({repr(shape.layer) for shape in shapes}), 20) or "none"
        cause = f"has no line on layer {layer!r}" if layer else "needs a layer after its name, as in #GROUND"
        raise ProjectError(f"{cause}; its layers with lines are {layers}")
    shown = [shape for shape in own if not shape.hidden]
    if not shown:
        raise own[0].refusal(f"is hidden ({own[0].hidden}); show it in CAD, and save the drawing again")
    drawn = [line for shape in shown if shape.kind != "HATCH" for line in shape.lines(metre)]
    rings, ends = [line for line in drawn if is_ring(line)], [line for line in drawn if not is_ring(line)]
    lines = [*rings, *joined(ends, metre)]
    wanted = [line for line in lines if is_ring(line) == closed]
    if len(wanted) != 1:
        raise own[0].refusal(_not_one_line(wanted, closed))
    notes = hidden_notes(own)
    if others := len(lines) - 1:  # such as the triangle that marks a water line
        notes.append(f"left out {counted(others, 'open line' if closed else 'closed shape')} on layer {layer!r}.")
    (line,) = wanted
    return line[:-1] if closed else line if line[0][0] <= line[-1][0] else line[::-1], notes


def joined(lines: list[list[XY]], metre: float) -> list[list[XY]]:
    """The lines that these make. Ends that miss by rounding meet, and a stretch that is drawn twice counts once."""
    lines = _with_ends_met(lines, metre) if lines else []
    if len(lines) < 2:
        return lines
    merged = shapely.line_merge(shapely.union_all([shapely.LineString(line) for line in lines]))
    return [list(part.coords) for part in shapely.get_parts(merged)]


def allowance(lines: Sequence[list[XY]], metre: float) -> float:
    """The widest miss between these lines that is put down to rounding."""
    return min(ROUNDING_METRES * metre, ROUNDING_SHARE * float(np.ptp(np.concatenate(lines), axis=0).max()))


def scaled(line: Sequence[XY], scale: float) -> Points:
    """From the drawing's unit to the project's."""
    return [[x * scale, y * scale] for x, y in line]


def _has_twins(shapes: Sequence[Shape]) -> bool:
    """To CAD, "A-B" and "A_B" are two layers, though "a" and "A" are one."""
    return len({shape.layer.casefold() for shape in shapes}) > 1


def _with_ends_met(lines: list[list[XY]], metre: float) -> list[list[XY]]:
    """Each end moves to the first one that is near it."""
    ends = np.array([end for line in lines for end in (line[0], line[-1])])
    points = [shapely.Point(end) for end in ends]
    tree = shapely.STRtree(points)
    reach = allowance(lines, metre)
    first = np.full(len(ends), -1)
    for index in range(len(ends)):
        if first[index] < 0:
            near = tree.query(points[index], "dwithin", reach)
            first[near[first[near] < 0]] = first[index] = index
    met = [(x, y) for x, y in ends[first].tolist()]
    return [[met[2 * index], *line[1:-1], met[2 * index + 1]] for index, line in enumerate(lines)]


def _not_one_line(lines: list[list[XY]], closed: bool) -> str:
    wanted = "closed outline" if closed else "open line"
    if not lines:
        return f"must hold one {wanted}, and holds none"
    where = some_of((f"from {place(line[0])} to {place(line[-1])}" for line in lines), 4, length=100)
    return f"must hold one {wanted}, and holds {len(lines):,} that do not join into one: {where}"
