"""Reads a file as people save it: the one place that knows about sizes, encodings and line ends."""

import codecs
import os
import re
from collections.abc import Iterable
from pathlib import Path

from slope._errors import ProjectError
from slope._files import FilePath
from slope._model.input_file import InputFile
from slope._reading.code_pages import NAMES, code_page, decoded
from slope._text import some_of

MAX_FILE_BYTES = 5_000_000
ZIP_START = b"PK\x03\x04"

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SPACES = dict.fromkeys(map(ord, "\u00a0\u2007\u2009\u202f\u3000"), " ")
_HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_PLAIN = _SPACES | dict.fromkeys(map(ord, "\u200b\ufeff"), "") | dict.fromkeys(map(ord, "\u2212\u2013"), "-")


def read_file(path: FilePath, limit: int = MAX_FILE_BYTES) -> InputFile:
    """Read a file of at most `limit` bytes."""
    name = str(path)
    try:
        with open(path, "rb") as stream:
            content = stream.read(limit + 1)
    except FileNotFoundError:
        raise ProjectError("there is no such file", file=name) from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise ProjectError(f"cannot be read ({cause})", file=name) from None
    if len(content) > limit:
        raise ProjectError(f"is larger than the limit of {limit / 1e6:g} MB", file=name)
    return InputFile(name, Path(path).absolute(), content)


def text_of(source: InputFile) -> str:
    """A file's text, with every line ending in a line feed."""
    try:
        encoding = _encoding(source.content)
        text = source.content.decode(encoding) if encoding else decoded(source.content, code_page(source.content))
    except UnicodeError:
        raise ProjectError("is cut short or damaged; save it again as UTF-8 text", file=source.name) from None
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise ProjectError("is not a text file", file=source.name)
    return re.sub(r"\r+\n|\r", "\n", text)


def is_unicode(source: InputFile) -> bool:
    """Whether it can be read with no guess at a code page."""
    return _encoding(source.content) is not None


def encoding_notice(source: InputFile) -> str | None:
    """Says so when the code page had to be guessed. That can change letters, but never a number."""
    if is_unicode(source) or source.path.suffix.lower() == ".dxf" or source.content.startswith(ZIP_START):
        return None
    name = NAMES[code_page(source.content)]
    return f"{source.name} is not UTF-8 and was read as {name}; if a name looks wrong, save it as UTF-8."


def encoding_notices(inputs: Iterable[InputFile]) -> list[str]:
    """The code pages that had to be guessed, each once."""
    return list(dict.fromkeys(filter(None, map(encoding_notice, inputs))))


def file_notes(inputs: Iterable[InputFile]) -> list[str]:
    """What was chosen or left out as some files were read. Files that were read alike share a note."""
    names: dict[str, dict[str, None]] = {}
    for source in inputs:
        for note in source.notes:
            names.setdefault(note, {})[source.path.name] = None
    return [f"{some_of(files)}: {note}" for note, files in names.items()]


def half_width(text: str) -> str:
    """The text with the wide digits and signs of East Asian keyboards replaced by ASCII."""
    return text.translate(_HALF_WIDTH)


def plain_signs(text: str) -> str:
    """The text with a word processor's spaces and minus signs replaced by the keyboard's."""
    return text.translate(_PLAIN)


def _encoding(content: bytes) -> str | None:
    """The Unicode encoding of the bytes, or None if they have none."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if content.startswith(mark):
            return encoding
    even, odd = content[0:400:2], content[1:400:2]
    if _are_high_bytes(odd, even):
        return "utf-16-le"
    if _are_high_bytes(even, odd):
        return "utf-16-be"
    try:
        content.decode()
    except UnicodeError:
        return None
    return "utf-8"


def _are_high_bytes(high: bytes, low: bytes) -> bool:
    """Latin text in UTF-16 has a zero in every other byte."""
    return high.count(0) > len(high) / 2 > low.count(0)


def split_name(path: FilePath, suffixes: tuple[str, ...]) -> tuple[str, str]:
    """A file of one of these kinds, and the sheet or layer that follows a # in its name. Either may hold a # too."""
    name = str(path)
    kinds = "|".join(map(re.escape, suffixes))
    parts = None if os.path.exists(name) else re.fullmatch(rf"(.*?(?:{kinds}))#([^/\\]*)", name, re.IGNORECASE)
    return (parts[1], parts[2].strip()) if parts else (name, "")
