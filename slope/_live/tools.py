"""The page's buttons: the report, the tension map and the optimiser."""

from contextlib import suppress
from threading import Event
from typing import Any

from slope._analysis.jobs import Progress, analyze_job
from slope._analysis.projects import check_geometry
from slope._api.optimize import optimize
from slope._api.project import Project, read_project
from slope._api.tension import plot_tension_map, tension_map
from slope._errors import ProjectError
from slope._live.design import Design
from slope._live.edits import in_file
from slope._output import tension_tables
from slope._output.html import data_uri
from slope._output.report.page import report_html


def whole_project(design: Design) -> Project:
    """The project as `slope run` would load it. A report records the files' hashes only if it is the saved one."""
    with suppress(ProjectError):
        if design.document.read()["data"] == design.data:
            return read_project(design.document.path)
    check_geometry(design.whole)
    design.whole._changed = True
    return design.whole


def report(design: Design, progress: Progress, cancel: Event) -> str:
    """The page that `slope report` writes."""
    project = whole_project(design)
    result = analyze_job(project, safety_maps=not project._is_job, governing_map=True, progress=progress, cancel=cancel)
    return report_html(result)


def tension(design: Design, factor: float, progress: Progress) -> dict[str, Any]:
    """What `slope tension` says, with its picture."""
    found = tension_map(design.project, factor, progress=progress)
    head, units, *rows = tension_tables.layer_rows(found)
    return {
        "holds": found.holds,
        "conclusion": " ".join(tension_tables.conclusion(found)),
        "picture": data_uri(plot_tension_map(found), "svg"),
        "rows": [[f"{name} ({unit})" if unit else name for name, unit in zip(head, units, strict=True)], *rows],
        "warnings": tension_tables.all_warnings(found),
        "notes": [tension_tables.MEANINGS, *found.notes],
    }


def optimum(design: Design, progress: Progress, cancel: Event) -> dict[str, Any]:
    """What `slope optimize` says; and, if the layout passes, the page's tables with it in them."""
    found = optimize(whole_project(design), progress=progress, cancel=cancel)
    summary = found._summary()
    data, remarks = in_file(design, found.values) if found.passed else (None, [])
    return {
        "headline": summary.headline,
        "tables": [each.rows for each in summary.tables],
        "warnings": [*summary.warnings, *remarks],
        "data": data,
    }
