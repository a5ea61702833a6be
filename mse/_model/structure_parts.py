"""The small tables inside `[wall]` and `[reinforced_slope]`."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from mse._model.layer_groups import MAX_LAYERS, LayerGroup
from mse._model.schema import (
    Angle,
    Flag,
    Force,
    KeyProblem,
    Length,
    Model,
    Name,
    Number,
    PositiveForce,
    PositiveLength,
    UnitWeight,
    quantity,
)


class Backslope(Model):
    """The ground that rises from the top of the face."""

    angle: Angle = Field(description="Angle above the horizontal")
    height: Length | None = Field(None, description="Rise at which the ground turns level; without it, endless")


class ToeSlope(Model):
    """The ground in front: a level bench, a fall, then level."""

    angle: Annotated[Number, quantity("angle", ge=0.1, lt=90)] = Field(description="Angle below the horizontal")
    height: Length = Field(description="Height of the fall")
    bench: Length = Field(0.0, description="Width of level ground between the face and the fall")
    n_gamma: Number | None = Field(
        None, ge=0, le=2000, description="Bearing factor for the slope, from a chart; without it, a closed form"
    )


class Backcut(Model):
    """The excavation behind the reinforced zone, in existing ground."""

    angle: Annotated[Number, quantity("angle", ge=5, le=90)] = Field(90.0, description="Angle above the horizontal")
    offset: Length = Field(0.0, description="Distance of its foot behind the heel")


class Undercut(Model):
    """The ground that is dug out under the base and replaced."""

    soil: Name = Field(description="Name of the soil that replaces it")
    depth: PositiveLength = Field(description="Depth below the base")
    beyond: Length = Field(0.0, description="Distance that it runs past each end of the base")


class BackToBack(Model):
    """A mirror twin that faces the other way."""

    width: PositiveLength = Field(description="Distance between the two toes")


class FacingShear(Model):
    """The tested shear strength between two courses of blocks, per unit length of wall."""

    intercept: Force = Field(0.0, description="Shear capacity under no normal load")
    friction_angle: Angle = Field(0.0, description="Slope of the shear capacity against the normal load")
    maximum: PositiveForce | None = Field(None, description="Upper limit of the shear capacity")


class Facing(Model):
    """The facing units. Their weight gives the normal load on a connection."""

    kind: Literal["block", "panel", "wrapped", "wire"] | None = Field(
        None, description="Type of face; without it, blocks for geosynthetics and panels for steel"
    )
    depth: PositiveLength | None = Field(None, description="Depth of a unit, front to back")
    unit_weight: UnitWeight | None = Field(None, description="Unit weight of the filled units")
    weight: Flag = Field(False, description="True counts the facing's own weight")
    shear: FacingShear | None = Field(None, description="Shear between blocks, where a surface leaves through the face")

    @model_validator(mode="after")
    def _has_a_weight_where_one_is_used(self) -> Self:
        uses = {"weight": self.weight, "shear.friction_angle": self.shear and self.shear.friction_angle}
        for key, is_used in uses.items():
            if is_used and not (self.depth and self.unit_weight):
                raise KeyProblem(key, "needs the facing's depth and unit_weight")
        return self


class Stratum(Model):
    """A `[[wall.strata]]` entry: a deeper soil, from its top down to the next."""

    soil: Name = Field(description="Name of the soil")
    top: Annotated[Number, quantity("length", ge=-1e5, le=0)] = Field(description="Elevation of its top: 0 or below")


class Tier(Model):
    """A `[[wall.tiers]]` entry: a wall that stands on the one before it."""

    offset: Length = Field(description="Setback of its toe from the top of the face below")
    height: PositiveLength = Field(description="Height from its own base")
    embedment: Length = Field(0.0, description="Depth of its base below the bench")
    layers: tuple[LayerGroup, ...] = Field(min_length=1, max_length=MAX_LAYERS, description="Its groups of layers")

    @model_validator(mode="after")
    def _stands_above_the_bench(self) -> Self:
        if self.embedment >= self.height:
            raise KeyProblem("embedment", f"must be less than the height ({self.height:g}), not {self.embedment:g}")
        return self
