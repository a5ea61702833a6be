"""A reinforcement product as its supplier describes it. `_capacity` turns it into resistances."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, SerializerFunctionWrapHandler, model_serializer, model_validator

from mse._model.schema import (
    Angle,
    Count,
    Flag,
    Force,
    KeyProblem,
    Length,
    Model,
    Number,
    PositiveForce,
    PositiveStress,
    quantity,
)
from mse._model.units import UnitSystem

Reduction = Annotated[Number, Field(ge=1, le=100)]
Price = Annotated[Number, Field(ge=0, le=1e12)]
Millimetres = Annotated[Number, quantity("mm", ge=0.01, le=1e4)]
Inches = Annotated[Number, quantity("in", ge=0.001, le=390)]

_MM_PER_INCH = 25.4
_MPA_PER_KSI = 6.894757293
# For each metric key of steel: the key that may stand in its place, and how many metric units one of its units is.
US_KEYS = {
    "yield_mpa": ("yield_ksi", _MPA_PER_KSI),
    "width_mm": ("width_in", _MM_PER_INCH),
    "thickness_mm": ("thickness_in", _MM_PER_INCH),
    "wire_diameter_mm": ("wire_diameter_in", _MM_PER_INCH),
    "wire_spacing_mm": ("wire_spacing_in", _MM_PER_INCH),
    "transverse_diameter_mm": ("transverse_diameter_in", _MM_PER_INCH),
    "transverse_spacing_mm": ("transverse_spacing_in", _MM_PER_INCH),
}

_REDUCTIONS = ("rf_creep", "rf_damage", "rf_durability")
_GEOSYNTHETIC = {"design_strength", "ultimate_strength", "coverage", "interaction", "direct_sliding", *_REDUCTIONS}
_STEEL = {"yield_mpa", "zinc_um", "steel_loss_um", "friction_top"}
_STRIP = {"width_mm", "thickness_mm", "ribbed", "uniformity_coefficient"}
_GRID = {"wires", "wire_diameter_mm", "wire_spacing_mm", "transverse_diameter_mm", "transverse_spacing_mm"}
_NAIL = {"design_strength"}
_ANCHOR = {"design_strength", "free_length"}
_ALLOWED: dict[str | None, set[str]] = {
    "steel-strip": _STEEL | _STRIP,
    "steel-grid": _STEEL | _GRID,
    "nail": _NAIL,
    "anchor": _ANCHOR,
}
# A nail's strengths are for one element, where a layer's are for a unit of width.
_ELEMENT_QUANTITIES = {
    "design_strength": "point_force",
    "bond": "force",
    "connection.intercept": "point_force",
    "connection.maximum": "point_force",
}
_NEEDED: dict[str | None, tuple[str, ...]] = {
    "steel-strip": ("width_mm", "thickness_mm", "yield_mpa"),
    "steel-grid": ("wire_diameter_mm", "wire_spacing_mm", "transverse_spacing_mm", "yield_mpa"),
    "nail": ("design_strength", "bond"),
    "anchor": ("design_strength", "bond"),
}


class Connection(Model):
    """The tested strength of the connection to the facing, per unit width of the product."""

    intercept: Force = Field(0.0, description="Peak capacity under no normal load")
    friction_angle: Angle = Field(0.0, description="Slope of the peak capacity against the normal load")
    maximum: PositiveForce | None = Field(None, description="Upper limit of the peak capacity")
    rf_creep: Reduction = Field(1.0, description="Reduction factor for creep at the connection")
    rf_durability: Reduction = Field(1.0, description="Reduction factor for durability at the connection")


class Product(Model):
    """A `[products.NAME]` table. Steel sizes carry their unit in the key, in both unit systems.

    The metric keys of steel always hold the values: those given, or those in inches and ksi converted.
    """

    kind: Literal["geogrid", "geotextile", "steel-strip", "steel-grid", "nail", "anchor"] | None = Field(
        None, description="Type of reinforcement; without it, an extensible sheet"
    )
    design_strength: Force | None = Field(
        None, description="Long-term strength per unit width of the product, or of one nail or anchor"
    )
    ultimate_strength: PositiveForce | None = Field(None, description="Short-term strength, before the three factors")
    rf_creep: Reduction | None = Field(None, description="Reduction factor for creep")
    rf_damage: Reduction | None = Field(None, description="Reduction factor for installation damage")
    rf_durability: Reduction | None = Field(None, description="Reduction factor for durability")
    coverage: Number = Field(1.0, ge=1e-6, le=1, description="Rc, the share of the face's length that a sheet covers")
    interaction: Number | None = Field(
        None, ge=0, le=10, description="Ci, with F* = Ci tan(phi); without it, 2/3 for a geogrid or geotextile"
    )
    scale: Number | None = Field(
        None, gt=0, le=1, description="Scale correction alpha; without it, 0.8 geogrid, 0.6 geotextile, otherwise 1"
    )
    direct_sliding: Number = Field(1.0, gt=0, le=1.5, description="Cds, the factor on soil strength along a sheet")
    bond: PositiveStress | None = Field(
        None,
        description="Constant pullout resistance per length of layer and of wall, or per length of one nail or anchor",
    )
    connection: Connection | None = Field(None, description="Connection strength; without it, as strong as the layer")
    free_length: Length = Field(0.0, description="Length of an anchor from its head that has no bond")
    price: Price | None = Field(None, description="For each unit of area laid; of length for strips, mats and nails")

    yield_mpa: Annotated[Number, quantity("mpa", ge=1, le=3000)] | None = Field(None, description="Yield stress")
    zinc_um: Annotated[Number, quantity("um", ge=0, le=2000)] = Field(85.0, description="Thickness of the zinc")
    steel_loss_um: Annotated[Number, quantity("um_per_year", ge=0, le=1000)] = Field(
        12.0, description="Steel lost each year from each side, once the zinc has gone"
    )
    friction_top: Number | None = Field(None, gt=0, le=10, description="F* at the top; without it, the manual's")
    width_mm: Millimetres | None = Field(None, description="Width of a strip")
    thickness_mm: Millimetres | None = Field(None, description="Thickness of a strip, before corrosion")
    ribbed: Flag = Field(True, description="False for a smooth strip, whose F* is 0.4")
    uniformity_coefficient: Number = Field(4.0, ge=1, le=1e4, description="Cu of the fill, for a ribbed strip's F*")
    wires: Count | None = Field(None, ge=2, le=1000, description="Longitudinal wires in a mat; without it, continuous")
    wire_diameter_mm: Millimetres | None = Field(None, description="Diameter of the longitudinal wires")
    wire_spacing_mm: Millimetres | None = Field(None, description="Spacing of the longitudinal wires")
    transverse_diameter_mm: Millimetres | None = Field(
        None, description="Diameter of the transverse wires; without it, wire_diameter_mm"
    )
    transverse_spacing_mm: Millimetres | None = Field(None, description="Spacing of the transverse wires")

    yield_ksi: Annotated[Number, quantity("ksi", ge=0.2, le=435)] | None = Field(None, description="Yield stress")
    width_in: Inches | None = Field(None, description="Width of a strip")
    thickness_in: Inches | None = Field(None, description="Thickness of a strip, before corrosion")
    wire_diameter_in: Inches | None = Field(None, description="Diameter of the longitudinal wires")
    wire_spacing_in: Inches | None = Field(None, description="Spacing of the longitudinal wires")
    transverse_diameter_in: Inches | None = Field(None, description="Diameter of the transverse wires")
    transverse_spacing_in: Inches | None = Field(None, description="Spacing of the transverse wires")

    @property
    def converted_keys(self) -> dict[str, str]:
        """The metric keys that were given in inches or ksi, each with the key that gave it."""
        return {metric: key for metric, (key, _) in US_KEYS.items() if getattr(self, key) is not None}

    @property
    def is_steel(self) -> bool:
        """True for inextensible reinforcement."""
        return self.kind in ("steel-strip", "steel-grid")

    @property
    def is_nail_or_anchor(self) -> bool:
        """True when the strengths are those of one element."""
        return self.kind in ("nail", "anchor")

    def quantity_of(self, key: str) -> str | None:
        """The physical quantity of a key, dotted from the product, where this kind changes it; otherwise None."""
        return _ELEMENT_QUANTITIES.get(key) if self.is_nail_or_anchor else None

    @property
    def element_width_mm(self) -> float | None:
        """The width of one strip, or of one mat between its outer wires; None for a continuous layer."""
        if self.wires and self.wire_spacing_mm:
            return (self.wires - 1) * self.wire_spacing_mm
        return self.width_mm

    @property
    def unused_keys(self) -> set[str]:
        """The keys that mean nothing for this kind of product."""
        unused = (_GEOSYNTHETIC | _STEEL | _STRIP | _GRID | _ANCHOR) - _ALLOWED.get(self.kind, _GEOSYNTHETIC)
        unused |= {key for metric, (key, _) in US_KEYS.items() if metric in unused}
        return unused | {"scale"} if self.is_nail_or_anchor else unused

    @model_validator(mode="after")
    def _inches_and_ksi_are_converted(self) -> Self:
        for metric, key in self.converted_keys.items():
            value = round(getattr(self, key) * US_KEYS[metric][1], 10)
            if getattr(self, metric) not in (None, value):
                raise KeyProblem(key, f"and {metric} say the same thing in two units; give only one")
            self.__dict__[metric] = value  # not marked as given
        return self

    @model_serializer(mode="wrap")
    def _without_converted_keys(self, handler: SerializerFunctionWrapHandler) -> dict[str, Any]:
        converted = self.converted_keys
        return {key: value for key, value in handler(self).items() if key not in converted}

    @model_validator(mode="after")
    def _keys_suit_the_kind(self) -> Self:
        what = {None: "a product with no kind", "anchor": "an anchor"}.get(self.kind, f"a {self.kind}")
        for key in sorted(self.unused_keys & self.model_fields_set):
            if getattr(self, key) != Product.model_fields[key].default:
                raise KeyProblem(key, f"does not apply to {what}")
        for key in _NEEDED.get(self.kind, ()):
            if getattr(self, key) is None:
                other = f", or {US_KEYS[key][0]}" if key in US_KEYS else ""
                raise KeyProblem(key, f"is needed for {what}{other}")
        if self.is_nail_or_anchor and self.connection and self.connection.friction_angle:
            raise KeyProblem(
                "connection.friction_angle", f"does not apply to {what}; give its head's strength as intercept"
            )
        if not self.is_steel:
            self._check_given_strength()
        if self.bond is not None and (self.interaction is not None or self.friction_top is not None):
            raise KeyProblem("bond", "replaces interaction and friction_top; give only one of them")
        if self.kind is None and self.bond is None and self.interaction is None:
            raise KeyProblem("interaction", "is needed for pullout; give it, or bond, or the product's kind")
        return self

    def _check_given_strength(self) -> None:
        if self.design_strength is None and self.ultimate_strength is None:
            raise KeyProblem("design_strength", "is needed, or ultimate_strength with its three reduction factors")
        if self.design_strength is not None and self.ultimate_strength is not None:
            raise KeyProblem("design_strength", "and ultimate_strength both set the strength; give only one")
        for key in _REDUCTIONS:
            if self.ultimate_strength is not None and getattr(self, key) is None:
                raise KeyProblem(key, "is needed with ultimate_strength")
            if self.design_strength is not None and key != "rf_creep" and getattr(self, key) is not None:
                raise KeyProblem(key, "applies to ultimate_strength, and design_strength is already reduced")


def check_spacing(product: Product, units: UnitSystem, spacing: float | None, key: str = "spacing") -> None:
    """Refuse a horizontal spacing that is missing, meaningless or too tight for the product."""
    if product.is_nail_or_anchor:
        if spacing is None:
            raise KeyProblem(key, f"is needed for {product.kind}s: centre to centre along the wall")
        return
    width = product.element_width_mm
    if width is None and spacing is not None:
        advice = "give the product its number of wires" if product.is_steel else "a sheet takes the product's coverage"
        raise KeyProblem(key, f"applies to nails, anchors, and steel strips and mats only; {advice}")
    if width is not None and spacing is None:
        raise KeyProblem(key, "is needed for steel strips and mats: centre to centre along the wall")
    if width is not None and spacing is not None and spacing < 0.999 * width / 1000 * units.metre:
        raise KeyProblem(key, f"{spacing:g} {units.length} is less than the product's width, {width:g} mm")
