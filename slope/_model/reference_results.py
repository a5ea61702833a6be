"""Reference results: another program's figures, to set beside ours."""

from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import Field, Strict, model_validator

from mse._interface import Coordinate, KeyProblem, Model, Name, Number
from slope._model.analysis import Circle, Method, Polyline
from slope._model.input_file import InputFile

MAX_RESULTS = 1000


class ReferenceResult(Model):
    """A `[[results]]` entry: the other program's figure for one of our analyses or checks."""

    name: Name = Field(description="The analysis or check; with -seismic for that load case")
    factor_of_safety: Number | None = Field(None, description="The other program's value")
    mode: Literal["deep-seated", "compound", "internal"] | None = Field(None, description="The mode that it is for")
    elevation: Coordinate | None = Field(None, description="The layer that a check is for; without it, the worst")
    circle: Circle | None = Field(None, description="Its critical circle")
    polyline: Polyline | None = Field(None, description="Its critical surface")
    method: Method | None = Field(None, description="The method to solve that surface by; without it, ours")

    @model_validator(mode="after")
    def _says_one_thing(self) -> Self:
        if self.circle and self.polyline:
            raise KeyProblem("polyline", "cannot stand beside circle; give one surface")
        if not (self.circle or self.polyline):
            if self.factor_of_safety is None:
                raise KeyProblem("factor_of_safety", "is needed, or a circle or a polyline")
            if self.method:
                raise KeyProblem("method", "applies to their surface, and there is no circle or polyline")
        return self


class ReferenceFile(Model):
    """A TOML file of results."""

    program: Annotated[str, Strict()] = Field("", max_length=60, description="The other program's name")
    results: tuple[ReferenceResult, ...] = Field(min_length=1, max_length=MAX_RESULTS, description="Its results")


@dataclass(frozen=True)
class ReferenceEntry:
    """One reference result, and where it was given."""

    result: ReferenceResult
    key: str | None
    file: str | None


@dataclass(frozen=True)
class ReferenceResults:
    """All that was given of the other program."""

    program: str = ""
    entries: tuple[ReferenceEntry, ...] = ()
    inputs: tuple[InputFile, ...] = ()
