"""The bands of a safety map: their edges and their colours."""

import math
from dataclasses import dataclass

# Lightness rises with F all the way, so the order survives a grey printer and any colour blindness.
_BELOW_REQUIRED = ("#3f0710", "#75101b", "#ab2229")
_ABOVE_REQUIRED = ("#3f86bf", "#4fa8c6", "#74c4c0", "#a0d8b8", "#cbeab6", "#f1f7c4")
_STEPS = (1, 2, 3, 5, 7)


@dataclass(frozen=True)
class Bands:
    """`edges` part the bands, of which the first and last are open. Those below `threshold` fall short."""

    edges: tuple[float, ...]
    colours: tuple[str, ...]
    threshold: float


def bands_for(least: float, required: float | None) -> Bands:
    """Round edges that are closest near the least value, with one at the required value, or else at 1."""
    threshold = required or 1.0
    start = max(threshold, least)
    step = _round_step(0.08 * start)
    base = math.floor(start / step + 0.3) * step
    above = [round(base + step * count, 6) for count in _STEPS]
    below = [1.0] if least < 1 < threshold else []
    lowest = min([*below, threshold])
    if least < (middle := round((least + lowest) / 2, 1)) < lowest:
        below.insert(0, middle)
    return Bands((*below, threshold, *above), (*_BELOW_REQUIRED[-len(below) - 1 :], *_ABOVE_REQUIRED), threshold)


def _round_step(size: float) -> float:
    power = 10.0 ** math.floor(math.log10(size))
    return min((power * digit for digit in (1, 2, 5, 10)), key=lambda step: abs(math.log(step / size)))
