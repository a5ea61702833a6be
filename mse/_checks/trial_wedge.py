"""Coulomb's trial wedge in one soil under the manual's shapes of ground, where its area has a formula to show."""

import math

from mse._checks.block import Block
from mse._checks.wedges import Wedge
from mse._equations import earth_pressure as eq
from mse._equations.calculation import GEC, renamed

_TRIALS = 16
_PASSES = 3
_area = eq.WEDGE_AREA.compiled()
_thrust_ratio = eq.WEDGE_THRUST_RATIO.compiled()


class TrialWedges:
    """The plane wedges behind a block. The arguments are the symbols of its back's height, batter and acceleration."""

    def __init__(self, block: Block, *, height: str, batter: str, acceleration: str) -> None:
        self.calc = calc = block.calc
        self.symbols = {"h": height, "omega": batter, "kh": acceleration}
        self.height = calc[height]
        self.batter = calc[batter]
        self.kh = calc[acceleration]
        self.gradient = math.tan(math.radians(calc["beta"])) if block.tier.sloping else 0.0
        self.full_rise = max(calc["H"] + calc["S"] - self.height, 0.0) if block.tier.broken_back else math.inf
        self.top_x = self.height * math.tan(math.radians(self.batter))
        self.phi = calc["phi_b"]
        self.delta = calc["delta"]
        self.flattest = self.phi - math.degrees(math.atan(self.kh))  # on a flatter plane a wedge stands by itself

    def of_width(self, width: float) -> Wedge:
        """The wedge that is that wide at the ground."""
        rise = min(width * self.gradient, self.full_rise)
        angle = math.degrees(math.atan2(self.height + rise, width + self.top_x))
        area = _area(h=self.height, w=width, r=rise, w_l=self._level_width(width, rise), omega=self.batter)
        ratio = _thrust_ratio(rho=angle, phi_b=self.phi, delta=self.delta, omega=self.batter, kh=self.kh)
        thrust = self.calc["gamma_b"] * max(area, 0.0) * ratio
        return Wedge(angle=angle, width=width, rise=rise, thrust=thrust, thrust_ratio=ratio)

    def _level_width(self, width: float, rise: float) -> float:
        """The part of a wedge's width that is beyond the top of the backslope."""
        return width - rise / self.gradient if self.gradient else width

    def at_angle(self, angle: float) -> Wedge:
        """The wedge whose plane rises at that angle, which must meet the ground."""
        steepness = math.tan(math.radians(angle))
        width = (self.height + self.full_rise) / steepness - self.top_x
        if steepness > self.gradient:
            width = min(width, (self.height - self.top_x * steepness) / (steepness - self.gradient))
        return self.of_width(width)

    def critical(self) -> Wedge:
        """The wedge of greatest thrust. Each pass closes in on the best of its trials."""
        low = max(self.flattest, self.phi + self.delta - 90)
        high = 90.0
        for _ in range(_PASSES):
            step = (high - low) / _TRIALS
            trials = [self.at_angle(low + step * trial) for trial in range(1, _TRIALS)]
            best = max(trials, key=lambda wedge: wedge.thrust)
            low = best.angle - step
            high = best.angle + step
        return best

    def enter(self, wedge: Wedge, tag: str) -> None:
        """Enter a wedge's area as A_<tag>, and its thrust over its weight as t_<tag>."""
        own = {symbol: f"{symbol}_{tag}" for symbol in ("rho", "w", "r", "w_l", "A", "t")}
        self.calc.given(own["rho"], "Angle of the plane that gives the greatest thrust", wedge.angle, "angle")
        self.calc.given(own["w"], "Width of its wedge at the ground", wedge.width, "length")
        self.calc.given(own["r"], "Rise of the ground over that width", wedge.rise, "length")
        level_width = self._level_width(wedge.width, wedge.rise)
        self.calc.given(own["w_l"], "Part of that width under level ground", level_width, "length")
        self.calc.apply(renamed(eq.WEDGE_AREA, **own, **self.symbols))
        self.calc.apply(renamed(eq.WEDGE_THRUST_RATIO, **own, **self.symbols))


def enter_wedge_coefficient(block: Block, symbol: str, height: str, acceleration: str) -> None:
    """Enter the earth pressure coefficient under a broken backslope, for which the manual asks for a trial wedge.

    The back of the block is taken as vertical. atan(kh) must be under phi_b.
    """
    calc = block.calc
    calc.constant("omega_t", "Batter of the trial wedge's back", 0.0, "angle")
    wedges = TrialWedges(block, height=height, batter="omega_t", acceleration=acceleration)
    wedges.enter(wedges.critical(), symbol)
    formula = f"2 * A_{symbol} * t_{symbol} / {height}^2"
    calc.let(symbol, "Earth pressure coefficient of the wedge", formula, clause=f"{GEC} 7.1.1, by trial wedge")
