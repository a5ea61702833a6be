"""Parses TOML as people type it, and says in plain words what is wrong with a line."""

import re
import tomllib
from typing import Any

from slope._errors import ProjectError
from slope._model.input_file import InputFile
from slope._reading.text_files import encoding_notice, plain_signs, text_of

MAX_NESTING = 20

_STRING_OR_COMMENT = re.compile(
    r'("""(?:[^\\]|\\.)*?(?:"{3,5}|\Z)|\'\'\'.*?(?:\'{3,5}|\Z)|"(?:[^"\\\n]|\\[^\n])*"?|\'[^\'\n]*\'?|#[^\n]*)',
    re.DOTALL,
)
_BOOLEAN = re.compile(r"(=[ \t]*)(true|false)\b", re.IGNORECASE)
_HEADER = re.compile(r"^([ \t]*\[\[?[ \t]*)([A-Za-z][\w.-]*)", re.MULTILINE)
_WHOLE_NUMBERS = re.compile(r"\[[-+\d,\s]*\]")
_LONG_KEY = re.compile(rf"(?:\.[\w\"' \t-]+){{{MAX_NESTING}}}")
_CAUSES = (
    (r"[“”„‘’]", 'has curly quotes; type straight ones, as in "text"'),
    (r"=\s*[-+]?[\d.]+,\d", "has a comma in a number; write decimals with a point, and thousands with no separator"),
    (r"=\s*[-+]?\d+[ ']\d{3}\b", "has a gap in a number; write thousands with no separator"),
    (r"\d\s*;", "has a semicolon; part the items of a list with commas, and write decimals with a point"),
    (r"(?<![\w.])\.\d|(?<![\w.])\d+\.(?![\w\"'])", "needs a digit on each side of the decimal point, as in 0.5 or 5.0"),
    (r"=\s*[-+]?[\d.]+\s*(?![eE][-+]?\d)[A-Za-z°%]", "has a unit after the number; give it alone, in the file's units"),
    (r"=\s*[-+]?[\d.]+\s*[-+*/:]\s*\d", "has arithmetic or a ratio; give one number"),
    (r"=\s*(?!true\b|false\b)[^\W\d]", 'has text without quotes; write it as "text"'),
    (r"=\s*$", "has no value"),
    (
        r"^\s*\[+[^]=,]*(?:[^\x00-\x7f]|\w \w)[^]=,]*\]",
        'needs quotes round a name with spaces or accents: [soils."a b"]',
    ),
    (r"^\s*\w+\s*:", "needs = between the key and its value"),
)
_BARE_NAME = re.compile(
    r"^([ \t]*\[[ \t]*(?:soils|products)\.)([^\W_][\w -]*?)((?:\.connection)?[ \t]*\])", re.I | re.M
)


def parse_toml(source: InputFile) -> dict[str, Any]:
    """The file's tables. Raises ProjectError with the line and the cause."""
    pieces = _corrected_pieces(text_of(source))
    text = "".join(pieces)
    code = "".join(_blanked(piece) if index % 2 else piece for index, piece in enumerate(pieces))

    def refuse(line: int, cause: str) -> ProjectError:
        shown = text.split("\n")[line - 1].strip()
        if encoding_notice(source) and not shown.isascii():
            cause += "; or its code page was misread, so save the file as UTF-8"
        return ProjectError(f"`{shown[:60]}{'…' * (len(shown) > 60)}` {cause}", f"line {line}", source.name)

    if fault := _too_deep(code) or _unclear_list(code):
        position, cause = fault
        raise refuse(code.count("\n", 0, position) + 1, cause)
    try:
        data = tomllib.loads(text)
    except ValueError as error:
        place = re.search(r"\(at line (\d+)", str(error))
        line = int(place[1]) if place else text.rstrip().count("\n") + 1
        if not isinstance(error, tomllib.TOMLDecodeError):
            raise ProjectError("holds a number with too many digits", file=source.name) from None
        raise refuse(line, _cause(code.split("\n")[line - 1], str(error))) from None
    if not data:
        raise ProjectError("is empty", file=source.name)
    return data


def strict_toml(text: str) -> str:
    """The text as it is parsed, with the slips corrected that have only one meaning."""
    return "".join(_corrected_pieces(text))


def comments_in(text: str) -> list[str]:
    """Each comment, with its #."""
    return [piece.rstrip() for piece in _STRING_OR_COMMENT.findall(text) if piece.startswith("#")]


def _corrected_pieces(text: str) -> list[str]:
    """Code at the even places, and strings and comments between."""
    pieces = _STRING_OR_COMMENT.split(text)
    pieces[::2] = [_corrected(piece) for piece in pieces[::2]]
    return pieces


def _corrected(code: str) -> str:
    """Correct what has only one meaning: odd spaces and signs, True for true, a soil's name without its quotes."""
    code = _BOOLEAN.sub(lambda match: match[1] + match[2].lower(), plain_signs(code))
    return _HEADER.sub(_lower_case, _BARE_NAME.sub(r'\1"\2"\3', code))


def _lower_case(header: re.Match[str]) -> str:
    """[Wall] and [[wall.layers]] are one table. The name of a soil or product keeps its case."""
    words = header[2].split(".")
    name = 1 if words[0].lower() in ("soils", "products") else None
    return header[1] + ".".join(word if at == name else word.lower() for at, word in enumerate(words))


def _blanked(piece: str) -> str:
    """A string or comment without its content, so that no pattern matches inside it. Lines keep their numbers."""
    return "" if piece.startswith("#") else '""' + "\n" * piece.count("\n")


def _too_deep(code: str) -> tuple[int, str] | None:
    cause = f"is nested deeper than the limit of {MAX_NESTING} levels"
    depth = 0
    for bracket in re.finditer(r"[][{}]", code):
        depth += 1 if bracket[0] in "[{" else -1
        if depth > MAX_NESTING:
            return bracket.start(), cause
    key = _LONG_KEY.search(code)
    return (key.start(), cause) if key else None


def _unclear_list(code: str) -> tuple[int, str] | None:
    """[0,5, 2,5] is valid TOML for four numbers, and almost surely means two."""
    for numbers in _WHOLE_NUMBERS.finditer(code):
        if re.search(r"\d,\d", numbers[0]) and re.search(r", +[-+\d]", numbers[0].replace("\n", "|")):
            return numbers.start(), "may hold decimal commas; write decimals with a point, and a space after each comma"
    return None


def _cause(line: str, message: str) -> str:
    message = message.rsplit(" (at ", 1)[0]
    if re.search("overwrite|twice|redefine|Duplicate", message):
        return "gives a key or table for the second time"
    if re.search(r"Unescaped|hex value", message):
        return "has a backslash in double quotes; write a path with / or in 'single quotes'"
    for pattern, cause in _CAUSES:
        if re.search(pattern, line[:500]):
            return cause
    if "Unclosed" in message or "Illegal character '\\n'" in message:
        return "lacks a comma, a closing bracket or a closing quote, here or on the line before"
    return f"is not valid TOML ({message[:1].lower()}{message[1:]})"
