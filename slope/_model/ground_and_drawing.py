"""The tables of a file that stand for regions: a surveyed ground line, and a CAD drawing."""

from typing import Annotated, Literal

from pydantic import Field, Strict

from mse._interface import MAX_POINTS, Coordinate, Model, Name, Point, one_message, quantity

METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}

LengthUnit = Literal["mm", "cm", "m", "in", "ft"]
Text = Annotated[str, Strict(), Field(min_length=1)]
Line = Annotated[tuple[Point, ...], quantity("length", min_length=2, max_length=MAX_POINTS)]


class PointFile(Model):
    """A list of points that is kept in another file. The file's name alone is short for this table."""

    file: Text = Field(description="A CSV file, book.xlsx#SHEET or drawing.dxf#LAYER")
    x: Text | None = Field(None, description="The heading of the column of x")
    y: Text | None = Field(None, description="The heading of the column of y")
    u: Text | None = Field(None, description="For pressures: the heading of the column of pore pressure")
    units: LengthUnit | None = Field(None, description="The unit of a drawing, or of columns that state none")


class GroundStratum(Model):
    """A `[[ground.strata]]` entry: a deeper soil, from its top down to the next."""

    soil: Name = Field(description="Name of the soil")
    top: Annotated[Coordinate | Line, one_message("an elevation, or a list of points")] = Field(
        description="Its top: an elevation, or a line that runs on level past its ends"
    )


class Ground(Model):
    """The `[ground]` table: a section given as a ground line over strata."""

    points: Line = Field(description="The ground, in order of x")
    soil: Name = Field(description="The soil just under the ground")
    bottom: Coordinate = Field(description="Elevation of the rock")
    strata: tuple[GroundStratum, ...] = Field((), max_length=100, description="Deeper soils, highest first")


class Drawing(Model):
    """The `[drawing]` table: regions from the closed polylines of a DXF file."""

    file: Annotated[str, Strict()] = Field(min_length=1, description="The DXF file")
    units: LengthUnit | None = Field(
        None, description="The unit of its coordinates; without it, the project's, unless the drawing states another"
    )
    layers: dict[Name, Name] = Field(
        default_factory=dict, description="The soil of each CAD layer that is not named after its soil"
    )
    ignore: tuple[Name, ...] = Field((), description="CAD layers whose closed polylines are not soil")
    water: Name | None = Field(None, description="The CAD layer that holds the water line")
