"""The 20 ft wall's global factors: ReSSA's, those of a plain calculation by the textbook module, and ours.

python -m validation.ressa

That searches the plain wall afresh, which takes about a minute, and records its critical surfaces. The tests and
validation.run solve the recorded surfaces again, so no factor of the plain calculation is stored.
"""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any

import slope
from validation.plain_search import circles, three_part_wedges, two_part_wedges
from validation.plain_wall import LENGTH, PlainWall
from validation.published import CASES

WALL = CASES / "walls" / "wall-20ft.toml"
SURFACES = CASES / "walls" / "wall-20ft-plain-surfaces.json"

CIRCLES = {"method": "bishop", "search": "circular"}
TWO_PART = {"method": "spencer", "search": "two-part"}
THREE_PART = {"method": "spencer", "search": "three-part"}
CIRCLE = {"circle": {"center": [-2.87, 26.82], "radius": 31.27}}
WEDGE = {"polyline": [[-17, 2], [0, -5], [14, 0], [31, 20]]}


@dataclass(frozen=True)
class Figure:
    """One factor. `search` finds its surface in the plain wall, unless `analysis` gives it; `mode` picks a mode."""

    what: str
    analysis: dict[str, Any]
    search: Callable[[PlainWall], dict] | None = field(default=None, repr=False)
    tolerance: float = 0.01
    ressa: float | None = None
    embedment: float = 2
    mode: str | None = None

    @property
    def plain_wall(self) -> PlainWall:
        return PlainWall(self.embedment, active=self.analysis.get("reinforcement_mode") == "active")

    @property
    def independent(self) -> float:
        surface = json.loads(SURFACES.read_text(encoding="utf-8"))[self.what] if self.search else self.analysis
        return self.plain_wall.factor(self.analysis["method"], surface)

    @property
    def ours(self) -> float:
        found = _result(json.dumps({"wall.embedment": self.embedment, "analyses": [{"name": "a", **self.analysis}]}))
        return found.by_mode[self.mode] if self.mode else found.factor_of_safety

    @property
    def difference(self) -> float:
        return self.ours / self.independent - 1


FIGURES = (
    Figure("Bishop, circles", CIRCLES, circles, ressa=1.49),
    Figure("Spencer, two-part", TWO_PART, two_part_wedges, ressa=1.63),
    Figure("Spencer, three-part", THREE_PART, three_part_wedges, ressa=1.33),
    Figure("Circles, compound", CIRCLES, partial(circles, at_face=(0.5, 16), at_crest=(LENGTH, 50)), mode="compound"),
    Figure("Circles, internal", CIRCLES, partial(circles, at_face=(0.5, 16), at_crest=(2, LENGTH)), mode="internal"),
    Figure("A given circle, Bishop", {"method": "bishop", **CIRCLE}, tolerance=0.005),
    Figure("A given circle, Spencer", {"method": "spencer", **CIRCLE}, tolerance=0.005),
    Figure("A given wedge, Spencer", {"method": "spencer", **WEDGE}, tolerance=0.005),
    Figure("Circles, 1.5 ft of embedment", CIRCLES, circles, embedment=1.5),
    Figure("Three-part, 1.5 ft of embedment", THREE_PART, three_part_wedges, embedment=1.5),
    Figure("Circles, 1 ft of embedment", CIRCLES, circles, embedment=1),
    Figure("Three-part, 1 ft of embedment", THREE_PART, three_part_wedges, embedment=1),
    Figure(
        "Two-part, break 2 ft or more from the face",
        TWO_PART | {"boxes": [{"x": [2, 14], "y": [0, 20]}]},
        partial(two_part_wedges, least_break=2),
    ),
    Figure("Two-part, along the base", TWO_PART | {"toe_elevations": [0, 0]}, partial(two_part_wedges, levels=[0])),
    Figure("Two-part, active forces", TWO_PART | {"reinforcement_mode": "active"}, two_part_wedges),
)


@cache
def _result(changes: str) -> slope.AnalysisResult:
    return slope.analyze(
        slope.load(WALL).with_values(json.loads(changes)), safety_maps=False, conventions=False
    ).analyses[0]


def main() -> None:
    lines = []
    for figure in FIGURES:
        if figure.search:
            surface = figure.search(figure.plain_wall)
            print(f"{figure.what}: {figure.plain_wall.factor(figure.analysis['method'], surface):.3f}")
            lines.append(f"  {json.dumps(figure.what)}: {json.dumps(surface)}")
    SURFACES.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
