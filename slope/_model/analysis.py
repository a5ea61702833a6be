"""An `[[analyses]]` entry: one method, on a given surface or over a search."""

from itertools import pairwise
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from mse._interface import Coordinate, Count, Flag, KeyProblem, Length, Model, Name, Number, Point, quantity
from slope._model.targets import RequiredFactors

MAX_SLICES = 5000
MAX_SURFACES = 100_000_000
MAX_POLYLINE_POINTS = 2000

Method = Literal["ordinary", "bishop", "janbu", "janbu-corrected", "spencer", "morgenstern-price"]
Search = Literal["circular", "two-part", "three-part", "non-circular"]
Range = Annotated[tuple[Coordinate, Coordinate], quantity("length")]
Polyline = Annotated[tuple[Point, ...], quantity("length", min_length=2, max_length=MAX_POLYLINE_POINTS)]
_Angle = Annotated[Number, Field(gt=-90, lt=90)]
AngleRange = Annotated[tuple[_Angle, _Angle], quantity("angle")]

_LIMITS = ("toe_range", "toe_elevations", "crest_range", "passive_angles", "active_angles")
_WEDGE_KEYS = ("boxes", "passive_angles", "active_angles")


class Circle(Model):
    """A given circle."""

    center: Point = Field(description="Its centre")
    radius: Annotated[Number, quantity("length", gt=0, le=1e8)] = Field(description="Its radius")


class Box(Model):
    """Where one corner of a wedge may lie. A range may be a single value, given twice."""

    x: Range = Field(description="x range of the corner")
    y: Range = Field(description="y range of the corner")

    @model_validator(mode="after")
    def _ranges_rise(self) -> Self:
        _require_rising(self, ("x", "y"))
        return self


class Analysis(Model):
    """One global analysis."""

    name: Name = Field(description="Its name, unique in the file")
    method: Method = Field(description="Method of slices")
    circle: Circle | None = Field(None, description="A given circle")
    polyline: Polyline | None = Field(None, description="A given surface, in order of x")
    search: Search | None = Field(None, description="The kind of surface to search")
    toe_range: Range | None = Field(None, description="x range of the downhill end")
    toe_elevations: Range | None = Field(None, description="y range of the downhill end")
    crest_range: Range | None = Field(None, description="x range of the uphill end")
    min_depth: Length | None = Field(
        None, description="Least greatest depth below the ground; without it, 0.5% of the height, or 3% with loads"
    )
    boxes: tuple[Box, ...] | None = Field(None, description="Wedges: a box for each corner, downhill first")
    passive_angles: AngleRange | None = Field(
        None, description="Wedges: range of the downhill part's angle, positive where it climbs out to the toe"
    )
    active_angles: AngleRange | None = Field(None, description="Wedges: range of the uphill part's angle")
    composite: Flag = Field(False, description="True lets a circle that meets the bottom follow it")
    slices: Count = Field(50, ge=1, le=MAX_SLICES, description="Least number of slices")
    surfaces: Count | None = Field(None, ge=1, le=MAX_SURFACES, description="About how many surfaces to try")
    required: RequiredFactors | None = Field(None, description="Factor of safety to reach, or a table of them by mode")
    seismic_required: RequiredFactors | None = Field(
        None, description="Factor to reach in the seismic case, where there are two; without it, 1.1"
    )
    reinforcement_mode: Literal["passive", "active"] = Field(
        "passive", description="Passive forces are divided by F; active ones are not"
    )
    reinforcement_direction: Literal["axial", "tangent"] = Field(
        "axial", description="Forces act along the layer, or tangent to the surface"
    )
    pullout_factor: Number = Field(1.5, ge=0.01, le=100, description="Divides pullout resistance before it is used")
    yield_acceleration: Flag = Field(False, description="True also finds the kh at which the least F is 1")

    search_keys: ClassVar[tuple[str, ...]] = ("search", *_LIMITS, "boxes", "surfaces", "min_depth")

    @property
    def is_wedge_search(self) -> bool:
        """Whether it searches two-part or three-part wedges."""
        return self.search in ("two-part", "three-part")

    @property
    def is_circular(self) -> bool:
        """Whether its surfaces are circles."""
        return self.circle is not None or self.search == "circular"

    @model_validator(mode="after")
    def _has_one_kind_of_surface(self) -> Self:
        given = [key for key in ("circle", "polyline", "search") if getattr(self, key) is not None]
        if len(given) != 1:
            raise KeyProblem(given[1] if given else "search", "an analysis needs one of circle, polyline or search")
        if self.method in ("ordinary", "bishop") and not self.is_circular:
            cause = "takes moments about a circle's centre; use spencer, morgenstern-price or janbu for this surface"
            raise KeyProblem("method", f"{self.method} {cause}")
        if self.composite and not self.is_circular:
            raise KeyProblem("composite", "applies to circles only")
        if self.polyline:
            steps = [right[0] - left[0] for left, right in pairwise(self.polyline)]
            if min(steps) < 0 < max(steps) or not any(steps):
                raise KeyProblem("polyline", "must run one way in x, without turning back")
        return self

    @model_validator(mode="after")
    def _limits_fit(self) -> Self:
        for key in (*_LIMITS, "boxes", "surfaces"):
            if getattr(self, key) is not None and self.search is None:
                raise KeyProblem(key, "applies to a search, not to a given surface")
        corners = {"two-part": 1, "three-part": 2}.get(self.search or "")
        for key in _WEDGE_KEYS:
            if getattr(self, key) is not None and corners is None:
                raise KeyProblem(key, "applies to the two-part and three-part searches only")
        if self.boxes is not None and len(self.boxes) != corners:
            raise KeyProblem("boxes", f"a {self.search} search takes {corners}, one for each corner")
        _require_rising(self, _LIMITS)
        return self


def default_analyses(has_wall: bool) -> tuple[Analysis, ...]:
    """What runs when the file lists no analyses."""
    circular = Analysis(name="circular", method="bishop", search="circular")
    if not has_wall:
        return (circular,)
    two_part = Analysis(name="two-part", method="spencer", search="two-part")
    three_part = Analysis(name="three-part", method="spencer", search="three-part")
    return circular, two_part, three_part


def _require_rising(model: Model, keys: tuple[str, ...]) -> None:
    for key in keys:
        if (limits := getattr(model, key)) and limits[0] > limits[1]:
            raise KeyProblem(key, f"must go from low to high, not from {limits[0]:g} to {limits[1]:g}")
