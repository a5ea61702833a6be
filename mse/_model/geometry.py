"""Where the parts of a wall are. The origin is the front of the base, x runs into the fill and y up."""

import math
from dataclasses import dataclass
from itertools import pairwise

from mse._model.loads import Load
from mse._model.schema import KeyProblem
from mse._model.wall import Structure

XY = tuple[float, float]


@dataclass(frozen=True)
class PlacedTier:
    """One tier's face, from (toe_x, base) to (top_x, top)."""

    toe_x: float
    base: float
    top: float
    top_x: float
    embedment: float = 0.0  # of its base, below the ground or bench in front

    @property
    def height(self) -> float:
        return self.top - self.base

    def face_x(self, y: float) -> float:
        """x of the face at an elevation."""
        if y >= self.top:
            return self.top_x
        return self.toe_x + (self.top_x - self.toe_x) * (y - self.base) / self.height


@dataclass(frozen=True)
class PlacedLayer:
    """One layer, in wall coordinates."""

    tier: int  # index into tiers(wall): 0 is the lowest
    product: str
    elevation: float
    front_x: float
    back_x: float
    length: float
    depth: float  # Z for F*: below the top of the highest tier that stands over the layer
    face_depth: float  # below the top of its own tier
    tributary_bottom: float  # the layer carries the face from here...
    tributary_top: float  # ...to here
    spacing: float | None
    connection_strength: float | None
    secondary: bool = False


def tiers(wall: Structure) -> list[PlacedTier]:
    """The faces of the wall, lowest first. A plain wall has one."""
    tan_batter = math.tan(math.radians(wall.batter))
    placed = [
        PlacedTier(toe_x=0.0, base=0.0, top=wall.height, top_x=wall.height * tan_batter, embedment=wall.embedment)
    ]
    for tier in wall.tiers:
        toe_x = placed[-1].top_x + tier.offset
        base = placed[-1].top - tier.embedment
        placed.append(
            PlacedTier(
                toe_x=toe_x,
                base=base,
                top=base + tier.height,
                top_x=toe_x + tier.height * tan_batter,
                embedment=tier.embedment,
            )
        )
    return placed


def placed_layers(wall: Structure) -> list[PlacedLayer]:
    """The layers that the design counts on, lowest first: all but those marked as secondary."""
    return _placed(wall, secondary=False)


def all_layers(wall: Structure) -> list[PlacedLayer]:
    """Every layer that a slip surface can cut, lowest first."""
    layers = placed_layers(wall) + _placed(wall, secondary=True)
    return sorted(layers, key=lambda layer: (layer.tier, layer.elevation))


def check_tiers_clear_layers(wall: Structure) -> None:
    """Refuse a tier that is embedded so deep that layers of the tier below would run through its face."""
    faces = tiers(wall)
    for layer in all_layers(wall) if any(tier.embedment for tier in wall.tiers) else ():
        for face in faces[layer.tier + 1 : layer.tier + 2]:
            if layer.elevation > face.base + 1e-9 and layer.back_x > face.face_x(layer.elevation):
                cause = f"puts the tier's face through the layer at {layer.elevation:g} of the tier below"
                raise KeyProblem(f"{wall.table}.tiers.{layer.tier}.embedment", cause)


def _placed(wall: Structure, secondary: bool) -> list[PlacedLayer]:
    faces = tiers(wall)
    placed = []
    for index, (face, groups) in enumerate(zip(faces, [wall.layers, *(t.layers for t in wall.tiers)], strict=True)):
        chosen = [group for group in groups if group.secondary == secondary]
        rows = sorted(((face.base + y, group) for group in chosen for y in group.elevations), key=lambda row: row[0])
        if not rows:
            continue
        edges = [face.base, *((below + above) / 2 for (below, _), (above, _) in pairwise(rows)), face.top]
        for (y, group), (bottom, top) in zip(rows, pairwise(edges), strict=True):
            front = face.face_x(y)
            back = front + group.length
            cover = max(other.top for other in faces[index:] if other.toe_x < back)
            layer = PlacedLayer(
                tier=index,
                product=group.product,
                elevation=y,
                front_x=front,
                back_x=back,
                length=group.length,
                depth=cover - y,
                face_depth=face.top - y,
                tributary_bottom=bottom,
                tributary_top=top,
                spacing=group.spacing,
                connection_strength=group.connection_strength,
                secondary=secondary,
            )
            placed.append(layer)
    return placed


def backslope_shape(wall: Structure) -> tuple[float, float]:
    """The gradient of the backslope and its horizontal run: (0, 0) when level, an infinite run when endless."""
    slope = wall.backslope
    if slope is None or slope.angle < 1e-6 or slope.height == 0:
        return 0.0, 0.0
    gradient = math.tan(math.radians(slope.angle))
    return gradient, math.inf if slope.height is None else slope.height / gradient


def ground_line(wall: Structure, left: float | None = None, right: float | None = None) -> list[XY]:
    """The ground from left to right, with no repeated point.

    It runs from the foot of the toe slope (or of the exposed face) to the crest of the backslope (or the top of the
    face, when the slope is endless). `left` and `right` extend it to those x, and never shorten it.
    """
    faces = tiers(wall)
    foot = faces[0].face_x(wall.embedment)
    points = [(foot, wall.embedment)]
    if (toe := wall.toe_slope) and toe.height > 0:
        edge = foot - toe.bench
        run = toe.height / math.tan(math.radians(toe.angle))
        points[:0] = [(edge - run, wall.embedment - toe.height), (edge, wall.embedment)]
    points.append((faces[0].top_x, faces[0].top))
    for below, face in pairwise(faces):
        points += [(face.face_x(below.top), below.top), (face.top_x, face.top)]
    if left is not None and left < points[0][0]:
        points.insert(0, (left, points[0][1]))
    return list(dict.fromkeys([*points, *crest_line(wall, right)]))


def crest_line(wall: Structure, right: float | None = None) -> list[XY]:
    """The finished grade from the top of the face to its last bend. `right` extends it to that x."""
    top = tiers(wall)[-1]
    points = [(top.top_x + x, top.top + y) for x, y in wall.crest_points]
    gradient, run = backslope_shape(wall)
    if wall.backslope and wall.backslope.height and run > 0:
        points.append((top.top_x + run, top.top + wall.backslope.height))
        gradient = 0.0
    x, y = points[-1]
    if right is not None and right > x:
        points.append((right, y + gradient * (right - x)))
    return points


def crest_loads(wall: Structure, right: float) -> list[Load]:
    """The wall's dead surcharge and live traffic, as pressures on the crest out to x = `right`."""
    crest = tiers(wall)[-1].top_x
    _, run = backslope_shape(wall)
    road = crest + (run if math.isfinite(run) else 0.0)
    return [
        Load.model_construct(start=start, end=right, pressure=pressure, live=live)
        for start, pressure, live in ((crest, wall.surcharge, False), (road, wall.traffic, True))
        if pressure > 0 and start < right
    ]
