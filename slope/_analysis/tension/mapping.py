"""Draws up the tension map of each load case of each run, and picks the one that governs."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from slope._analysis.analyze import input_warnings
from slope._analysis.job_runs import no_valid_run, pairings, run_project
from slope._analysis.tension.remarks import notes_on, warnings_on
from slope._analysis.tension.results import InvalidRun, LayerTension, TensionCircle, TensionMap
from slope._analysis.tension.section import sections_to_map
from slope._errors import ProjectError, in_file
from slope._model.analysis import Analysis
from slope._model.plan import Run, plan
from slope._model.project import Project
from slope._reading.text_files import file_notes
from slope._section.build import cross_section
from slope._section.compile import CompiledSection
from slope._section.cross_section import CrossSection
from slope._section.frame import Frame

if TYPE_CHECKING:
    from slope._search.tension.top_down import CircleDemand, Demands

LEAST_FACTOR, GREATEST_FACTOR = 0.5, 10.0

Progress = Callable[[str, float | None], None]


def map_tension(project: Project, factor: float = 1.0, progress: Progress | None = None) -> TensionMap:
    """The map that governs, with every map in its `runs`. `slope.tension_map` describes the arguments."""
    check_factor(factor)
    tell = progress or (lambda _message, _fraction: None)
    chosen = pairings(project)
    maps, invalid = [], []
    for done, pairing in enumerate(chosen, 1):
        station, scenario = pairing.names
        try:
            with in_file(None if project._is_job else project._file):
                own = _load_case_maps(run_project(project, pairing) if project._is_job else project, factor, tell)
            maps += [replace(each, station=station, scenario=scenario) for each in own]
        except ProjectError as error:
            if not project._is_job:
                raise
            invalid.append(InvalidRun(station, scenario, str(error)))
        if project._is_job:
            tell(f"{done:,} of {len(chosen):,} runs", done / len(chosen))
    if not maps:
        raise no_valid_run(project, chosen[0].names, invalid[0].error)
    return replace(max(maps, key=TensionMap._severity), runs=tuple(maps), invalid_runs=tuple(invalid))


def check_factor(factor: float) -> None:
    """Refuse a factor on the soil's strength that cannot be meant."""
    if not LEAST_FACTOR <= factor <= GREATEST_FACTOR:
        raise ProjectError(f"must be from {LEAST_FACTOR:g} to {GREATEST_FACTOR:g}, not {factor:g}", "factor")


def load_cases(project: Project) -> list[Run]:
    """A run for each load case, with the slices and pullout factor of one analysis: on circles, if there is one."""
    runs = plan(project)
    source = min(runs, key=lambda run: not run.analysis.is_circular).analysis
    analysis = Analysis(
        name="tension", method="bishop", search="circular", slices=source.slices, pullout_factor=source.pullout_factor
    )
    return [replace(run, analysis=analysis) for run in runs if run.analysis.name == source.name]


def _load_case_maps(project: Project, factor: float, tell: Progress) -> list[TensionMap]:
    section = cross_section(project)
    compiled = sections_to_map(project, section)

    # Numba loads here, once the input is known to be good.
    from slope._equilibrium.jit import on_first_compile

    with on_first_compile(lambda: tell("Compiling the tension map; this happens once", None)):
        return [_map(project, section, compiled, run, float(factor)) for run in load_cases(project)]


def _map(
    project: Project, section: CrossSection, compiled: Sequence[CompiledSection], run: Run, factor: float
) -> TensionMap:
    from slope._search.problem import Problem
    from slope._search.tension.top_down import top_down

    problems = [Problem(run.analysis, each, kh=run.kh, kv=run.kv, searching=False) for each in compiled]
    sides = [top_down(problem.section, problem.settings, factor) for problem in problems]
    if not all(side.circles for side in sides):
        raise ProjectError("no circle can be drawn from the face, through the layers, to the ground behind it")
    pullout_factor = float(run.analysis.pullout_factor)
    layers = [layer for side in sides for layer in _layers(side, pullout_factor)]
    demanding = max(sides, key=lambda side: max(map(np.max, side.tensions)))
    not_held = [_circle(side.section.frame, each) for side in sides for each in side.not_held]
    return TensionMap(
        project=project,
        factor=factor,
        pullout_factor=pullout_factor,
        load_case=run.load_case,
        kh=run.kh,
        kv=run.kv,
        layers=tuple(sorted(layers, key=lambda layer: layer.layer)),
        circle=demanding.most_demanding and _circle(demanding.section.frame, demanding.most_demanding),
        not_held=max(not_held, key=lambda each: each.missing / each.radius, default=None),
        circles=sum(side.circles for side in sides),
        warnings=(*input_warnings(project), *section.warnings, *warnings_on(project, section, sides)),
        notes=(*file_notes(project._inputs), *section.notes, *notes_on(project, section, sides, factor)),
        _section=section,
    )


def _layers(side: Demands, pullout_factor: float) -> Iterator[LayerTension]:
    arrays = side.section.arrays
    too_short = side.too_short()
    for index, (number, tensions) in enumerate(zip(side.numbers, side.tensions, strict=True)):
        layer = side.section.source.layers[number]
        pullout = arrays.pullout[index] / pullout_factor
        shares = (np.arange(len(tensions)) + 0.5) / len(tensions)
        distances = shares * arrays.layers["length"][index]
        front = np.interp(shares, np.linspace(0, 1, len(pullout)), pullout)
        rear = pullout[-1] - front
        for column in (distances, tensions, front, rear):
            column.setflags(write=False)
        capacity = layer.capacity
        yield LayerTension(
            layer=int(number),
            product=layer.product,
            elevation=float(layer.front[1]),
            tension=float(tensions.max()),
            at=float(distances[tensions.argmax()]) if tensions.any() else None,
            connection=max(float((tensions - front).max()), 0.0),
            strength=float(capacity.strength),
            connection_strength=float(capacity.connection) if capacity.connection < capacity.strength else None,
            too_short=index in too_short,
            distances=distances,
            tensions=tensions,
            front_pullout=front,
            rear_pullout=rear,
        )


def _circle(frame: Frame, found: CircleDemand) -> TensionCircle:
    from slope._equilibrium.surface_rows import CENTER_X, RADIUS, points_of

    points = frame.file_points([found.circle[CENTER_X:RADIUS], *points_of(found.circle)])
    center, start, end = ((x, y) for x, y in points.tolist())
    return TensionCircle(
        center=center,
        radius=float(found.circle[RADIUS]),
        exit=start,
        entry=end,
        moment=float(found.demand["moment"]),
        missing=float(found.demand["missing"]),
    )
