"""The wall as the checks see it: a tier that is designed apart, with the ground behind it."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

from mse._checks.profile import Profile
from mse._checks.surcharge import Surcharge
from mse._checks.wedges import CriticalWedge
from mse._equations.calculation import Calculation
from mse._model.geometry import PlacedLayer, PlacedTier, backslope_shape
from mse._model.loads import WaterLine
from mse._model.reinforced_zone import FillBand
from mse._model.site import Site
from mse._model.structure_parts import Backslope
from mse._model.wall import Wall

if TYPE_CHECKING:
    from mse._checks.section import Section

LEAST_BATTER = 10.0  # degrees; a face that leans less counts as vertical (FHWA-NHI-10-024 4.4.4)
FAR = 1e9
# Departures of the ground, over the height of the wall, at which the manual's formula for a shape has no more weight.
_FROM_BACKSLOPE = 0.1
_FROM_LEVEL = 0.02


@dataclass(eq=False)
class DesignTier:
    """A plain wall, one tier, or several tiers so close that they act as one wall (FHWA-NHI-10-024 6.2.1)."""

    site: Site
    wall: Wall
    faces: list[PlacedTier]
    layers: list[PlacedLayer]
    fill: list[FillBand]
    section: "Section | None" = field(default=None, repr=False)
    below: "DesignTier | None" = field(default=None, repr=False)
    above: "DesignTier | None" = None
    surcharges: list[Surcharge] = field(default_factory=list)
    inputs: Calculation = field(init=False)
    wedges: dict[tuple[float, float, float], CriticalWedge] = field(default_factory=dict, repr=False)
    heads: dict[tuple[float, float], WaterLine] = field(default_factory=dict, repr=False)  # of pressures at points

    @property
    def index(self) -> int:
        """The number of its lowest face, from 0."""
        return self.layers[0].tier

    @property
    def base(self) -> float:
        return self.faces[0].base

    @property
    def top(self) -> float:
        return self.faces[-1].top

    @property
    def height(self) -> float:
        return self.top - self.base

    @property
    def crest_x(self) -> float:
        return self.faces[-1].top_x

    @property
    def foot_x(self) -> float:
        """x where the ground in front meets the face."""
        return self.faces[0].face_x(self.below.top if self.below else self.wall.embedment)

    @property
    def offset(self) -> float:
        """The distance from the top of the face to the toe of the tier above."""
        return self.above.faces[0].toe_x - self.crest_x if self.above else FAR

    @property
    def battered(self) -> bool:
        return self.wall.batter >= LEAST_BATTER

    @cached_property
    def crest(self) -> Profile | None:
        """The ground behind the top face, where it is not the wall's own backslope of retained soil."""
        section = self.section
        if section is None or self.above:
            return None
        plain = Profile.of_backslope(*backslope_shape(self.wall))
        fits = section.crest.departure(plain, section.edge - section.crest_x) <= 10 * section.touch
        weight = self.unit_weight_over(self.crest_x, self.crest_x + self.length, self.top)
        return (
            None
            if fits and math.isclose(weight, self.site.soils[self.wall.retained_soil].unit_weight)
            else section.crest
        )

    @cached_property
    def reach(self) -> float:
        """How far behind the top of the face something can still bear on the tier."""
        length = max(layer.length for layer in self.layers)
        return length + 2 * (self.height + self.rise(length))

    @cached_property
    def soils_behind(self) -> list[str]:
        """The soils other than the retained one that are near enough to thrust."""
        if self.section is None:
            return []
        heel = self.faces[0].toe_x + self.length
        names = self.section.soils_behind(heel, self.base, self.top if self.above else None, self.crest_x + self.reach)
        return sorted(names - {self.wall.retained_soil})

    @cached_property
    def needs_wedges(self) -> bool:
        """True when the ground or the soils behind the block are not those that the manual's formulas take."""
        if self.section is None:
            return False
        heel = min(self.face_x(band.bottom) + band.width for band in self.fill)
        names = self.section.soils_behind(heel, self.base, self.top if self.above else None)
        soils = [self.site.soils[name] for name in (self.wall.retained_soil, *names)]
        differ = len({(soil.unit_weight, soil.wet_unit_weight, soil.friction_angle) for soil in soils}) > 1
        return differ or self.crest is not None

    @cached_property
    def nearest(self) -> "list[tuple[float, DesignTier]]":
        """This tier under the manual's shapes of ground that are near the real one, each with its closeness."""
        if self.crest is None:
            return [(1.0, self._under(self.wall.backslope))]
        reach = max(self.length + 3 * self.height, 1.25 * self.road)
        slope = self.crest.nearest_backslope(reach)
        fitted = Profile.of_backslope(*backslope_shape(self.wall.model_copy(update={"backslope": slope})))
        closeness = max(1 - self.crest.departure(fitted, reach) / (_FROM_BACKSLOPE * self.height), 0.0)
        relief = self.crest.departure(Profile.of_backslope(0.0, 0.0), reach)
        level = 0.0 if backslope_shape(self.wall)[0] else max(1 - relief / (_FROM_LEVEL * self.height), 0.0)
        shapes = [(level, None), (closeness * (1 - level), slope)]
        return [(share, self._under(shape)) for share, shape in shapes if share > 0]

    @property
    def departure(self) -> float:
        """How unlike any of the manual's shapes the ground behind is, from 0 to 1."""
        return 1 - sum(closeness for closeness, _ in self.nearest)

    def _under(self, backslope: Backslope | None) -> "DesignTier":
        """The tier with no loads, in retained soil alone under that backslope."""
        wall = self.wall.model_copy(update={"backslope": backslope, "traffic": 0.0, "surcharge": 0.0})
        tier = DesignTier(self.site, wall, self.faces, self.layers, self.fill, below=self.below, above=self.above)
        tier.inputs = shared_inputs(tier)
        return tier

    def unit_weight_over(self, left: float, right: float, level: float) -> float:
        """The mean unit weight of the soil above a level, between two x."""
        areas = self.section.areas_over(left, right, level) if self.section else {}
        soils = self.site.soils
        if len(areas) < 2:
            return soils[next(iter(areas), self.wall.retained_soil)].unit_weight
        return sum(soils[name].unit_weight * area for name, area in areas.items()) / sum(areas.values())

    @cached_property
    def road(self) -> float:
        """How far behind the top of the face the traffic starts."""
        _, run = backslope_shape(self.wall)
        return run if self.above is None and math.isfinite(run) else 0.0

    @property
    def grade_end(self) -> float:
        """How far behind the top of the face the finished grade, and with it the wall's own crest loads, end."""
        return max(self.section.surroundings.grade_end - self.section.crest_x, 0.0) if self.section else math.inf

    @cached_property
    def sloping(self) -> bool:
        """True when the manual's backslope rises from the top of this face. Only the top tier has one."""
        gradient, _ = backslope_shape(self.wall)
        return self.above is None and gradient > 0 and self.crest is None

    @cached_property
    def broken_back(self) -> bool:
        """True when that backslope turns level."""
        _, run = backslope_shape(self.wall)
        return self.sloping and math.isfinite(run)

    @property
    def traffic(self) -> float:
        """The uniform live pressure on this crest."""
        return 0.0 if self.above else self.wall.traffic

    @property
    def dead_surcharge(self) -> float:
        """The uniform dead pressure on this crest."""
        return 0.0 if self.above else self.wall.surcharge

    @cached_property
    def length(self) -> float:
        return self.block_length(self.base)

    def fill_width(self, y: float) -> float:
        """The width of the reinforced fill just above an elevation."""
        return next((band for band in self.fill if y < band.top), self.fill[-1]).width

    def block_length(self, base: float) -> float:
        """The width of the rectangle that stands for the reinforced soil above `base`: the one of equal area.

        Off rock it is no wider than its own base, since the manual allows a stepped base on rock only.
        """
        base_width = self.fill_width(base)
        bands = [band for band in self.fill if band.top > base]
        if all(band.width == base_width for band in bands):
            return base_width
        equal_area = sum(band.width * (band.top - max(band.bottom, base)) for band in bands) / (self.top - base)
        return equal_area if self.wall.on_rock else min(equal_area, base_width)

    def face_x(self, y: float) -> float:
        """x of the face at an elevation, in wall coordinates."""
        return next((face for face in self.faces if y < face.top), self.faces[-1]).face_x(y)

    def wedge_width(self, height: float) -> float:
        """The width at its top of the retained soil's active wedge, behind a block of that height."""
        return height * math.tan(math.radians(45 - self.inputs["phi_b"] / 2))

    def water_in_front(self, y: float) -> float:
        """The lowest water within a metre of the face at an elevation: a line drawn just outside it is no pond."""
        if self.site.water is None:
            return -math.inf
        face = self.face_x(y)
        return min(level for _, level in self.site.water.between(face - self.site.unit_system.metre, face))

    def rise(self, x: float) -> float:
        """The height of the ground above the top of the tier, at x behind the top of its face."""
        if self.crest:
            return self.crest.rise(x)
        if self.above is None:
            gradient, run = backslope_shape(self.wall)
            return gradient * min(max(x, 0.0), run)
        behind = x + self.crest_x - self.above.crest_x
        return 0.0 if behind < 0 else self.above.top - self.top + self.above.rise(behind)


def single_wall_offsets(wall: Wall) -> list[float]:
    """For each of `wall.tiers`, the greatest offset at which it acts as one wall with the tier below."""
    heights = [wall.height, *(tier.height for tier in wall.tiers)]
    return [(lower + upper) / 20 * (1 + 1e-9) for lower, upper in pairwise(heights)]


def stand_apart(wall: Wall) -> list[bool]:
    return [tier.offset > limit for tier, limit in zip(wall.tiers, single_wall_offsets(wall), strict=True)]


def is_tiered(wall: Wall) -> bool:
    """True when some tier is designed apart from the one below."""
    return any(stand_apart(wall))


def shared_inputs(tier: DesignTier) -> Calculation:
    """The soils, the crest and the face: what every check of the tier starts from."""
    site = tier.site
    wall = tier.wall
    calc = Calculation(site.unit_system)
    for tag, role, name in (("r", "reinforced", wall.reinforced_soil), ("b", "retained", wall.retained_soil)):
        soil = site.soils[name]
        calc.given(f"gamma_{tag}", f"Unit weight of the {role} soil", soil.unit_weight, "unit_weight")
        calc.given(f"phi_{tag}", f"Friction angle of the {role} soil", soil.friction_angle, "angle")
        calc.given(f"gamma_s{tag}", f"Saturated unit weight of the {role} soil", soil.wet_unit_weight, "unit_weight")
    calc.given("gamma_w", "Unit weight of water", site.water_unit_weight, "unit_weight")
    calc.given("omega", "Batter; under 10° it counts as none", wall.batter if tier.battered else 0, "angle")
    calc.let("theta", "Angle of the face from the ground in front", "90 + omega", "angle")
    if wall.backslope and tier.sloping:
        calc.given("beta", "Backslope", wall.backslope.angle, "angle")
    if wall.backslope and wall.backslope.height and tier.broken_back:
        calc.given("S", "Rise of the backslope", wall.backslope.height, "length")
        calc.let("x_s", "Distance from the face to the top of the backslope", "S / tan(beta)", "length")
    if tier.crest:
        weight = tier.unit_weight_over(tier.crest_x, tier.crest_x + tier.length, tier.top)
        calc.given("gamma_o", "Mean unit weight of the soil over the block, from the section", weight, "unit_weight")
    if tier.crest and tier.road:
        calc.given("x_s", "Distance from the face to the traffic", tier.road, "length")
    if tier.traffic:
        calc.given("q", "Traffic", tier.traffic, "stress")
    if tier.dead_surcharge:
        calc.given("q_d", "Dead surcharge", tier.dead_surcharge, "stress")
    return calc
