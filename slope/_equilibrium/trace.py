"""Follow a surface through the section, cutting it into spans that each lie in one cell."""

import math

from slope._equilibrium.equations import cohesion_at
from slope._equilibrium.geometry import arc_y, ground_of, line_meets_circle, strip_at, top_of
from slope._equilibrium.jit import inlined
from slope._equilibrium.outcomes import ABOVE_GROUND, LEAVES_SECTION, SOLVED, TOO_MANY_SLICES
from slope._equilibrium.surface_rows import POINT_COUNT, Circle, circle_of, point
from slope._equilibrium.workspace import MAX_SPANS, Row, Slices
from slope._section.arrays import Floats, Records, SectionArrays
from slope._thresholds import PLUMB


@inlined
def cell_ahead(cells: Records, strip: Row, cell: int, x: float, y: float, dx: float, dy: float, near: float) -> int:
    """The cell that a surface at (x, y) heads into along (dx, dy), looking from `cell`. A tie goes to the upper."""
    while cell < strip.air and _is_over(cells[cell], strip, x, y, dx, dy, near):
        cell += 1
    while cell > strip.rock and not _is_over(cells[cell - 1], strip, x, y, dx, dy, near):
        cell -= 1
    return cell


@inlined
def _is_over(cell: Row, strip: Row, x: float, y: float, dx: float, dy: float, near: float) -> bool:
    height = y - top_of(cell, strip, x)
    return height > near or (height >= -near and dy - cell.top_dx * dx >= -near)


@inlined
def _arc_crossing(circle: Circle, cell: Row, strip: Row, side: float, near: float) -> float:
    """x where the arc rises through a cell's top (side 1), or dips under it (side -1) by more than a touch."""
    cx, cy, radius = circle
    x, y = strip.left - cx, cell.top - cy
    middle, square = line_meets_circle(x, y, 1.0, cell.top_dx, radius - (side < 0) * 2 * near)
    if side < 0 and square <= 0:
        return math.inf
    middle, square = line_meets_circle(x, y, 1.0, cell.top_dx, radius)
    along = middle + side * math.sqrt(max(square, 0.0))
    return strip.left + along if y + cell.top_dx * along <= near else math.inf


@inlined
def _arc_span(circle: Circle, cells: Records, strip: Row, cell: int, span: Row, near: float) -> None:
    """Shorten a span of the arc to where it first leaves its cell."""
    stop = span.x1
    if cell > strip.rock:
        crossing = _arc_crossing(circle, cells[cell - 1], strip, -1.0, near)
        stop = crossing if span.x0 < crossing < stop else stop
    if span.y1 > top_of(cells[cell], strip, span.x1) + near:
        crossing = _arc_crossing(circle, cells[cell], strip, 1.0, near)
        stop = crossing if span.x0 < crossing < stop else stop
    if stop < span.x1:
        span.x1 = min(max(stop, span.x0 + near / 100), span.x1)
        span.y1 = arc_y(circle[0], circle[1], circle[2], span.x1)


@inlined
def trace_circle(section: SectionArrays, surface: Floats, composite: bool, slices: Slices, spans: Records) -> int:
    """Fill `spans` for an arc, which in a composite circle follows the rock where it would enter it."""
    strips = section.strips
    cells = section.cells
    near = section.tolerance
    circle = cx, cy, radius = circle_of(surface)
    x, y = point(surface, 0)
    end_x, end_y = point(surface, 1)
    index = strip_at(strips, x + near / 100)
    count = 0
    below_air = 1
    base = y
    while x < end_x - near / 100:
        strip = strips[index]
        cell = cell_ahead(cells, strip, max(strip.air - below_air, strip.rock), x, y, cy - y, x - cx, near)
        if cell == strip.air or count == MAX_SPANS:
            return ABOVE_GROUND if cell == strip.air else TOO_MANY_SLICES
        span = spans[count]
        span.x0 = x
        span.y0 = y
        span.x1 = min(strip.right, end_x)
        span.y1 = end_y if span.x1 == end_x else arc_y(cx, cy, radius, span.x1)
        _arc_span(circle, cells, strip, cell, span, near)
        x = span.x1
        y = span.y1
        below_air = strip.air - cell
        span.strip = index
        span.cell = cell
        span.soil = cell
        span.curved = 1
        span.sliding = 1.0
        if cell == strip.rock:
            if not composite or cell + 1 == strip.air:
                return LEAVES_SECTION
            span.y0 = top_of(cells[cell], strip, span.x0)
            span.y1 = top_of(cells[cell], strip, span.x1)
            span.cell = cell + 1
            span.soil = cell + 1
            span.curved = 0
            if abs(span.y1 - span.y0) > max(100 * near, (span.x1 - span.x0) / PLUMB):
                return LEAVES_SECTION  # a step that leans by rounding
        if abs(span.y0 - base) > 100 * near:
            return LEAVES_SECTION  # the rock has a step, which no surface can follow
        count = count + 1
        base = span.y1
        index += x >= strip.right - near / 100 and index < len(strips) - 1
    slices.span_count = count
    slices.on_layer = 0
    return SOLVED


@inlined
def _line_span(cells: Records, strip: Row, cell: int, span: Row, gradient: float, near: float) -> None:
    """Shorten a straight span to where it first leaves its cell."""
    stop = span.x1
    for boundary, side in ((cell, 1.0), (cell - 1, -1.0)):
        beyond = side * (span.y1 - top_of(cells[boundary], strip, span.x1))
        if beyond > 2.5 * near:  # more than a tie in `cell_ahead` can leave, or the span would never advance
            stop = min(stop, span.x1 - beyond / abs(gradient - cells[boundary].top_dx))
    span.x1 = min(max(stop, span.x0 + near / 100), span.x1)


@inlined
def effective_vertical_stress(cell: Row, strip: Row, x: float, y: float) -> float:
    """At a point in a cell, with the loads on the ground."""
    dx = x - strip.left
    total = cell.overburden + cell.overburden_dx * dx - cell.unit_weight * y - strip.load_y - strip.load_y_dx * dx
    return total - (cell.pore + cell.pore_dx * dx + cell.pore_dy * y)


@inlined
def _strength(cell: Row, strip: Row, x: float, y: float) -> float:
    """Shear strength under the vertical effective stress: the measure of which of two soils is weaker."""
    cohesion = cohesion_at(cell.cohesion, cell.cohesion_gradient, cell.cohesion_datum, y)
    stress = effective_vertical_stress(cell, strip, x, y)
    return max(cohesion, cell.strength_ratio * stress) + stress * cell.tan_phi


@inlined
def _weaker_soil(cells: Records, strip: Row, cell: int, span: Row, near: float) -> int:
    """The cell whose strength a straight span takes: the one below, if it runs along it and that is weaker."""
    below = cells[cell - 1]
    if (
        cell - 1 == strip.rock
        or below.impenetrable
        or max(span.y0 - top_of(below, strip, span.x0), span.y1 - top_of(below, strip, span.x1)) > near
    ):
        return cell
    x, y = (span.x0 + span.x1) / 2, (span.y0 + span.y1) / 2
    return cell - 1 if _strength(below, strip, x, y) < _strength(cells[cell], strip, x, y) else cell


@inlined
def height_over(layer: Row, x: float, y: float) -> float:
    return (y - layer.y) * layer.cos - (x - layer.x) * layer.sin


@inlined
def _lies_on(layer: Row, x0: float, y0: float, x1: float, y1: float, near: float) -> bool:
    return max(abs(height_over(layer, x0, y0)), abs(height_over(layer, x1, y1))) <= near


@inlined
def _slide_on_layers(layers: Records, span: Row, gradient: float, near: float) -> bool:
    """End a straight span where a layer under it starts or stops, and give it that layer's sliding factor."""
    on_layer = False
    for layer in layers:
        if _lies_on(layer, span.x0, span.y0, span.x1, span.y0 + gradient * (span.x1 - span.x0), near):
            end = layer.x + layer.length * layer.cos
            if span.x0 < layer.x - near:
                span.x1 = min(span.x1, layer.x)
            elif span.x0 < end - near:
                span.x1 = min(span.x1, end)
                span.sliding = min(span.sliding, layer.sliding)
                on_layer = True
    return on_layer


@inlined
def trace_polyline(section: SectionArrays, surface: Floats, slices: Slices, spans: Records) -> int:
    """Fill `spans` for a polyline."""
    strips = section.strips
    cells = section.cells
    near = section.tolerance
    index = strip_at(strips, point(surface, 0)[0] + near / 100)
    count = 0
    below_air = 1
    slices.on_layer = 0
    for segment in range(int(surface[POINT_COUNT]) - 1):
        x, y = point(surface, segment)
        end_x, end_y = point(surface, segment + 1)
        gradient = (end_y - y) / (end_x - x)
        along_layer = False
        for layer in section.layers:
            if abs(layer.sin - gradient * layer.cos) * (end_x - x) <= 2 * near and _lies_on(
                layer, x, y, end_x, end_y, near
            ):
                along_layer = True
                break
        while x < end_x - near / 100:
            strip = strips[index]
            stop = min(strip.right, end_x)
            cell = max(strip.air - below_air, strip.rock)
            cell = cell_ahead(cells, strip, cell, x, y, stop - x, gradient * (stop - x), near)
            if cell == strip.air or cell == strip.rock or count == MAX_SPANS:
                return ABOVE_GROUND if cell == strip.air else LEAVES_SECTION if cell == strip.rock else TOO_MANY_SLICES
            span = spans[count]
            span.x0 = x
            span.y0 = y
            span.x1 = stop
            span.y1 = end_y - gradient * (end_x - stop)
            span.strip = index
            span.cell = cell
            span.curved = 0
            span.sliding = 1.0
            _line_span(cells, strip, cell, span, gradient, near)
            if along_layer:
                slices.on_layer |= _slide_on_layers(section.layers, span, gradient, near)
            x, y = span.x1, span.y1 = span.x1, end_y - gradient * (end_x - span.x1)
            span.soil = _weaker_soil(cells, strip, cell, span, near)
            count = count + 1
            below_air = strip.air - cell
            index += x >= strip.right - near / 100 and index < len(strips) - 1
    slices.span_count = count
    return SOLVED


@inlined
def enters_obstacle(cells: Records, spans: Records, count: int) -> bool:
    """Whether a surface enters impenetrable soil above the rock."""
    enters = False
    for index in range(count):
        enters |= cells[spans[index].cell].impenetrable == 1
    return enters


@inlined
def touches_ground(strips: Records, spans: Records, count: int, near: float) -> bool:
    """Whether a polyline comes up to the ground between its ends, so that it cuts off two masses and not one."""
    was_buried = is_pinched = False
    for index in range(count):
        span = spans[index]
        strip = strips[span.strip]
        for cover in (ground_of(strip, span.x0) - span.y0, ground_of(strip, span.x1) - span.y1):
            if cover > near and is_pinched:
                return True
            is_pinched = was_buried and cover <= near
            was_buried = was_buried or cover > near
    return False


@inlined
def reaches_depth(strips: Records, surface: Floats, spans: Records, count: int, depth: float) -> bool:
    """Whether the surface is anywhere this far below the ground."""
    cx, cy, radius = circle_of(surface)
    for index in range(count):
        span = spans[index]
        strip = strips[span.strip]
        if max(ground_of(strip, span.x0) - span.y0, ground_of(strip, span.x1) - span.y1) >= depth:
            return True
        secant = math.sqrt(1 + strip.ground_dx**2)
        parallel = span.curved and span.x0 < cx + radius * strip.ground_dx / secant < span.x1
        if parallel and ground_of(strip, cx) - cy + radius * secant >= depth:
            return True
    return False
