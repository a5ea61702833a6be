"""The answers to the page's questions. Each takes a message and gives plain data."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from slope._analysis.jobs import analyze_job
from slope._errors import ProjectError
from slope._files import safe_names
from slope._live import messages, tools
from slope._live.design import Design, design_of
from slope._live.document import Document
from slope._live.drawing import drawing_of
from slope._live.edits import moved
from slope._live.forms import form_hints, form_rules
from slope._live.map_view import map_view
from slope._live.messages import Question
from slope._live.solver import Solver
from slope._live.trial import trial_surface
from slope._live.verdict_view import job_view, verdict_view, working_view

Answer = dict[str, Any]
WriteStarter = Callable[[str, Path], object]


class Session:
    """One project file, and the solver that its pages share."""

    def __init__(self, file: Path | None, write_starter: WriteStarter) -> None:
        self.document = Document(file) if file else None
        self.solver = Solver()
        self.report_page = ""  # the latest
        self._write_starter = write_starter

    def open(self, _: Question) -> Answer:
        """The rules of the forms, and the file as it is now."""
        if self.document is None:
            return {"rules": form_rules(), "file": None, "folder": str(Path.cwd())}
        path = self.document.path
        return {"rules": form_rules(), "file": {"name": path.name, "path": str(path.absolute())} | self.document.read()}

    def start(self, message: messages.Start) -> Answer:
        """Make a starter in the working folder, and open it."""
        if self.document:
            raise ProjectError(f"{self.document.path.name} is already open; reload this page")
        stem = message.name.strip().removesuffix(".toml")
        if safe_names([stem.replace(" ", "-")]).popitem()[1] != stem.replace(" ", "-"):
            raise ProjectError("Give a name of letters, digits, spaces and hyphens, with no folder.")
        path = Path(f"{stem}.toml")
        if path.exists():
            raise ProjectError(f"{path} already exists. Give another name, or open it with: slope serve {path}")
        self._write_starter(message.kind, path)
        self.document = Document(path)
        return self.open(message)

    def status(self, _: Question) -> Answer:
        """Whether the files have changed, and what the solver is doing."""
        if self.document is None:
            return {"version": "", "named": 0, "progress": None}
        versions = {"version": self.document.version(), "named": self.document.named_changes()}
        return versions | {"progress": self.solver.progress}

    def draw(self, message: Question) -> Answer:
        """The tables after any move, and their section. Nothing is solved, so it comes at once."""
        design, remarks = self._moved(message)
        runs = {
            "stations": [each.name for each in design.whole.stations],
            "scenarios": [each.name for each in design.whole.scenarios],
            "chosen": design.pairing.names,
        }
        try:
            drawn = {"drawing": drawing_of(design), "hints": form_hints(design)}
        except ProjectError as error:  # the other runs of a job may be sound, so they are still listed
            drawn = {"fault": fault(error)}
        return {"data": design.data, "remarks": remarks, "runs": runs} | drawn

    def drag(self, message: Question) -> Answer:
        """The section and a provisional result, for a handle that is still moving."""
        design, _ = self._moved(message)
        drawing = drawing_of(design)
        with self.solver.turn(*_channels(message, "solve", "job")) as cancel:
            result = self.solver.provisional(design, cancel)
        view = map_view(result, message.shown, bands_from=self.solver.latest)
        return {"data": design.data, "drawing": drawing, "view": view, "verdict": verdict_view(result)}

    def solve(self, message: Question) -> Answer:
        """The full result of the run that is shown."""
        design = self._design(message)
        with self.solver.turn(*_channels(message, "solve", "job")) as cancel:
            result = self.solver.full(design, cancel)
        return {"view": map_view(result, message.shown), "verdict": verdict_view(result)}

    def job(self, message: Question) -> Answer:
        """The margin of every run."""
        whole = self._design(message).whole
        with self.solver.turn(*_channels(message, "job")) as cancel:
            return job_view(analyze_job(whole, safety_maps=False, progress=self.solver.tell, cancel=cancel))

    def working(self, message: messages.Working) -> Answer:
        """What stands behind one row of the verdict."""
        design = self._design(message)
        if (result := self.solver.known(design)) is None:
            with self.solver.turn(*_channels(message, "working")) as cancel:
                result = self.solver.full(design, cancel)
        return {"working": working_view(result, message.name, message.is_check, message.index)}

    def trial(self, message: messages.Trial) -> Answer:
        """The factor of safety of a drawn surface."""
        design = self._design(message)
        with self.solver.turn(*_channels(message, "trial", "job")):
            return trial_surface(design, message.kind, message.points, message.shown)

    def save(self, message: messages.Save) -> Answer:
        """Write the file. A design that `slope run` would refuse is not saved."""
        design = self._design(message)
        tools.whole_project(design)
        return {"version": design.document.save(message.data, message.version)}

    def report(self, message: Question) -> Answer:
        """Make the report of the whole file, for the page to open."""
        design = self._design(message)
        with self.solver.turn(*_channels(message, "tool", "job")) as cancel:
            self.report_page = tools.report(design, self.solver.tell, cancel)
        return {}

    def tension(self, message: messages.Tension) -> Answer:
        """The tension map of the run that is shown."""
        design = self._design(message)
        with self.solver.turn(*_channels(message, "tool", "job")):
            return tools.tension(design, message.factor, self.solver.tell)

    def optimize(self, message: Question) -> Answer:
        """The cheapest layout, and the tables that would hold it."""
        design = self._design(message)
        with self.solver.turn(*_channels(message, "tool", "job")) as cancel:
            return tools.optimum(design, self.solver.tell, cancel)

    def cancel(self, message: Question) -> Answer:
        """Stop this page's optimiser or report."""
        self.solver.cancel(*_channels(message, "tool"))
        return {}

    def _design(self, message: Question) -> Design:
        if self.document is None:
            raise ProjectError("no project is open; reload this page")
        return design_of(self.document, message.data, message.station, message.scenario)

    def _moved(self, message: Question) -> tuple[Design, list[str]]:
        design = self._design(message)
        if message.move is None:
            return design, []
        data, remarks = moved(design, message.move.handle, message.move.values, message.move.scope)
        return design_of(design.document, data, message.station, message.scenario), remarks


def fault(error: ProjectError) -> Answer:
    """A refusal, with its key apart so that the page can show it at the field."""
    return {"text": str(error), "key": error.key, "cause": error.cause}


def _channels(message: Question, *kinds: str) -> list[str]:
    return [f"{message.page} {kind}" for kind in kinds]
