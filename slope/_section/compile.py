"""From a cross-section to the flat arrays that the kernels read."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np

from slope._model.project import Project
from slope._section.arrays import STRIP, Floats, Records, SectionArrays
from slope._section.cross_section import CrossSection
from slope._section.frame import Frame
from slope._section.held_faces import held_face_records
from slope._section.layers import layer_records, pullout_table
from slope._section.loads import face_loads, line_loads, load_ends, pressures
from slope._section.pressure_points import pressure_records
from slope._section.rock import count_rock_cells, top_of_rock, with_rock
from slope._section.seams import seam_records
from slope._section.section_cells import section_cells
from slope._section.slopes import slope_records
from slope._section.strips import Strips
from slope._section.water import still_water
from slope._thresholds import DEEPEST_BESIDE


@dataclass(frozen=True, eq=False)
class CompiledSection:
    """A section ready for one direction of sliding. Its geometry is in the sliding frame."""

    source: CrossSection
    frame: Frame
    strips: Strips
    ground: Floats
    bottom: Floats  # the top of the rock, and of any impenetrable soil that rests on it
    arrays: SectionArrays

    def without_layers(self, indices: Collection[int]) -> "CompiledSection":
        """The section, with no strength in these layers."""
        layers = self.arrays.layers.copy()
        layers["strength"][list(indices)] = 0.0
        return replace(self, arrays=self.arrays._replace(layers=layers))


def compile_section(project: Project, section: CrossSection, direction: str) -> CompiledSection:
    """Compile for a mass that slides "left" or "right"."""
    frame = Frame.of(section.strips, direction)
    strips = section.strips.moved(frame.x0, frame.y0, frame.sign < 0)
    if section.loads:
        strips = strips.cut_at(load_ends(section.loads, frame))
    strips, cells, water = section_cells(project, section, strips, frame)
    pond = project.water_unit_weight * np.maximum(water - strips.high[strips.highest], 0.0)
    normal = pressures(strips, [load for load in section.loads if load.direction == "normal"], frame)
    vertical = pressures(strips, [load for load in section.loads if load.direction == "vertical"], frame)
    dead = pond + pressures(strips, [load for load in section.loads if not load.live], frame)
    layers = layer_records(section.layers, frame)
    crack = project.tension_crack
    crack_depth = float(crack.depth) if crack else 0.0
    lowest_layer, layers_end_x = _extent_of_layers(layers)
    ground = frame.line(section.ground)
    relief = float(np.ptp(ground[:, 1]))
    still_level, still_share = still_water(strips, water, relief)
    still_weight = still_share * project.water_unit_weight
    held, shears = held_face_records(section, layers, frame)
    slopes = slope_records(ground, held, crack_depth)
    bare_faces = slopes[:0] if section.held_faces else slopes[1:]  # by a structure, a slip at a seam is `beside` it
    rock_cells = count_rock_cells(strips, cells)
    strip_records = _strip_records(strips, water, normal, pond, vertical)
    strip_records["rock"] += rock_cells
    triangles, outline = pressure_records(section.pressures, frame)
    arrays = SectionArrays(
        strips=strip_records,
        cells=with_rock(strips, cells),
        layers=layers,
        pullout=pullout_table(section, frame, layers, strips, cells, dead),
        line_loads=line_loads(strips, section.loads, frame),
        face_loads=face_loads(strips, normal, water, project.water_unit_weight),
        still_water_faces=face_loads(strips, np.zeros_like(water), np.full_like(water, still_level), -still_weight),
        slopes=slopes,
        seams=seam_records(strips, cells, [region.soil for region in section.regions], bare_faces),
        held_faces=held,
        facing_shears=shears,
        pressure_triangles=triangles,
        pressure_outline=outline,
        tolerance=strips.tolerance,
        water_unit_weight=float(project.water_unit_weight),
        still_water_level=still_level,
        still_water_weight=still_weight,
        has_loads=bool(section.loads),
        has_strength_ratio=bool(cells["strength_ratio"].any()),
        has_obstacles=bool(cells["impenetrable"].sum() > rock_cells.sum()),
        relief=relief,
        deepest_beside=_deepest_beside(section, held),
        crack_depth=crack_depth,
        crack_water=float(crack.water_depth) if crack else 0.0,
        lowest_layer=lowest_layer,
        layers_end_x=layers_end_x,
        foot_x=float(min(held["x_low"], default=-np.inf)),
        reinforced_to_x=float((layers["x"] + layers["length"] * layers["cos"]).max(initial=0.0)),
    )
    return CompiledSection(
        source=section,
        frame=frame,
        strips=strips,
        ground=ground,
        bottom=top_of_rock(strips, rock_cells) if rock_cells.any() else frame.line(section.bottom),
        arrays=arrays,
    )


def _strip_records(strips: Strips, water: Floats, normal: Floats, pond: Floats, vertical: Floats) -> Records:
    rows = np.zeros(len(strips.sides), STRIP)
    rows["left"], rows["right"] = strips.sides.T
    width = rows["right"] - rows["left"]

    def store(name: str, ends: Floats) -> None:
        rows[name] = ends[:, 0]
        rows[f"{name}_dx"] = (ends[:, 1] - ends[:, 0]) / width

    store("ground", strips.high[strips.highest])
    store("pond", water)
    store("load_x", (normal + pond) * rows["ground_dx"][:, None])
    store("load_y", -(normal + pond) - vertical)
    store("surcharge", normal + vertical)
    order = np.arange(len(rows))
    rows["rock"] = strips.lowest + order
    rows["air"] = strips.highest + order + 2
    return rows


def _deepest_beside(section: CrossSection, held_faces: Records) -> float:
    """A file with a structure asks about that. In a drawn section, a slide that dwarfs a held face is the section's."""
    if section.bases:
        return 2 * section.strips.size
    return DEEPEST_BESIDE * float((held_faces["y_high"] - held_faces["y_low"]).max(initial=0.0))


def _extent_of_layers(layers: Records) -> tuple[int, float]:
    """The lowest layer and the furthest rear end, leaving out the layers of a face that looks the other way."""
    if not len(layers):
        return 0, 0.0
    is_own = layers["front_first"] == layers["front_first"].max()
    lowest = np.lexsort((layers["x"], layers["y"], ~is_own))[0]
    return int(lowest), float((layers["x"] + layers["length"] * layers["cos"])[is_own].max())
