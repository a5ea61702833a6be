"""Coulomb's wedges with the loads behind the block on them, where they thrust more than the spreading rule gives.

That rule misses a load beyond its reach, and gives a narrow footing near the block less than the wedge under it needs.
"""

import math

from mse._checks.block import Block
from mse._checks.surcharge import Surcharge
from mse._checks.trial_wedge import TrialWedges
from mse._checks.water import enter_buoyancy_factor
from mse._checks.wedge_thrust import WEDGE, wedges_of_widths
from mse._checks.wedges import Wedge
from mse._equations.calculation import UNCONFIRMED

# Of the trial wedges, over the height of the back: up to 6.6. A narrower one is a bearing failure of the load itself.
_WIDTHS = [0.2 * 1.15**step for step in range(26)]


def add_loaded_wedges(block: Block, reach: float, counted: dict[str, list[str]], *, seismic: bool) -> None:
    """Add what the loads give to the thrust of any wedge, beyond the thrusts that are `counted` up to x = `reach`."""
    calc = block.calc
    behind = [
        load._replace(horizontal=0.0) if load.start < reach else load  # the block takes a nearer push whole
        for load in block.tier.surcharges
        if load.end >= calc["L"]
    ]
    if not behind:
        return
    trials, wedges = _trial_wedges(block, _widths(block, behind), seismic=seismic)
    if not wedges:
        return
    unloaded = max(wedge.thrust for wedge in wedges)
    calc.given("P_0", "Greatest thrust of any plane wedge with no load on it", unloaded, "force")
    effective, share = ("k_b * ", calc["k_b"]) if enter_buoyancy_factor(block) else ("", 1.0)
    terms = [f"{effective}P_0"]
    so_far = share * unloaded
    for kind, acting in (("DS", [load for load in behind if not load.live]), ("LS", behind)):
        terms += counted[kind]
        so_far += sum(calc[term] for term in counted[kind])
        if not any(load.live == (kind == "LS") for load in behind):
            continue
        thrusts = {wedge: share * wedge.thrust + _thrust_of_loads(block, wedge, acting) for wedge in wedges}
        wedge = max(thrusts, key=thrusts.__getitem__)
        if thrusts[wedge] > so_far * (1 + 1e-6):
            loaded = effective + _enter_wedge(block, trials, wedge, kind) + _enter_loads(block, kind, wedge, acting)
            _enter_further_thrust(block, kind, wedge, [loaded, *terms])
            block.add_thrust(kind, f"Ff_{kind}", f"yf_{kind}", inclined=not seismic)
            terms.append(f"Ff_{kind}")
            so_far = thrusts[wedge]


def _widths(block: Block, loads: list[Surcharge]) -> list[float]:
    """The widths of the trial wedges: a range, and those that just take in the edge of a load."""
    height = block.calc["h"]
    widths = [share * height for share in _WIDTHS]
    edges = {edge - block.calc["L"] + 1e-9 * height for load in loads for edge in (load.start, load.end)}
    return widths + [edge for edge in edges if widths[0] < edge < widths[-1]]


def _trial_wedges(block: Block, widths: list[float], *, seismic: bool) -> tuple[TrialWedges | None, list[Wedge]]:
    """The wedges that cannot stand by themselves, and what shows their working if they have a formula."""
    block.calc.constant("k_0", "Acceleration of the static wedge", 0.0)
    acceleration = block.wedge_acceleration if seismic else "k_0"
    trials = None
    if block.tier.needs_wedges:
        wedges = wedges_of_widths(block, widths, block.calc[acceleration], seismic=seismic)
    else:
        trials = TrialWedges(block, height="h", batter="omega", acceleration=acceleration)
        wedges = [trials.of_width(width) for width in widths]
    return trials, [wedge for wedge in wedges if wedge.thrust > 0]


def _carried(block: Block, wedge: Wedge, loads: list[Surcharge]) -> float:
    back = block.calc["L"]
    return sum(load.between(back, back + wedge.width)[0] for load in loads)


def _push(block: Block, wedge: Wedge, loads: list[Surcharge]) -> float:
    """The horizontal loads on a wedge, toward the face."""
    return sum(load.horizontal for load in loads if load.start < block.calc["L"] + wedge.width)


def _push_ratio(block: Block, wedge: Wedge) -> float:
    """The thrust of a horizontal load on a wedge, over that load: 1 where the thrust is horizontal too."""
    calc = block.calc
    slip = wedge.angle - calc["phi_b"]
    return math.cos(math.radians(slip)) / math.cos(math.radians(slip - calc["delta"] + calc["omega"]))


def _thrust_of_loads(block: Block, wedge: Wedge, loads: list[Surcharge]) -> float:
    of_weights = _carried(block, wedge, loads) * wedge.thrust_ratio
    return of_weights + _push(block, wedge, loads) * _push_ratio(block, wedge)


def _enter_wedge(block: Block, trials: TrialWedges | None, wedge: Wedge, kind: str) -> str:
    """Enter a wedge, and return the formula of its thrust with the loads Qf_<kind> on it, the soil's term first."""
    if trials:
        trials.enter(wedge, kind)
        return f"gamma_b * A_{kind} * t_{kind} + Qf_{kind} * t_{kind}"
    meaning = f"Thrust of the soil over the plane at {wedge.angle:.1f}°, which gives the most with its loads"
    block.calc.given(f"Pf_{kind}", meaning, wedge.thrust, "force", WEDGE)
    block.calc.given(f"t_{kind}", "Thrust of a load on that wedge, over the load", wedge.thrust_ratio, clause=WEDGE)
    return f"Pf_{kind} + Qf_{kind} * t_{kind}"


def _enter_loads(block: Block, kind: str, wedge: Wedge, loads: list[Surcharge]) -> str:
    """Enter the loads on a wedge, and return the term that any horizontal ones add to its thrust."""
    calc = block.calc
    what = "dead loads" if kind == "DS" else "dead and live loads"
    calc.given(f"Qf_{kind}", f"The {what} on that wedge", _carried(block, wedge, loads), "force")
    if not (push := _push(block, wedge, loads)):
        return ""
    calc.given(f"Hf_{kind}", "Their horizontal part, where it is over h / k behind the block", push, "force")
    calc.given(f"th_{kind}", "Thrust of a horizontal load, over the load", _push_ratio(block, wedge), clause=WEDGE)
    return f" + Hf_{kind} * th_{kind}"


def _enter_further_thrust(block: Block, kind: str, wedge: Wedge, terms: list[str]) -> None:
    calc = block.calc
    friction_line = calc["h"] + wedge.rise - wedge.width * math.tan(math.radians(calc["phi_b"]))
    arm = min(max(friction_line, 0.0), calc["h"]) / 3
    calc.given(f"yf_{kind}", "A third of the back's height below the wedge's friction line", arm, "length")
    meaning = "Further thrust of the loads, by the wedge that carries them"
    calc.let(f"Ff_{kind}", meaning, " - ".join(terms), "force", f"trial wedge, {UNCONFIRMED}")
