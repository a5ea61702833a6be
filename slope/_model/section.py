"""The parts of a general cross-section: regions of soil, layers of reinforcement and the tension crack."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from mse._interface import (
    MAX_POINTS,
    Force,
    KeyProblem,
    Length,
    Model,
    Name,
    Point,
    PositiveLength,
    one_message,
    quantity,
)

Connection = Annotated[Literal["full"] | Force, one_message('"full" or a force of 0 or more'), quantity("force")]


class Region(Model):
    """A `[[regions]]` entry: a polygon of one soil."""

    soil: Name = Field(description="Name of the soil")
    points: Annotated[tuple[Point, ...], quantity("length")] = Field(
        min_length=3, max_length=MAX_POINTS, description="Its outline, wound either way"
    )


class Reinforcement(Model):
    """A `[[reinforcement]]` entry: a straight layer, nail or anchor."""

    product: Name = Field(description="Name of the product")
    start: Point = Field(alias="from", description="The front end")
    end: Point = Field(alias="to", description="The rear end")
    connection: Connection | None = Field(
        None, description="The force that the front end holds, 0 if it is free; without it, the product's connection"
    )
    spacing: PositiveLength | None = Field(None, description="Nails, anchors, strips and mats: spacing along the wall")
    design_life: Annotated[Length, quantity("years", le=1000)] = Field(75.0, description="Steel: life, for corrosion")

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        if math.dist(self.start, self.end) < 1e-6:
            raise KeyProblem("to", "is the same point as from")
        return self


class TensionCrack(Model):
    """The `[tension_crack]` table."""

    depth: Length = Field(description="Depth of the crack that cuts the uphill end of every surface")
    water_depth: Length = Field(0.0, description="Depth of the water that stands in it")

    @model_validator(mode="after")
    def _water_fits(self) -> Self:
        if self.water_depth > self.depth:
            raise KeyProblem("water_depth", f"must not exceed the crack's depth, {self.depth:g}")
        return self
