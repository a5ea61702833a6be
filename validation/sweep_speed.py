"""A 1,000-variant sweep of the 20 ft wall against one run of it: time, agreement and memory.

Both are timed as whole commands, start-up included, with the solver already compiled. Memory is the peak of the
largest process, whether the command or a worker, and needs psutil, which comes with the `cluster` extra.
"""

import csv
import json
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

import slope
from validation.command_speed import SLOPE, command
from validation.ressa import WALL
from validation.search_speed import Row

LENGTH, FRICTION = "wall.layers.length", "soils.site.friction_angle"
SEARCHES = "circular", "two-part", "three-part"
ANGLES = "24:36:0.5"  # the critical wedge passes under the layers on the weaker soils, and cuts them on the stronger
LENGTHS, FEWER_LENGTHS = "10:19.75:0.25", "10.5:19.25:1.25"
MOST_RUNS, MOST_DIFFERENCE, MOST_GROWTH = 50, 0.005, 0.02

Rows = list[dict[str, str]]


def measure() -> Iterator[Row]:
    """Each sweep has 25 friction angles, and 40 lengths or 8. Single runs are timed before and after the longer."""
    with tempfile.TemporaryDirectory() as name:
        folder, singles = Path(name), _single_runs()
        seconds, memory, rows = _sweep(LENGTHS, folder)
        single = statistics.median(singles + _single_runs())
        _, less_memory, fewer = _sweep(FEWER_LENGTHS, folder)
        difference = max(_difference(row, folder / "variant.toml") for row in rows[::47])
    work = f"Sweep of {len(rows):,} variants of the 20 ft wall: layers of 10 to 20 ft, site soil of 24° to 36°"
    measured = f"{seconds / single:.0f} warm runs: {seconds:.0f} s against {single:.2f} s"
    yield work, measured, f"at most {MOST_RUNS}", seconds <= MOST_RUNS * single
    work = f"Greatest difference of {len(rows[::47])} of those rows from their single runs"
    yield work, f"{difference:.3%}", f"at most {MOST_DIFFERENCE:.1%}", difference <= MOST_DIFFERENCE
    growth = memory / less_memory - 1
    work = f"Peak memory of a sweep with five times the variants (from {len(fewer)})"
    yield work, f"{growth:+.1%}, from {less_memory / 1e6:.0f} MB", f"at most {MOST_GROWTH:+.0%}", growth <= MOST_GROWTH


def _single_runs() -> list[float]:
    return [command(*SLOPE, "run", WALL, "--json")[0] for _ in range(7)]


def _sweep(lengths: str, folder: Path) -> tuple[float, int, Rows]:
    """Seconds, peak bytes and rows."""
    vary, out = ["--vary", f"{LENGTH}={lengths}", "--vary", f"{FRICTION}={ANGLES}"], folder / "sweep.csv"
    start, peak, code = time.perf_counter(), 0, None
    sweep = psutil.Popen([*SLOPE, "sweep", str(WALL), *vary, "--out", str(out)], stdout=subprocess.DEVNULL)
    while code is None:
        with suppress(psutil.NoSuchProcess):
            peak = max(peak, *(each.memory_info().rss for each in [sweep, *sweep.children()]))
        with suppress(psutil.TimeoutExpired):
            code = sweep.wait(0.25)
    seconds = time.perf_counter() - start
    rows = list(csv.DictReader(out.read_text(encoding="utf-8-sig").splitlines()))
    if code or not all(row[name] for row in rows for name in SEARCHES):
        raise SystemExit("the sweep failed")
    out.unlink()
    return seconds, peak, rows


def _difference(row: dict[str, str], file: Path) -> float:
    slope.load(WALL).with_values({key: float(row[key]) for key in (LENGTH, FRICTION)}).save(file)
    analyses = json.loads(command(*SLOPE, "run", file, "--json")[2])["analyses"]
    return max(abs(float(row[each["name"]]) / each["factor_of_safety"] - 1) for each in analyses)
