"""The outline of the reinforced fill. It follows the primary layers, and not the short ones laid between them."""

from dataclasses import dataclass
from itertools import pairwise

from mse._model.geometry import XY, PlacedLayer, PlacedTier, placed_layers, tiers
from mse._model.wall import Structure

_ZONE_LAYERS = 4  # this many equal layers in a row are a zone of their own, unless they are very short


@dataclass(frozen=True)
class FillBand:
    """A part of the reinforced fill that has one width from the face."""

    bottom: float
    top: float
    width: float


def primary_layers(layers: list[PlacedLayer]) -> list[PlacedLayer]:
    """The layers of one tier, lowest first, less its secondary ones.

    A layer is secondary when it is laid between longer ones. Past the last longer layer it is secondary if the pattern
    runs on there: otherwise it is a step in the fill.
    """
    if len({layer.length for layer in layers}) == 1:
        return layers
    between = [layer for layer in layers if _is_between_longer(layer, layers)]
    half = max(layer.length for layer in layers) / 2
    short_lengths = {layer.length for layer in between if layer.length <= half}
    rest = [layer for layer in layers if layer not in between and layer.length not in short_lengths]
    return [layer for layer in rest if not _is_beside_longer(layer, rest)]


def _is_between_longer(layer: PlacedLayer, layers: list[PlacedLayer]) -> bool:
    """True for a layer with longer ones on both sides, unless it is part of a whole zone of its length."""
    below = [other for other in layers if other.length > layer.length and other.elevation < layer.elevation]
    above = [other for other in layers if other.length > layer.length and other.elevation > layer.elevation]
    if not (below and above):
        return False
    gap = [other for other in layers if below[-1].elevation < other.elevation < above[0].elevation]
    is_zone = sum(other.length == layer.length for other in gap) >= _ZONE_LAYERS
    return not is_zone or layer.length <= min(below[-1].length, above[0].length) / 2


def _is_beside_longer(layer: PlacedLayer, layers: list[PlacedLayer]) -> bool:
    """True when the layers on this side of the longer ones all lie closer to them than the next long one would."""
    longer = [other.elevation for other in layers if other.length > layer.length]
    if len(longer) < 2 or longer[0] < layer.elevation < longer[-1]:
        return False
    if layer.elevation > longer[-1]:
        return layers[-1].elevation - longer[-1] < 0.99 * (longer[-1] - longer[-2])
    return longer[0] - layers[0].elevation < 0.99 * (longer[1] - longer[0])


def fill_bands(face: PlacedTier, layers: list[PlacedLayer]) -> list[FillBand]:
    """The fill of one tier, from its base up. Its back steps midway between primary layers of different length."""
    primary = primary_layers(layers)
    bands = []
    bottom = face.base
    for below, above in pairwise(primary):
        if below.length != above.length:
            step = (below.elevation + above.elevation) / 2
            bands.append(FillBand(bottom=bottom, top=step, width=below.length))
            bottom = step
    return [*bands, FillBand(bottom=bottom, top=face.top, width=primary[-1].length)]


def reinforced_zones(wall: Structure) -> list[list[XY]]:
    """One anticlockwise polygon for each tier."""
    layers = placed_layers(wall)
    zones = []
    for index, face in enumerate(tiers(wall)):
        bands = fill_bands(face, [layer for layer in layers if layer.tier == index])
        back = [(face.face_x(y) + band.width, y) for band in bands for y in (band.bottom, band.top)]
        zones.append([(face.toe_x, face.base), *back, (face.top_x, face.top)])
    return zones
