"""Gather a polyline's slices, so that Spencer's equations are summed over a few and not over all.

In a run of slices on one plane with one friction angle, all share one m, and the arm of each is linear in x. So two
slices, at the ends of the run, that share its numerators as two supports share a beam's load, give the same sums.
"""

from slope._kernels.jit import step
from slope._kernels.layout import Slices
from slope._kernels.slicer import pad, places
from slope._records import Records

PARALLEL = 1e-10  # in the sine of the base's angle


@step
def on_one_plane(work: Slices, i: int, j: int) -> bool:
    """Whether two slices have the same direction and friction."""
    return abs(work.sin[i] - work.sin[j]) <= PARALLEL and work.tan_phi[i] == work.tan_phi[j]


@step
def _stand_in(work: Slices, i: int, runs: Slices, place: int, a: float, b: float, c: float) -> None:
    runs.x[place], runs.y[place], runs.sin[place], runs.cos[place] = work.x[i], work.y[i], work.sin[i], work.cos[i]
    runs.length[place], runs.tan_phi[place] = work.length[i], work.tan_phi[i]
    runs.a[place], runs.b[place], runs.c[place] = a, b, c


@step
def _gather_run(work: Slices, first: int, stop: int, runs: Slices, place: int) -> int:
    """Stand in for the slices first..stop, from `place` on. Returns the next free place."""
    start, end = work.x[first], work.x[stop - 1]
    a = b = c = a_far = b_far = c_far = 0.0
    for i in places(first, stop - first):
        own = 1.0 if i < stop else 0.0
        far = own * (work.x[i] - start)
        a, b, c = a + own * work.a[i], b + own * work.b[i], c + own * work.c[i]
        a_far, b_far, c_far = a_far + far * work.a[i], b_far + far * work.b[i], c_far + far * work.c[i]
    share = 1 / (end - start) if end > start else 0.0
    _stand_in(work, stop - 1, runs, place + 1, share * a_far, share * b_far, share * c_far)
    _stand_in(work, first, runs, place, a - share * a_far, b - share * b_far, c - share * c_far)
    return place + 1 + (end > start)


@step
def gather_runs(work: Slices, spans: Records, runs: Slices) -> None:
    """Fill `runs` with slices that give the same residuals as `work`, whose spans are all straight."""
    first = place = 0
    for index in range(work.span_count):
        stop = spans[index].first + spans[index].count
        if stop == work.count or not on_one_plane(work, first, stop):
            first, place = stop, _gather_run(work, first, stop, runs, place)
    pad(runs, place)
    runs.known_moment, runs.passive_moment = work.known_moment, work.passive_moment
