"""Each search on a budget small enough to run with the JIT off, and to reach every kernel under bounds checks."""

import numpy as np
import pytest

import slope
from tests.samples import WALL
from tests.solver.sections import SEARCHES, cut, factor, run

pytestmark = pytest.mark.small

SECTIONS = {
    "slope": cut(20, cohesion=10, friction_angle=25) | {"water": {"points": [(0, 0), (25, 6)]}},
    "wall": slope.load(WALL).to_dict(),
}


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize("name", SECTIONS)
def test_a_small_search_maps_its_minimum_and_gives_it_again_when_typed_back(name, search):
    analysis = {"method": "spencer", "search": search, "surfaces": 300, "slices": 16}
    (found,) = run(SECTIONS[name], [analysis], safety_maps=True)
    assert np.nanmin(found.safety_map.factor_of_safety) == found.factor_of_safety
    surface = found.surface
    circle = {"center": surface.center, "radius": surface.radius}
    given = {"circle": circle} if surface.center else {"polyline": surface.points}
    assert factor(SECTIONS[name], slices=16, **given) == pytest.approx(found.factor_of_safety, rel=0.005)
