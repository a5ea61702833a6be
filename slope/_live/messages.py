"""What the page may ask."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

Coordinate = Annotated[float, Field(ge=-1e9, le=1e9)]


class _Message(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Move(_Message):
    """A handle's new dimensions. `scope` says which layers follow the one that is dragged."""

    handle: str
    values: list[Coordinate] = Field(max_length=2)
    scope: Literal["one", "group", "all"] = "group"


class Question(_Message):
    """The page's tables, and what it shows of them. `page` tells one browser tab from another."""

    page: str = Field("", max_length=40)
    data: dict[str, Any] = {}
    station: str | None = None
    scenario: str | None = None
    shown: str | None = None
    move: Move | None = None


class Save(Question):
    """`version` is that of the file which the edits may replace."""

    version: str


class Working(Question):
    """One row of the verdict."""

    name: str
    is_check: bool
    index: int | None = Field(None, ge=0)


class Trial(Question):
    """A surface that the user has drawn."""

    kind: Literal["circle", "wedge"]
    points: list[tuple[Coordinate, Coordinate]] = Field(min_length=2, max_length=100)


class Tension(Question):
    """The factor on the soil's strength."""

    factor: float = 1.0


class Start(Question):
    """A starter, and the name of the file to make from it."""

    kind: str
    name: str = Field(max_length=200)
