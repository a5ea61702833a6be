"""Guesses the Windows code page of text that is not Unicode.

A project holds only a few words that are not ASCII, too few for statistics of a language. So each code page is judged
by whether it turns them into whole words of its own script's everyday letters.
"""

import re
from collections.abc import Callable

WESTERN = "cp1252"
NAMES = {
    WESTERN: "Windows-1252 (Western)",
    "cp1251": "Windows-1251 (Cyrillic)",
    "cp932": "Windows-932 (Japanese)",
    "cp949": "Windows-949 (Korean)",
    "cp936": "Windows-936 (simplified Chinese)",
    "cp950": "Windows-950 (traditional Chinese)",
}

_LEAST_SHARE = 0.7  # of the letters, that must be in likely words
_SAMPLE_BYTES = 20_000
_STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode(WESTERN, "replace") for byte in range(128, 256)}
_WORD = re.compile(r"[^\x00-\x7f]+")
_CYRILLIC_WORD = re.compile(r"[А-ЯЁІЇЄҐ]?[а-яёіїєґ]+|[А-ЯЁІЇЄҐ]+")
_CYRILLIC_VOWEL = re.compile("[аеёиоуыэюяіїєъ]", re.IGNORECASE)
# The codes of each standard's punctuation, syllables and first level of characters. A tie goes to the earlier one.
_EVERYDAY = {
    "cp932": ((0x8140, 0x8396), (0x889F, 0x9872)),
    "cp949": ((0xA1A1, 0xA3FE), (0xB0A1, 0xC8FE)),
    "cp936": ((0xA1A1, 0xA3FE), (0xB0A1, 0xD7F9)),
    "cp950": ((0xA140, 0xC67E),),
}


def code_page(content: bytes) -> str:
    """The likeliest of `NAMES`."""
    lines = [line for line in content.splitlines() if not line.isascii()]
    sample = b"\n".join(lines)[:_SAMPLE_BYTES]
    if 2 * sum(map(_is_utf8, lines)) > len(lines):
        return WESTERN
    shares = {page: _likely_share(sample.decode(page, "replace"), _judge(page)) for page in ("cp1251", *_EVERYDAY)}
    best = max(shares, key=lambda page: shares[page])
    return best if shares[best] >= _LEAST_SHARE else WESTERN


def decoded(content: bytes, page: str) -> str:
    """The text. Western bytes may stand among UTF-8, as in a file that two editors have saved."""
    if page == WESTERN:
        return content.decode(errors="surrogateescape").translate(_STRAY_BYTES)
    return content.decode(page, "replace")


def _is_utf8(line: bytes) -> bool:
    return "\ufffd" not in line.decode(errors="replace")


def _likely_share(text: str, judge: Callable[[str], float]) -> float:
    """An accent stands within a Latin word, or alone. Another script makes words of its own."""
    words = list(_WORD.finditer(text))
    apart = [word[0] for word in words if not re.search("[A-Za-z]", text[max(word.start() - 1, 0) : word.end() + 1])]
    long = [word[0] for word in words if len(word[0]) > 2]
    if not any(len(word) > 1 for word in (*apart, *long)):
        return 0.0
    return sum(map(judge, [*long, *(word for word in apart if len(word) <= 2)])) / sum(len(word[0]) for word in words)


def _judge(page: str) -> Callable[[str], float]:
    """A function that counts the likely letters in a word."""
    if page not in _EVERYDAY:
        return _cyrillic_letters
    return lambda word: sum(_is_everyday(letter, page) for letter in word)


def _cyrillic_letters(word: str) -> float:
    letters = word.strip("«»°№–—\u00a0")
    is_word = _CYRILLIC_WORD.fullmatch(letters) and (_CYRILLIC_VOWEL.search(letters) or len(letters) < 3)
    return len(word) if is_word or not letters or letters in ("кПа", "МПа", "кН") else 0


def _is_everyday(letter: str, page: str) -> bool:
    code = int.from_bytes(letter.encode(page, "replace"))
    is_extension = page in ("cp949", "cp936") and code % 256 < 0xA1
    return not is_extension and any(first <= code <= last for first, last in _EVERYDAY[page])
