"""The look that every picture shares, and its export. Nothing here touches pyplot or needs a screen."""

import io
import textwrap
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from slope._errors import ProjectError, in_file
from slope._files import FilePath, write_file
from slope._output.plots.fonts import fonts, warn_of_missing_glyphs
from slope._output.plots.png import png_bytes
from slope._output.plots.renderer import Renderer
from slope._text import printable

FORMATS = ("png", "svg", "pdf")
WIDTH = 9.0  # inches
MARGIN = 0.75
INK = "#1c2430"
FAINT = "#5d6775"
WATER = "#1668b8"
ALARM = "#a81c24"

_STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # a $ in a name is a dollar
    "text.usetex": False,
    "text.hinting": "no_hinting",  # it takes a third of the time of drawing, and does not show at this resolution
    "font.size": 9,
    "text.color": INK,
    "axes.edgecolor": FAINT,
    "axes.linewidth": 0.6,
    "axes.labelcolor": FAINT,
    "axes.facecolor": "white",
    "axes.grid": False,
    "axes.titley": 1.0,  # or matplotlib lays out the ticks once more to place each title
    "axes.formatter.useoffset": False,
    "axes.formatter.use_mathtext": False,
    "axes.formatter.limits": (-6, 9),
    "xtick.color": FAINT,
    "ytick.color": FAINT,
    "hatch.linewidth": 0.5,
    "legend.frameon": False,
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
    "savefig.bbox": None,
    "pdf.fonttype": 42,
    "svg.hashsalt": "slope",
}


class Picture(Figure):
    """A matplotlib figure that also shows itself in a notebook without pyplot."""

    def _repr_png_(self) -> bytes:
        return image(self, "png", dpi=110)


@contextmanager
def styled() -> Iterator[None]:
    """Draw in the house style. Also a decorator: `@styled()`."""
    with matplotlib.rc_context(_STYLE | {"font.family": fonts()}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def titled(height: float, title: str, subtitle: str) -> Picture:
    """A picture with `height` inches free beneath its heading."""
    lines = textwrap.wrap(printable(title), 80, max_lines=3, placeholder="…")
    total = height + 0.45 + 0.22 * len(lines)
    figure = Picture((WIDTH, total), facecolor="white")
    figure.text(MARGIN / WIDTH, 1 - 0.12 / total, "\n".join(lines), size=11.5, weight="bold", va="top")
    caption(figure, height, subtitle)
    return figure


def caption(figure: Picture, height: float, text: str) -> None:
    """A line of text over what reaches `height` inches."""
    figure.text(MARGIN / WIDTH, (height + 0.1) / figure.get_figheight(), shortened(text, 120), color=FAINT, va="bottom")


def shortened(text: str, length: int) -> str:
    """A user's text, cut to fit."""
    text = printable(text)
    return text if len(text) <= length else text[: length - 1] + "…"


@styled()
def image(figure: Figure, suffix: str, dpi: int = 170) -> bytes:
    """The picture as the bytes of a PNG, SVG or PDF file; the same bytes each time."""
    if suffix not in FORMATS:
        raise ProjectError(f"a picture is written as png, svg or pdf, not as {suffix!r}")
    content = _png(figure, dpi) if suffix == "png" else _vector(figure, suffix, dpi)
    warn_of_missing_glyphs(figure)
    return content


def _vector(figure: Figure, suffix: str, dpi: int) -> bytes:
    stream = io.BytesIO()
    options: dict[str, Any] = {
        "svg": {"metadata": dict.fromkeys(("Date", "Creator", "Format", "Type"))},
        "pdf": {"metadata": {"CreationDate": None}},
    }
    figure.savefig(stream, format=suffix, dpi=dpi, **options[suffix])
    return stream.getvalue()


def _png(figure: Figure, dpi: int) -> bytes:
    usual_dpi = figure.dpi
    figure.set_dpi(dpi)
    try:
        renderer = Renderer(round(figure.bbox.width), round(figure.bbox.height), dpi)
        figure.draw(renderer)
        return png_bytes(np.asarray(renderer.buffer_rgba()), dpi)
    finally:
        figure.set_dpi(usual_dpi)


def write_picture(figure: Figure, path: Path, inputs: Iterable[FilePath] = ()) -> Path:
    """Write a picture in the format that its name ends with."""
    with in_file(str(path)):
        return write_file(path, image(figure, path.suffix.lower().lstrip(".")), inputs)
