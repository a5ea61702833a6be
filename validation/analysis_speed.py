"""Whole analyses at their default effort, which are what the optimiser and the live page spend."""

import time
from pathlib import Path
from typing import Any

import slope
from validation import stripped, warm_start
from validation.ressa import WALL
from validation.search_speed import Row, in_turn

SLOPE = Path(__file__).parent.parent / "examples" / "slope.toml"
CHANGES = 100


def _seconds(project: slope.Project, **options: Any) -> float:
    start = time.perf_counter()
    slope.analyze(project, **options)
    return time.perf_counter() - start


def whole_wall() -> list[Row]:
    """Times are in Bishop circles of the stripped kernel."""
    wall = slope.load(WALL)
    earlier = slope.analyze(wall)
    changed = next(warm_start.changed_walls(1))
    rates, whole, again = in_turn(
        lambda: stripped.run("bishop")[0],
        lambda: _seconds(wall, threads=2),
        lambda: _seconds(changed, threads=2, start_from=earlier),
    )
    full, short = (max(rates) * min(seconds) for seconds in (whole, again))
    close = sum(abs(each) <= warm_start.CLOSE for each in warm_start.differences(CHANGES))
    return [
        (
            "The whole 20 ft wall on two threads: checks, three searches and maps",
            f"the time of {round(full, -4):,.0f} stripped circles",
            "at most 500,000",
            full <= 500_000,
        ),
        (
            "That wall after a small change, started from the last result",
            f"{round(short, -4):,.0f} circles; {close} of {CHANGES} changes within 0.5% of the full run",
            "at most 250,000, and 99",
            short <= 250_000 and close >= 99,
        ),
    ]


def two_threads() -> Row:
    project = slope.load(SLOPE)
    alone, shared = map(min, in_turn(lambda: _seconds(project, threads=1), lambda: _seconds(project, threads=2)))
    work = "Two threads against one, on the default run of `examples/slope.toml`"
    return work, f"{alone / shared:.2f} times", "at least 1.6 times", alone >= 1.6 * shared
