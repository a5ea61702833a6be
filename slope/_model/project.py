"""The whole project file."""

import math
from copy import deepcopy
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PrivateAttr, Strict, model_validator

from mse import Site
from mse._interface import KeyProblem, check_spacing, require_name
from slope._errors import ProjectError, in_file
from slope._model.analysis import Analysis, default_analyses
from slope._model.costs import Costs, Optimize
from slope._model.ground_and_drawing import Drawing, Ground
from slope._model.input_file import InputFile
from slope._model.job import MAX_SCENARIOS, MAX_STATIONS, Scenario, Station, require_distinct_names
from slope._model.keys import folded
from slope._model.paths import Place, places
from slope._model.section import Region, Reinforcement, TensionCrack
from slope._model.settlement import Settlement
from slope._model.title_block import TitleBlock

MAX_REGIONS = 1000
MAX_REGION_POINTS = 50_000
MAX_REINFORCEMENT = 500
MAX_ANALYSES = 200
MAX_TITLE = 500


class Project(Site):
    """The keys of a project file, checked against each other.

    `slope.Project` extends it with all that needs the layers above: reading, checking geometry, saving and showing.
    """

    format: Literal[1] = Field(1, description="Version of the file format")
    title: Annotated[str, Strict()] = Field("", max_length=MAX_TITLE, description="Shown on every output")
    title_block: TitleBlock | None = Field(None, description="The head of the report")
    regions: tuple[Region, ...] = Field((), max_length=MAX_REGIONS, description="Polygons that tile the section")
    reinforcement: tuple[Reinforcement, ...] = Field((), max_length=MAX_REINFORCEMENT, description="Layers and nails")
    tension_crack: TensionCrack | None = Field(None, description="A crack at the uphill end of every surface")
    analyses: tuple[Analysis, ...] = Field((), max_length=MAX_ANALYSES, description="The global analyses")
    settlement: Settlement | None = Field(None, description="Asks for the settlement of the ground")
    scenarios: tuple[Scenario, ...] = Field((), max_length=MAX_SCENARIOS, description="The states to check")
    stations: tuple[Station, ...] = Field((), max_length=MAX_STATIONS, description="The sections along the wall")
    costs: Costs | None = Field(None, description="Unit prices of the earthworks and the facing")
    optimize: Optimize | None = Field(None, description="What the optimiser may choose")
    # These two become regions as they are read, and are None from then on.
    ground: Ground | None = Field(None, repr=False, description="A ground line over strata, in place of regions")
    drawing: Drawing | None = Field(None, repr=False, description="A DXF drawing, in place of regions")

    _file: str | None = PrivateAttr(None)  # where it was read from, for messages
    _inputs: tuple[InputFile, ...] = PrivateAttr(())  # that file, and those that it names
    _changed: bool = PrivateAttr(False)  # since it was read
    _folder: Path = PrivateAttr(Path())  # where the files that its stations and scenarios name are sought
    _ground: dict[str, Any] | None = PrivateAttr(None)  # a job keeps its [ground], for its stations to change

    def to_dict(self) -> dict[str, Any]:
        """The keys that were given, without the defaults of the rest.

        Returns:
            Nested dicts and lists in the project's units, which `from_dict` takes back. A ground line or a drawing
            appears as the regions that it gave, and a table of points as its points. A job keeps its ground line.

        Example:
            >>> import slope
            >>> slope.load("examples/wall-20ft.toml").to_dict()["wall"]["height"]
            20.0
        """
        given = self.model_dump(mode="json", by_alias=True, exclude_unset=True, exclude_none=True)
        if self._ground is not None:
            del given["regions"]
            given["ground"] = deepcopy(self._ground)
        return {key: given[key] for key in ("format", "title") if key in given} | given

    def value_at(self, path: str) -> Any:
        """The value of one key, or its default.

        Args:
            path: The key's dotted path, as in "wall.layers.0.length". A list without an index means all its items.

        Returns:
            The value, in the project's units. Over a list, it is the value that all items share, or else a list.

        Raises:
            ProjectError: The path leads to no key.

        Example:
            >>> import slope
            >>> slope.load("examples/wall-20ft.toml").value_at("analyses.pullout_factor")
            1.5
        """
        data = self.to_dict()
        with in_file(self._file):
            values = [self._value(data, place) for place in self._places(data, path)]
        return values[0] if all(value == values[0] for value in values) else values

    def unit_at(self, path: str) -> str:
        """The unit of one key.

        Args:
            path: The key's dotted path, as in "wall.height".

        Returns:
            The unit's label in the project's system, or "" for a pure number.

        Raises:
            ProjectError: The path leads to no key.

        Example:
            >>> import slope
            >>> slope.load("examples/wall-20ft.toml").unit_at("wall.height")
            'ft'
        """
        with in_file(self._file):
            place = self._places(self.to_dict(), path)[0]
        return self.unit_system.label(self._quantity_at(place))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Project) and self.__dict__ == other.__dict__

    @property
    def in_real_ground(self) -> bool:
        """True when the structure is cut and filled into existing ground, which `regions` then holds."""
        return self.structure is not None and bool(self.regions)

    @property
    def _is_job(self) -> bool:
        return bool(self.stations or self.scenarios)

    def _value(self, data: dict[str, Any], place: Place) -> Any:
        """What a station or a scenario does not set is the file's."""
        if place.steps[2:3] == ("set",) and len(place.steps) > 3 and not place.is_given(data):
            return self.value_at(str(place.steps[3]))
        return place.read(data)

    @property
    def _analyses_to_run(self) -> tuple[Analysis, ...]:
        return self.analyses or default_analyses(has_wall=self.structure is not None)

    @property
    def _estimates_displacement(self) -> bool:
        return bool(self.seismic and self.seismic.pga) and any(each.yield_acceleration for each in self.analyses)

    @property
    def _input_paths(self) -> tuple[Path, ...]:
        return tuple(source.path for source in self._inputs)

    def _quantity_at(self, place: Place) -> str | None:
        """A nail's or an anchor's strengths are those of one element, and so have other units than a sheet's."""
        table, *inner = map(str, place.steps)
        product = self.products.get(inner[0]) if table == "products" and inner else None
        return (product and product.quantity_of(".".join(inner[1:]))) or place.key.quantity

    def _places(self, data: dict[str, Any], path: str) -> list[Place]:
        """Where a path leads. One into the default analyses first writes them into the data."""
        if not isinstance(path, str):
            raise ProjectError(f"a key must be a dotted path in quotes, not {path!r}")
        if folded(path).startswith(("analyses.", "analyses[")) and not data.get("analyses"):
            data["analyses"] = [each.model_dump(mode="json", exclude_unset=True) for each in self._analyses_to_run]
        return places(data, Project, path)

    @model_validator(mode="after")
    def _has_one_geometry(self) -> Self:
        if self.structure is None and not self.regions:
            cause = "the file needs a [wall] or a [reinforced_slope], or [[regions]], a [ground] or a [drawing]"
            raise KeyProblem("regions", cause)
        if self.structure and self.reinforcement:
            raise KeyProblem("reinforcement", f"cannot stand beside [{self.structure.table}], which has its own layers")
        if (points := sum(len(region.points) for region in self.regions)) > MAX_REGION_POINTS:
            raise KeyProblem("regions", f"they have {points} points, and the limit is {MAX_REGION_POINTS}")
        return self

    @model_validator(mode="after")
    def _settlement_fits(self) -> Self:
        if self.settlement:
            self.settlement._check_against(self, self.regions)
        return self

    @model_validator(mode="after")
    def _references_exist(self) -> Self:
        for index, region in enumerate(self.regions):
            require_name(f"regions.{index}.soil", region.soil, self.soils, "soil")
        for index, layer in enumerate(self.reinforcement):
            key = f"reinforcement.{index}"
            require_name(f"{key}.product", layer.product, self.products, "product")
            product = self.products[layer.product]
            check_spacing(product, self.unit_system, layer.spacing, f"{key}.spacing")
            if (length := math.dist(layer.start, layer.end)) <= product.free_length:
                cause = f"makes the anchor {length:g} long, so none of it lies past its free_length"
                raise KeyProblem(f"{key}.to", f"{cause} of {product.free_length:g}")
        for name in (self.optimize and self.optimize.products) or ():
            require_name("optimize.products", name, self.products, "product")
        require_distinct_names("stations", self.stations)
        require_distinct_names("scenarios", self.scenarios)
        names = [analysis.name for analysis in self.analyses]
        for index, name in enumerate(names):
            if name in names[:index]:
                raise KeyProblem(f"analyses.{index}.name", f"another analysis is also named {name!r}")
        return self
