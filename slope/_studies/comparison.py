"""Our results beside another program's, and how much of a difference each convention could explain."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from mse import Check
from slope._analysis import findings
from slope._analysis.criteria import target_of
from slope._analysis.design_checks import design_checks
from slope._analysis.results import AnalysisResult, Result, check_label
from slope._errors import ProjectError, in_file
from slope._model.analysis import Analysis
from slope._model.keys import match, nearest
from slope._model.plan import Run, analyses_of, plan
from slope._model.project import Project
from slope._model.reference_results import ReferenceEntry, ReferenceResult, ReferenceResults
from slope._model.validation import validated
from slope._section.build import cross_section

Solve = Callable[[Project], Result]

# What a reference surface takes from our analysis.
_SHARED_SETTINGS = (
    "slices",
    "reinforcement_mode",
    "reinforcement_direction",
    "pullout_factor",
)
_OTHER_CONVENTION = {"passive": "active", "active": "passive", "axial": "tangent", "tangent": "axial"}


@dataclass(frozen=True)
class ComparedResult:
    """A reference result, with ours for the same thing."""

    reference: ReferenceResult
    ours: AnalysisResult | Check
    reference_surface: AnalysisResult | None = None  # solved in our model

    @property
    def our_value(self) -> float | None:
        if isinstance(self.ours, Check):
            return self.ours.value
        return self.ours.by_mode.get(self.reference.mode) if self.reference.mode else self.ours.factor_of_safety


@dataclass(frozen=True)
class Comparison:
    """`result` holds the analyses compared, then their surfaces. `conventions[label][change]` is F after one change."""

    program: str
    result: Result
    pairs: tuple[ComparedResult, ...]
    conventions: dict[str, dict[str, float | None]]


def compare(project: Project, reference: ReferenceResults, solve: Solve) -> Comparison:
    """Set each reference result beside ours. Where there are none, every analysis is run under each convention."""
    checks = design_checks(project, cross_section(project)).checks
    targets = [_target(entry, plan(project), checks) for entry in reference.entries]
    runs = list({run.label: run for run in (targets or plan(project)) if isinstance(run, Run)}.values())
    taken = {analysis.name for analysis in analyses_of(project)}
    surfaces = [
        _reference_surface(entry, target, taken) for entry, target in zip(reference.entries, targets, strict=True)
    ]
    runs += filter(None, surfaces)
    result = _solved(project, runs, solve)
    pairs = [
        ComparedResult(
            reference=entry.result,
            ours=result.analysis(target.label) if isinstance(target, Run) else target,
            reference_surface=result.analysis(surface.label) if surface else None,
        )
        for entry, target, surface in zip(reference.entries, targets, surfaces, strict=True)
    ]
    conventions: dict[str, dict[str, float | None]] = {}
    for variant in zip(*map(_with_each_convention, runs), strict=True) if result._section.layers else ():
        changed = _solved(project, [run for _, run in variant], solve)
        for (change, run), analysis in zip(variant, changed.analyses, strict=True):
            conventions.setdefault(run.label, {})[change] = analysis.factor_of_safety
    return Comparison(program=reference.program, result=result, pairs=tuple(pairs), conventions=conventions)


def _target(entry: ReferenceEntry, runs: Sequence[Run], checks: Sequence[Check]) -> Run | Check:
    """The analysis or check of ours that an entry is about."""
    given = entry.result
    labels = [*(run.label for run in runs), *dict.fromkeys(map(check_label, checks))]
    if (label := match(given.name, labels)) is None:
        guess = nearest(given.name, labels)
        hint = f"did you mean {guess!r}?" if guess else f"the project has {', '.join(labels)}"
        raise ProjectError(f"no analysis or check is named {given.name!r}; {hint}", entry.key, entry.file)
    run = next((run for run in runs if run.label == label), None)
    for key in ("elevation",) if run else ("mode", "circle", "polyline"):
        if getattr(given, key) is not None:
            raise ProjectError(f"{key} does not apply to {label}", entry.key, entry.file)
    if run:
        return run
    named = [check for check in checks if check_label(check) == label]
    if given.elevation is not None:
        named = [each for each in named if each.elevation is not None and abs(each.elevation - given.elevation) < 0.006]
    if not named:
        raise ProjectError(f"{label} has no layer at elevation {given.elevation:g}", entry.key, entry.file)
    return findings.worst(named)


def _reference_surface(entry: ReferenceEntry, target: Run | Check, taken: set[str]) -> Run | None:
    """A reference surface as a given one, under the conventions of our analysis, with a name that is not `taken`."""
    given = entry.result
    if isinstance(target, Check) or not (given.circle or given.polyline):
        return None
    ours = target.analysis
    name = f"their {target.label[:150]}{f' {given.mode}' if given.mode else ''}"
    while name in taken:
        name += "'"
    taken.add(name)
    method = given.method or ("spencer" if given.polyline and ours.method in ("ordinary", "bishop") else ours.method)
    keys: dict[str, Any] = {key: getattr(ours, key) for key in _SHARED_SETTINGS}
    keys |= {"circle": given.circle, "polyline": given.polyline, "composite": ours.composite and bool(given.circle)}
    with in_file(entry.file):
        analysis = validated(Analysis, {"name": "given", "method": method, **keys}, entry.key or "", ", ")
    return replace(target, analysis=analysis.model_copy(update={"name": name}), label=name)


def _with_each_convention(run: Run) -> Iterator[tuple[str, Run]]:
    """The run with each convention changed in turn."""
    ours = run.analysis
    changes: dict[str, dict[str, Any]] = {
        _OTHER_CONVENTION[getattr(ours, key)]: {key: _OTHER_CONVENTION[getattr(ours, key)]}
        for key in ("reinforcement_mode", "reinforcement_direction")
    }
    factor = 1.5 if ours.pullout_factor == 1 else 1.0
    changes[f"pullout factor {factor:g}"] = {"pullout_factor": factor}
    for change, update in changes.items():
        yield change, replace(run, analysis=ours.model_copy(update=update))


def _solved(project: Project, runs: Sequence[Run], solve: Solve) -> Result:
    """A result with these runs alone, in their order."""
    analyses = tuple({run.analysis.name: run.analysis for run in runs}.values())
    result = solve(project.model_copy(update={"analyses": analyses}))
    found = {(each.name, each.load_case): each for each in result.analyses}
    kept = []
    for run in runs:
        each = found[run.analysis.name, run.load_case]
        kept.append(replace(each, label=run.label, targets=run.targets, required=target_of(each.surface, run.targets)))
    return replace(result, project=project, analyses=tuple(kept))
