"""The chapters that follow global stability. Each has a module of its own, and one line here."""

from collections.abc import Callable

from slope._analysis.results import Result
from slope._output.report.blocks import Chapter
from slope._output.report.earthquakes import earthquake_chapter
from slope._output.report.quantities import quantities_chapter
from slope._output.report.settlement import settlement_chapter
from slope._output.report.tension import tension_chapter

# Each gives None for a result that it has nothing to say of. For a job, `result.runs` holds every run.
BUILDERS: list[Callable[[Result], Chapter | None]] = [
    earthquake_chapter,
    settlement_chapter,
    tension_chapter,
    quantities_chapter,
]


def further_chapters(result: Result) -> list[Chapter]:
    """Those that this result has, in order."""
    return [chapter for build in BUILDERS if (chapter := build(result))]
