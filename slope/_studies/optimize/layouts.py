"""A layout in whole courses and whole steps of length."""

from collections.abc import Callable, Iterator
from itertools import groupby, pairwise
from typing import NamedTuple


class Choice(NamedTuple):
    """A product as a layer would use it. They sort by price."""

    price: float  # for each unit of a layer's length, and of the wall's
    product: str
    spacing: float | None
    connection_strength: float | None


class Layer(NamedTuple):
    """One main layer."""

    course: int  # above the base of its tier
    choice: Choice
    steps: int  # its length


Layers = tuple[Layer, ...]  # of one tier, lowest first


class Layout(NamedTuple):
    """All that the optimiser chooses. Secondary layers follow from it."""

    lowered: int  # courses by which the base lies below the file's
    tiers: tuple[Layers, ...]

    @property
    def choices(self) -> set[Choice]:
        return {layer.choice for layers in self.tiers for layer in layers}

    @property
    def irregularity(self) -> int:
        """How often the spacing, the product or the length changes."""
        changes = 0
        for layers in self.tiers:
            gaps = [above.course - below.course for below, above in pairwise(layers)]
            changes += len(list(groupby(gaps))) + len(list(groupby(layer[1:] for layer in layers)))
        return changes

    def with_tier(self, tier: int, layers: Layers) -> "Layout":
        return self._replace(tiers=(*self.tiers[:tier], layers, *self.tiers[tier + 1 :]))

    def with_zone(self, tier: int, zone: range, **changes: Choice | int) -> "Layout":
        """A copy in which some layers of a tier have another `choice`, or other `steps`."""
        layers = enumerate(self.tiers[tier])
        return self.with_tier(tier, tuple(each._replace(**changes) if at in zone else each for at, each in layers))  # type: ignore[arg-type]


def zones(layers: Layers, key: Callable[[Layer], object]) -> Iterator[range]:
    """The runs of neighbouring layers that share a key."""
    start = 0
    for _, run in groupby(layers, key):
        stop = start + len(list(run))
        yield range(start, stop)
        start = stop
