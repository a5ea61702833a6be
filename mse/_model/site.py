"""Everything that the design checks read from a project file, with its cross-references checked."""

from typing import Literal, Self

from pydantic import Field, model_validator

from mse._model.geometry import check_tiers_clear_layers
from mse._model.layer_groups import LayerGroup
from mse._model.loads import Load, Seismic, Water, WaterLine
from mse._model.products import Product, check_spacing
from mse._model.schema import KeyProblem, Model, Name, require_name
from mse._model.soil import Soil
from mse._model.units import UNITS, UnitSystem
from mse._model.wall import ReinforcedSlope, Structure, Wall

MAX_NAMES = 1000
MAX_LOADS = 500


class Site(Model):
    """The soils, products and loads of a project, and its wall if it has one: what `check_wall` reads.

    Each argument is the project file's table of that name, as a dict. The manual's page on the wall file lists their
    keys. Angles are in degrees. A site is frozen.

    Args:
        units: "SI" (m, kN, kPa) or "US" (ft, lb, psf), for every other value.
        soils: Soils by name, each with `unit_weight` (kN/m³ or pcf), `friction_angle` and `cohesion` (kPa or psf).
        products: Reinforcement products by name.
        water: The water line, as `points` in m or ft from the front of the wall's base.
        piezometric_lines: Lines by name, each with `points`, for the soils that name one as their `water`.
        loads: Pressures (kPa or psf) and line loads (kN/m or lb/ft) on the ground.
        seismic: Accelerations, as fractions of g.
        wall: The wall and its layers. `help(mse.check_wall)` has a whole example.
        reinforced_slope: A reinforced slope, in place of the wall. `slope.analyze` runs its checks.

    Raises:
        pydantic.ValidationError: A key is unknown, missing or out of range, or a name is not defined.

    Example:
        >>> import mse
        >>> site = mse.Site(units="US", soils={"sand": {"unit_weight": 125, "friction_angle": 34}})
        >>> site.water_unit_weight
        62.4
    """

    units: Literal["SI", "US"] = Field(description="SI (m, kN, kPa) or US (ft, lb, psf)")
    soils: dict[Name, Soil] = Field(min_length=1, max_length=MAX_NAMES, description="Soils, by name")
    products: dict[Name, Product] = Field(
        default_factory=dict, max_length=MAX_NAMES, description="Reinforcement products, by name"
    )
    water: Water | None = Field(None, description="The water line")
    piezometric_lines: dict[Name, WaterLine] = Field(
        default_factory=dict, max_length=MAX_NAMES, description="Lines that set one soil's pore pressure, by name"
    )
    loads: tuple[Load, ...] = Field((), max_length=MAX_LOADS, description="Pressures and line loads on the ground")
    seismic: Seismic | None = Field(None, description="Earthquake accelerations")
    wall: Wall | None = Field(None, description="An MSE wall")
    reinforced_slope: ReinforcedSlope | None = Field(None, description="A reinforced slope, in place of a wall")

    @property
    def structure(self) -> Structure | None:
        """The wall or the reinforced slope, whichever there is."""
        return self.wall or self.reinforced_slope

    @property
    def in_real_ground(self) -> bool:
        """True when the structure is cut and filled into existing ground, which only a project can give."""
        return False

    @property
    def _estimates_displacement(self) -> bool:
        """True when an earthquake's displacements are worked out, which only a project can ask for."""
        return False

    @property
    def unit_system(self) -> UnitSystem:
        """The labels and constants of the file's units."""
        return UNITS[self.units]

    @property
    def water_unit_weight(self) -> float:
        """The file's unit weight of water, or the usual one."""
        return (self.water and self.water.unit_weight) or self.unit_system.water_unit_weight

    @model_validator(mode="after")
    def _water_is_given(self) -> Self:
        if self.water and not (self.water.points or self.water.pressures or self.piezometric_lines):
            raise KeyProblem("water.points", "is required, with at least one point")
        for name, soil in self.soils.items():
            if soil.water:
                require_name(f"soils.{name}.water", soil.water, self.piezometric_lines, "piezometric line")
        return self

    @model_validator(mode="after")
    def _structure_is_sound(self) -> Self:
        if self.wall and self.reinforced_slope:
            raise KeyProblem("reinforced_slope", "cannot stand beside [wall]: a file holds one structure")
        if self.structure is None:
            return self
        structure = self.structure.with_layers_laid_out(self.unit_system)
        self.__dict__[structure.table] = structure
        check_tiers_clear_layers(structure)
        self._check_foundation(structure)
        for key, name in structure.soil_names().items():
            require_name(f"{structure.table}.{key}", name, self.soils, "soil")
        self._check_fills(structure)
        for path, group in structure.layer_groups():
            self._check_group(structure, f"{structure.table}.{path}", group)
        return self

    def _check_fills(self, structure: Structure) -> None:
        for role in ("reinforced", "retained"):
            name = getattr(structure, f"{role}_soil")
            if self.soils[name].impenetrable:
                cause = f"cannot be true of the {role} soil, which must be free to slide; draw rock as existing ground"
                raise KeyProblem(f"soils.{name}.impenetrable", cause)
        if self.soils[structure.reinforced_soil].strength_ratio:
            cause = "cannot be given for the reinforced soil, because the layers are designed by its friction_angle"
            raise KeyProblem(f"soils.{structure.reinforced_soil}.strength_ratio", cause)

    def _check_foundation(self, structure: Structure) -> None:
        table = structure.table
        if not self.in_real_ground:
            if structure.foundation_soil is None:
                raise KeyProblem(f"{table}.foundation_soil", "is required, unless the file gives the existing ground")
            return
        for key in ("foundation_soil", "strata"):
            if getattr(structure, key):
                raise KeyProblem(f"{table}.{key}", "cannot stand beside the existing ground, which gives the soils")
        if structure.exposed_height is not None and not structure.embedment_is_given:
            raise KeyProblem(f"{table}.exposed_height", "needs embedment in existing ground; give that, or height")

    def _check_group(self, wall: Structure, path: str, group: LayerGroup) -> None:
        require_name(f"{path}.product", group.product, self.products, "product")
        product = self.products[group.product]
        if product.is_nail_or_anchor:
            cause = (
                f"a {wall.noun}'s checks do not cover {product.kind}s; draw a section, with them as [[reinforcement]]"
            )
            raise KeyProblem(f"{path}.product", cause)
        check_spacing(product, self.unit_system, group.spacing, f"{path}.spacing")
        frictional = product.connection and product.connection.friction_angle and group.connection_strength is None
        if frictional and not (wall.facing and wall.facing.depth and wall.facing.unit_weight):
            cause = f"needs depth and unit_weight, because the connection of {group.product!r} has a friction angle"
            raise KeyProblem(f"{wall.table}.facing", cause)
