"""The loads that act at a point or on a vertical line: line loads, and water on faces, in cracks and between slices."""

from slope._equilibrium.equations import resolved
from slope._equilibrium.geometry import ground_of
from slope._equilibrium.jit import inlined, subroutine
from slope._equilibrium.point_forces import LINE_LOAD, LOAD, Force, add_force, base_y
from slope._equilibrium.surface_rows import last_point, point
from slope._equilibrium.workspace import Row, Slices
from slope._section.arrays import Floats, Records, SectionArrays


@inlined
def _push(slices: Slices, surface: Floats, x: float, low: float, high: float, at_low: float, at_high: float) -> None:
    """A horizontal pressure that is linear from `low` to `high`, as two triangles."""
    height = high - low
    for third, pressure in ((1.0, at_low), (2.0, at_high)):
        force = Force(at_x=x, at_y=low + third * height / 3, x=pressure * height / 2, y=0.0, kind=LOAD)
        add_force(slices, surface, x, force)


@subroutine
def _add_face_loads(faces: Records, surface: Floats, slices: Slices) -> None:
    """Pressure on the part of each vertical face that is above the surface."""
    for face in faces:
        if point(surface, 0)[0] <= face.x <= last_point(surface)[0]:
            low = max(face.low, base_y(slices, face.x))
            if low < face.high:
                at_low = face.push_low + (face.push_high - face.push_low) * (low - face.low) / (face.high - face.low)
                _push(slices, surface, face.x, low, face.high, at_low, face.push_high)


@inlined
def _flood_crack(slices: Slices, surface: Floats, mouth: float, level: float, unit_weight: float) -> None:
    """Water up to `level` in the crack over the surface's uphill end."""
    x, foot = last_point(surface)
    top = min(level, mouth)
    if top > foot and unit_weight != 0:
        _push(slices, surface, x, foot, top, unit_weight * (foot - level), unit_weight * (top - level))


@inlined
def _crack_mouth(section: SectionArrays, index: int, x: float) -> tuple[float, float]:
    """The ground and the water line over an end in strip `index`. At a vertical face, the lower ground."""
    strip = section.strips[index]
    beyond = section.strips[min(index + (x >= strip.right - section.tolerance / 2), len(section.strips) - 1)]
    return min(ground_of(strip, x), ground_of(beyond, x)), beyond.pond + beyond.pond_dx * (x - beyond.left)


@inlined
def add_loads(section: SectionArrays, surface: Floats, slices: Slices, spans: Records, rigorous: bool) -> float:
    """Put them on the slices. Returns the thrust of the water that stands in a crack above the water line."""
    near = section.tolerance
    end_x, end_y = last_point(surface)
    for load in section.line_loads:
        if is_carried(load, surface, near):
            force = Force(at_x=load.x, at_y=load.y, x=load.force_x, y=load.force_y, kind=LINE_LOAD)
            add_force(slices, surface, load.x, force)
    if len(section.face_loads):
        _add_face_loads(section.face_loads, surface, slices)
    still_weight = section.still_water_weight * rigorous
    if still_weight > 0:
        _add_side_water(section.strips, section.still_water_level, still_weight, slices, spans)
        _add_face_loads(section.still_water_faces, surface, slices)
    mouth, water_line = _crack_mouth(section, spans[slices.span_count - 1].strip, end_x)
    if mouth <= end_y + near:
        return 0.0
    # The ground water fills a crack to its own level, so nothing steps as it rises through the crest.
    level = max(water_line, min(end_y + section.crack_water, mouth))
    _flood_crack(slices, surface, mouth, level, section.water_unit_weight)
    _flood_crack(slices, surface, mouth, section.still_water_level, -still_weight)
    return section.water_unit_weight * (level - max(water_line, end_y)) ** 2 / 2 * (level > end_y)


@inlined
def is_carried(load: Row, surface: Floats, near: float) -> bool:
    """Whether a line load stands on the mass over a surface."""
    return point(surface, 0)[0] - near / 4 <= load.x <= last_point(surface)[0] + near / 4


@inlined
def _side_water(level: float, low: float, high: float) -> tuple[float, float]:
    """For water of unit weight on a slice's side: its thrust, and the thrust times its depth under `level`."""
    deep = max(level - low, 0.0)
    shallow = max(level - high, 0.0)
    return (deep * deep - shallow * shallow) / 2, (deep * deep * deep - shallow * shallow * shallow) / 3


@subroutine
def _add_side_water(strips: Records, level: float, unit_weight: float, slices: Slices, spans: Records) -> None:
    """Make still water's push on both sides of each slice a known force, so that only the soil's share is inclined.

    Between slices the pushes cancel. Where a side is open, at a face or a crack, the caller takes the push off again.
    """
    for index in range(slices.span_count):
        span = spans[index]
        strip = strips[span.strip]
        for i in range(span.first, span.first + span.count):
            run = slices.length[i] * slices.cos[i] / 2
            rise = slices.length[i] * slices.sin[i] / 2
            downhill, downhill_moment = _side_water(level, slices.y[i] - rise, ground_of(strip, slices.x[i] - run))
            uphill, uphill_moment = _side_water(level, slices.y[i] + rise, ground_of(strip, slices.x[i] + run))
            push = unit_weight * (downhill - uphill)
            up_the_base, friction = resolved(push, 0.0, slices.sin[i], slices.cos[i], slices.tan_phi[i])
            slices.driving[i] -= up_the_base
            slices.resisting[i] += friction
            slices.moment[i] += unit_weight * (downhill_moment - uphill_moment) - push * (level - slices.y[i])
            slices.force_x[i] += push
