"""Lateral squeeze of a soft stratum under a slope."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby

from mse._checks.effective_stress import Bed, effective_stress, undrained_strength
from mse._checks.foundation import is_clay
from mse._checks.reinforced_slope.design import SlopeDesign
from mse._checks.remarks import Remark, length_text, note, warning
from mse._checks.results import Check
from mse._equations.slopes import SLOPE_SQUEEZE, SLOPES

_CLOSER_ANALYSIS = 2.0  # below this factor the manual advises one
_VERTICALS = 5  # on which the strata are measured, from the toe to the crest
_FORM = f"Form: {SLOPES} Eq. 9-15, with the ground and the loads behind the crest as more height of fill."


def squeeze_checks(design: SlopeDesign) -> tuple[list[Check], list[Remark]]:
    """The check of the worst soft stratum that is thinner than the slope is wide, if there is one."""
    width = design.faces[-1].top_x
    strata = list(_soft_strata(design, width))
    thin = [beds for beds in strata if _thickness(beds) < width]
    checks = sorted((_check(design, beds) for beds in thin), key=lambda check: check.margin)[:1]
    remarks = []
    if len(thin) < len(strata):
        text = (
            f"Soft ground under the slope is thicker than the slope is wide ({length_text(design.site, width)}), so "
            "the equation for lateral squeeze does not apply to it. The deep-seated surfaces cover it."
        )
        remarks.append(note(text))
    if checks and checks[0].passed and (checks[0].value or 0) < _CLOSER_ANALYSIS:
        text = (
            f"Lateral squeeze passes at {checks[0].value:.2f}, but below {_CLOSER_ANALYSIS:g} {SLOPES} (9.2.7) advises "
            "a closer analysis. The verdict does not count this; look at the deep-seated wedges and at settlement."
        )
        remarks.append(warning(text))
    return checks, remarks


def _thickness(beds: list[Bed]) -> float:
    return beds[0].top - beds[-1].bottom


def _soft_strata(design: SlopeDesign, width: float) -> Iterator[list[Bed]]:
    """Each run of clays under the base that starts within the slope's width or height of it."""
    reach = max(width, design.faces[-1].top)
    for index in range(_VERTICALS):
        beds = [bed for bed in design.section.beds(width * (index + 0.5) / _VERTICALS) if bed.bottom < -1e-6]
        beds = [Bed(bed.soil, min(bed.top, 0.0), bed.bottom) for bed in beds]
        for is_soft, group in groupby(beds, key=lambda bed: is_clay(design.site.soils[bed.soil])):
            if is_soft and -(run := list(group))[0].top < reach:
                yield from _weakest_runs(design, run)


def _weakest_runs(design: SlopeDesign, clays: list[Bed]) -> Iterator[list[Bed]]:
    """The clays as one stratum; and the weakest by itself, since the others may be what confines it."""
    yield clays
    if len(clays) > 1:
        yield [min(clays, key=lambda bed: _strength(design, bed))]


def _strength(design: SlopeDesign, bed: Bed) -> float:
    """The least in a bed. A strength ratio takes the stress at the toe, toward which the clay is squeezed."""
    soil = design.site.soils[bed.soil]
    if soil.strength_ratio:
        section = design.section
        x = -1e-4 * design.faces[-1].top
        head = partial(section.head, x)
        stress = effective_stress(design.site, section.beds(x), head, section.water_level(x), bed.soil, bed.top)
        return undrained_strength(soil, stress)
    return min(soil.cohesion_at(design.section.datum + y) for y in (bed.top, bed.bottom))


def _check(design: SlopeDesign, beds: list[Bed]) -> Check:
    top = design.faces[-1]
    weakest = min(beds, key=lambda bed: _strength(design, bed))
    reach = max(top.top, design.layers[-1].length)
    behind = design.section.beds(top.top_x + reach)
    calc = design.calculation()
    calc.given("c_u", f"Least undrained strength of {weakest.soil!r}", _strength(design, weakest), "stress")
    calc.given("D_s", "Thickness of the soft stratum", _thickness(beds), "length")
    calc.given("gamma_r", "Unit weight of the fill", design.fill.unit_weight, "unit_weight")
    calc.given("theta", "Angle of the face", design.slope.angle, "angle")
    calc.given("H", "Height from the base to the crest", top.top, "length")
    calc.given("b", "Reach behind the crest: the greater of H and the top layer's length", reach, "length")
    calc.given("S", "Rise of the ground over b", max(behind[0].top - top.top, 0.0) if behind else 0.0, "length")
    load = max(design.section.vertical_load(0.0, top.top_x + reach), 0.0)
    calc.given("Q", "Loads on the slope and over b", load, "force")
    calc.let("H_e", "Equivalent height of fill", "H + S + Q / (b * gamma_r)", "length")
    calc.apply(SLOPE_SQUEEZE)
    return design.check("lateral-squeeze", 0, calc.pick("FS"), notes=[_FORM])
