"""The published slopes and reinforced sections in `cases/`, each run as it stands and set beside its source."""

import csv
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

import slope

CASES = Path(__file__).parent / "cases"
FOLDERS = ("slopes", "reinforced", "more", "new-keys")


class Published(NamedTuple):
    """One row of a `published.csv`. `tolerance` is relative to `value`."""

    folder: str
    case: str
    analysis: str
    value: float
    source: str
    tolerance: float
    note: str

    @property
    def path(self) -> Path:
        return CASES / self.folder / f"{self.case}.toml"

    @property
    def ours(self) -> slope.AnalysisResult:
        return result_of(self.path).analysis(self.analysis)

    @property
    def figure(self) -> float | None:
        """Our counterpart of `value`: the yield acceleration if the case asks for one, or else F."""
        return self.ours.yield_acceleration if self.ours.yielding else self.ours.factor_of_safety

    @property
    def difference(self) -> float | None:
        return None if self.figure is None else self.figure / self.value - 1

    @property
    def met(self) -> bool:
        return self.difference is not None and abs(self.difference) <= self.tolerance

    @property
    def is_closed_form(self) -> bool:
        return self.source.startswith("Closed form")

    @property
    def is_known_miss(self) -> bool:
        """Whether its note gives the cause of a miss. It is counted as a miss all the same."""
        return self.note.startswith("Known difference")

    @property
    def cause(self) -> str:
        """The first sentence of a known miss's note."""
        known = re.match(r"Known difference \((.+?)\)(.+?\.)(?: [A-Z]|$)", self.note)
        return f"{known[1].capitalize()}{known[2]}" if known else "**Not explained.**"


@cache
def result_of(path: Path) -> slope.Result:
    return slope.analyze(slope.load(path), safety_maps=False, conventions=False)


def published() -> list[Published]:
    """Every published factor of safety and yield acceleration."""
    rows = []
    for folder in FOLDERS:
        with (CASES / folder / "published.csv").open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                value, tolerance = float(row["published"]), float(row["tolerance"])
                rows.append(
                    Published(folder, row["case"], row["analysis"], value, row["source"], tolerance, row["note"])
                )
    return rows
