"""Gather a polyline's slices plane by plane, so that Spencer's equations are summed over a few and not over all.

Slices on one plane with one friction angle share one m-alpha, and the arm of each is linear in x. So two slices, at the
ends of the plane, that share its forces as two supports share a beam's load, give the same sums.
"""

from slope._equilibrium.jit import inlined
from slope._equilibrium.slicer import pad, whole_vectors
from slope._equilibrium.workspace import Slices
from slope._section.arrays import Records

PARALLEL = 1e-10  # in the sine of the base's angle


@inlined
def are_parallel(slices: Slices, i: int, j: int) -> bool:
    return abs(slices.sin[i] - slices.sin[j]) <= PARALLEL


@inlined
def _on_one_plane(slices: Slices, i: int, j: int) -> bool:
    """Whether two slices have the same direction and friction."""
    return are_parallel(slices, i, j) and slices.tan_phi[i] == slices.tan_phi[j]


@inlined
def _copy_base(slices: Slices, i: int, planes: Slices, place: int) -> None:
    planes.x[place] = slices.x[i]
    planes.y[place] = slices.y[i]
    planes.sin[place] = slices.sin[i]
    planes.cos[place] = slices.cos[i]
    planes.length[place] = slices.length[i]
    planes.tan_phi[place] = slices.tan_phi[i]


@inlined
def _gather_plane(slices: Slices, first: int, stop: int, planes: Slices, place: int) -> int:
    """Stand in for the slices first..stop, from `place` on. Returns the next free place."""
    start, end = slices.x[first], slices.x[stop - 1]
    driving = resisting = friction = 0.0
    driving_moment = resisting_moment = friction_moment = 0.0
    for i in whole_vectors(first, stop - first):
        counts = 1.0 if i < stop else 0.0
        arm = counts * (slices.x[i] - start)
        driving += counts * slices.driving[i]
        resisting += counts * slices.resisting[i]
        friction += counts * slices.passive_friction[i]
        driving_moment += arm * slices.driving[i]
        resisting_moment += arm * slices.resisting[i]
        friction_moment += arm * slices.passive_friction[i]
    over_span = 1 / (end - start) if end > start else 0.0
    _copy_base(slices, stop - 1, planes, place + 1)
    planes.driving[place + 1] = over_span * driving_moment
    planes.resisting[place + 1] = over_span * resisting_moment
    planes.passive_friction[place + 1] = over_span * friction_moment
    _copy_base(slices, first, planes, place)
    planes.driving[place] = driving - over_span * driving_moment
    planes.resisting[place] = resisting - over_span * resisting_moment
    planes.passive_friction[place] = friction - over_span * friction_moment
    return place + 1 + (end > start)


@inlined
def gather_planes(slices: Slices, spans: Records, planes: Slices) -> None:
    """Fill `planes` with slices that give the same residuals as `slices`, whose spans are all straight."""
    first = place = 0
    for index in range(slices.span_count):
        stop = spans[index].first + spans[index].count
        if stop == slices.count or not _on_one_plane(slices, first, stop):
            place = _gather_plane(slices, first, stop, planes, place)
            first = stop
    pad(planes, place)
    planes.known_moment = slices.known_moment
    planes.passive_moment = slices.passive_moment
