"""Draws the manual's figures into this folder.

python -m docs.figures.draw
"""

from pathlib import Path

import slope
from docs.figures.free_body import free_body
from docs.figures.live_page import live_page
from docs.figures.random_descent import random_descent
from docs.figures.spurious_root import spurious_root

HERE = Path(__file__).parent


def main() -> None:
    wall = slope.load(HERE.parents[1] / "examples" / "wall-20ft.toml")
    figures = {
        "free-body": free_body(),
        "spurious-root": spurious_root(),
        "random-descent": random_descent(),
        "safety-map": slope.plot_safety_map(slope.analyze(wall)),
        "tension-map": slope.plot_tension_map(slope.tension_map(wall)),
        "wall-hillside": slope.plot_section(slope.load(HERE.parents[1] / "examples" / "wall-hillside.toml")),
        "settlement": slope.plot_settlement(
            slope.analyze(slope.load(HERE.parents[1] / "examples" / "embankment.toml"))
        ),
    }
    for name, figure in figures.items():
        figure.savefig(HERE / f"{name}.png", dpi=130)
    live_page(HERE.parents[1] / "examples" / "wall-20ft.toml", HERE / "live-page.png")


if __name__ == "__main__":
    main()
