"""The two design codes as tables, and a file's overrides laid over them."""

from dataclasses import dataclass

from mse._checks.tiers import is_tiered
from mse._equations.calculation import ASD, GEC, UNCONFIRMED, Calculation
from mse._model.overrides import Factors
from mse._model.products import Product
from mse._model.wall import Wall

TIERED_WEDGE_REQUIRED = 1.5


@dataclass(frozen=True)
class Code:
    """What sets one code apart. A factor or required value that is not listed is 1.

    A key with a suffix (`/strip`, `/rigid-grid`, `/grid`, `/rock`) takes precedence where the suffix applies.
    """

    source: str
    ratio: tuple[str, str]  # the symbol and the name of a check's value
    factors: dict[str, float]
    seismic_factors: dict[str, float]
    required: dict[str, float]
    seismic_share: float  # of each static required value
    wall_checks: tuple[str, ...]
    stress_at_tributary_edges: bool  # or at the middle of a layer's band
    slope_width: tuple[str, str]  # over which a backslope is averaged into a uniform fill, and the clause
    total_seismic_thrust: bool  # Mononobe-Okabe's total with kav; or static thrust plus an increment, with Am
    full_width_seismic_bearing: bool  # the seismic resistance takes L, and not L - 2e


CODES = {
    "asd": Code(
        source=ASD,
        ratio=("FS", "Factor of safety"),
        factors={},
        seismic_factors={},
        required={
            "sliding": 1.5,
            "layer-sliding": 1.5,
            "pullout": 1.5,
            "connection-pullout": 1.5,
            "rupture": 1.5,
            "connection-rupture": 1.5,
            "rupture/strip": 1 / 0.55,
            "connection-rupture/strip": 1 / 0.55,
            "rupture/grid": 1 / 0.55,
            "rupture/rigid-grid": 1 / 0.48,
            "connection-rupture/rigid-grid": 1 / 0.48,
            "connection-rupture/grid": 1 / 0.55,
            "overturning": 2.0,
            "bearing": 2.5,
            "eccentricity": 1 / 6,
            "eccentricity/rock": 1 / 4,
            "service-eccentricity": 1 / 6,
        },
        seismic_share=0.75,
        wall_checks=("sliding", "overturning", "eccentricity", "bearing"),
        stress_at_tributary_edges=False,
        slope_width=("L_w", ASD),
        total_seismic_thrust=False,
        full_width_seismic_bearing=False,
    ),
    "lrfd": Code(
        source=f"{GEC} Tables 4-1, 4-2, 4-5, 4-7",
        ratio=("CDR", "Capacity-to-demand ratio"),
        factors={
            "ev_max": 1.35,
            "ev_min": 1.0,
            "eh_max": 1.5,
            "es_max": 1.5,
            "es_min": 0.75,
            "live": 1.75,
            "traffic_internal": 1.35,
            "sliding": 1.0,
            "bearing": 0.65,
            "rupture": 0.9,
            "connection": 0.9,
            "pullout": 0.9,
            "rupture/strip": 0.75,
            "rupture/grid": 0.75,
            "connection/strip": 0.75,
            "connection/grid": 0.75,
            "rupture/rigid-grid": 0.65,
            "connection/rigid-grid": 0.65,
        },
        seismic_factors={
            "ev_max": 1.35,
            "ev_min": 1.0,
            "eh_max": 1.0,
            "es_max": 1.5,
            "es_min": 0.75,
            "live": 0.5,
            "inertia": 1.35,
            "sliding": 1.0,
            "bearing": 1.0,
            "rupture": 1.2,
            "connection": 1.2,
            "pullout": 1.2,
            "rupture/strip": 1.0,
            "rupture/grid": 1.0,
            "connection/strip": 1.0,
            "connection/grid": 1.0,
            "rupture/rigid-grid": 0.85,
            "connection/rigid-grid": 0.85,
        },
        required={
            "eccentricity": 1 / 4,
            "eccentricity/rock": 3 / 8,
            "service-eccentricity": 1 / 6,
            "service-eccentricity/rock": 1 / 4,
        },
        seismic_share=1.0,
        wall_checks=("sliding", "eccentricity", "bearing", "service-eccentricity"),
        stress_at_tributary_edges=True,
        slope_width=("0.7 * H", f"{GEC} 4.4.7.c"),
        total_seismic_thrust=True,
        full_width_seismic_bearing=True,
    ),
}

_FACTOR_SYMBOLS = {
    "ev_max": "g_EVmax",
    "ev_min": "g_EVmin",
    "eh_max": "g_EH",
    "es_max": "g_ESmax",
    "es_min": "g_ESmin",
    "live": "g_LS",
    "traffic_internal": "g_q",
    "inertia": "g_IR",
    "sliding": "phi_sliding",
    "bearing": "phi_bearing",
    "rupture": "phi_rupture",
    "pullout": "phi_pullout",
    "connection": "phi_connection",
}
_FACTOR_MEANINGS = {name: field.description or name for name, field in Factors.model_fields.items()}


class Rules:
    """One code under one load case, with the file's overrides."""

    def __init__(self, wall: Wall, load_case: str, kv: float = 0.0) -> None:
        self.wall = wall
        self.kv = kv  # positive upward
        self.load_case = load_case
        self.seismic = load_case == "seismic"
        self.code = CODES[wall.design]
        self._table = self.code.seismic_factors if self.seismic else self.code.factors
        self._overrides = wall.seismic_factors if self.seismic else wall.factors

    def variant(self, product: Product) -> str:
        """The suffix under which the tables list a product."""
        if product.kind == "steel-grid":
            return "grid" if self.wall.facing and self.wall.facing.kind in ("wrapped", "wire") else "rigid-grid"
        return "strip" if product.is_steel else ""

    def factor(self, name: str, variant: str = "") -> float | None:
        """A load or resistance factor; None where the code has none."""
        override: float | None = getattr(self._overrides, name)
        return self._table.get(f"{name}/{variant}", self._table.get(name)) if override is None else override

    def times(self, calc: Calculation, name: str | None, terms: str, variant: str = "") -> str:
        """A formula for `terms` times a factor, which is entered in the working; `terms` alone where there is none."""
        if name is None or (value := self.factor(name, variant)) is None:
            return terms
        symbol = _FACTOR_SYMBOLS[name] + ("_eq" if self.seismic else "")
        source = self.code.source if getattr(self._overrides, name) is None else "set in the file"
        calc.constant(symbol, _FACTOR_MEANINGS[name], value, clause=source)
        return f"{symbol} * ({terms})" if " + " in terms or " - " in terms else f"{symbol} * {terms}"

    def ratio(self, calc: Calculation, factor: str | None, resistance: str, load: str, variant: str = "") -> str:
        """Enter a check's value, factored resistance over load, and return its symbol."""
        symbol, meaning = self.code.ratio
        calc.let(symbol, meaning, f"{self.times(calc, factor, resistance, variant)} / {load}")
        return symbol

    def required(self, name: str, variant: str = "") -> float:
        """The value that a check must reach, or stay under. `/given` is a bearing resistance with its factor in it."""
        key = name.replace("-", "_")
        if self.seismic and (override := getattr(self.wall.seismic_required, key)):
            return float(override)
        if self.seismic and name == "eccentricity":
            return 1 / 3 + (0.4 - 1 / 3) * min(self.factor("live") or 0, 1)  # FHWA-NHI-10-024 7.1.1
        table = self.code.required
        tabled = 1.0 if variant == "given" else table.get(f"{name}/{variant}", table.get(name, 1.0))
        static: float = getattr(self.wall.required, key) or tabled
        if not self.seismic:
            return static
        floor = 0.0 if variant == "given" else min(static, 1.0)  # 75% of a low override must not pass a failure
        return max(static * self.code.seismic_share, floor)

    def limit_notes(self, name: str, variant: str) -> tuple[str, ...]:
        """A note where the required value is recalled practice and not from the manual."""
        overrides = self.wall.seismic_required if self.seismic else self.wall.required
        if getattr(overrides, name.replace("-", "_")):
            return ()
        asd = self.wall.design == "asd"
        if asd and name.endswith("rupture") and variant == "grid":
            return (f"The manual gives grids 0.48 Fy. The 0.55 Fy taken on a flexible face is {UNCONFIRMED}.",)
        recalled = name == "service-eccentricity" or (asd and name == "eccentricity")
        if recalled and (self.seismic or variant == "rock"):
            return (f"The limit on e/L for this case is {UNCONFIRMED}.",)
        return ()


def global_required(wall: Wall, load_case: str, *, wedge: bool = False) -> float:
    """The factor of safety that a global analysis must reach, unless the file overrides it.

    It is 1.3 static and 1.1 seismic (FHWA-NHI-10-024, 4.4.9 and 9.2.8). A static `wedge` analysis of a tiered wall
    needs 1.5, because it is the manual's sliding check of the lower tier (6.2.1).
    """
    if load_case == "seismic":
        return wall.seismic_required.global_ or 1.1
    return wall.required.global_ or (TIERED_WEDGE_REQUIRED if wedge and is_tiered(wall) else 1.3)
