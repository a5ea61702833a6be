"""Whole commands: starting, compiling, and a search ten times as long."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import slope
from validation.ressa import WALL
from validation.search_speed import ACADS, Row, circles, in_turn

SLOPE = [sys.executable, "-m", "slope"]
BARE_START = """
import numba, numpy, pydantic, shapely

@numba.njit(cache=True, parallel=True)
def total(values):
    result = 0.0
    for i in numba.prange(len(values)):
        result += values[i]
    return result

total(numpy.ones(9))
"""


def command(*arguments: str | Path, **environment: str) -> tuple[float, int, str]:
    """Seconds, peak memory and output."""
    start = time.perf_counter()
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True, env=os.environ | environment) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{arguments} failed")
    return time.perf_counter() - start, usage.ru_maxrss, output


def starting(folder: Path) -> Iterator[Row]:
    first = command(*SLOPE, "run", WALL, "--json", NUMBA_CACHE_DIR=str(folder / "cache"))[0]
    yield "First run of the 20 ft wall, compiling", f"{first:.1f} s", "at most 30 s", first <= 30
    (script := folder / "bare.py").write_text(BARE_START)
    runs = in_turn(lambda: command(*SLOPE, "run", WALL, "--json"), lambda: command(sys.executable, script))
    ours, bare = (min(each)[0] for each in runs)
    measured = f"{ours / bare:.2f} times: {ours:.2f} s against {bare:.2f} s"
    yield "Warm `slope run --json` of it, against a bare Numba script", measured, "at most twice", ours <= 2 * bare


def with_pictures(folder: Path) -> Row:
    runs = in_turn(lambda: command(*SLOPE, "run", WALL, "--out", folder / "out"), lambda: command(*SLOPE, "run", WALL))
    drawn, plain = (min(each)[0] for each in runs)
    measured = f"{drawn / plain:.2f} times: {drawn:.2f} s against {plain:.2f} s"
    return "`slope run --out` of that wall, against `slope run`", measured, "at most twice", drawn <= 2 * plain


def longer_search(folder: Path) -> Row:
    runs = []
    for surfaces in (1_000_000, 10_000_000):
        circles(slope.load(ACADS), surfaces=surfaces).save(file := folder / f"{surfaces}.toml")
        repeats = [command(*SLOPE, "run", file, "--json", "--threads", "1") for _ in range(3)]
        runs.append(min((json.loads(output)["analyses"][0]["seconds"], memory) for _, memory, output in repeats))
    longer, larger = (many / few for few, many in zip(*runs, strict=True))
    measured = f"{longer:.1f} times the time, {larger:.2f} times the memory"
    return "Ten million surfaces against one million", measured, "at most 11 and 1.2", longer <= 11 and larger <= 1.2
