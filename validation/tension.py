"""Compares the tension map with a published wall, separate calculations and the solver, for docs/tension-map.md.

python -m validation.tension
"""

import math
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import slope
from slope._analysis.tension.mapping import load_cases
from slope._analysis.tension.section import sections_to_map
from slope._equilibrium.outcomes import OUTCOME, SOLVED, UNREINFORCED
from slope._search.problem import Problem
from slope._search.tension.circles import ARCS, Fan, entries, exits
from slope._search.tension.top_down import segment_length, top_down
from slope._section.build import cross_section
from validation.pages import rewrite, table
from validation.random_projects import random_wall
from validation.ressa import WALL
from validation.search_speed import Row, in_turn

CASES = Path(__file__).parent / "cases"
BASELINE = CASES / "tension" / "baseline.toml"
TENSION_TOLERANCE = 0.01
CONNECTION_TOLERANCE = 0.6  # kN/m
FACTOR_TOLERANCE = 0.015
WALLS = 60

_VERTICAL = {"wall.batter": 0}
_BLOCKS = {"wall.facing": {"depth": 0.3, "unit_weight": 24, "shear": {"intercept": 0, "friction_angle": 30}}}


class Table(NamedTuple):
    """Each layer's greatest tension and connection load, from a model's separate calculation: kN/m, top first."""

    name: str
    changes: dict[str, Any]
    tensions: tuple[float, ...]
    connections: tuple[float, ...]

    def differences(self) -> tuple[float, float]:
        """The greatest: relative for the tensions, and in kN/m for the connections."""
        layers = slope.tension_map(baseline(self.changes)).layers[::-1]
        tensions = np.array([layer.tension for layer in layers]) / self.tensions - 1
        connections = np.array([layer.connection for layer in layers]) - self.connections
        return float(np.abs(tensions).max()), float(np.abs(connections).max())


TABLES = (
    Table("Batter of 8°", {}, (*[10.36] * 9, 9.3), (4.8, 1.5, 1.6, 1.9, 2.3, 2.9, 3.4, 4.0, 4.6, 5.4)),
    Table("Vertical", _VERTICAL, (12.65, *[13.59] * 8, 12.2), (7.3, 2.1, 1.5, 0.9, 0.2, 0.2, 0, 0, 0.5, 0.5)),
)


class Figure(NamedTuple):
    """One figure from elsewhere, and how to find ours."""

    name: str
    source: str
    value: float
    ours: Callable[[], float]
    tolerance: float = TENSION_TOLERANCE


def baseline(changes: dict[str, Any]) -> slope.Project:
    return slope.load(BASELINE).with_values(changes)


def _greatest(changes: dict[str, Any], factor: float = 1.0) -> Callable[[], float]:
    return lambda: slope.tension_map(baseline(changes), factor).tension


def _three_tiers() -> float:
    return slope.tension_map(slope.load(next(CASES.glob("*/leshchinsky-han-baseline.toml")))).tension


def _planes_alone() -> float:
    (problem,) = _problems(baseline(_VERTICAL | {"wall.layers.length": 6}))
    return max(map(np.max, top_down(problem.section, problem.settings, 1.0, arcs=1).tensions))


def _coefficient(angle: float, friction: float, share: float) -> Callable[[], float]:
    """K = T / (γ H² / 2) for one long layer at that share of the height."""
    layer = {"product": "grid", "length": 12, "elevations": [6 * share]}
    tables = slope.load(BASELINE).to_dict()
    wall = tables.pop("wall") | {"layers": [layer], "batter": 0}
    if angle < 90:
        del wall["batter"]
    tables |= {"wall": wall} if angle == 90 else {"reinforced_slope": wall | {"angle": angle}}
    tables["soils"]["sand"]["friction_angle"] = friction
    return lambda: slope.tension_map(slope.Project.from_dict(tables)).tension / (20 * 6**2 / 2)


_SEPARATE = "separate"
_RANKINE = math.tan(math.radians(45 - 34 / 2)) ** 2 * 20 * 5.7**2 / 2 / 9
_COEFFICIENTS = ((90, 34, 0.283, 0.356), (70, 30, 0.190, 0.241), (60, 30, 0.144, 0.178), (45, 30, 0.075, 0.086))
FIGURES = (
    Figure("Three tiers, 9 m high", "Leshchinsky and Han (2004)", 10, _three_tiers, 0.03),
    Figure("Vertical, with planes alone", "Rankine", _RANKINE, _planes_alone),
    Figure("Batter of 8°, F = 1.3", _SEPARATE, 14.28, _greatest({}, 1.3)),
    Figure("Batter of 8°, layers of 2.4 m", _SEPARATE, 16.24, _greatest({"wall.layers.length": 2.4})),
    Figure("Batter of 8°, with shear between blocks", _SEPARATE, 5.38, _greatest(_BLOCKS)),
    *(
        Figure(f"K: face {angle}°, φ {phi}°, one layer at H/{part}", _SEPARATE, k, _coefficient(angle, phi, 1 / part))
        for angle, phi, *both in _COEFFICIENTS
        for part, k in zip((3, 2), both, strict=True)
    ),
)


def _problems(project: slope.Project, load_case: str = "static") -> list[Problem]:
    (run,) = (each for each in load_cases(project) if each.load_case == load_case)
    analysis = run.analysis.model_copy(update={"reinforcement_mode": "active"})  # the map's forces are not divided by F
    sections = sections_to_map(project, cross_section(project))
    return [Problem(analysis, section, kh=run.kh, kv=run.kv, searching=False) for section in sections]


def least_factor(needed: slope.TensionMap, strength: float, denser: int = 1) -> float:
    """The solver's least F with one strength for all layers, and full connections, on the map's circles or on more."""
    least = math.inf
    for problem in _problems(needed.project, needed.load_case):
        section = problem.section
        layers = section.arrays.layers.copy()
        layers["strength"] = strength * layers["front_first"]
        layers["connection"] = math.inf
        uniform = replace(problem, section=replace(section, arrays=section.arrays._replace(layers=layers)))
        ends = entries(section, segment_length(section) / denser)
        for start in exits(section):
            circles = Fan.between(start, ends, denser * ARCS).circles()
            outcomes = np.zeros(len(circles), OUTCOME)
            uniform.solve(circles, outcomes)
            counts = (outcomes["status"] == SOLVED) & (outcomes["group"] != UNREINFORCED)
            least = min(least, outcomes["factor"][counts].min(initial=math.inf))
    return least


def random_maps(seeds: range) -> Iterator[slope.TensionMap]:
    """The map of each load case of each random wall."""
    for seed in seeds:
        yield from slope.tension_map(slope.Project.from_dict(random_wall(seed))).runs


def speed() -> Row:
    """The map on its one thread, against the whole analysis at its leanest, on every core."""
    wall = slope.load(WALL)

    def seconds(work: Callable[[slope.Project], Any]) -> float:
        start = time.perf_counter()
        work(wall)
        return time.perf_counter() - start

    analyze = partial(slope.analyze, safety_maps=False, conventions=False)
    mapped, analysed = map(min, in_turn(lambda: seconds(slope.tension_map), lambda: seconds(analyze)))
    measured = f"{mapped / analysed:.1f} analyses: {1000 * mapped:.0f} ms against {1000 * analysed:.0f} ms"
    return "Tension map of the 20 ft wall, against its whole analysis", measured, "at most 2", mapped <= 2 * analysed


def _figures_table() -> str:
    rows = []
    for figure in FIGURES:
        ours = figure.ours()
        numbers = f"{figure.value:.4g}", f"{ours:.4g}", f"{ours / figure.value - 1:+.1%}", f"{figure.tolerance:.0%}"
        rows.append([figure.name, figure.source, *numbers])
    return table(["case", "source", "its figure", "ours", "difference", "allowed"], rows)


def _layers_table() -> str:
    found = [(each.name, *each.differences()) for each in TABLES]
    rows = [[name, f"{tension:.1%}", f"{connection:.2f} kN/m"] for name, tension, connection in found]
    rows.append(["Allowed", f"{TENSION_TOLERANCE:.0%}", f"{CONNECTION_TOLERANCE} kN/m"])
    return table(["wall", "tension: furthest of ten layers", "connection load: furthest"], rows)


def _random_walls_text() -> str:
    maps = list(random_maps(range(WALLS)))
    held = [each for each in maps if each.holds]
    same, denser = ([least_factor(each, each.tension, times) for each in held] for times in (1, 3))
    confirmed = sum(least_factor(each, 1e9) < 1 for each in maps if not each.holds)
    return (
        f"{WALLS} random walls gave {len(maps)} maps, counting seismic ones. In the {len(held)} that hold, the least F"
        f" is from {min(same):.4f} to {max(same):.4f} on the same circles, and from {min(denser):.4f} to"
        f" {max(denser):.4f} on a grid three times as fine. In {confirmed} of the {len(maps) - len(held)} that do not"
        " hold, it is below 1 at any strength."
    )


def main() -> None:
    for name, text in (("figures", _figures_table), ("layers", _layers_table), ("random", _random_walls_text)):
        rewrite("tension-map.md", name, text())


if __name__ == "__main__":
    main()
