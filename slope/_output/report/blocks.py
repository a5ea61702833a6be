"""What a chapter of the report is made of, for those that need no template of their own."""

from collections.abc import Sequence
from dataclasses import dataclass

from mse import Step
from slope._output.html import Table
from slope._output.plots.figure import Picture


@dataclass(frozen=True)
class Text:
    """A paragraph. Its style is "", "note" for small print, or "caution"."""

    text: str
    style: str = ""


@dataclass(frozen=True)
class Figure:
    """A picture, and what it shows for a reader who cannot see it. The page carries the project's title."""

    picture: Picture
    description: str
    tall: bool = False  # it may take most of a printed page


@dataclass(frozen=True)
class Steps:
    """A calculation in order: its inputs, then each formula with the numbers put in."""

    title: str
    steps: Sequence[Step]


Block = Text | Figure | Steps | Table


@dataclass(frozen=True)
class Chapter:
    """`summary` always prints, so it keeps to half a page. `working` goes in the appendix of working."""

    title: str
    summary: Sequence[Block]
    working: Sequence[Block] = ()
