"""From the tables on the page to the project of the run that is shown."""

import json
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from slope._analysis.job_runs import Pairing, run_project
from slope._api.project import Project
from slope._live.document import Data, Document
from slope._model.changes import changed
from slope._reading.external_files import read_point_files
from slope._reading.project_data import initialize_project
from slope._section.build import cross_section
from slope._section.cross_section import CrossSection


@dataclass(frozen=True, eq=False)
class Design:
    """The page's tables, with sound keys. In a job, `project` is the run of the chosen station and scenario."""

    document: Document
    data: Data
    whole: Project
    pairing: Pairing

    @cached_property
    def project(self) -> Project:
        return run_project(self.whole, self.pairing) if self.whole._is_job else self.whole

    @cached_property
    def section(self) -> CrossSection:
        return cross_section(self.project)

    @cached_property
    def identity(self) -> str:
        """Equal for two designs only if they have the same results."""
        return json.dumps([self.data, self.pairing.names]) + str(hash(self.whole._inputs))

    def ground(self) -> dict[str, Any] | None:
        """The run's `[ground]` table with its tables of points read, since a project keeps only its regions."""
        whole = self.whole
        tables = changed(whole, whole.to_dict(), self.pairing) if whole._is_job else self.data
        ground = deepcopy(tables.get("ground"))
        for table in [ground, *ground.get("strata", [])] if ground else ():
            read_point_files(table, "ground", self.document.folder, whole.unit_system.length)
        return ground


def design_of(document: Document, data: Data, station: str | None = None, scenario: str | None = None) -> Design:
    """Check the tables' keys. A station or a scenario that the job does not have gives way to its first."""
    document.refuse_other_files(data)
    whole = Project.__new__(Project)
    initialize_project(whole, data, document.folder)
    document.watch(whole._input_paths)
    pairing = Pairing(_chosen(whole.stations, station), _chosen(whole.scenarios, scenario))
    return Design(document, data, whole, pairing)


def _chosen(entries: tuple[Any, ...], name: str | None) -> Any:
    return next((each for each in entries if each.name == name), entries[0] if entries else None)
