"""Loads too far behind the block for the spreading rule, which a flat wedge can still bring onto it."""

import math

from mse._checks.block import Block
from mse._checks.surcharge import Surcharge
from mse._checks.trial_wedge import TrialWedges
from mse._checks.wedge_thrust import WEDGE, wedges_of_widths
from mse._checks.wedges import Wedge
from mse._equations.calculation import UNCONFIRMED

_WIDTHS = [0.2 * 1.15**step for step in range(26)]  # of the trial wedges, over the height of the back: up to 6.6


def add_far_loads(block: Block, reach: float, counted: dict[str, list[str]], *, seismic: bool) -> None:
    """Add what the loads give to the thrust of any wedge wider than `reach`, beyond the thrusts already counted."""
    calc = block.calc
    loads = block.tier.surcharges
    far = [load for load in loads if load.end >= calc["L"] + reach]
    if not far:
        return
    calc.constant("k_0", "Acceleration of the static wedge", 0.0)
    acceleration = block.wedge_acceleration if seismic else "k_0"
    widths = _widths(block, far, reach)
    trials = None
    if block.tier.needs_wedges:
        wedges = wedges_of_widths(block, widths, calc[acceleration], seismic=seismic)
    else:
        trials = TrialWedges(block, height="h", batter="omega", acceleration=acceleration)
        wedges = [trials.of_width(width) for width in widths]
    wedges = [wedge for wedge in wedges if wedge.thrust > 0]
    wide = [wedge for wedge in wedges if wedge.width > reach]
    if not wide:
        return
    unloaded = max(_thrust(block, wedge, []) for wedge in wedges)
    calc.given("P_0", "Greatest thrust of any plane wedge with no load on it", unloaded, "force")
    terms = ["P_0"]
    for kind, acting in (("DS", [load for load in loads if not load.live]), ("LS", loads)):
        terms += counted[kind]
        if not any(load.live == (kind == "LS") for load in far):
            continue
        thrusts = {wedge: _thrust(block, wedge, acting) for wedge in wide}
        wedge = max(thrusts, key=thrusts.__getitem__)
        if thrusts[wedge] > sum(calc[term] for term in terms) * (1 + 1e-6):
            loaded = _enter_wedge(block, trials, wedge, kind)
            _enter_further_thrust(block, kind, wedge, acting, [loaded, *terms])
            block.add_thrust(kind, f"Ff_{kind}", f"yf_{kind}", inclined=not seismic)
            terms.append(f"Ff_{kind}")


def _widths(block: Block, far: list[Surcharge], reach: float) -> list[float]:
    """The widths of the trial wedges: a range, and those that just take in the edge of a load."""
    height = block.calc["h"]
    widths = [share * height for share in _WIDTHS]
    edges = {edge - block.calc["L"] + 1e-9 * height for load in far for edge in (load.start, load.end)}
    return widths + [edge for edge in edges if reach < edge < widths[-1]]


def _enter_wedge(block: Block, trials: TrialWedges | None, wedge: Wedge, kind: str) -> str:
    """Enter a wedge, and return the formula of its thrust with the loads Qf_<kind> on it."""
    if trials:
        trials.enter(wedge, kind)
        return f"(gamma_b * A_{kind} + Qf_{kind}) * t_{kind}"
    meaning = f"Thrust of the soil over the plane at {wedge.angle:.1f}°, which gives the most with its loads"
    block.calc.given(f"Pf_{kind}", meaning, wedge.thrust, "force", WEDGE)
    block.calc.given(f"t_{kind}", "Thrust of a load on that wedge, over the load", wedge.thrust_ratio, clause=WEDGE)
    return f"Pf_{kind} + Qf_{kind} * t_{kind}"


def _carried(block: Block, wedge: Wedge, loads: list[Surcharge]) -> float:
    back = block.calc["L"]
    return sum(load.between(back, back + wedge.width)[0] for load in loads)


def _thrust(block: Block, wedge: Wedge, loads: list[Surcharge]) -> float:
    return wedge.thrust + _carried(block, wedge, loads) * wedge.thrust_ratio


def _enter_further_thrust(block: Block, kind: str, wedge: Wedge, loads: list[Surcharge], terms: list[str]) -> None:
    calc = block.calc
    what = "dead loads" if kind == "DS" else "dead and live loads"
    calc.given(f"Qf_{kind}", f"The {what} on that wedge", _carried(block, wedge, loads), "force")
    friction_line = calc["h"] + wedge.rise - wedge.width * math.tan(math.radians(calc["phi_b"]))
    arm = min(max(friction_line, 0.0), calc["h"]) / 3
    calc.given(f"yf_{kind}", "A third of the back's height below the wedge's friction line", arm, "length")
    formula = " - ".join(terms)
    meaning = "Further thrust of loads far behind the block"
    calc.let(f"Ff_{kind}", meaning, formula, "force", f"trial wedge, {UNCONFIRMED}")
