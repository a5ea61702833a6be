"""A renderer that lays out each piece of text once, since a result's pictures repeat most of theirs."""

from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D


class Renderer(RendererAgg):
    """Fills the outlines of the letters, as an SVG picture does. Our text is never mathematics."""

    def get_text_width_height_descent(self, s: str, prop: FontProperties, ismath: Any) -> tuple[float, float, float]:
        width, height, descent = _size(s, prop.copy())
        return width * self.dpi / 72, height * self.dpi / 72, descent * self.dpi / 72

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,  # noqa: ARG002
        mtext: Any = None,  # noqa: ARG002
    ) -> None:
        scale = prop.get_size_in_points() / text_to_path.FONT_SCALE * self.dpi / 72
        place = Affine2D().scale(scale).rotate_deg(angle).translate(x, self.height - y)
        gc.set_linewidth(0)
        gc.set_snap(False)
        self.draw_path(gc, _outline(s, prop.copy()), place, gc.get_rgb())


@lru_cache(maxsize=1024)
def _size(text: str, font: FontProperties) -> tuple[float, float, float]:
    """Width, height and descent, in points."""
    return text_to_path.get_text_width_height_descent(text, font, ismath=False)


@lru_cache(maxsize=1024)
def _outline(text: str, font: FontProperties) -> Path:
    vertices, codes = text_to_path.get_text_path(font, text)
    return Path(np.reshape(vertices, (-1, 2)), codes)
