"""Reads the numbers of a table as spreadsheets write them, whatever their decimal mark."""

import re
from collections.abc import Iterable

from slope._reading.text_files import half_width, plain_signs

_NUMERAL = re.compile(r"[-+]?(?=[.,]?\d)[\d.,]+(?:[eE][-+]?\d{1,3})?")
_THOUSANDS_GAP = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")  # 1,234 or 1.234
_OTHER_MARK = {".": ",", ",": "."}


def numeral(text: str) -> str | None:
    """The text without gaps between its thousands, if it has the form of a number."""
    text = _THOUSANDS_GAP.sub("", half_width(plain_signs(text)).strip())
    return text if len(text) < 60 and _NUMERAL.fullmatch(text) else None


class NumberFormat:
    """The way that one table writes numbers, learnt from those of its cells that can be read only one way."""

    def __init__(self, cells: Iterable[str], delimiter: str) -> None:
        clear = [text for cell in cells if (text := numeral(cell)) and not _AMBIGUOUS.fullmatch(text)]
        self.decimal_marks = {mark for text in clear if (mark := _decimal_mark(text))}
        self.groups_thousands = any(_OTHER_MARK[mark] in text for text in clear if (mark := _decimal_mark(text)))
        self.usual_mark = "," if delimiter == ";" else "."

    def read(self, text: str) -> float:
        """The value of a `numeral`. Raises ValueError, with the cause, where it is unclear."""
        mark = self._mark_of_ambiguous(text) if _AMBIGUOUS.fullmatch(text) else _decimal_mark(text) or "."
        whole, _, fraction = text.partition(mark)
        separator = _OTHER_MARK[mark]  # of thousands
        if separator in text and not re.fullmatch(rf"[-+]?\d{{1,3}}(?:[{separator}]\d{{3}})+", whole):
            raise ValueError("is not a number")
        digits = whole.replace(separator, "")
        try:
            return float(f"{digits}.{fraction}" if fraction else digits)
        except ValueError:
            raise ValueError("is not a number") from None

    def _mark_of_ambiguous(self, text: str) -> str:
        sign = text[-4]
        if self.decimal_marks == {sign} or (not self.decimal_marks and sign == self.usual_mark):
            return sign
        if self.decimal_marks == {_OTHER_MARK[sign]} and (
            self.groups_thousands or self.usual_mark == _OTHER_MARK[sign] == "."
        ):
            return _OTHER_MARK[sign]
        whole, decimal = text.replace(sign, ""), text.replace(sign, ".")
        raise ValueError(f"may mean {whole} or {decimal}; write {whole}, or {text}0 for the decimal")


def _decimal_mark(text: str) -> str | None:
    signs = re.findall("[.,]", text)
    if not signs:
        return None
    return signs[-1] if signs.count(signs[-1]) == 1 else _OTHER_MARK[signs[-1]]
