"""The section and its critical surfaces as a DXF drawing, in the file's coordinates and unit."""

import io
from itertools import count, cycle
from pathlib import Path
from typing import Any

from slope._analysis.findings import reported_surfaces, secondary_surfaces
from slope._analysis.results import Result
from slope._equilibrium.surface import Surface
from slope._files import FilePath, safe_names, write_file
from slope._model.project import Project
from slope._output import formatting
from slope._reading.dxf_files import UNIT_CODES, import_ezdxf, layer_name
from slope._section.build import cross_section
from slope._section.cross_section import CrossSection, Earthworks

# In AutoCAD's colour index.
_SOIL_COLOURS = (42, 34, 63, 23, 153, 8)
_SURFACE_COLOURS = (1, 5, 3, 6, 30, 4)
_BY_LAYER = 256
_THIN = 9  # hundredths of a millimetre


def write_dxf(subject: Project | Result, path: FilePath) -> Path:
    """Write a layer for each soil and product, one for water, and for a result one for each reported surface."""
    project = subject if isinstance(subject, Project) else subject.project
    return write_file(path, dxf_text(subject), project._input_paths)


def dxf_text(subject: Project | Result) -> str:
    project = subject if isinstance(subject, Project) else subject.project
    section = cross_section(project) if isinstance(subject, Project) else subject._section
    document = import_ezdxf().new("R2010", units=UNIT_CODES[project.unit_system.length])
    _add_section(document, project, section)
    if isinstance(subject, Result):
        _add_surfaces(document, subject)
    left, low = section.bottom.min(axis=0)
    right, high = section.ground.max(axis=0)
    document.set_modelspace_vport(max(high - low, (right - left) / 1.6), ((left + right) / 2, (low + high) / 2))
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue()


def _on_layer(document: Any, name: str, colour: int, **style: int) -> dict[str, Any]:
    """The attributes of an entity on a CAD layer, which is made if it is new."""
    if layer_name(name) not in document.layers:
        document.layers.add(layer_name(name), color=colour, **style)
    return {"layer": layer_name(name)}


def _add_section(document: Any, project: Project, section: CrossSection) -> None:
    space = document.modelspace()
    colours = dict(zip(project.soils, cycle(_SOIL_COLOURS), strict=False))
    for region in section.regions:
        space.add_lwpolyline(
            region.points, close=True, dxfattribs=_on_layer(document, region.soil, colours[region.soil])
        )
    for layer in section.layers:
        space.add_line(layer.front, layer.back, dxfattribs=_on_layer(document, f"reinforcement-{layer.product}", 7))
    if section.earthworks:
        _add_earthworks(document, section.earthworks, section.strips.size)
    for line in section.piezometric_lines.values():
        space.add_lwpolyline(line.tolist(), dxfattribs=_on_layer(document, "piezometric-lines", 150))
    if section.water is not None:
        space.add_lwpolyline(section.water.tolist(), dxfattribs=_on_layer(document, "water-line", 150))


def _add_earthworks(document: Any, works: Earthworks, size: float) -> None:
    """The cut and the fill are hatches, since a closed polyline would be read back as a soil."""
    space = document.modelspace()
    space.add_lwpolyline(works.existing_ground, dxfattribs=_on_layer(document, "existing-ground", 32))
    for name, parts, angle in (("earthworks-cut", works.cut, 0), ("earthworks-fill", works.fill, 90)):
        for part in parts:
            hatch = space.add_hatch(dxfattribs=_on_layer(document, name, 8, lineweight=_THIN))
            hatch.set_pattern_fill("ANSI31", color=_BY_LAYER, angle=angle, scale=size / 300)
            hatch.paths.add_polyline_path(part)


def _add_surfaces(document: Any, result: Result) -> None:
    """Each surface with its factor. The texts stand one above another, so that none covers the next."""
    space = document.modelspace()
    names = safe_names(analysis.label for analysis in result.analyses)
    widths = [abs(surface.points[-1][0] - surface.points[0][0]) for surface in reported_surfaces(result)]
    size = max(widths, default=0.0) / 60
    rows = count()

    def add(surface: Surface, text: str, height: float, attributes: dict[str, Any]) -> None:
        space.add_lwpolyline(surface.points, dxfattribs=attributes)
        x, y = surface.points[-1]
        space.add_text(
            text, height=height, dxfattribs=attributes | {"insert": (x, y + size * (0.6 + 1.6 * next(rows)))}
        )

    for analysis, colour in zip(result.analyses, cycle(_SURFACE_COLOURS), strict=False):
        name = names[analysis.label]
        if surface := analysis.surface:
            text = f"{name}: F = {formatting.factor(surface.factor_of_safety)}"
            add(surface, text, size, _on_layer(document, f"surface-{name}", colour))
        for each in secondary_surfaces(analysis):
            text = f"{name}, {each.name}: F = {formatting.factor(each.factor_of_safety)}"
            add(each.surface, text, 0.7 * size, _on_layer(document, f"{each.name}-{name}", colour, lineweight=_THIN))
