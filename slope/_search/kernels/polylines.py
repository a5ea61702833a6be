"""Wedges and general polylines from genes."""

import math

from slope._equilibrium.jit import inlined, kernel, subroutine
from slope._equilibrium.mechanism import as_mechanism
from slope._equilibrium.outcomes import LEAVES_SECTION, NO_MECHANISM, OUTSIDE_LIMITS, SOLVED
from slope._equilibrium.surface_rows import POINT_COUNT, RADIUS, last_point, point, set_point
from slope._equilibrium.workspace import Row
from slope._search.kernels.space import ALONG, FREE, FROM_FRONT, THROUGH, Space, crest_beyond, ground_point, line_y
from slope._section.arrays import Floats, Indices, Records

TOE, CREST, FIRST_BOX = range(3)
PLANES = 0.1  # the share of wedges from the face whose flat part has no length


@inlined
def _reach(x0: float, y0: float, x1: float, y1: float, share: float) -> float:
    """How far below the chord a corner lies when its depth gene is 1: less near an end, and never past the rock."""
    return max(min(1.5 * math.sqrt(((x1 - x0) ** 2 + (y1 - y0) ** 2) * share * (1 - share)), max(y0, y1)), 1e-300)


@inlined
def _corner(x0: float, y0: float, x1: float, y1: float, along: float, depth: float) -> tuple[float, float]:
    """A corner from its two genes. The first moves it slowly near the ends, where a short part can matter."""
    share = 2 * along * along if along < 0.5 else 1 - 2 * (1 - along) ** 2
    return x0 + share * (x1 - x0), y0 + share * (y1 - y0) - depth * _reach(x0, y0, x1, y1, share)


@inlined
def _corner_genes(x0: float, y0: float, x1: float, y1: float, x: float, y: float) -> tuple[float, float]:
    """The genes of the corner (x, y), on a surface from (x0, y0) to (x1, y1)."""
    share = min(max((x - x0) / (x1 - x0), 0.0), 1.0)
    depth = (y0 + share * (y1 - y0) - y) / _reach(x0, y0, x1, y1, share)
    return math.sqrt(share / 2) if share < 0.5 else 1 - math.sqrt((1 - share) / 2), min(max(depth, 0.0), 1.0)


@inlined
def _sort_corners(genes: Floats, first: int) -> None:
    for index in range(first + 2, len(genes), 2):
        while index > first and genes[index] < genes[index - 2]:
            genes[index], genes[index - 2] = genes[index - 2], genes[index]
            genes[index + 1], genes[index - 1] = genes[index - 1], genes[index + 1]
            index -= 2


@subroutine
def _corners_between(space: Space, genes: Floats, variant: Row, surface: Floats) -> None:
    """Place the corners below the chord from the toe to the crest."""
    x0, y0 = point(surface, 0)
    x1, y1 = last_point(surface)
    rock = space.variants[0]
    last = len(genes) // 2 - 1
    left = max(space.guides[variant.first, 0], x0)
    right = min(space.guides[variant.stop - 1, 0], x1)
    _sort_corners(genes, 2)
    for corner in range(1, last + 1):
        x, y = _corner(x0, y0, x1, y1, genes[2 * corner], genes[2 * corner + 1])
        if left <= right and (variant.kind == ALONG or (variant.kind == THROUGH and corner == last)):
            x = min(max(x, left), right)
            y = line_y(space.guides, variant.first, variant.stop, x)
        y = max(y, line_y(space.guides, rock.first, rock.stop, x))
        if variant.kind != FREE:
            genes[2 * corner], genes[2 * corner + 1] = _corner_genes(x0, y0, x1, y1, x, y)
        set_point(surface, corner, x, y)


@inlined
def _inside(limit: Row, x: float, y: float, near: float) -> bool:
    return limit.x_low - near <= x <= limit.x_high + near and limit.y_low - near <= y <= limit.y_high + near


@subroutine
def _corner_in_box(space: Space, genes: Floats, variant: Row, surface: Floats, corner: int) -> bool:
    """Place a corner in its box, and on the variant's guide if it has one."""
    box = space.limits[FIRST_BOX + corner - 1]
    left = box.x_low
    right = box.x_high
    y = box.y_low + (box.y_high - box.y_low) * genes[2 * corner + 1]
    guided = variant.kind == ALONG or variant.kind == FROM_FRONT
    if guided:
        left = max(left, space.guides[variant.first, 0])
        right = min(right, space.guides[variant.stop - 1, 0])
    share = genes[2 * corner]
    x = left + (right - left) * (
        (max(share - PLANES, 0.0) / (1 - PLANES)) ** 2 if variant.kind == FROM_FRONT else share
    )
    if guided:
        y = line_y(space.guides, variant.first, variant.stop, x)
        genes[2 * corner + 1] = min(max((y - box.y_low) / max(box.y_high - box.y_low, 1e-300), 0.0), 1.0)
    set_point(surface, corner, x, y)
    return left <= right and _inside(box, x, y, space.tolerance)


@subroutine
def _ray_to_ground(space: Space, x: float, y: float, way: int, limit: Row, gene: float) -> tuple[float, float]:
    """Where a line from a corner, left (-1) or right (1), first reaches the ground or the crack; NaN if never."""
    gradient = way * math.tan(limit.angle_low + (limit.angle_high - limit.angle_low) * gene)
    drop = space.crack_depth * (way > 0)
    count = len(space.ground)
    last_x = x
    last_cover = line_y(space.ground, 0, count, x) - drop - y
    for step_count in range(count):
        index = step_count if way > 0 else count - 1 - step_count
        ground_x = space.ground[index, 0]
        if way * (ground_x - x) > 0 and last_cover >= 0:
            cover = space.ground[index, 1] - drop - y - gradient * (ground_x - x)
            if cover <= 0:
                end = last_x + (ground_x - last_x) * last_cover / max(last_cover - cover, 1e-300)
                return end, y + gradient * (end - x)
            last_x = ground_x
            last_cover = cover
    return math.nan, math.nan


@subroutine
def _ends_from_corners(space: Space, genes: Floats, variant: Row, surface: Floats) -> int:
    """With the corners placed, run out to the ground at the genes' angles, or to the genes' points on it."""
    last = len(genes) // 2
    x0, y0 = point(surface, 1)
    x1, y1 = point(surface, last - 1)
    toe = space.limits[TOE]
    crest = space.limits[CREST]
    if variant.kind == FROM_FRONT:
        x0, y0 = space.guides[variant.first, 0], space.guides[variant.first, 1]
    else:
        x0, y0 = _ray_to_ground(space, x0, y0, -1, toe, genes[0]) if toe.given else ground_point(space.toes, genes[0])
    x1, y1 = _ray_to_ground(space, x1, y1, 1, crest, genes[1]) if crest.given else crest_beyond(space, x1, genes[1])
    set_point(surface, 0, x0, y0)
    set_point(surface, last, x1, y1)
    if math.isnan(x0 + x1):
        return LEAVES_SECTION
    return (
        SOLVED if _inside(toe, x0, y0, space.tolerance) and _inside(crest, x1, y1, space.tolerance) else OUTSIDE_LIMITS
    )


@inlined
def _polyline(space: Space, genes: Floats, variant_index: int, surface: Floats) -> int:
    variant = space.variants[variant_index]
    last = len(genes) // 2
    surface[POINT_COUNT] = last + 1
    surface[RADIUS] = 0.0
    if variant.kind == FROM_FRONT or space.limits[FIRST_BOX].given:
        for corner in range(1, last):
            if not _corner_in_box(space, genes, variant, surface, corner):
                return OUTSIDE_LIMITS
        if variant.kind == FROM_FRONT:
            genes[0] = (variant_index + 0.5) / len(space.variants)  # so that each level has its own niches
        return _ends_from_corners(space, genes, variant, surface)
    x0, y0 = ground_point(space.toes, genes[0])
    x1, y1 = crest_beyond(space, x0, genes[1])
    if x1 - x0 < 100 * space.tolerance:
        return OUTSIDE_LIMITS
    set_point(surface, 0, x0, y0)
    set_point(surface, last, x1, y1)
    _corners_between(space, genes, variant, surface)
    return SOLVED


@kernel
def shape_polylines(space: Space, genes: Floats, variants: Indices, surfaces: Floats, outcomes: Records) -> None:
    """Make a polyline of each row of genes. A guided corner is written back, so that it can later go free."""
    for index in range(len(genes)):
        status = _polyline(space, genes[index], variants[index], surfaces[index])
        is_stuck = status == SOLVED and not as_mechanism(surfaces[index], space.reflex, space.tolerance)
        outcomes[index].status = NO_MECHANISM if is_stuck else status
