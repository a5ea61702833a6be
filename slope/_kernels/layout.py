"""The codes, settings and scratch memory that the kernels share."""

import threading
from typing import Any, NamedTuple

import numpy as np

from slope._records import Records, record

# What became of a surface.
(
    SOLVED,
    OUTSIDE_LIMITS,
    ABOVE_GROUND,
    LEAVES_SECTION,
    TOO_SHALLOW,
    NO_MECHANISM,
    HELD_BY_FACING,
    MISSES_WALL,
    TURNS_ON_LAYER,
    NO_DRIVING_FORCE,
    SMALL_M_ALPHA,
    NO_THETA,
    NOT_CONVERGED,
    TOO_MANY_SLICES,
) = range(14)

REASONS = {
    OUTSIDE_LIMITS: "lies outside the search limits",
    ABOVE_GROUND: "comes out of the ground between its ends",
    LEAVES_SECTION: "leaves the section",
    TOO_SHALLOW: "is too shallow",
    NO_MECHANISM: "cannot move as a mechanism",
    HELD_BY_FACING: "stays between layers, where the facing holds the soil",
    MISSES_WALL: "misses the wall",
    TURNS_ON_LAYER: "turns about a single layer, against the facing",
    NO_DRIVING_FORCE: "has no driving force",
    SMALL_M_ALPHA: "has a small m-alpha at the toe",
    NO_THETA: "has no admissible interslice angle",
    NOT_CONVERGED: "did not converge",
    TOO_MANY_SLICES: "needs too many slices",
}

# A search keeps a minimum for each group. The last three are never reported as a factor of safety, only warned about.
UNREINFORCED, DEEP_SEATED, COMPOUND, INTERNAL, BESIDE_WALL, AT_FACING, UNSOLVED, GROUPS = range(8)
MODES = {DEEP_SEATED: "deep-seated", COMPOUND: "compound", INTERNAL: "internal"}

ORDINARY, BISHOP, JANBU, JANBU_CORRECTED, SPENCER, MORGENSTERN_PRICE = range(6)
METHODS = ("ordinary", "bishop", "janbu", "janbu-corrected", "spencer", "morgenstern-price")

# A surface is a row of numbers: these four, then x and y of each point. A circle has two points, a polyline radius 0.
POINT_COUNT, CENTER_X, CENTER_Y, RADIUS, POINTS = range(5)

# `factor` is infinite where there is none. For an UNSOLVED surface it is an estimate by force equilibrium alone.
OUTCOME = record("factor", "status group")


class Settings(NamedTuple):
    """How surfaces are sliced and solved."""

    method: int
    slices: int
    kh: float
    kv: float
    min_depth: float
    pullout_factor: float
    passive: bool
    tangent: bool
    composite: bool
    searching: bool
    free_angles: bool  # in a search whose angles the user has not limited
    wall_only: bool  # count only the mechanisms of a wall
    detailed: bool = False  # also keep what a slice table needs


LANES = 8  # slice loops run in whole vectors; the spare places hold slices on which nothing acts
MAX_SPANS = 24_000
MAX_SLICES = 32_768
MAX_CROSSINGS = 2_000

# A run of the base within one cell. `soil` is the cell that gives its strength, and `sliding` scales that strength.
SPAN = record("x0 y0 x1 y1 t0 t1 extent sliding", "strip cell soil curved first count")
# A layer that is cut. The slice `beside` its own takes a `share` of its force.
CROSSING = record("x y force force_x force_y rupture rear front share", "layer slice beside")

# One record, so that the compiler knows that the columns never overlap. Their odd length spreads them over the cache.
_COLUMNS = (
    "x y sin cos length tan_phi a b c moment shape"  # (x, y) is the base's midpoint, and the known moment is about it
    " weight cohesion pore force_x force_y"  # only for a slice table; the forces leave out the layers'
)
_TOTALS = record(
    "known_moment passive_moment longest k lean pivot_x pivot_y center_y",  # a polyline's centre is NaN
    "count padded span_count crossing_count on_layer half_sine first_held last_held",  # held: crossed by a layer
)
_FIELDS = [(name, "f8", (MAX_SLICES + 9 * LANES,)) for name in _COLUMNS.split()]
_FIELDS += [(name, "f4", (MAX_SLICES + 10 * LANES,)) for name in ("column", "row", "across", "up")]  # on the safety map
_FIELDS += [("cell", "u4", (MAX_SLICES + 10 * LANES,))]
_FIELDS += [(name, _TOTALS[name]) for name in _TOTALS.names or ()]  # type: ignore[misc]
SLICES = np.dtype((np.record, np.dtype(_FIELDS, align=True)))

Slices = Any  # one SLICES record
Row = Any  # one record of any other kind


class Scratch(NamedTuple):
    """The memory that one thread works in."""

    slices: Records
    runs: Records  # the few slices that stand in for a polyline's
    spans: Records
    crossings: Records


_own = threading.local()


def _aligned() -> Records:
    raw = np.zeros(SLICES.itemsize + 64, np.uint8)
    start = -raw.ctypes.data % 64
    return raw[start : start + SLICES.itemsize].view(SLICES)


def scratch() -> Scratch:
    """This thread's scratch memory. Only the pages that are used are ever touched."""
    if not hasattr(_own, "scratch"):
        _own.scratch = Scratch(_aligned(), _aligned(), np.zeros(MAX_SPANS, SPAN), np.zeros(MAX_CROSSINGS, CROSSING))
    return _own.scratch
