"""The `[costs]` and `[optimize]` tables."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from mse._interface import Count, KeyProblem, Length, Model, Name, PositiveLength, Price, quantity

_Range = Annotated[tuple[Length, Length], quantity("length")]


class Costs(Model):
    """Unit prices, in any one currency. Each product has its own."""

    reinforced_fill: Price | None = Field(None, description="For each unit of volume, placed")
    retained_fill: Price | None = Field(None, description="For each unit of volume, placed")
    undercut_fill: Price | None = Field(None, description="For each unit of volume, placed")
    excavation: Price | None = Field(None, description="For each unit of volume")
    facing: Price | None = Field(None, description="For each unit of area, the buried part included")


class Optimize(Model):
    """What `slope optimize` may choose."""

    products: tuple[Name, ...] | None = Field(
        None, min_length=1, max_length=30, description="The products to choose from; without it, all with a price"
    )
    course: PositiveLength | None = Field(None, description="Layers lie on whole courses; without it, 0.2 m or 8 in")
    length_step: PositiveLength | None = Field(
        None, description="Lengths are whole multiples of it; without it, 0.25 m or 1 ft"
    )
    length: _Range | None = Field(
        None, description="Range of the lengths; without it, from the manual's least to twice the height"
    )
    embedment: _Range | None = Field(None, description="Range of the embedment, at the same exposed height")
    spacings: Annotated[tuple[PositiveLength, ...], quantity("length")] | None = Field(
        None, min_length=1, max_length=10, description="Steel: the spacings along the wall; without it, the file's"
    )
    max_products: Count = Field(2, ge=1, le=10, description="The most products in one section")
    max_lengths: Count = Field(2, ge=1, le=10, description="The most lengths in one tier")

    @model_validator(mode="after")
    def _ranges_rise(self) -> Self:
        for key in ("length", "embedment"):
            if (ends := getattr(self, key)) and ends[0] > ends[1]:
                raise KeyProblem(key, f"must go from low to high, not from {ends[0]:g} to {ends[1]:g}")
        return self
