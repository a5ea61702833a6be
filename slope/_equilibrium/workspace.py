"""The scratch memory in which a surface is traced, sliced and solved."""

import threading
from typing import Any, NamedTuple

import numpy as np
from numba.core.codegen import get_host_cpu_features

from slope._section.arrays import Records, record

# Slice loops run in whole vectors, as wide as the processor's. The spare places hold slices on which nothing acts.
LANES = 8 if "+avx512f" in get_host_cpu_features() else 4
MAX_SPANS = 24_000
MAX_SLICES = 32_768
MAX_CROSSINGS = 2_000

# A stretch of the base within one cell. `soil` is the cell that gives its strength, and `sliding` scales that strength.
# On an arc, t0 and t1 are tan(alpha / 4) at its ends.
SPAN = record("x0 y0 x1 y1 t0 t1 extent sliding", "strip cell soil curved first count")
# A layer that is cut, with its three limits.
CROSSING = record("along x y cos sin force force_x force_y up_the_base rupture rear front", "layer state")

COLUMNS = (
    "x y sin cos length tan_phi"  # the base: its midpoint, its angle alpha, and its friction
    " driving resisting passive_friction"  # the known forces, as `equations.py` defines them
    " moment"  # of the known forces, about the base's midpoint
    " interslice_function"  # Morgenstern-Price's f(x), on the uphill side
    " weight cohesion pore force_x force_y"  # only for a slice table; the forces leave out the layers'
    " active_x active_y passive_x passive_y passive_moments"  # the layers', likewise
)
# `main_crossings` counts the layers that the surface rises through, leaving out secondary ones.
_TOTALS = record(
    "known_moment passive_moment active_resistance longest"
    " inverse_fs tan_theta pivot_x pivot_y center_y",  # a polyline's centre is NaN
    "count padded span_count crossing_count main_crossings past_square"
    " on_layer half_sine detailed first_crossed last_crossed",
)
# One record, so that the compiler knows that the columns never overlap.
_SPARE = 64  # places after the last slice, for the vector that overruns it
_LINE = 64  # bytes. Columns are an odd number of cache lines long, which spreads them over the cache
_FIELDS = [(name, "f8", (MAX_SLICES + _SPARE + _LINE // 8,)) for name in COLUMNS.split()]
_FIELDS += [(name, _TOTALS[name]) for name in _TOTALS.names or ()]  # type: ignore[misc]
SLICES = np.dtype((np.record, np.dtype(_FIELDS, align=True)))

# The bases on the safety map, in cells. Were they in SLICES, the loop that rounds them to 4 bytes would not vectorise.
_MAP_TYPES = {"column": "f4", "row": "f4", "across": "f4", "up": "f4", "cell": "u4"}
_MAP_FIELDS = [(name, kind, (MAX_SLICES + _SPARE + _LINE // 4,)) for name, kind in _MAP_TYPES.items()]
ON_MAP = np.dtype((np.record, np.dtype(_MAP_FIELDS, align=True)))

Slices = Any  # one SLICES record
Row = Any  # one record of any other kind


class Scratch(NamedTuple):
    """The memory that one thread works in."""

    slices: Records
    planes: Records  # the few slices that stand in for a polyline's
    spans: Records
    crossings: Records
    on_map: Records


_own = threading.local()


def _aligned(kind: np.dtype[Any]) -> Records:
    raw = np.zeros(kind.itemsize + _LINE, np.uint8)
    start = -raw.ctypes.data % _LINE
    return raw[start : start + kind.itemsize].view(kind)


def scratch() -> Scratch:
    """This thread's scratch memory. Only the pages that are used are ever touched."""
    if not hasattr(_own, "scratch"):
        _own.scratch = Scratch(
            slices=_aligned(SLICES),
            planes=_aligned(SLICES),
            spans=np.zeros(MAX_SPANS, SPAN),
            crossings=np.zeros(MAX_CROSSINGS + 1, CROSSING),
            on_map=_aligned(ON_MAP),
        )
    return _own.scratch
