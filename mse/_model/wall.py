"""The `[wall]` and `[reinforced_slope]` tables: a structure with a face and layers, in the words of its designer."""

from itertools import pairwise
from typing import Annotated, Any, ClassVar, Literal, Self, cast

from pydantic import Field, SerializerFunctionWrapHandler, model_serializer, model_validator

from mse._model.layer_groups import MAX_LAYERS, LayerGroup, laid_out
from mse._model.overrides import Factors, Required, SlopeRequired
from mse._model.schema import (
    MAX_POINTS,
    Count,
    Flag,
    KeyProblem,
    Length,
    Model,
    Name,
    Number,
    Point,
    PositiveLength,
    PositiveStress,
    Stress,
    quantity,
)
from mse._model.structure_parts import Backcut, Backslope, BackToBack, Facing, Stratum, Tier, ToeSlope, Undercut
from mse._model.units import UnitSystem

MAX_TIERS = 20
MAX_STRATA = 100


class _SharedKeys(Model):
    """The keys of both. In its own coordinates the origin is the front of the base, and x runs into the fill."""

    table: ClassVar[str]  # its key in the file
    noun: ClassVar[str]  # what a sentence calls it

    height: PositiveLength = Field(
        default=cast(float, None),  # never None once validated
        description="Height from the base to the top of the face, embedment included",
    )
    exposed_height: PositiveLength | None = Field(
        None, description="Height above the ground in front, in place of height, which is then this plus the embedment"
    )
    embedment: Length = Field(0.0, description="Depth of the base below the ground in front")
    at: Point = Field((0.0, 0.0), description="Where the front of the base lies in the section")
    faces: Literal["left", "right"] = Field("left", description="The side that the face looks to")
    reinforced_soil: Name = Field(description="Soil from the face to the ends of the layers")
    retained_soil: Name = Field(description="Soil behind the layers and above the top of the face")
    foundation_soil: Name | None = Field(None, description="Soil under the base and in front of the face")
    traffic: Stress = Field(0.0, description="Live pressure on the crest; above a broken backslope, on its level part")
    surcharge: Stress = Field(0.0, description="Dead pressure on the whole crest")
    backslope: Backslope | None = Field(None, description="Slope above the face")
    crest: Annotated[tuple[Point, ...], quantity("length")] | None = Field(
        None, min_length=1, max_length=MAX_POINTS, description="Finished grade, as points from the top of the face"
    )
    toe_slope: ToeSlope | None = Field(None, description="Slope in front of the face")
    facing: Facing | None = Field(None, description="Facing units")
    backcut: Backcut | None = Field(None, description="Excavation behind the reinforced zone")
    undercut: Undercut | None = Field(None, description="Replaced ground under the base")
    back_to_back: BackToBack | None = Field(None, description="A mirror twin")
    design_life: Annotated[Number, quantity("years", ge=0, le=1000)] = Field(75.0, description="Life, for corrosion")
    layers: tuple[LayerGroup, ...] = Field(min_length=1, max_length=MAX_LAYERS, description="Groups of equal layers")
    strata: tuple[Stratum, ...] = Field((), max_length=MAX_STRATA, description="Deeper soils")
    tiers: tuple[Tier, ...] = Field((), max_length=MAX_TIERS, description="Tiers above this one, lowest first")

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        self._set_height()
        if self.embedment >= self.height:
            raise KeyProblem("embedment", f"must be less than the height ({self.height:g}), not {self.embedment:g}")
        tops = [stratum.top for stratum in self.strata]
        for index, top in enumerate(tops):
            if top in tops[:index]:
                raise KeyProblem(f"strata.{index}.top", f"another stratum also starts at {top:g}")
        self._check_crest()
        below = self.height
        for index, tier in enumerate(self.tiers):
            if tier.embedment >= below:
                raise KeyProblem(f"tiers.{index}.embedment", f"must be less than the height below ({below:g})")
            below = tier.height
        return self

    def _check_crest(self) -> None:
        if self.crest is None:
            return
        if self.backslope:
            raise KeyProblem("crest", "and backslope both give the finished grade; keep one")
        xs = [x for x, _ in self.crest_points]
        if len(xs) < 2 or any(after <= before for before, after in pairwise(xs)):
            cause = "must run back from the top of the face, each x greater than the last and than 0"
            raise KeyProblem("crest", f"{cause}; x is the distance behind that top, whichever way the face looks")

    def _set_height(self) -> None:
        if "height" in self.model_fields_set:
            if self.exposed_height is not None:
                raise KeyProblem("exposed_height", f"and height both set the {self.noun}'s height; give only one")
        elif self.exposed_height is None:
            raise KeyProblem("height", "is needed, or exposed_height")
        else:
            # Rounded, so that a layer at the very top is not above it by the sum's last digit.
            self.__dict__["height"] = round(self.exposed_height + self.embedment, 10)

    @model_serializer(mode="wrap")
    def _without_derived_height(self, handler: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """A derived height is not written out, so that a copy with another embedment derives its own."""
        keys = handler(self)
        if self.exposed_height is not None:
            keys.pop("height", None)
        return keys

    def layer_groups(self) -> list[tuple[str, LayerGroup]]:
        """The groups of every tier, each with its dotted path from the structure's table."""
        groups = [(f"layers.{index}", group) for index, group in enumerate(self.layers)]
        for number, tier in enumerate(self.tiers):
            groups += [(f"tiers.{number}.layers.{index}", group) for index, group in enumerate(tier.layers)]
        return groups

    def soil_names(self) -> dict[str, str]:
        """The soils that it names, by their dotted paths from its table."""
        names = {key: getattr(self, key) for key in ("reinforced_soil", "retained_soil", "foundation_soil")}
        names |= {f"strata.{index}.soil": stratum.soil for index, stratum in enumerate(self.strata)}
        names["undercut.soil"] = self.undercut and self.undercut.soil
        return {key: name for key, name in names.items() if name}

    @property
    def embedment_is_given(self) -> bool:
        """False when the file leaves the embedment to the existing ground, or to its default."""
        return "embedment" in self.model_fields_set

    @property
    def crest_points(self) -> tuple[tuple[float, float], ...]:
        """The points of `crest`, starting at (0, 0) whether or not the file does."""
        points = self.crest or ()
        return points if points[:1] == ((0.0, 0.0),) else ((0.0, 0.0), *points)

    def with_layers_laid_out(self, units: UnitSystem) -> Self:
        """A copy in which every group has its length and elevations."""
        copy = self.model_copy()
        copy.__dict__["layers"] = laid_out(self.layers, self.height, units, f"{self.table}.layers")
        tiers = []
        for index, tier in enumerate(self.tiers):
            layers = laid_out(tier.layers, tier.height, units, f"{self.table}.tiers.{index}.layers")
            tiers.append(tier.model_copy(update={"layers": layers}))
        copy.__dict__["tiers"] = tuple(tiers)
        if (count := sum(len(group.elevations) for _, group in copy.layer_groups())) > MAX_LAYERS:
            cause = f"the {self.noun} has {count} layers, and the limit is {MAX_LAYERS}"
            raise KeyProblem(f"{self.table}.layers", cause)
        return copy


class Wall(_SharedKeys):
    """The wall, or the lowest tier of it."""

    table: ClassVar[str] = "wall"
    noun: ClassVar[str] = "wall"

    batter: Annotated[Number, quantity("angle", ge=0, le=45)] = Field(
        0.0, description="Lean of the face from vertical, into the fill"
    )
    design: Literal["asd", "lrfd"] = Field("asd", description="asd (FHWA-NHI-00-043) or lrfd (FHWA-NHI-10-024)")
    allowable_bearing: PositiveStress | None = Field(
        None, description="Allowable (ASD) or factored (LRFD) bearing resistance, in place of the formula"
    )
    service_bearing: PositiveStress | None = Field(None, description="Limit on the unfactored bearing pressure")
    on_rock: Flag = Field(False, description="True on rock: a wider eccentricity limit, and stepped lengths count")
    local_shear: Flag = Field(False, description="True takes 67% of c and tan(phi) in bearing, for loose soil")
    required: Required = Field(default_factory=Required, description="Required values of the static case")
    seismic_required: Required = Field(default_factory=Required, description="Required values of the seismic case")
    factors: Factors = Field(default_factory=Factors, description="Factors of the static case")
    seismic_factors: Factors = Field(default_factory=Factors, description="Factors of the seismic case")


class ReinforcedSlope(_SharedKeys):
    """The reinforced slope, or the lowest tier of it."""

    table: ClassVar[str] = "reinforced_slope"
    noun: ClassVar[str] = "slope"

    angle: Annotated[Number, quantity("angle", ge=20, le=70)] = Field(description="Angle of the face above horizontal")
    force_equation: Literal["fhwa", "bishop"] = Field(
        "fhwa", description="For the required force: fhwa (Eq. 9-1), or bishop (a passive force in Bishop's method)"
    )
    force_direction: Literal["tangent", "horizontal"] | None = Field(
        None, description="Of the required force; without it, tangent to the circle, or horizontal with steel"
    )
    zones: Count | None = Field(
        None, ge=1, le=3, description="Zones that share the required force; without it, the best that the manual allows"
    )
    saturated_depth: PositiveLength | None = Field(
        None, description="Vertical depth to which rain saturates the face; without it, 0.6 m or 2 ft"
    )
    required: SlopeRequired = Field(default_factory=SlopeRequired, description="Required values of the static case")
    seismic_required: SlopeRequired = Field(
        default_factory=SlopeRequired, description="Required values of the seismic case"
    )

    @property
    def batter(self) -> float:
        """The lean of the face from vertical, in degrees."""
        return 90 - self.angle


Structure = Wall | ReinforcedSlope
