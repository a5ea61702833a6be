"""The 20 ft wall as a job of twelve stations in four scenarios, against one run of it.

Both are timed as whole commands, start-up included, with the solver already compiled.
"""

import json
import statistics
from collections.abc import Iterator
from pathlib import Path

import slope
from validation.command_speed import SLOPE, command
from validation.ressa import WALL
from validation.search_speed import Row

HEIGHTS = range(14, 26)  # ft
UNDRAINED = {"soils.clay": {"unit_weight": 110, "cohesion": 2000}, "wall.foundation_soil": "clay"}
SCENARIOS = [
    {"name": "long term"},
    {"name": "short term", "set": UNDRAINED},
    {"name": "flood", "set": {"water.points": [[0, 6], [10, 6]]}},
    {"name": "earthquake", "set": {"seismic.pga": 0.15}},
]
MOST_RUNS = 5


def job() -> slope.Project:
    """Each station has the wall's own spacing of layers, and its length of 0.7 times the height."""
    stations = [
        {"name": f"{index}+00", "distance": 100.0 * index, "set": {"wall.height": height}}
        for index, height in enumerate(HEIGHTS)
    ]
    layers = [{"product": "geotextile", "length_ratio": 0.7, "first": 0.5, "every": 2}]
    return slope.load(WALL).with_values({"wall.layers": layers, "stations": stations, "scenarios": SCENARIOS})


def measure(folder: Path) -> Iterator[Row]:
    """The median of five, each taken in turn with a single run."""
    job().save(file := folder / "job.toml")
    runs = json.loads(command(*SLOPE, "run", file, "--json")[2])["runs"]  # this also compiles what it needs
    pairs = [[command(*SLOPE, "run", each, "--json")[0] for each in (file, WALL)] for _ in range(5)]
    seconds, single = map(statistics.median, zip(*pairs, strict=True))
    searches = sum(len(run["analyses"]) for run in runs)
    work = f"The 20 ft wall as a job: {len(HEIGHTS)} stations in {len(SCENARIOS)} scenarios, {searches} searches"
    measured = f"{seconds / single:.1f} warm runs: {seconds:.1f} s against {single:.2f} s"
    yield work, measured, f"at most {MOST_RUNS}", seconds <= MOST_RUNS * single
