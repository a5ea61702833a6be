"""The shapes in a drawing's model space, with blocks opened, and whether CAD shows them."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from slope._errors import ProjectError
from slope._reading.dxf_files import UNREADABLE
from slope._text import counted, some_of

POLYLINES = ("LWPOLYLINE", "POLYLINE")
CURVES = (*POLYLINES, "LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE")
FILLS = ("HATCH", "MPOLYGON")

_ANNOTATION = {"TEXT", "MTEXT", "ATTDEF", "ATTRIB", "POINT", "TOLERANCE", "ACAD_TABLE", "VIEWPORT", "WIPEOUT"}
_ANNOTATION |= {"DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "LEADER", "MLEADER", "MULTILEADER"}
_MAX_ENTITIES = 200_000
_MAX_NESTING = 8
_FARTHEST = 1e12
_SPLINE_FRAME = 16  # the flag of a vertex that steers a spline-fit polyline, and is not on it
# Chords keep this close to their curve, so that two regions that share it miss each other by no more than rounding.
_CHORD_METRES = 1e-3
_CHORD_SHARES = (2e-6, 1e-4)  # of the curve's size: the least and the most

XY = tuple[float, float]


@dataclass(frozen=True)
class Shape:
    """One entity, where a block has put it."""

    layer: str
    kind: str  # its DXF type, or "external reference"
    entity: Any
    matrix: Any = None  # from its block to the model
    hidden: str | None = None  # why CAD does not show it
    is_clipped: bool = False

    def refusal(self, cause: str) -> ProjectError:
        """An error that names the layer."""
        return ProjectError(cause, f"layer {self.layer!r}")

    def is_closed_polyline(self) -> bool:
        """Also where it only ends at its start."""
        if self.kind not in POLYLINES:
            return False
        corners = list(self.entity.vertices_in_wcs() if self.kind == "LWPOLYLINE" else self.entity.points())
        return len(corners) > 2 and (self.entity.is_closed or corners[0].isclose(corners[-1], abs_tol=1e-6))

    def lines(self, metre: float) -> list[list[XY]]:
        """Its curve, or each loop of a fill, with chords for arcs. `metre` is in the drawing's unit."""
        if self.is_clipped:
            raise self.refusal("is in a clipped block, which shows only part of it; explode the block and trim it")
        paths = [path.transform(self.matrix) if self.matrix else path for path in self._paths()]
        return [self._chords(path, metre) for path in paths if len(path)]

    def _paths(self) -> list[Any]:
        from ezdxf.path import from_vertices, make_path

        entity = self.entity
        if self.kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh):
            raise self.refusal("holds a mesh; draw the section with plain polylines")
        if self.kind not in (*CURVES, *FILLS):
            name = f" {entity.dxf.get('name')!r}" if entity.dxftype() == "INSERT" else ""
            cause = f"holds the {self.kind}{name}, which cannot be read"
            raise self.refusal(f"{cause}; bind or explode it, trace it with a polyline, or move it to another layer")
        if self.kind == "POLYLINE" and any(vertex.dxf.flags & _SPLINE_FRAME for vertex in entity.vertices):
            fitted = [vertex.dxf.location for vertex in entity.vertices if not vertex.dxf.flags & _SPLINE_FRAME]
            if not fitted:
                raise self.refusal("holds a spline-fit polyline that was saved without its curve; decurve it")
            return [from_vertices(entity.ocs().points_to_wcs(fitted), close=entity.is_closed)]
        path = make_path(entity, segments=12)
        if self.kind in FILLS and not len(path):
            raise self.refusal(f"holds a {self.kind} whose boundary cannot be read; trace it with a polyline")
        return list(path.sub_paths())

    def _chords(self, path: Any, metre: float) -> list[XY]:
        controls = path.control_vertices()
        if not all(abs(value) < _FARTHEST for vertex in controls for value in vertex):
            raise self.refusal("has a coordinate that is not a finite number, or is far too large")
        size = max(vertex.distance(path.start) for vertex in controls)
        least, most = (share * size for share in _CHORD_SHARES)
        vertices = list(path.flattening(max(min(_CHORD_METRES * metre, most), least) or 1.0, segments=2))
        if any(abs(vertex.z - path.start.z) > 1e-4 * size for vertex in vertices):
            raise self.refusal("has a line that is not flat; draw the section in the xy plane")
        return [(vertex.x, vertex.y) for vertex in vertices]


@contextmanager
def refusing_damage() -> Iterator[None]:
    """The library reads an entity's data only as it is used, and damaged data can fail anywhere in it."""
    from ezdxf.lldxf.const import DXFError

    try:
        with np.errstate(all="ignore"):  # what overflows is refused as a coordinate
            yield
    except ProjectError:
        raise
    except (
        DXFError,
        ArithmeticError,
        AssertionError,
        AttributeError,
        LookupError,
        RuntimeError,
        TypeError,
        ValueError,
    ):
        raise ProjectError(UNREADABLE) from None


def shapes_in(document: Any) -> list[Shape]:
    """All but text, dimensions and the like."""
    hidden_layers = {
        _decoded(layer.dxf.name).casefold(): "frozen" if layer.is_frozen() else "turned off"
        for layer in document.layers
        if layer.is_frozen() or layer.is_off()
    }
    shapes = []
    for count, shape in enumerate(_within(document.modelspace(), Shape("0", "", None), hidden_layers, 0)):
        if count > _MAX_ENTITIES:
            raise ProjectError(f"has more than the limit of {_MAX_ENTITIES:,} entities")
        if shape.kind not in (*_ANNOTATION, "INSERT"):
            shapes.append(shape)
    return shapes


def hidden_notes(shapes: Iterable[Shape]) -> list[str]:
    """Says which of these shapes CAD does not show."""
    counts = Counter((shape.layer, shape.hidden) for shape in shapes if shape.hidden)
    parts = [f"{counted(count, 'shape')} on layer {layer!r} ({why})" for (layer, why), count in counts.items()]
    return [f"left out as hidden: {some_of(parts, length=200)}."] if parts else []


def place(point: XY) -> str:
    """A point as CAD shows it."""
    return f"({round(point[0], 4) + 0:.10g}, {round(point[1], 4) + 0:.10g})"


def is_ring(line: list[XY]) -> bool:
    """Whether it ends where it starts."""
    return len(line) > 3 and math.dist(line[0], line[-1]) <= 1e-6


def _within(entities: Iterable[Any], parent: Shape, hidden_layers: dict[str, str], depth: int) -> Iterator[Shape]:
    if depth > _MAX_NESTING:
        raise ProjectError(f"has blocks nested deeper than the limit of {_MAX_NESTING}")
    for entity in entities:
        shape = _shape(entity, parent, hidden_layers)
        yield shape
        if shape.kind != "INSERT":
            continue
        if entity.mcount > _MAX_ENTITIES:
            raise ProjectError(f"has more than the limit of {_MAX_ENTITIES:,} entities")
        hidden = shape.hidden and (parent.hidden or f"in a block on layer {shape.layer!r}, {shape.hidden}")
        is_clipped = shape.is_clipped or _is_clipped(entity)
        for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
            matrix = copy.matrix44() @ shape.matrix if shape.matrix else copy.matrix44()
            block = Shape(shape.layer, "INSERT", copy, matrix, hidden, is_clipped)
            yield block
            yield from _within(entity.block(), block, hidden_layers, depth + 1)


def _shape(entity: Any, parent: Shape, hidden_layers: dict[str, str]) -> Shape:
    """What lies on layer 0 of a block takes the layer that the block is put on."""
    is_known = entity.dxf.is_supported("layer")
    keys = entity.dxf.all_existing_dxf_attribs() if is_known else getattr(entity, "graphic_properties", dict)()
    layer = _decoded(keys.get("layer", "0"))
    layer = parent.layer if layer == "0" else layer
    hidden = parent.hidden or hidden_layers.get(layer.casefold()) or ("invisible" if keys.get("invisible") else None)
    kind = entity.dxftype()
    if kind == "INSERT" and ((block := entity.block()) is None or block.block.is_xref or block.block.is_xref_overlay):
        kind = "external reference"
    return Shape(layer, kind, entity, parent.matrix, hidden, parent.is_clipped)


def _is_clipped(insert: Any) -> bool:
    from ezdxf.xclip import XClip

    clip = XClip(insert)
    return bool(clip.has_clipping_path and clip.is_clipping_enabled)


def _decoded(name: str) -> str:
    from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode

    return str(decode_mif_to_unicode(decode_dxf_unicode(name)))
