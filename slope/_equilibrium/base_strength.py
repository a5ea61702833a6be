"""What the slicer's linear terms cannot hold: pore pressures at points, and a strength that follows the stress."""

from slope._equilibrium.geometry import last_not_above
from slope._equilibrium.jit import inlined, subroutine
from slope._equilibrium.trace import effective_vertical_stress
from slope._equilibrium.workspace import Row, Slices
from slope._section.arrays import Records, SectionArrays


@inlined
def _onto_outline(outline: Records, x: float, y: float) -> tuple[float, float]:
    """The point itself if the pressure points cover it; otherwise the edge of their area, above or below it."""
    x = min(max(x, outline[0].x), outline[len(outline) - 1].x)
    index = last_not_above(outline["x"], len(outline) - 1, x)
    left, right = outline[index], outline[index + 1]
    along = (x - left.x) / (right.x - left.x)
    return x, min(max(y, left.low + along * (right.low - left.low)), left.high + along * (right.high - left.high))


@inlined
def _areas(triangle: Row, x: float, y: float) -> tuple[float, float, float]:
    """Twice the area between a point and the side opposite each corner; negative where it is beyond that side."""
    x0, y0 = triangle.x0 - x, triangle.y0 - y
    x1, y1 = triangle.x1 - x, triangle.y1 - y
    x2, y2 = triangle.x2 - x, triangle.y2 - y
    return x1 * y2 - x2 * y1, x2 * y0 - x0 * y2, x0 * y1 - x1 * y0


@inlined
def _triangle_at(triangles: Records, index: int, x: float, y: float) -> int:
    """Step from triangle `index` toward the point. Among Delaunay triangles that always arrives."""
    for _ in range(len(triangles)):
        triangle = triangles[index]
        area0, area1, area2 = _areas(triangle, x, y)
        rounding = -1e-9 * (area0 + area1 + area2)
        if area0 < rounding and triangle.beyond0 >= 0:
            index = triangle.beyond0
        elif area1 < rounding and triangle.beyond1 >= 0:
            index = triangle.beyond1
        elif area2 < rounding and triangle.beyond2 >= 0:
            index = triangle.beyond2
        else:
            break
    return index


@inlined
def _pressure_in(triangle: Row, x: float, y: float) -> float:
    area0, area1, area2 = _areas(triangle, x, y)
    area0, area1, area2 = max(area0, 0.0), max(area1, 0.0), max(area2, 0.0)
    return (area0 * triangle.u0 + area1 * triangle.u1 + area2 * triangle.u2) / (area0 + area1 + area2)


@subroutine
def add_point_pressures_and_strength_ratios(section: SectionArrays, slices: Slices, spans: Records) -> None:
    """Correct the strength of each slice. su is the ratio times the effective vertical stress without the loads."""
    triangle = 0
    for index in range(slices.span_count):
        span = spans[index]
        strip, soil = section.strips[span.strip], section.cells[span.soil]
        for i in range(span.first, span.first + span.count):
            x, y = slices.x[i], slices.y[i]
            pore = gain = 0.0
            if soil.takes_point_pressures:
                within_x, within_y = _onto_outline(section.pressure_outline, x, y)
                triangle = _triangle_at(section.pressure_triangles, triangle, within_x, within_y)
                pore = _pressure_in(section.pressure_triangles[triangle], within_x, within_y)
                pore = max(pore + section.water_unit_weight * (within_y - y), 0.0)
            if soil.strength_ratio > 0:
                surcharge = strip.surcharge + strip.surcharge_dx * (x - strip.left)
                stress = effective_vertical_stress(soil, strip, x, y) - surcharge - pore
                gain = span.sliding * max(soil.strength_ratio * stress - soil.cohesion, 0.0)
            slices.resisting[i] += (gain - pore * slices.tan_phi[i]) * slices.length[i]
            if slices.detailed:
                slices.cohesion[i] += gain
                slices.pore[i] += pore
