"""Which analyses a project runs, in which load cases, and what each must reach."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from mse._interface import Structure, Wall, global_required, slope_global_required
from slope._model.analysis import Analysis
from slope._model.project import Project
from slope._model.targets import given_targets

_SEISMIC_REQUIRED = 1.1  # FHWA-NHI-10-025, 9.2.8


@dataclass(frozen=True)
class Run:
    """One analysis in one load case."""

    analysis: Analysis
    key: str | None  # where the file gives it
    label: str  # unique in the project
    load_case: str
    kh: float
    kv: float
    targets: Mapping[str, float] = field(hash=False)  # by "global", a mode, or "local"

    @property
    def required(self) -> float | None:
        """The factor of safety to reach in any mode without a target of its own."""
        return self.targets.get("global")


def analyses_of(project: Project) -> tuple[Analysis, ...]:
    """The file's analyses, or the default ones."""
    return project._analyses_to_run


@dataclass(frozen=True)
class _LoadCase:
    name: str
    kh: float = 0.0
    kv: float = 0.0


def plan(project: Project) -> list[Run]:
    """Every run, static ones first."""
    analyses = analyses_of(project)
    labels = {analysis.name for analysis in analyses}
    runs = []
    for order, load_case in enumerate(_load_cases(project)):
        is_second_case = order > 0
        for index, analysis in enumerate(analyses):
            label = analysis.name
            while is_second_case and label in labels:
                label += "-seismic"
            labels.add(label)
            run = Run(
                analysis=analysis,
                key=f"analyses.{index}" if project.analyses else None,
                label=label,
                load_case=load_case.name,
                kh=load_case.kh,
                kv=load_case.kv,
                targets=_targets(project, analysis, load_case.name, is_second_case),
            )
            runs.append(run)
    return runs


def _load_cases(project: Project) -> list[_LoadCase]:
    """A structure, or a section with a pga, runs in both load cases. A section with only kh or kv runs once."""
    static = _LoadCase("static")
    if project.seismic is None or not project.seismic.shakes:
        return [static]
    seismic = _LoadCase("seismic", kh=project.seismic.global_kh, kv=project.seismic.kv)
    return [static, seismic] if project.structure or project.seismic.pga else [seismic]


def _targets(project: Project, analysis: Analysis, load_case: str, is_second_case: bool) -> dict[str, float]:
    if load_case == "static":
        return _static_targets(project, analysis)
    if not is_second_case:
        return given_targets(analysis.seismic_required) or given_targets(analysis.required)
    return _seismic_targets(project, analysis)


def _global_required(structure: Structure, load_case: str, analysis: Analysis) -> float:
    if isinstance(structure, Wall):
        return global_required(structure, load_case, wedge=analysis.is_wedge_search)
    return slope_global_required(structure, load_case)


def _static_targets(project: Project, analysis: Analysis) -> dict[str, float]:
    """Each target that the analysis gives replaces the structure's of the same name."""
    targets = {}
    if structure := project.structure:
        targets = {"global": _global_required(structure, "static", analysis)} | given_targets(structure.required)
    return targets | given_targets(analysis.required)


def _seismic_targets(project: Project, analysis: Analysis) -> dict[str, float]:
    """Whatever counts in the static case counts in the seismic one, against the seismic target."""
    static = _static_targets(project, analysis)
    targets = {}
    if structure := project.structure:
        targets = {"global": _global_required(structure, "seismic", analysis)}
        targets |= given_targets(structure.seismic_required)
    elif static.keys() - {"local"}:
        targets = {"global": _SEISMIC_REQUIRED}
    targets |= given_targets(analysis.seismic_required)
    if "local" in static:
        targets.setdefault("local", min(static["local"], targets.get("global", _SEISMIC_REQUIRED)))
    return targets
