"""A soil: its weight, its Mohr-Coulomb strength, where its pore pressure comes from, and how it settles."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from mse._model.schema import Angle, Coordinate, Flag, KeyProblem, Model, Name, Number, Stress, UnitWeight, quantity

CLAY_KEYS = (
    "compression_index",
    "recompression_index",
    "void_ratio",
    "ocr",
    "preconsolidation",
    "cv",
    "secondary_index",
)
SETTLEMENT_KEYS = ("modulus", "poisson_ratio", "hough_index", *CLAY_KEYS, "drains")
_NEEDS = (
    ("poisson_ratio", "modulus"),
    *((key, "compression_index") for key in CLAY_KEYS),
    ("compression_index", "void_ratio"),
    ("preconsolidation", "recompression_index"),
    ("secondary_index", "cv"),
)

_Stiffness = Annotated[Number, quantity("stress", ge=1e-3, le=1e12)]


def cohesion_at(cohesion: Any, gradient: Any, datum: Any, y: Any) -> Any:
    """The cohesion at elevation y: it gains `gradient` for each unit of depth below `datum`, and is never negative.

    (x + |x|) / 2 is exactly max(x, 0). Written so, it serves numbers, arrays and Numba without importing numpy.
    """
    depth = datum - y
    strength = cohesion + gradient * ((depth + abs(depth)) / 2)
    return (strength + abs(strength)) / 2


class Soil(Model):
    """A `[soils.NAME]` table."""

    unit_weight: UnitWeight = Field(description="Unit weight above the water line")
    saturated_unit_weight: UnitWeight | None = Field(
        None, description="Unit weight below the water line; without it, unit_weight"
    )
    friction_angle: Angle = Field(0.0, description="Friction angle")
    cohesion: Stress = Field(0.0, description="Cohesion, or undrained strength")
    cohesion_gradient: Annotated[Number, quantity("stress_gradient", ge=-1e9, le=1e9)] = Field(
        0.0, description="Gain in cohesion for each unit of depth below cohesion_datum"
    )
    cohesion_datum: Coordinate = Field(0.0, description="Elevation below which cohesion_gradient applies")
    ru: Number | None = Field(
        None, ge=0, le=1, description="Pore pressure over the weight of soil above; replaces the water line here"
    )
    pore_pressure: Flag = Field(True, description="False for a total-stress strength, with no pore pressure")
    water: Name | None = Field(None, description="The piezometric line that sets this soil's pore pressure")
    strength_ratio: Number = Field(
        0.0, ge=0, le=10, description="Undrained strength over the effective vertical stress, in place of c and φ"
    )
    minimum_strength: Stress = Field(0.0, description="The least undrained strength, with strength_ratio")
    impenetrable: Flag = Field(False, description="True for rock or concrete that no slip surface enters")
    modulus: _Stiffness | None = Field(None, description="Young's modulus, for immediate settlement")
    poisson_ratio: Number | None = Field(None, ge=0, le=0.5, description="Poisson's ratio; 0.3 if not given")
    hough_index: Number | None = Field(None, ge=1, le=1e4, description="Hough's index C', in place of a modulus")
    compression_index: Number | None = Field(None, gt=0, le=30, description="Compression index Cc")
    recompression_index: Number | None = Field(None, ge=0, le=30, description="Recompression index Cr")
    void_ratio: Number | None = Field(None, gt=0, le=40, description="Void ratio before loading")
    ocr: Number | None = Field(None, ge=0.1, le=1000, description="Overconsolidation ratio; 1 if not given")
    preconsolidation: _Stiffness | None = Field(None, description="Preconsolidation stress, in place of a ratio")
    cv: Annotated[Number, quantity("area_per_year", ge=1e-12, le=1e9)] | None = Field(
        None, description="Coefficient of consolidation"
    )
    secondary_index: Number | None = Field(None, ge=0, le=5, description="Secondary compression index Cα")
    drains: Flag | None = Field(None, description="Whether a clay that touches it drains into it")

    @model_validator(mode="after")
    def _settles_one_way(self) -> Self:
        for key, other in (("hough_index", "modulus"), ("preconsolidation", "ocr"), ("drains", "compression_index")):
            if getattr(self, key) is not None and getattr(self, other) is not None:
                raise KeyProblem(key, f"cannot stand beside {other}; remove one of the two")
        for key, needed in _NEEDS:
            if getattr(self, key) is not None and getattr(self, needed) is None:
                raise KeyProblem(needed, f"is needed with {key}")
        if (self.ocr or 1) > 1 and self.recompression_index is None:
            raise KeyProblem("recompression_index", "is needed with an ocr above 1")
        if (self.recompression_index or 0) > (self.compression_index or 0):
            raise KeyProblem("recompression_index", f"must not exceed compression_index ({self.compression_index:g})")
        return self

    @model_validator(mode="after")
    def _one_source_of_pore_pressure(self) -> Self:
        if self.ru and not self.pore_pressure:
            raise KeyProblem("ru", "has no effect with pore_pressure = false; remove one of the two")
        if self.water and (self.ru is not None or not self.pore_pressure):
            other = "ru" if self.pore_pressure else "pore_pressure = false"
            raise KeyProblem("water", f"cannot stand beside {other}; remove one of the two")
        return self

    @model_validator(mode="after")
    def _one_kind_of_strength(self) -> Self:
        if not self.strength_ratio:
            if self.minimum_strength:
                raise KeyProblem("minimum_strength", "needs strength_ratio; a constant strength is the cohesion")
            return self
        for key in ("friction_angle", "cohesion", "cohesion_gradient"):
            if getattr(self, key):
                raise KeyProblem(key, "must be 0 with strength_ratio, which gives the whole strength")
        if not self.pore_pressure:
            raise KeyProblem("pore_pressure", "must be true with strength_ratio, which needs the effective stress")
        return self

    @property
    def follows_section_water(self) -> bool:
        """Whether `[water]` sets its pore pressure."""
        return self.pore_pressure and self.ru is None and self.water is None

    @property
    def settles(self) -> bool:
        """Whether it has the keys for any part of settlement."""
        return bool(self.modulus or self.hough_index or self.compression_index)

    @property
    def is_rock_without_strength(self) -> bool:
        """True for impenetrable soil whose strength is not given."""
        return self.impenetrable and not (self.friction_angle or self.cohesion or self.cohesion_gradient)

    @property
    def wet_unit_weight(self) -> float:
        """The unit weight below the water line."""
        return self.unit_weight if self.saturated_unit_weight is None else self.saturated_unit_weight

    def cohesion_at(self, elevation: float) -> float:
        """The cohesion at an elevation, never below zero. With a strength ratio, its minimum."""
        cohesion = float(cohesion_at(self.cohesion, self.cohesion_gradient, self.cohesion_datum, elevation))
        return max(cohesion, self.minimum_strength)
