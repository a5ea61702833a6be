"""Users' text made safe to show: on a terminal, in a sentence, and in a CSV file."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

BYTE_ORDER_MARK = "\ufeff"

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """A user's text on one line, with nothing that a terminal would obey."""
    return _CONTROLS.sub(" ", text)


def counted(count: int, noun: str) -> str:
    """As in "1 layer" and "10 layers"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def some_of(items: Iterable[object], most: int = 8, length: int = 60) -> str:
    """As in "a, b and c", or "a, b and 12 more"."""
    texts = [printable(str(item))[:length] for item in items]
    if len(texts) > most:
        texts[most - 1 :] = [f"{len(texts) - most + 1:,} more"]
    return " and ".join(filter(None, [", ".join(texts[:-1]), *texts[-1:]]))


def csv_text(rows: Iterable[Sequence[Any]]) -> str:
    """Rows as CSV. Numbers keep every digit; None and NaN are empty; text never starts a spreadsheet's formula.

    Excel takes a file for UTF-8 only if it starts with a byte-order mark. Plain ASCII needs none, and gets none.
    """
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(map(_cell, row) for row in rows)
    text = stream.getvalue()
    return text if text.isascii() else BYTE_ORDER_MARK + text


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        text = printable(value)
        return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
    return value
