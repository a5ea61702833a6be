"""A job's bill of quantities: its stations' quantities summed along the wall, by average end areas."""

from dataclasses import dataclass, replace
from itertools import pairwise

from slope._analysis.quantities import Item, Items, total_cost
from slope._analysis.results import Result


@dataclass(frozen=True)
class Bill:
    """The totals from the first station to the last."""

    length: float
    items: Items

    @property
    def cost(self) -> float | None:
        return total_cost(self.items)


def station_results(result: Result) -> dict[str, Result]:
    """The run that each valid station is measured in. A scenario may be a stage of building, so it is the largest."""
    runs: dict[str, list[Result]] = {}
    for run in result.runs:
        if run.station is not None and run.result:
            runs.setdefault(run.station, []).append(run.result)
    return {name: max(own, key=lambda each: sum(item.amount for item in each._items)) for name, own in runs.items()}


def bill_of(result: Result) -> Bill | None:
    """None unless there are two stations or more, and each is valid and has its distance."""
    stations = result.job.stations if result.job else ()
    results = station_results(result)
    distances = {each.name: each.distance for each in stations if each.distance is not None and each.name in results}
    if len(distances) < max(len(stations), 2):
        return None
    lengths = dict.fromkeys(distances, 0.0)
    for before, after in pairwise(sorted(distances, key=distances.__getitem__)):
        for name in (before, after):
            lengths[name] += (distances[after] - distances[before]) / 2
    totals: dict[tuple[str, str, float | None], Item] = {}  # a station may have a price of its own
    for name, length in lengths.items():
        for item in results[name]._items:
            line = item.key, item.unit, item.price
            so_far = totals[line].amount if line in totals else 0.0
            totals[line] = replace(item, amount=so_far + length * item.amount)
    items = sorted(totals.values(), key=lambda item: item.product is None)
    return Bill(sum(lengths.values()), tuple(items)) if items else None
