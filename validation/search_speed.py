"""The searches against the stripped kernel and the peers, on two threads, and as their work grows."""

import json
import math
import subprocess
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np

import slope
from validation import stripped
from validation.published import CASES
from validation.ressa import WALL

ACADS = CASES / "slopes" / "acads-1a.toml"
REPEATS = 7
CLOSE = 1.002

Row = tuple[str, str, str, bool]  # work, measured, target, met


def circles(project: slope.Project, method: str = "bishop", surfaces: int | None = 1_000_000) -> slope.Project:
    analysis = {"name": "circles", "method": method, "search": "circular", "slices": 50, "surfaces": surfaces}
    return project.with_values({"analyses": [analysis]})


def timed(project: slope.Project, threads: int = 1, maps: bool = True) -> tuple[float, slope.AnalysisResult]:
    """The whole of `analyze`: the section, the search, its map and its slice tables."""
    start = time.perf_counter()
    analysis = slope.analyze(project, threads=threads, safety_maps=maps).analyses[0]
    return time.perf_counter() - start, analysis


def solved_a_second(project: slope.Project) -> tuple[float, float]:
    seconds, analysis = timed(project)
    return (analysis.surfaces_tried - sum(analysis.surfaces_rejected.values())) / seconds, analysis.factor_of_safety


def in_turn(*measures: Callable[[], Any]) -> list[list[Any]]:
    """Repeat the measures in turn, so that a busy spell of the machine falls on them all."""
    return [list(runs) for runs in zip(*([measure() for measure in measures] for _ in range(REPEATS)), strict=True)]


def against_the_limit() -> Iterator[Row]:
    for name, path, method, share in (
        ("acads-1a", ACADS, "bishop", 3),
        ("acads-1a", ACADS, "spencer", 2),
        ("the 20 ft wall", WALL, "bishop", 5),
    ):
        project = circles(slope.load(path), method)
        runs = in_turn(lambda project=project: solved_a_second(project), lambda method=method: stripped.run(method))
        (ours, factor), (limit, _) = map(max, runs)
        measured = (
            f"1/{limit / ours:.1f}: {ours / 1e6:.2f} against {limit / 1e6:.2f} million a second; F = {factor:.4f}"
        )
        work = f"{method.title()} search of {name}, with its map, against the stripped kernel"
        yield work, measured, f"at least 1/{share}", ours >= limit / share


def against_peers(python: Path) -> Iterator[Row]:
    done = subprocess.run([python, Path(__file__).with_name("peers.py")], capture_output=True, text=True, check=True)
    peers, acads = json.loads(done.stdout.splitlines()[-1]), slope.load(ACADS)
    our_rate, best = max(solved_a_second(circles(acads)) for _ in range(REPEATS))
    for name, runs in peers.items():
        rate, factor = max(run["solved"] / run["seconds"] for run in runs), min(run["factor"] for run in runs)
        measured = f"{our_rate / rate:,.0f} times its {rate:,.0f} a second; its F = {factor:.4f}"
        yield f"Bishop search of acads-1a against {name}", measured, "at least 40 times", our_rate >= 40 * rate
    close = [(run["seconds"], name) for name, runs in peers.items() for run in runs if run["factor"] <= CLOSE * best]
    theirs, name = min(close)
    ladder = [timed(circles(acads, surfaces=count), maps=False) for count in (200, 300, 500, 1000) * 50]
    ours = min((seconds for seconds, found in ladder if found.factor_of_safety <= CLOSE * best), default=math.inf)
    measured = f"{theirs / ours:.0f} times less: {ours * 1e3:.1f} ms against {theirs * 1e3:.0f} ms for {name}"
    yield "Time to a circle within 0.2% of the best known", measured, "at least 100 times less", theirs >= 100 * ours


def _seconds(project: slope.Project) -> float:
    return timed(project)[0]


def two_threads() -> Row:
    """Two separate processes show what the machine's second core is worth."""
    project = circles(slope.load(WALL), surfaces=2_000_000)
    with ProcessPoolExecutor(2) as pool:
        *runs, apart = in_turn(
            lambda: timed(project, 1), lambda: timed(project, 2), lambda: max(pool.map(_seconds, [project] * 2))
        )
    (alone, one), (shared, two) = (min(each, key=lambda run: run[0]) for each in runs)
    same = (one.surface.points, one.surfaces_rejected) == (two.surface.points, two.surfaces_rejected)
    same &= np.array_equal(one.safety_map.factor_of_safety, two.safety_map.factor_of_safety, equal_nan=True)
    measured = f"{alone / shared:.2f} times, results {'identical' if same else 'DIFFER'}"
    measured += f"; two processes get {2 * alone / min(apart):.2f}"
    return (
        "Two threads against one, on two million circles",
        measured,
        "at least 1.8 times, identical",
        same and alone >= 1.8 * shared,
    )


def _section(regions: int = 1, points: int = 4, layers: int = 0) -> slope.Project:
    """A 2H:1V slope, 10 m high, with strata, a slightly rough ground, and layers."""
    x = np.union1d(np.linspace(-20, 45, points), [0, 20])
    y = np.clip(x / 2, 0, 10) + 0.02 * np.sin(7 * x)
    strata = [{"soil": "ab"[index % 2], "top": 10 - 18 * index / regions} for index in range(1, regions)]
    ground = {"points": np.column_stack([x, y]).tolist(), "soil": "a", "bottom": -8, "strata": strata}
    levels = (np.arange(layers) + 0.5) * 10 / max(layers, 1)
    return slope.Project(
        units="SI",
        soils={name: {"unit_weight": 20, "friction_angle": 25, "cohesion": c} for name, c in (("a", 8), ("b", 9))},
        products={"grid": {"design_strength": 100 / max(layers, 1), "interaction": 0.8}},
        ground=ground,
        reinforcement=[
            {"product": "grid", "from": [2 * at + 0.2, at], "to": [2 * at + 12, at]} for at in levels.tolist()
        ],
    )


def larger_sections() -> Iterator[Row]:
    for key, name, count in (("regions", "regions", 10), ("points", "ground points", 100), ("layers", "layers", 10)):
        small, large = (circles(_section(**{key: times * count}), surfaces=100_000) for times in (1, 10))
        runs = in_turn(lambda small=small: solved_a_second(small), lambda large=large: solved_a_second(large))
        ratio = max(runs[0])[0] / max(runs[1])[0]
        work = f"Time for a surface with {10 * count:,} {name}, against {count}"
        yield work, f"{ratio:.1f} times", "at most 10 times", ratio <= 10
