"""What the circles from one exit ask of the layers: Bishop's method with F known, so with no iteration."""

import math
from typing import NamedTuple

from slope._equilibrium.base_strength import add_point_pressures_and_strength_ratios
from slope._equilibrium.bishop import residual
from slope._equilibrium.equations import sum_known_forces
from slope._equilibrium.facing import add_facing_shear
from slope._equilibrium.jit import inlined, kernel
from slope._equilibrium.loads import add_loads
from slope._equilibrium.modes import carries_a_layer
from slope._equilibrium.outcomes import HELD_BY_FACING, LEAVES_SECTION, SOLVED
from slope._equilibrium.reinforcement import add_layer_forces
from slope._equilibrium.settings import Settings
from slope._equilibrium.slicer import cut_slices
from slope._equilibrium.surface_rows import CENTER_Y
from slope._equilibrium.trace import enters_obstacle, trace_circle
from slope._equilibrium.workspace import Row, Scratch
from slope._section.arrays import Floats, Records, SectionArrays, record

# Of a circle: the moment that its soil lacks; the force that its layers then share, or 0 if earlier needs suffice;
# and the moment that is still missing when every layer is at its pullout resistance.
DEMAND = record("moment tension missing", "status")
# A layer that a circle cuts. Its force lies between what earlier exits need there and what pullout allows.
CUT = record("arm least most", "layer segment")


class Needs(NamedTuple):
    """What the layers need so far."""

    earlier: Floats  # [layer, segment]: from the exits above this one
    tension: Floats  # the same, with this exit's
    segment_length: Floats
    front_end: Floats  # what each layer's front end can hold; infinite at a face, where that is the unknown


@inlined
def _slice_and_load(section: SectionArrays, settings: Settings, circle: Floats, scratch: Scratch) -> int:
    """Cut the slices, with every known force but the layers'."""
    slices, spans = scratch.slices[0], scratch.spans
    status = trace_circle(section, circle, False, slices, spans)
    if status != SOLVED:
        return status
    if section.has_obstacles and enters_obstacle(section.cells, spans, slices.span_count):
        return LEAVES_SECTION
    status = cut_slices(section, settings, circle, slices, spans)
    if status != SOLVED:
        return status
    if section.has_strength_ratio or len(section.pressure_triangles):
        add_point_pressures_and_strength_ratios(section, slices, spans)
    add_loads(section, circle, slices, spans, False)
    if len(section.facing_shears):
        add_facing_shear(section.held_faces, section.facing_shears, circle, slices, section.tolerance)
    sum_known_forces(slices)
    return SOLVED


@inlined
def _list_cuts(section: SectionArrays, center_y: float, crossings: Records, needs: Needs, cuts: Records) -> None:
    for index in range(len(cuts)):
        crossing, cut = crossings[index], cuts[index]
        cut.layer = layer = crossing.layer
        along = max(crossing.x - section.layers[layer].x, 0.0)
        cut.segment = int(min(along, section.layers[layer].length - section.tolerance) / needs.segment_length[layer])
        cut.arm = center_y - crossing.y
        cut.most = min(crossing.rear, needs.front_end[layer] + crossing.front)
        cut.least = min(needs.earlier[layer, cut.segment], cut.most)


@inlined
def _force(cut: Row, tension: float) -> float:
    return min(max(tension, cut.least), cut.most)


@inlined
def _moment_of_layers(cuts: Records, tension: float) -> float:
    moment = 0.0
    for cut in cuts:
        moment += _force(cut, tension) * cut.arm
    return moment


@inlined
def _shared_tension(cuts: Records, lacking: float) -> float:
    """The force at which the layers add this moment. It is linear from each limit of a layer to the next."""
    tension = 0.0
    while True:
        arms, limit = 0.0, math.inf
        for cut in cuts:
            if tension < cut.least:
                limit = min(limit, cut.least)
            elif tension < cut.most:
                limit = min(limit, cut.most)
                arms += cut.arm
        if limit == math.inf:
            return tension  # only rounding is left
        if arms * (limit - tension) >= lacking:
            return tension + lacking / arms
        lacking -= arms * (limit - tension)
        tension = limit


@inlined
def _share_among_layers(cuts: Records, needs: Needs, demand: Row) -> None:
    lacking = demand.moment - _moment_of_layers(cuts, 0.0)
    if lacking <= 0:
        return
    demand.missing = max(demand.moment - _moment_of_layers(cuts, math.inf), 0.0)
    if demand.missing > 0:
        return
    demand.tension = _shared_tension(cuts, lacking)
    for cut in cuts:
        needs.tension[cut.layer, cut.segment] = max(needs.tension[cut.layer, cut.segment], _force(cut, demand.tension))


@kernel
def raise_needs(
    section: SectionArrays,
    settings: Settings,
    inverse_fs: float,
    circles: Floats,
    demands: Records,
    needs: Needs,
    scratch: Scratch,
    cuts: Records,
) -> None:
    """Fill in each circle's demand, and raise the needs to meet it. The order of the circles has no effect.

    The section's layers must be level, with no strength and no connection, so that crossing them only lists them.
    """
    slices = scratch.slices[0]
    for index in range(len(circles)):
        circle, demand = circles[index], demands[index]
        demand.status = _slice_and_load(section, settings, circle, scratch)
        if demand.status != SOLVED:
            continue
        demand.moment = -residual(slices, inverse_fs, 1.0, circle[CENTER_Y])[0]
        if demand.moment <= 0:
            continue
        add_layer_forces(section, settings, circle, scratch)
        if slices.crossing_count == 0 and not carries_a_layer(section.layers, circle, slices, section.tolerance):
            demand.status = HELD_BY_FACING
            continue
        own = cuts[: slices.crossing_count]
        _list_cuts(section, circle[CENTER_Y], scratch.crossings, needs, own)
        _share_among_layers(own, needs, demand)
