"""Measures the finished section around a wall: what lies behind it, over it, under it and in front of it."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import shapely
from shapely import Polygon, affinity
from shapely.geometry.polygon import orient

from mse._checks.effective_stress import Bed
from mse._checks.profile import Profile, worst_toe_slope
from mse._checks.wedges import Edge
from mse._model.geometry import XY, placed_layers, tiers
from mse._model.reinforced_zone import reinforced_zones
from mse._model.site import Site
from mse._model.surroundings import Surroundings
from mse._model.wall import Wall

Piece = tuple[str, Polygon]  # a soil's name, and an area of it
ENDLESS = 300  # heights of the wall: how far the ground is continued past the section's edge
_TOUCH = 1e-7  # of the wall's height: closer than this, two things meet


class SoilBelow(NamedTuple):
    """A soil under a base. `depth` is that at which the load, spread at 2V:1H, first meets it."""

    name: str
    depth: float
    top: float
    bottom: float


class Back(NamedTuple):
    """A stretch of the back of a block: from (x, bottom) up to `top`, running `lean` for each unit of rise."""

    x: float
    bottom: float
    top: float
    lean: float


class Section:
    """A wall's surroundings, ready to be measured."""

    def __init__(self, wall: Wall, surroundings: Surroundings) -> None:
        self.wall = wall
        self.surroundings = surroundings
        faces = tiers(wall)
        self.crest_x = faces[-1].top_x
        self.top = faces[-1].top
        self.touch = _TOUCH * self.top
        self.pieces = [
            piece
            for name, outline in surroundings.regions
            for piece in _pieces(name, shapely.make_valid(Polygon(outline)))
        ]
        self.bottom = min(area.bounds[1] for _, area in self.pieces)
        self.edge = self._edge()
        self.far = self.edge + ENDLESS * self.top
        self.crest = self._crest()
        self.sky = self.top + max(y for _, y in self.crest.between(0.0, self.far)) + 1
        self.retained = self._retained()
        self._below: dict[tuple[float, float, float], list[SoilBelow]] = {}

    def _edge(self) -> float:
        """Where the ground behind ends: the section's edge, or the middle between two walls back to back."""
        edge = self.surroundings.ground[-1][0]
        if twin := self.wall.back_to_back:
            heel = max(layer.back_x for layer in placed_layers(self.wall))
            edge = min(max(twin.width / 2, heel), twin.width - self.crest_x - 100 * self.touch, edge)
        return edge

    def _crest(self) -> Profile:
        """The ground behind the top face. Past the edge it keeps rising as it did, or else runs level."""
        points = [(0.0, 0.0)]
        reach = self.edge - self.crest_x
        for x, y in self.surroundings.ground:
            x, y = x - self.crest_x, y - self.top
            if x > self.touch and points[-1][0] < reach - self.touch:
                points.append((max(x, points[-1][0] + self.touch), y))
        kept = Profile(tuple(points)).between(0.0, reach)
        (x0, y0), (x1, y1) = points[-2:]
        gradient = max((y1 - y0) / (x1 - x0), 0.0)
        return Profile((*kept, (self.far - self.crest_x, kept[-1][1] + gradient * (self.far - self.edge))))

    def _retained(self) -> list[Piece]:
        """The soils that can thrust, continued past the edge. As in the manual, a reinforced zone is retained soil."""
        zones = shapely.union_all([shapely.make_valid(Polygon(zone)) for zone in reinforced_zones(self.wall)])
        if twin := self.wall.back_to_back:
            zones |= affinity.scale(zones, xfact=-1, origin=(twin.width / 2, 0))
        window = shapely.box(0.0, self.bottom, self.edge, self.sky)
        pieces = []
        for name, area in self.pieces:
            pieces += _pieces(name, (area & window) - zones)
            pieces += _pieces(self.wall.retained_soil, area & window & zones)
        pieces = [piece for piece in pieces if piece[1].area > self.touch * self.top]
        rise = self.crest.points[-1][1] - self.crest.points[-2][1]
        column = _along(pieces, (self.edge - self.touch, self.bottom), (self.edge - self.touch, self.sky))
        for name, (_, low, _, high) in [(name, line.bounds) for name, line in column]:
            floor = low + rise if low > self.bottom + self.touch else low
            pieces.append(
                (name, Polygon([(self.edge, low), (self.far, floor), (self.far, high + rise), (self.edge, high)]))
            )
        return pieces

    def placed(self, site: Site) -> Site:
        """The site in the wall's coordinates, with the embedment and toe slope that the ground in front gives."""
        around = self.surroundings
        soils = {
            name: soil.model_copy(update={"cohesion_datum": soil.cohesion_datum - around.datum})
            for name, soil in site.soils.items()
        }
        length = placed_layers(self.wall)[0].length
        front = self._front(length)
        toe = worst_toe_slope(front, length)
        if given := self.wall.toe_slope:
            toe = toe.model_copy(update={"n_gamma": given.n_gamma}) if toe else given
        wall = self.wall.model_copy(update={"embedment": max(front[0][1], 0.0), "toe_slope": toe})
        water = {"water": around.water, "piezometric_lines": dict(around.piezometric_lines)}
        return site.model_copy(update={"soils": soils, "loads": around.loads, "wall": wall, **water})

    def _front(self, length: float) -> list[XY]:
        """The ground outward from the foot of the face, as the distance from it and the elevation."""
        face = tiers(self.wall)[0]
        ground = self.surroundings.ground
        foot = next(
            n for n, (x, y) in enumerate(ground) if x >= face.face_x(max(y, 0.0)) - self.touch or x > face.top_x
        )
        front = [(ground[foot][0] - x, y) for x, y in ground[foot::-1]]
        if front[0][1] >= -self.touch or len(front) < 2:
            return front
        # The base stands proud of the ground. The drop is a toe slope, but a small one is no cliff.
        run = max(length / 4 + front[0][1], 0.0)
        return [(0.0, 0.0), (run, Profile(tuple(front)).rise(run)), *(point for point in front if point[0] > run)]

    def soils_behind(self, heel: float, base: float, top: float | None = None, right: float | None = None) -> set[str]:
        """The soils behind a heel and above a base, out to `right` and up to `top` where they are given."""
        window = shapely.box(heel + self.touch, base + self.touch, right or self.far, (top or self.sky) - self.touch)
        return {name for name, area in self.retained if (area & window).area > self.touch * self.top}

    def beds(self, x: float) -> list[Bed]:
        """The soils on the vertical at x."""
        column = _along(self.pieces, (x, self.bottom), (x, max(area.bounds[3] for _, area in self.pieces)))
        return [Bed(name, top=line.bounds[3], bottom=line.bounds[1]) for name, line in column]

    def areas_over(self, left: float, right: float, level: float) -> dict[str, float]:
        """The area of each soil above a level and between two x."""
        window = shapely.box(left, level, right, self.sky)
        areas: dict[str, float] = {}
        for name, area in self.retained:
            areas[name] = areas.get(name, 0.0) + (area & window).area
        return {name: area for name, area in areas.items() if area > self.touch * self.top}

    def soils_along(self, toe: float, heel: float, base: float) -> list[tuple[str, float, float]]:
        """The soils just under a base, from its toe: each with where it starts and ends, measured from the toe."""
        level = base - 10 * self.touch
        found = sorted((line.bounds[::2], name) for name, line in _along(self.pieces, (toe, level), (heel, level)))
        stretches: list[tuple[str, float, float]] = []
        for (start, end), name in found:
            if stretches and stretches[-1][0] == name and start - toe - stretches[-1][2] < 1000 * self.touch:
                stretches[-1] = (name, stretches[-1][1], end - toe)
            elif end - start > 1000 * self.touch:
                stretches.append((name, start - toe, end - toe))
        return stretches

    def soils_below(self, toe: float, heel: float, base: float) -> list[SoilBelow]:
        """Every soil that the load of a base reaches, nearest first."""
        if (toe, heel, base) not in self._below:
            self._below[toe, heel, base] = self._find_soils_below(toe, heel, base)
        return self._below[toe, heel, base]

    def _find_soils_below(self, toe: float, heel: float, base: float) -> list[SoilBelow]:
        left = self.surroundings.ground[0][0]
        window = shapely.box(left, self.bottom, self.far, base - self.touch)
        nearest: dict[str, SoilBelow] = {}
        for soil, whole in self.pieces:
            for name, area in _pieces(soil, whole & window):
                depth = self._spread_depth(area, toe, heel, base)
                met = area & _spread(toe, heel, base, depth + 20 * self.touch)
                top = base if met.bounds[3] > base - 20 * self.touch else met.bounds[3]
                found = SoilBelow(name, depth, top, bottom=area.bounds[1])
                nearest[name] = min(found, nearest.get(name, found))
        return sorted(nearest.values(), key=lambda soil: (soil.depth, soil.name))

    def _spread_depth(self, area: Polygon, toe: float, heel: float, base: float) -> float:
        low, high = 0.0, 2 * (self.far - self.surroundings.ground[0][0]) + base - self.bottom
        while high - low > self.touch / 100:
            middle = (low + high) / 2
            low, high = (low, middle) if area.intersects(_spread(toe, heel, base, middle)) else (middle, high)
        return high if high > 10 * self.touch else 0.0


def ground_of_one_soil(name: str, crest: Profile, top: float, size: float) -> list[Piece]:
    """One soil under a profile, with the top of the face at (0, top), for a wall of that size."""
    far = ENDLESS * size
    ground = [(x, top + y) for x, y in crest.between(0.0, far)]
    return [(name, Polygon([(-far, top), *ground, (far, -size), (-far, -size)]))]


def _spread(toe: float, heel: float, base: float, depth: float) -> Polygon:
    """The ground under a base down to a depth, as wide as its load is there."""
    return shapely.box(toe - depth / 2, base - depth, heel + depth / 2, base)


def _pieces(name: str, area: shapely.Geometry) -> list[Piece]:
    parts = shapely.get_parts(shapely.get_parts(area))
    return [(name, part) for part in parts if isinstance(part, Polygon) and not part.is_empty]


def _along(pieces: list[Piece], start: XY, end: XY) -> Iterator[tuple[str, shapely.LineString]]:
    """The stretches of a straight line, each with the soil that it runs through."""
    line = shapely.LineString([start, end])
    for name, area in pieces:
        for part in shapely.get_parts(area & line):
            if part.length > 0:
                yield name, part


def edges_behind(pieces: list[Piece], backs: list[Back]) -> Iterator[Edge]:
    """The edges of the soils behind a block, in coordinates in which its back is the y axis and its heel the origin."""
    heel = backs[0].bottom
    for name, area in pieces:
        _, bottom, right, top = area.bounds
        for x, low, high, lean in backs:
            if top <= low or bottom >= high or right <= x:
                continue
            for _, part in _pieces(name, area & shapely.box(x, low, right, min(high, top))):
                part = orient(part)
                for ring in (part.exterior, *part.interiors):
                    points = [(px - x - lean * (py - low), py - heel) for px, py in ring.coords]
                    yield from ((name, start, end) for start, end in pairwise(points) if max(start[0], end[0]) > 0)
