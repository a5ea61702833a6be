"""The rigid block of reinforced soil above a base or a layer, and the vertical loads on it.

x is measured from the front of the block's base and y up from it. Forces are unfactored, and each has a kind:
EV soil weight; ES dead load and LL live load on the block; EH earth thrust; DS and LS thrust of dead and of live
loads; WA water; EQ dynamic thrust; IR inertia.
"""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from mse._checks.tiers import DesignTier
from mse._checks.wedges import Wedge
from mse._equations.calculation import GEC, Calculation


class Force(NamedTuple):
    """A force as its symbol, and its lever arm as a formula."""

    kind: str
    symbol: str
    arm: str


class BaseShear(NamedTuple):
    """The horizontal force of one kind on a tier, which its base passes to the tier below."""

    kind: str
    force: float
    height: float


@dataclass
class Block:
    """The working and the forces of one block."""

    tier: DesignTier
    base: float
    calc: Calculation
    vertical: list[Force] = field(default_factory=list)
    horizontal: list[Force] = field(default_factory=list)
    masses: list[Force] = field(default_factory=list)  # the weights that have inertia, each with its height
    dead_thrusts: list[Force] = field(default_factory=list)  # of dead loads, which an earthquake raises
    inclined_thrust: bool = False  # True once the working has the thrust's inclination, i
    shares_thrust: bool = False  # True once it has k_bb, the share of the thrust that a twin wall leaves
    wedge: Wedge | None = None  # the critical one, where the thrust is by trial wedge through the section
    wedge_acceleration: str = "A"  # the symbol of the horizontal force on the wedge, over the vertical one
    least_uplift: list[Force] = field(default_factory=list)  # what to add, where the soils differ in their water

    def with_each_uplift(self) -> list["Block"]:
        """Under the greatest uplift on its base and, where that differs, under the least."""
        return [self, replace(self, vertical=self.vertical + self.least_uplift)] if self.least_uplift else [self]

    def add_weight(self, kind: str, symbol: str, x: str, y: str | None = None) -> None:
        """Add a vertical force, at x behind the top of the face."""
        self.vertical.append(Force(kind, symbol, f"(H * tan(omega) + {x})" if self.tier.battered else x))
        if y:
            self.masses.append(Force(kind, symbol, y))

    def add_thrust(self, kind: str, symbol: str, y: str, inclined: bool = True) -> None:
        """Add a force on the back of the block, split into its two parts where the thrust is inclined."""
        calc = self.calc
        if kind == "DS":
            self.dead_thrusts.append(Force(kind, symbol, y))
        if self.shares_thrust:
            calc.let(f"{symbol}b", f"Share of {symbol} with the walls back to back", f"k_bb * {symbol}", "force")
            symbol = f"{symbol}b"
        if "k_v" in calc.steps:
            calc.let(f"{symbol}z", f"{symbol} with vertical inertia", f"(1 - k_v) * {symbol}", "force")
            symbol = f"{symbol}z"
        if not (inclined and self.inclined_thrust):
            self.horizontal.append(Force(kind, symbol, y))
            return
        calc.let(f"{symbol}h", f"Horizontal part of {symbol}", f"{symbol} * cos(i)", "force")
        calc.let(f"{symbol}v", f"Vertical part of {symbol}", f"{symbol} * sin(i)", "force")
        self.horizontal.append(Force(kind, f"{symbol}h", y))
        self.vertical.append(Force(kind, f"{symbol}v", f"(L + {y} * tan(omega))" if self.tier.battered else "L"))

    def base_shears(self) -> list[BaseShear]:
        """The horizontal forces by kind, for the tier below."""
        calc = self.calc.branch()
        shears = []
        for kind in dict.fromkeys(force.kind for force in self.horizontal):
            own = [force for force in self.horizontal if force.kind == kind]
            total = sum(calc[force.symbol] for force in own)
            moment = calc.let("M", "Moment", " + ".join(f"{force.symbol} * {force.arm}" for force in own))
            if total > 0:
                shears.append(BaseShear(kind, force=total, height=moment / total))
        return shears


def block_with_vertical_loads(tier: DesignTier, base: float) -> Block:
    """The block above `base` with its weight and the loads that stand on it, before any thrust."""
    block = Block(tier, base, tier.inputs.branch())
    calc = block.calc
    calc.given("H", "Height of the block at the face", tier.top - base, "length")
    length = tier.block_length(base)
    if length == tier.fill_width(base):
        calc.given("L", "Length of the reinforcement", length, "length")
    else:
        calc.given("L", "Width of the rectangle with the stepped block's area", length, "length", f"{GEC} 6.3")
    calc.let("V1", "Weight of the reinforced soil", "gamma_r * H * L", "force", f"{GEC} 4.4.6")
    block.vertical.append(Force("EV", "V1", "(L + H * tan(omega)) / 2" if tier.battered else "L / 2"))
    block.masses.append(Force("EV", "V1", "H / 2"))
    if tier.sloping:
        enter_slope_wedge(block, "L", "")
        calc.let("V2", "Weight of the slope over the block", "gamma_b * s * (L - r / 2)", "force", f"{GEC} Eq. 4-16")
        calc.let("x2", "Centroid of the slope, from the face", "(L^2 / 2 - r^2 / 6) / (L - r / 2)", "length")
        block.add_weight("EV", "V2", "x2", "y2")
    elif tier.crest:
        calc.given("s", "Rise of the ground over the block, from the section", tier.rise(length), "length")
        if enter_soil_over(block, "L", ""):
            calc.let("V2", "Weight of the soil over the block", "gamma_o * A_o", "force")
            block.add_weight("EV", "V2", "x2", "y2")
    _enter_facing(block)
    _enter_crest_loads(block)
    return block


def enter_soil_over(block: Block, width: str, tag: str) -> bool:
    """Enter the area A_o and the centroid (x2, y2) of uneven ground over a width; False where there is none."""
    calc = block.calc
    crest = block.tier.crest
    assert crest is not None
    area = crest.area(0.0, calc[width])
    if abs(area) < 1e-9 * calc[width] ** 2:
        return False
    x, y = crest.centroid(calc[width])
    calc.given(
        f"A_o{tag}", f"Area of the ground above the top of the face over {width}, from the section", area, "area"
    )
    calc.given(f"x2{tag}", f"Centroid of A_o{tag}, from the face", x, "length")
    calc.given(f"y2{tag}", f"Height of the centroid of A_o{tag} above the block's base", calc["H"] + y, "length")
    return True


def _enter_facing(block: Block) -> None:
    """The facing is the front of the block, so it adds what it weighs beyond the fill that it stands in for."""
    calc = block.calc
    facing = block.tier.wall.facing
    if not (facing and facing.weight and facing.depth and facing.unit_weight):
        return
    calc.given("W_u", "Depth of a facing unit", facing.depth, "length")
    calc.given("gamma_u", "Unit weight of the facing", facing.unit_weight, "unit_weight")
    meaning = "Weight of the facing, less the fill in its place"
    calc.let("Vu", meaning, "(gamma_u - gamma_r) * min(W_u, L) * H", "force")
    block.vertical.append(Force("EV", "Vu", "(W_u + H * tan(omega)) / 2" if block.tier.battered else "W_u / 2"))
    block.masses.append(Force("EV", "Vu", "H / 2"))


def enter_slope_wedge(block: Block, width: str, tag: str) -> None:
    """Enter the run r, the rise s and the centroid's height y2 of the backslope over a width."""
    calc = block.calc
    r = f"r{tag}"
    s = f"s{tag}"
    calc.let(r, "Width under sloping ground", f"min({width}, x_s)" if block.tier.broken_back else width, "length")
    calc.let(s, "Rise of the slope over that width", f"{r} * tan(beta)", "length")
    calc.let(
        f"y2{tag}",
        "Height of the slope's centroid",
        f"H + {s} * ({width} / 2 - {r} / 3) / ({width} - {r} / 2)",
        "length",
    )


def _enter_crest_loads(block: Block) -> None:
    calc = block.calc
    tier = block.tier
    if tier.dead_surcharge:
        width = "L"
        if tier.grade_end < calc["L"]:
            width = "L_g"
            calc.given(width, "Width of the finished grade", tier.grade_end, "length")
        calc.let("Vd", "Dead surcharge on the block", f"q_d * {width}", "force")
        block.add_weight("ES", "Vd", f"{width} / 2", "(H + s)" if tier.sloping or tier.crest else "H")
    if tier.traffic:
        broken = tier.road > 0
        if broken and tier.crest:
            calc.let("r", "Width of the block in front of the traffic", "min(L, x_s)", "length")
        calc.let("Vq", "Traffic on the block", "q * (L - r)" if broken else "q * L", "force", f"{GEC} Eq. 4-20")
        block.add_weight("LL", "Vq", "(L + r) / 2" if broken else "L / 2")
    for n, load in enumerate(tier.surcharges, 1):
        force, x = load.between(0.0, calc["L"])
        if force > 0:
            calc.given(f"P_{n}", f"Part of {load.label} that is on the block", force, "force")
            calc.given(f"x_{n}", "Its centroid, from the top of the face", x, "length")
            calc.given(f"y_{n}", "Its height above the block's base", calc["H"] + tier.rise(x), "length")
            has_inertia = load.from_file and not load.live and x < tier.offset
            block.add_weight("LL" if load.live else "ES", f"P_{n}", f"x_{n}", f"y_{n}" if has_inertia else None)
