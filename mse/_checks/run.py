"""Runs every design check of a wall, and gathers what is to be said about them."""

from mse._checks.advice import advice
from mse._checks.back_to_back import (
    mirrored_lines,
    mirrored_loads,
    mirrored_surroundings,
    mirrored_water,
    worse_of_twins,
)
from mse._checks.checker import run_checks, service_resultant
from mse._checks.codes import Rules
from mse._checks.design_tiers import design_tiers
from mse._checks.remarks import Remark
from mse._checks.results import Check, WallChecks
from mse._checks.rule_changes import nearby_rule_changes
from mse._checks.tiers import DesignTier
from mse._checks.unused_keys import unused_keys
from mse._model.site import Site
from mse._model.surroundings import Surroundings
from mse._model.wall import Wall

_NO_SECTION = "These checks read the section that the wall is cut and filled into; run them with slope.analyze."


def check_wall(site: Site, surroundings: Surroundings | None = None) -> WallChecks:
    """Run every design check of a wall, by FHWA-NHI-00-043 (2001, ASD) or FHWA-NHI-10-024 (2009, LRFD).

    An impossible case gives a failed check with its reason, and never an exception.

    Args:
        site: The wall with its soils, products and loads, in SI (m, kN, kPa) or US (ft, lb, psf) units.
        surroundings: The finished section around a wall in real ground, which `slope.analyze` supplies.

    Returns:
        The checks, with warnings and notes; nothing when the site has no wall. Static checks come before seismic
        ones. Within each, the tiers run from the lowest, with a tier's own checks before those of its layers.

    Example:
        >>> import mse
        >>> site = mse.Site(
        ...     units="SI",
        ...     soils={"sand": {"unit_weight": 20, "friction_angle": 30}},
        ...     products={"grid": {"kind": "geogrid", "design_strength": 40, "direct_sliding": 0.8}},
        ...     wall={
        ...         "height": 3,
        ...         "reinforced_soil": "sand",
        ...         "retained_soil": "sand",
        ...         "foundation_soil": "sand",
        ...         "layers": [{"product": "grid", "length": 3, "elevations": [0.3, 0.9, 1.5, 2.1, 2.7]}],
        ...     },
        ... )
        >>> sliding = mse.check_wall(site).checks[0]
        >>> sliding.name, round(sliding.value, 2), sliding.passed
        ('sliding', 3.46, True)
    """
    wall = site.wall
    if wall is None:
        return WallChecks()
    if surroundings is None and _needs_section(site, wall):
        required = Rules(wall, "static").required("sliding")
        return WallChecks(checks=(Check("sliding", None, 0, "static", None, required, reason=_NO_SECTION),))
    own, *twins = (_check_face(*face) for face in _faces(site, surroundings))
    return worse_of_twins(own, twins[0]) if twins else own


def service_resultants(site: Site, surroundings: Surroundings | None) -> list[Check]:
    """The unfactored resultant under the wall, and then under any twin, each as the check of its eccentricity."""
    return [service_resultant(tiers_to_design(*face)) for face in _faces(site, surroundings)]


def _faces(site: Site, surroundings: Surroundings | None) -> list[tuple[Site, Surroundings | None]]:
    """The site as the wall sees it, and then as any twin does."""
    assert site.wall is not None
    if site.wall.back_to_back is None:
        return [(site, surroundings)]
    width = site.wall.back_to_back.width
    mirrored = {
        "water": mirrored_water(site.water, width),
        "loads": mirrored_loads(site.loads, width),
        "piezometric_lines": mirrored_lines(site.piezometric_lines, width),
    }
    twin = site.model_copy(update=mirrored), surroundings and mirrored_surroundings(surroundings, width)
    return [(site, surroundings), twin]


def _check_face(site: Site, surroundings: Surroundings | None) -> WallChecks:
    tiers = tiers_to_design(site, surroundings)
    checks, remarks = run_checks(tiers)
    remarks += [*advice(tiers, checks), *nearby_rule_changes(tiers, checks), *unused_keys(tiers, checks)]
    return WallChecks(checks=checks, warnings=_texts(remarks, warns=True), notes=_texts(remarks, warns=False))


def _needs_section(site: Site, wall: Wall) -> bool:
    is_moved = (wall.at != (0, 0) or wall.faces != "left") and bool(
        site.water
        or site.piezometric_lines
        or site.loads
        or any(soil.cohesion_gradient for soil in site.soils.values())
    )
    return site.in_real_ground or is_moved or bool(wall.crest or wall.undercut or (site.water and site.water.pressures))


def tiers_to_design(site: Site, surroundings: Surroundings | None) -> list[DesignTier]:
    assert site.wall is not None
    if surroundings is None:
        return design_tiers(site, site.wall)
    from mse._checks.section import Section  # this loads shapely, which a plain wall does without

    section = Section(site.wall, surroundings)
    placed = section.placed(site)
    assert placed.wall is not None
    return design_tiers(placed, placed.wall, section)


def _texts(remarks: list[Remark], warns: bool) -> tuple[str, ...]:
    return tuple(dict.fromkeys(remark.text for remark in remarks if remark.warns == warns))
