"""Projects, results and studies as a notebook shows them."""

from slope._analysis import findings
from slope._analysis.job_runs import checked_runs, titled
from slope._analysis.results import Result
from slope._analysis.tension.results import TensionMap
from slope._model.project import Project
from slope._output import terminal, verdict
from slope._output.headline import headline
from slope._output.html import data_uri, render
from slope._output.job_text import job_project_text, job_verdict_text
from slope._output.plots.figure import Picture
from slope._output.plots.safety_map import draw_safety_map
from slope._output.plots.section import draw_section
from slope._output.plots.tension import draw_tension_map
from slope._output.study_summaries import Summary
from slope._output.tension_tables import tension_text


def project_html(project: Project) -> str:
    """What it holds and will run, and its drawing."""
    if project._is_job:
        runs = checked_runs(project)
        lines = job_project_text(project, runs).splitlines()
        project = next(titled(run.project, *run.names) for run in runs if run.project)
    else:
        lines = terminal.project_text(project).splitlines()
    return render("notebook.html", result=None, lines=lines, picture=data_uri(draw_section(project), "png"))


def result_html(result: Result) -> str:
    """The verdict, and the safety map; without a search, the section."""
    searches = [each for each in result.analyses if each.safety_map]
    figure = draw_safety_map(result, searches) if searches else draw_section(result)
    if result.runs:
        lines = job_verdict_text(result).splitlines()
        return render("notebook.html", result=None, lines=lines, picture=data_uri(figure, "png"))
    return render(
        "notebook.html",
        result=result,
        verdict=verdict,
        findings=findings,
        headline=headline(result),
        picture=data_uri(figure, "png"),
    )


def tension_html(tension: TensionMap) -> str:
    """The table of the layers, and the map."""
    picture = data_uri(draw_tension_map(tension), "png")
    return render("notebook.html", result=None, lines=tension_text(tension).splitlines(), picture=picture)


def study_html(summary: Summary, picture: Picture | None) -> str:
    """A study's tables, and its plot if it has one."""
    return render("study.html", summary=summary, picture=picture and data_uri(picture, "png"))
