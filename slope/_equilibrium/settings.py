"""How surfaces are sliced and solved."""

from typing import NamedTuple

ORDINARY, BISHOP, JANBU, JANBU_CORRECTED, SPENCER, MORGENSTERN_PRICE = range(6)
METHODS = ("ordinary", "bishop", "janbu", "janbu-corrected", "spencer", "morgenstern-price")


class Settings(NamedTuple):
    """The choices of one analysis in one load case, as the kernels take them."""

    method: int
    slices: int
    kh: float
    kv: float
    min_depth: float
    pullout_factor: float
    passive: bool  # layers' forces are divided by F
    tangent: bool  # they act along the surface
    composite: bool  # a circle follows the rock
    searching: bool
    free_angles: bool  # in a search whose angles the user has not limited
    detailed: bool = False  # also keep what a slice table needs
