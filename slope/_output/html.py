"""What the report and the notebook share: the templates, with autoescaping on, and their tables and pictures."""

import base64
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple, TypeVar

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from mse._interface import briefly_substituted
from slope._output import formatting
from slope._output.plots.figure import Picture, image
from slope._text import printable

_Item = TypeVar("_Item")
_GREEK = {"alpha": "α", "beta": "β", "delta": "δ", "gamma": "γ", "lambda": "λ", "phi": "φ", "pi": "π", "psi": "ψ"}
_GREEK |= {"omega": "ω", "rho": "ρ", "sigma": "σ", "theta": "θ", "xi": "ξ", "nu": "ν", "dp": "Δp"}
_SYMBOL = re.compile(r"(?<![\w.&#])([A-Za-z][A-Za-z0-9]*)(?:_(\w+))?")


class Cell(NamedTuple):
    """A cell with a class from the style sheet."""

    text: str
    style: str


@dataclass(frozen=True)
class Table:
    """A table of text. The first `text_columns` are words, and the rest are numbers."""

    title: str
    head: Sequence[str]
    rows: Sequence[Sequence[str | Cell]]
    text_columns: int = 1
    units: Sequence[str] = ()  # a second line of the head
    note: str = ""
    is_narrow: bool = False  # fits half the width of a page


def render(template: str, **values: Any) -> str:
    """A template, filled in."""
    return _templates().get_template(template).render(**values)


def data_uri(figure: Picture, suffix: str) -> str:
    """A picture as the source of an `img`, so that the page needs no other file."""
    kind = {"svg": "svg+xml", "png": "png"}[suffix]
    return f"data:image/{kind};base64,{base64.b64encode(image(figure, suffix, dpi=110)).decode()}"


def typeset(formula: str) -> Markup:
    """A formula of the working with Greek letters, subscripts, powers and signs as they are printed."""

    def symbol(found: re.Match[str]) -> str:
        letter = _GREEK.get(found[1], found[1])
        under = found[2]
        return letter + ("" if under is None else "*" if under == "star" else f"<sub>{under.replace('_', ',')}</sub>")

    text = str(escape(formula)).replace("*", "×").replace(" - ", " − ")
    return Markup(re.sub(r"\^([\d.]+)", r"<sup>\1</sup>", _SYMBOL.sub(symbol, text)))


def in_parts(items: Sequence[_Item], most: int) -> Iterator[Sequence[_Item]]:
    """Runs of nearly equal length, none longer than `most`: the columns that fit across a page."""
    count = -(-len(items) // most)
    for part in range(count):
        yield items[-(-part * len(items) // count) : -(-(part + 1) * len(items) // count)]


def _four_figures(value: float) -> str:
    """Large numbers too, as they stand in the formulas that use them."""
    return formatting.figures(float(f"{value:.4g}"))


def _css_text(text: str) -> str:
    """A user's text for a string in a style sheet, where HTML's escapes would not hold."""
    return re.sub(r"[^A-Za-z0-9 .-]", lambda found: f"\\{ord(found[0]):06x} ", printable(text))


def _as_text(value: Any) -> Any:
    return printable(value) if type(value) is str else value


@cache
def _templates() -> Environment:
    options: dict[str, Any] = {"trim_blocks": True, "lstrip_blocks": True, "finalize": _as_text}
    templates = Environment(
        loader=PackageLoader("slope._output"), autoescape=True, undefined=StrictUndefined, **options
    )
    templates.filters |= {"typeset": typeset, "figures": _four_figures, "data_uri": data_uri}
    templates.filters |= {"substituted": briefly_substituted, "css_text": _css_text}
    return templates
