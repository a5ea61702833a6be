"""A provisional run after each of many small changes to the 20 ft wall, against the full run of the same wall.

python -m validation.warm_start [CHANGES]

Each run starts from the provisional one before it, as in a long drag on the live page.
"""

import sys
from collections.abc import Iterator
from random import Random

import slope
from validation.ressa import WALL

CLOSE = 0.005
# Each key with its start, its greatest step, and the range that it wanders in.
KEYS = {
    "wall.layers.0.length": (14, 1, 10, 24),
    "wall.height": (20, 0.5, 19, 22),
    "wall.embedment": (2, 0.5, 0.5, 5),
    "wall.traffic": (250, 100, 0, 800),
    "soils.site.friction_angle": (28, 1, 22, 36),
    "products.geotextile.design_strength": (3274, 300, 1500, 5000),
}


def changed_walls(count: int, seed: int = 0) -> Iterator[slope.Project]:
    rng, wall = Random(seed), slope.load(WALL)
    values = {key: start for key, (start, *_) in KEYS.items()}
    for _ in range(count):
        key = rng.choice(list(KEYS))
        _, step, least, most = KEYS[key]
        values[key] = min(max(values[key] + rng.uniform(-step, step), least), most)
        yield wall.with_values(values)


def differences(count: int, seed: int = 0) -> Iterator[float]:
    """After each change, the provisional factor of safety that is furthest from the full one, as a share of it."""
    result = slope.analyze(slope.load(WALL))
    for wall in changed_walls(count, seed):
        result = slope.analyze(wall, start_from=result)
        full = slope.analyze(wall, safety_maps=False, conventions=False)
        pairs = zip(result.analyses, full.analyses, strict=True)
        yield max((ours.factor_of_safety / theirs.factor_of_safety - 1 for ours, theirs in pairs), key=abs)


if __name__ == "__main__":
    found = list(differences(int(sys.argv[1]) if sys.argv[1:] else 100))
    close = sum(abs(each) <= CLOSE for each in found)
    print(f"{close} of {len(found)} within {CLOSE:.1%}; from {min(found):+.2%} to {max(found):+.2%}")
