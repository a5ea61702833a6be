import tomllib
from pathlib import Path

import pytest

import mse

ROOT = Path(__file__).parents[2]


class Trial:
    """A wall file's tables, to be changed and checked."""

    def __init__(self, data):
        self.data = {key: value for key, value in data.items() if key in mse.Site.model_fields}

    def but(self, **tables):
        return Trial(self.data | tables)

    def wall(self, **keys):
        return self.but(wall=self.data["wall"] | keys)

    def without(self, key):
        return self.but(wall={name: value for name, value in self.data["wall"].items() if name != key})

    def soil(self, name, **keys):
        return self.but(soils=self.data["soils"] | {name: self.data["soils"].get(name, {}) | keys})

    def product(self, name, **keys):
        return self.but(products=self.data["products"] | {name: self.data["products"].get(name, {}) | keys})

    @property
    def site(self):
        return mse.Site.model_validate(self.data)

    @property
    def result(self):
        return mse.check_wall(self.site)

    def check(self, name, elevation=None, load_case="static", tier=None):
        (found,) = (
            check
            for check in self.result.checks
            if (check.name, check.load_case) == (name, load_case)
            and check.elevation == pytest.approx(elevation)
            and check.tier == (check.tier if tier is None else tier)
        )
        return found

    def steps(self, *where, **keys):
        return {step.symbol: step.value for step in self.check(*where, **keys).working}

    def values(self):
        return [check.value for check in self.result.checks]


@pytest.fixture(scope="session")
def trial():
    """Makes a Trial from tables, or from the name of a published wall."""

    def make(source):
        if isinstance(source, str):
            source = tomllib.loads((ROOT / "validation/cases/walls" / f"{source}.toml").read_text(encoding="utf-8"))
        return Trial(source)

    return make


@pytest.fixture
def plain():
    """A wall in round numbers: 6 m by 5 m, with one soil of 20 kN/m³ and Ka = 1/3, and layers every metre."""
    return Trial(
        {
            "units": "SI",
            "soils": {name: {"unit_weight": 20, "friction_angle": 30} for name in ("fill", "behind", "under")},
            "products": {"grid": {"kind": "geogrid", "design_strength": 90, "direct_sliding": 0.9}},
            "wall": {
                "height": 6,
                "embedment": 0.6,
                "reinforced_soil": "fill",
                "retained_soil": "behind",
                "foundation_soil": "under",
                "layers": [{"product": "grid", "length": 5, "elevations": [0.5, 1.5, 2.5, 3.5, 4.5, 5.5]}],
            },
        }
    )
