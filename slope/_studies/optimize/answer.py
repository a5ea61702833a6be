"""What the optimiser gives for a whole project."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from threading import Event
from typing import Any

from mse._interface import all_layers
from slope._analysis import findings, job_findings
from slope._analysis.bill import station_results
from slope._analysis.jobs import analyze_job
from slope._analysis.projects import with_values
from slope._analysis.results import Result
from slope._errors import in_file
from slope._model.project import Project
from slope._studies.optimize.choices import structure_of
from slope._studies.optimize.section import SectionAnswer, cheapest_layout
from slope._studies.optimize.stations import job_values, station_answers
from slope._studies.run import RunOptions


@dataclass(frozen=True, eq=False)
class OptimumAnswer:
    """The public `Optimum` describes each field."""

    values: dict[str, Any] = field(repr=False)
    result: Result = field(repr=False)
    _given: Project = field(repr=False)
    _sections: dict[str | None, SectionAnswer] = field(repr=False)  # by station

    @property
    def passed(self) -> bool:
        """Whether everything passes, in the ordinary run and with ten times the surfaces."""
        return self.result.passed and all(each.passed for each in self._sections.values())

    @property
    def cost(self) -> float | None:
        """For each unit length of wall; in a job, of the run that governs."""
        return self.result.cost

    @property
    def layers(self) -> list[dict[str, Any]]:
        """Each layer's `tier`, `elevation`, `product`, `length`, `spacing` and `secondary`, from the lowest."""
        return layers_of(self.result)

    @property
    def warnings(self) -> list[str]:
        """Doubts about the search, and then the warnings of the layout's own run."""
        own = job_findings.warnings(self.result) if self.result.runs else findings.warnings(self.result)
        return [*self._search_warnings(), *own]

    def _section_result(self, station: str | None) -> Result:
        """The run in which a section is measured."""
        return self.result if station is None else station_results(self.result).get(station, self.result)

    def _search_warnings(self) -> Iterator[str]:
        if self._given.costs is None:
            yield "The file has no [costs], so only the reinforcement is priced. Fill and facing often cost far more."
        unpriced = [name for name, product in self._given.products.items() if product.price is None]
        if unpriced and not (self._given.optimize and self._given.optimize.products):
            yield f"These products have no price, and so were not tried: {', '.join(map(repr, unpriced))}."
        for station, answer in self._sections.items():
            for key in answer.at_limits if answer.passed else ():
                place = f"Station {station}: the" if station else "The"
                yield f"{place} layout is at the high end of optimize.{key}, so a wider range may hold a cheaper one."


def layers_of(result: Result) -> list[dict[str, Any]]:
    """The layers of a run's structure. Elevations are from its base."""
    keys = ("tier", "elevation", "product", "length", "spacing", "secondary")
    layers = all_layers(structure_of(result.project))
    return [{key: getattr(each, key) for key in keys} | {"elevation": round(each.elevation, 6)} for each in layers]


def optimized(project: Project, options: RunOptions, cancel: Event | None) -> OptimumAnswer:
    """Lay out the project's one section, or each of its stations."""
    with in_file(project._file):
        if not project.stations and options.scheduler is None:
            answer, result = cheapest_layout(project, options.workers, options.report, cancel)
            return OptimumAnswer(answer.values, result, project, {None: answer})
        answers = station_answers(project, options, cancel)
        values = job_values(project, answers)
        result = analyze_job(with_values(project, values), threads=options.workers, safety_maps=False, cancel=cancel)
    names: list[str | None] = [station.name for station in project.stations]
    return OptimumAnswer(values, result, project, dict(zip(names or [None], answers, strict=True)))
