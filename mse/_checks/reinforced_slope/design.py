"""A slope in one load case: what its checks share, and what each must reach."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from mse._capacity.layer import LayerCapacity, wall_layer_capacity
from mse._checks.reinforced_slope.measurements import Measurements
from mse._checks.results import Check
from mse._equations.calculation import Calculation, Step
from mse._equations.slopes import COHESIVE_PULLOUT_FACTOR, NOMINAL_COHESION_KPA
from mse._model.geometry import PlacedLayer, PlacedTier, placed_layers, tiers
from mse._model.overrides import SlopeRequired
from mse._model.site import Site
from mse._model.soil import Soil
from mse._model.wall import ReinforcedSlope

_LEAST_FACTOR = {"static": 1.3, "seismic": 1.1}  # FHWA-NHI-10-025, 9.2.1 and 9.2.8
_PULLOUT_FACTOR = 1.5  # 9.2.4
_RATIOS = ("required-force", "rupture", "embedded-length")  # capacity over a demand that holds its own margin


def slope_global_required(slope: ReinforcedSlope, load_case: str) -> float:
    """The factor of safety that a slope's global analyses must reach."""
    return _overrides(slope, load_case).global_ or _LEAST_FACTOR[load_case]


def _overrides(slope: ReinforcedSlope, load_case: str) -> SlopeRequired:
    return slope.seismic_required if load_case == "seismic" else slope.required


@dataclass(frozen=True)
class SlopeDesign:
    """The slope, its section and the load case."""

    site: Site
    slope: ReinforcedSlope
    section: Measurements
    load_case: str

    @cached_property
    def faces(self) -> list[PlacedTier]:
        return tiers(self.slope)

    @cached_property
    def layers(self) -> list[PlacedLayer]:
        """All but the secondary ones."""
        return placed_layers(self.slope)

    @property
    def fill(self) -> Soil:
        return self.site.soils[self.slope.reinforced_soil]

    @property
    def target(self) -> float:
        """FS_R: what a circle among the layers must reach."""
        internal = _overrides(self.slope, self.load_case).internal
        return max(internal or slope_global_required(self.slope, self.load_case), 1.0)

    def capacity(self, layer: PlacedLayer) -> LayerCapacity:
        return wall_layer_capacity(self.site, layer)

    def calculation(self) -> Calculation:
        return Calculation(self.site.unit_system)

    def required(self, name: str) -> float:
        """What the check of that name must reach."""
        given: float | None = getattr(_overrides(self.slope, self.load_case), name.replace("-", "_"))
        if given:
            return given
        if name == "pullout":
            is_cohesive = self.fill.cohesion > NOMINAL_COHESION_KPA * self.site.unit_system.kilopascal
            return COHESIVE_PULLOUT_FACTOR if is_cohesive else _PULLOUT_FACTOR
        return 1.0 if name in _RATIOS else _LEAST_FACTOR[self.load_case]

    def check(
        self,
        name: str,
        place: int | PlacedLayer,
        results: tuple[Step, ...] = (),
        *,
        reason: str | None = None,
        notes: Iterable[str] = (),
    ) -> Check:
        """The check of a tier or a layer. Its value is the last of the results, if there are any."""
        return Check(
            name=name,
            elevation=None if isinstance(place, int) else place.elevation,
            tier=place if isinstance(place, int) else place.tier,
            load_case=self.load_case,
            value=results[-1].value if results else None,
            required=self.required(name),
            reason=reason,
            results=results,
            _remarks=tuple(notes),
        )
