"""Holds the optimiser to an exhaustive sweep on random walls and slopes, and rewrites its table in docs/validation.md.

python -m validation.optimize [FIRST [COUNT]]
"""

import math
import statistics
import sys
import tempfile
from collections.abc import Iterator
from contextlib import redirect_stdout
from dataclasses import replace
from io import StringIO
from itertools import pairwise, product
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import slope
from slope._analysis.analyze import with_targets
from slope._analysis.design_checks import design_checks
from slope._analysis.global_stability import Runner
from slope._cli import invoke
from slope._model.plan import Run, plan
from slope._search.threads import workers
from slope._section.build import cross_section
from validation.command_speed import SLOPE, command
from validation.pages import rewrite, table

COURSE, STEP = 0.2, 0.5
ADVICE = ("is under the advised", "is over the advised", "departs from the advice")
EXAMPLE = Path(__file__).parent.parent / "examples" / "wall-toe-slope.toml"


class Case(NamedTuple):
    kind: str
    cost: float | None  # None where no layout was found
    uniform: float | None
    is_sound: bool  # the saved file passes `slope run --strict`, and draws no advice on its layout


def random_project(seed: int) -> slope.Project:
    """Two in three are walls. The file's own layers are only a placeholder."""
    rng = Random(seed)
    height = COURSE * rng.randint(15, 35)
    soils = {
        "fill": {"unit_weight": 20, "friction_angle": rng.uniform(32, 36)},
        "site": {"unit_weight": 19, "friction_angle": rng.uniform(27, 34), "cohesion": rng.choice([0, 2, 4])},
    }
    structure: dict[str, Any] = {"height": round(height, 1), "traffic": rng.choice([0, 12, 20])}
    structure |= {"reinforced_soil": "fill", "retained_soil": "site", "foundation_soil": "site"}
    is_slope = seed % 3 == 2
    is_steel = not is_slope and rng.random() < 0.25
    products = _strips(rng) if is_steel else _grids(rng, height * (1.5 if is_slope else 3))
    spacing = {"spacing": 0.75} if is_steel else {}
    structure["layers"] = [{"product": next(iter(products)), "length": height, "elevations": [COURSE], **spacing}]
    structure |= {"angle": rng.uniform(45, 68), "facing": {"kind": "wire"}} if is_slope else _wall_keys(rng, is_steel)
    keys = {"reinforced_slope" if is_slope else "wall": structure}
    keys |= {"seismic": {"pga": rng.uniform(0.1, 0.25)}} if rng.random() < 0.15 else {}
    costs = {"reinforced_fill": rng.choice([3, 10, 30]), "excavation": 10, "facing": 40 if is_slope else 150}
    options = {"course": COURSE, "length_step": STEP} | ({"spacings": [0.5, 0.75]} if is_steel else {})
    return slope.Project(units="SI", soils=soils, products=products, costs=costs, optimize=options, **keys)


def _grids(rng: Random, weakest: float) -> dict[str, Any]:
    shared = {"kind": "geogrid", "interaction": rng.uniform(0.7, 0.9), "direct_sliding": rng.uniform(0.8, 0.95)}
    strengths = [round(weakest * times * rng.uniform(0.9, 1.1)) for times in (1, 1.7, 2.8)]
    return {f"grid-{each}": shared | {"design_strength": each, "price": 1.2 + each / 25} for each in strengths}


def _strips(rng: Random) -> dict[str, Any]:
    shared = {"kind": "steel-strip", "thickness_mm": 4, "yield_mpa": 450}
    return {f"strip-{each}": shared | {"width_mm": each, "price": each * rng.uniform(0.09, 0.1)} for each in (40, 60)}


def _wall_keys(rng: Random, is_steel: bool) -> dict[str, Any]:
    keys: dict[str, Any] = {"embedment": 1.0, "design": rng.choice(["asd", "lrfd"])}
    keys |= {"required": {"global": rng.choice([1.3, 1.5])}}
    if not is_steel and rng.random() < 0.5:
        keys |= {"facing": {"depth": 0.3, "unit_weight": 20}, "batter": rng.uniform(0, 7)}
    backslope = {"backslope": {"angle": rng.uniform(10, 20), "height": rng.uniform(1, 3)}}
    toe_slope = {"toe_slope": {"angle": rng.uniform(12, 18), "height": rng.uniform(1, 3), "bench": 1.2}}
    return keys | rng.choice([{}, backslope, toe_slope])


def uniform_layouts(project: slope.Project) -> Iterator[tuple[float, dict[str, Any]]]:
    """Every product, spacing, first course and length, each with its cost worked out by hand."""
    structure, costs = project.structure, project.costs
    assert structure
    assert costs
    assert project.optimize
    height = structure.height
    facing = (costs.facing or 0) * height / math.cos(math.radians(structure.batter))
    earth = (costs.reinforced_fill or 0) * height + (costs.excavation or 0) * structure.embedment
    spacings = project.optimize.spacings or [None]
    lengths = [STEP * steps for steps in range(3, int(2 * height / STEP + 1e-6) + 1)]
    for name, spacing, first, every, length in product(project.products, spacings, range(1, 5), range(1, 5), lengths):
        elevations = [round(COURSE * course, 6) for course in range(first, round(height / COURSE), every)]
        is_too_short = project.wall and length < 0.7 * height - 1e-6
        if not is_too_short and max(b - a for a, b in pairwise([0, *elevations, height])) < 0.801:
            layers = len(elevations) * (project.products[name].price or 0) / (spacing or 1)
            group = {"product": name, "length": length, "elevations": elevations, "spacing": spacing}
            yield facing + length * (earth + layers), group


def keeps_advice(warnings: tuple[str, ...]) -> bool:
    return not any(words in warning for warning in warnings for words in ADVICE)


def passes(project: slope.Project) -> bool:
    """The verdict of an ordinary run, left at the first check or surface that fails. The quickest come first."""
    section = cross_section(project)

    def checks_pass() -> bool:
        checks = design_checks(project, section)
        return checks.passed and keeps_advice(checks.warnings)

    if project.wall and not checks_pass():
        return False
    with workers(1) as team:
        runner = Runner(project, section, team, maps=False, progress=lambda _message, _share: None)

        def all_pass(runs: list[Run]) -> bool:
            return all(with_targets(runner.run_all([run])[0], run).passed for run in runs)

        runs = plan(project)
        short = [replace(run, analysis=run.analysis.model_copy(update={"surfaces": 1000})) for run in runs]
        return all_pass(short) and (bool(project.wall) or checks_pass()) and all_pass(runs)


def best_uniform(project: slope.Project) -> float | None:
    """From the cheapest up, so the first that passes is the best."""
    assert project.structure
    for cost, group in sorted(uniform_layouts(project), key=lambda each: each[0]):
        if passes(project.with_values({f"{project.structure.table}.layers": [group]})):
            return cost
    return None


def case(seed: int) -> Case:
    project = random_project(seed)
    found = slope.optimize(project, workers=1)
    is_sound = False
    if found.passed:
        with tempfile.TemporaryDirectory() as folder, redirect_stdout(StringIO()):
            found.save(path := f"{folder}/best.toml")
            is_sound = invoke(["run", path, "--strict", "--threads", "1"]) == 0 and keeps_advice(found.result.warnings)
    kind = "walls" if project.wall else "slopes"
    return Case(kind, found.cost if found.passed else None, best_uniform(project), is_sound)


def _cells(name: str, cases: list[Case]) -> list[str]:
    savings = [1 - each.cost / each.uniform for each in cases if each.cost and each.uniform]
    dearer = sum(each.uniform is not None and (each.cost is None or each.cost > each.uniform + 1e-3) for each in cases)
    counts = (len(cases), sum(each.cost is not None for each in cases), sum(each.is_sound for each in cases), dearer)
    return [name, *map(str, counts), f"{statistics.median(savings):.1%}", f"{max(savings):.1%}"]


def speed() -> tuple[str, str, str, bool]:
    """A row of the benchmark: the example on weaker ground, so that there is a search, against a warm run of it."""
    project = slope.load(EXAMPLE)
    grid = project.to_dict()["products"]["grid"]
    lighter = {
        f"products.grid-{each}": grid | {"ultimate_strength": each, "price": 1.5 + each / 30} for each in (35, 55)
    }
    project = project.with_values({"soils.glacial-till.friction_angle": 30, "optimize.max_lengths": 2} | lighter)
    with tempfile.TemporaryDirectory() as folder:
        project.save(path := f"{folder}/wall.toml")
        times = [command(*SLOPE, name, path, "--json")[0] for name in ("run", "optimize") * 3]
    run, search = min(times[::2]), min(times[1::2])
    name = "`slope optimize` of the toe-slope wall at φ = 30°, from 3 products and 10 embedments, verified"
    return name, f"{search / run:.1f} warm runs: {search:.1f} s against {run:.2f} s", "at most 20", search <= 20 * run


def main(first: int = 0, count: int = 30) -> None:
    cases = []
    for seed in range(first, first + count):
        cases.append(case(seed))
        print(seed, cases[-1], flush=True)
    write_table(cases)


def write_table(cases: list[Case]) -> None:
    groups = {kind: [each for each in cases if each.kind == kind] for kind in ("walls", "slopes")} | {"all": cases}
    head = ["", "cases", "laid out", "pass and keep the advice", "dearer than uniform", "median saving", "greatest"]
    rewrite("validation.md", "optimize", table(head, [_cells(name, own) for name, own in groups.items() if own]))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
