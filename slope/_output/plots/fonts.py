"""The fonts of the pictures, and a warning where none of them has a letter."""

import warnings
from functools import cache
from itertools import groupby

from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font
from matplotlib.text import Text

from slope._text import some_of

# Those that Linux, Windows and macOS have for the scripts that matplotlib's own font lacks
_WIDER_FONTS = (
    *("Noto Sans CJK JP", "Noto Sans CJK SC", "WenQuanYi Zen Hei"),
    *("Microsoft YaHei", "Yu Gothic", "Malgun Gothic", "Nirmala UI", "Leelawadee UI"),
    *("Arial Unicode MS", "Hiragino Sans", "Apple SD Gothic Neo"),
)


@cache
def fonts() -> list[str]:
    """The families to try for each letter, in order."""
    installed = {font.name for font in fontManager.ttflist}
    return ["DejaVu Sans", *(name for name in _WIDER_FONTS if name in installed)]


def warn_of_missing_glyphs(figure: Figure) -> None:
    """One warning that shows the words, in place of matplotlib's one for each letter."""
    texts = (each.get_text() for each in figure.findobj(Text) if each.get_visible())
    words = {"".join(run): None for text in texts for is_drawn, run in groupby(text, _has_glyph) if not is_drawn}
    if words:
        warnings.warn(
            f"No font that the pictures use has a glyph for {some_of(words, 4)}, so they show boxes there."
            " Install one such as Noto Sans CJK, or change the name. Tables and JSON keep the text.",
            UnicodeWarning,
            stacklevel=2,
        )


@cache
def _has_glyph(letter: str) -> bool:
    if letter.isascii() or not letter.isprintable():
        return True
    return any(get_font(findfont(FontProperties(family=[name]))).get_char_index(ord(letter)) for name in fonts())
