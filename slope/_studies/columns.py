"""The columns of a study's rows: their names, and what each must reach."""

from collections.abc import Container, Iterable
from typing import NamedTuple

from mse._interface import GLOBAL_KEYS, GlobalRequired
from slope._analysis.design_checks import design_checks
from slope._analysis.findings import SECONDARY_NAMES
from slope._analysis.job_runs import run_projects, valid_projects
from slope._analysis.quantities import PRODUCT_PREFIX, has_prices
from slope._analysis.results import check_label
from slope._analysis.settlement.results import CHECK, DIFFERENTIAL_CHECK
from slope._model.costs import Costs
from slope._model.keys import keys_of
from slope._model.plan import Run, plan
from slope._model.project import Project
from slope._section.build import cross_section
from slope._text import printable

VERDICT_COLUMNS = ("margin", "governs", "passed", "error", "warnings")
COST = "cost"
SLIP_MODES = ("deep-seated", "compound", "internal")


class Requirement(NamedTuple):
    """What one column of factors must reach."""

    required: float | None
    kind: str  # "analysis", "mode" or "check"
    is_upper_limit: bool = False


def requirements(project: Project, input_columns: tuple[str, ...]) -> dict[str, Requirement]:
    """The columns of factors that a project fills, in order, found without a search."""
    found: dict[str, Requirement] = {}
    for each in valid_projects(project):
        for name, requirement in _run_requirements(each, input_columns).items():
            add_requirement(found, name, requirement)
    return found


def add_requirement(found: dict[str, Requirement], name: str, requirement: Requirement) -> None:
    """A column has no one required value where its layers, runs or variants differ in it."""
    if found.setdefault(name, requirement) != requirement:
        found[name] = requirement._replace(required=None)


def _run_requirements(project: Project, input_columns: tuple[str, ...]) -> dict[str, Requirement]:
    runs = plan(project)
    names = analysis_columns(project, (run.label for run in runs), input_columns)
    found = {names[run.label]: Requirement(_single_target(run), "analysis") for run in runs}
    for run in runs if is_reinforced(project) else ():
        for mode in SLIP_MODES:
            found[mode_column(mode, run.load_case, runs[0].load_case)] = Requirement(None, "mode")
    for check in design_checks(project, cross_section(project)).checks if project.structure else ():
        add_requirement(found, check_label(check), Requirement(check.required, "check", check.upper_limit))
    if project.settlement:
        found[CHECK] = Requirement(project.settlement.limit, "check", is_upper_limit=True)
    return found


def _single_target(run: Run) -> float | None:
    """None where the modes have targets of their own, so that no one value parts passing from failing."""
    return None if run.targets.keys() & set(SLIP_MODES) else run.required


def has_targets(project: Project) -> bool:
    """Whether any analysis has a factor of safety to reach."""
    return any(run.targets for each in run_projects(project) for run in plan(each))


def is_reinforced(project: Project) -> bool:
    """Whether its section has layers, and so modes of failure."""
    return bool(project.structure or project.reinforcement)


def reserved_names(project: Project) -> tuple[str, ...]:
    """The names that its modes, secondary surfaces and checks may take, each also with "-seismic"."""
    modes = SLIP_MODES if is_reinforced(project) else ()
    checks = _check_names(type(project.structure.required)) if project.structure else ()
    return (*modes, *SECONDARY_NAMES, *checks, *((CHECK, DIFFERENTIAL_CHECK) if _may_settle(project) else ()))


def _may_settle(project: Project) -> bool:
    return bool(project.settlement or project._is_job)  # a scenario may ask for it


def _check_names(required: type[GlobalRequired]) -> list[str]:
    return [key.name for key in keys_of(required).values() if key.name not in GLOBAL_KEYS]


def columns_named(columns: Iterable[str], names: Container[str]) -> list[str]:
    """The columns that have one of these names, in either load case."""
    return [column for column in columns if column.removesuffix("-seismic") in names]


def is_cost_column(project: Project, column: str) -> bool:
    """Whether it holds the cost or a quantity, which are not factors."""
    return has_prices(project) and (column in (COST, *Costs.model_fields) or column.startswith(PRODUCT_PREFIX))


def yield_columns(project: Project) -> list[str]:
    """Those of the yield accelerations and the displacements, which are not factors."""
    return [column for each in project.analyses if each.yield_acceleration for column in yield_column_pair(each.name)]


def yield_column_pair(name: str) -> tuple[str, str]:
    """The columns of one analysis's yield acceleration and its greatest displacement."""
    return f"{printable(name)}-ky", f"{printable(name)}-displacement"


def mode_column(mode: str, load_case: str, first_case: str) -> str:
    """As in "compound" and "compound-seismic"."""
    return mode if load_case == first_case else f"{mode}-{load_case}"


def analysis_columns(project: Project, labels: Iterable[str], input_columns: tuple[str, ...]) -> dict[str, str]:
    """An analysis's column has its label, unless another column could have that name."""
    columns: dict[str, str] = {}
    for label in labels:
        name = printable(label)
        if name.removesuffix("-seismic") in reserved_names(project) or name in yield_columns(project):
            name += " (analysis)"
        if is_cost_column(project, name):
            name = f"analysis {name}"
        while name in (*input_columns, *VERDICT_COLUMNS, *columns.values()):
            name += " (analysis)"
        columns[label] = name
    return columns
