"""Compares the design checks with published worked examples.

`cases/walls/published-checks.csv` holds the figures. Each row names a check, the depths of its layers, and a formula
over the symbols of that check's working. The figures are model-transcribed and recomputed; where a source slips, the
recomputed figure stands (docs/design-checks.md lists the slips).
"""

import csv
import tomllib
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import NamedTuple

import mse
from mse._equations.calculation import Equation

WALLS = Path(__file__).parent / "cases" / "walls"
SOURCES = {
    "wall-20ft": "Fitzpatrick (2011), SunCam course",
    "wall-backslope": "NPTEL lectures on ground improvement",
    "wall-steel-strips": "Mandal, NPTEL lectures on geosynthetics engineering",
}
# The manual also tabulates combinations that do not govern. Overriding factors reproduces them.
VARIANTS = {
    "": {},
    "all maximum": {"factors": {"ev_min": 1.35}},
    "all minimum": {"factors": {"ev_max": 1.0, "eh_max": 0.9}},
    "least weight": {"factors": {"ev_max": 1.0}},
    "greatest weight": {"seismic_factors": {"ev_min": 1.35}},
    "unfactored inertia": {"seismic_factors": {"inertia": 1.0}},
}


class Row(NamedTuple):
    """One published figure beside ours. `tolerance` is relative to `published`."""

    case: str
    source: str
    quantity: str
    published: float
    ours: float
    tolerance: float

    @property
    def difference(self) -> float:
        return self.ours / self.published - 1


@cache
def _run(case: str, variant: str) -> tuple[float, tuple[mse.Check, ...]]:
    data = tomllib.loads((WALLS / f"{case}.toml").read_text(encoding="utf-8"))
    data["wall"] |= VARIANTS[variant]
    site = mse.Site.model_validate({key: value for key, value in data.items() if key in mse.Site.model_fields})
    return data["wall"]["height"], mse.check_wall(site).checks


def _ours(entry: dict[str, str], depth: str) -> float:
    height, checks = _run(entry["case"], entry["variant"])
    (check,) = (
        check
        for check in checks
        if (check.name, check.load_case) == (entry["check"], entry["load_case"])
        and (check.elevation is None or abs(height - check.elevation - float(depth)) < 1e-6)
    )
    return Equation("figure", entry["quantity"], entry["formula"])(**{s.symbol: s.value for s in check.working})


def compare() -> list[Row]:
    """Every figure. The tolerance is 0.5% (1% for the LRFD manual, which rounds as it goes) or half its last digit."""
    rows = []
    with (WALLS / "published-checks.csv").open(encoding="utf-8", newline="") as file:
        for entry in csv.DictReader(file):
            case = entry["case"]
            source = SOURCES.get(case, f"FHWA-NHI-10-025, Example {case[5:7].upper()}")
            for depth, figure in zip(entry["depths"].split() or [""], entry["published"].split(), strict=True):
                label = entry["quantity"] + (f" at depth {depth}" if depth else "")
                label += f" ({entry['variant']})" if entry["variant"] else ""
                rounding = 0.5 * 10 ** int(Decimal(figure).as_tuple().exponent) / float(figure)
                tolerance = max(0.005 if case in SOURCES else 0.01, rounding)
                rows.append(Row(case, source, label, float(figure), _ours(entry, depth), tolerance))
    return rows
