"""The scenarios and stations that make one file a whole job."""

from collections.abc import Iterable
from typing import Annotated, Any

from pydantic import Field, Strict

from mse._interface import KeyProblem, Model, quantity

MAX_SCENARIOS = 100
MAX_STATIONS = 1000
JOB_TABLES = ("stations", "scenarios")

_Text = Annotated[str, Strict()]


class Scenario(Model):
    """A state of the whole job, such as long term or flood: the file with some keys changed."""

    name: _Text = Field(min_length=1, max_length=100, description="Shown on every output")
    set: dict[str, Any] = Field({}, description="New values, by their dotted paths")
    without: tuple[_Text, ...] = Field((), description="The dotted paths of tables or keys to leave out")


class Station(Scenario):
    """A cross-section along the wall: the file with some keys changed."""

    distance: Annotated[float, Strict(), quantity("length")] | None = Field(None, description="Along the wall")


def require_distinct_names(table: str, entries: Iterable[Scenario]) -> None:
    """Refuse two stations, or two scenarios, that no output could tell apart."""
    seen = set()
    for index, entry in enumerate(entries):
        if entry.name in seen:
            raise KeyProblem(f"{table}.{index}.name", f"another {table.removesuffix('s')} is also named {entry.name!r}")
        seen.add(entry.name)


def run_name(station: str | None, scenario: str | None) -> str:
    """A run in words, as in "station 1+050, scenario flood"."""
    names = {"station": station, "scenario": scenario}
    return ", ".join(f"{kind} {name}" for kind, name in names.items() if name is not None)
