"""Runs every check of a reinforced slope, and gathers what is to be said about them."""

from collections.abc import Sequence

from mse._checks.reinforced_slope.advice import advice, unused_keys
from mse._checks.reinforced_slope.design import SlopeDesign
from mse._checks.reinforced_slope.face import face_checks
from mse._checks.reinforced_slope.measurements import Measurements
from mse._checks.reinforced_slope.required_force import force_checks
from mse._checks.reinforced_slope.sliding import sliding_checks
from mse._checks.reinforced_slope.squeeze import squeeze_checks
from mse._checks.results import Check, WallChecks
from mse._model.site import Site


def check_reinforced_slope(site: Site, section: Measurements, load_cases: Sequence[str]) -> WallChecks:
    """The checks of FHWA-NHI-10-025 (2009), chapter 9. Squeeze and the saturated face are static only."""
    assert site.reinforced_slope is not None
    static = SlopeDesign(site, site.reinforced_slope, section, "static")
    squeeze, remarks = squeeze_checks(static)
    face, face_remarks = face_checks(static)
    checks: list[Check] = []
    for load_case in load_cases:
        design = SlopeDesign(site, site.reinforced_slope, section, load_case)
        found = [*force_checks(design), *sliding_checks(design), *(squeeze + face if load_case == "static" else [])]
        checks += sorted(found, key=lambda check: (check.tier, check.elevation is not None, check.elevation or 0))
    remarks += [*face_remarks, *advice(static), *unused_keys(static, checks)]
    return WallChecks(
        checks=tuple(checks),
        warnings=tuple(remark.text for remark in remarks if remark.warns),
        notes=tuple(remark.text for remark in remarks if not remark.warns),
    )
