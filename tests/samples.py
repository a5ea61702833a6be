"""Projects and results that the tests of the files, the output and the commands share."""

from collections import Counter
from functools import cache
from pathlib import Path

import shapely

import slope
from slope._section.build import cross_section

ROOT = Path(__file__).parents[1]
WALL, SLOPE = (ROOT / "examples" / name for name in ("wall-20ft.toml", "slope.toml"))
CASES = ROOT / "tests" / "output" / "cases"
WALL_TEXT, SLOPE_TEXT = (path.read_text(encoding="utf-8") for path in (WALL, SLOPE))

# Two surfaces under the 20 ft wall, whose factors were worked out independently: 1.539 by Bishop, 1.413 by Spencer.
CIRCLE = {"center": [-2.87, 26.82], "radius": 31.27}
WEDGE = [[-17, 2], [0, -5], [14, 0], [31, 20]]


@cache
def solved(name, surfaces=None):
    """The result of an example."""
    project = slope.load(ROOT / "examples" / f"{name}.toml")
    return slope.analyze(project.with_values({"analyses.surfaces": surfaces}) if surfaces else project)


@cache
def solved_job():
    """The example job at twelve stations, with short searches. The layers of the seventh are too short."""
    heights = [3, 3.75, 4.5, 5.25, 6, 6.75, 7.5, 7.5, 6.75, 6, 4.5, 3.75]
    stations = [
        {
            "name": f"1+{20 * index:03}",
            "distance": 20 * index,
            "set": {"wall.height": height, "wall.layers.length": 3.5 if index == 6 else height + 1},
        }
        for index, height in enumerate(heights)
    ]
    job = slope.load(ROOT / "examples" / "job.toml").with_values({"stations": stations, "analyses.surfaces": 300})
    return slope.analyze(job, conventions=False)


def soil_areas(project):
    """The area of each soil in the section that is solved."""
    areas = Counter()
    for region in cross_section(project).regions:
        areas[region.soil] += shapely.Polygon(region.points).area
    return dict(areas)


def edited(text, old, new):
    assert old in text
    return text.replace(old, new, 1)
