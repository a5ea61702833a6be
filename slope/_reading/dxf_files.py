"""Opens a DXF drawing, and finds its unit."""

import io
import logging
import re
from typing import Any

from slope._errors import ProjectError
from slope._model.ground_and_drawing import METRES
from slope._model.input_file import InputFile
from slope._reading.code_pages import NAMES, WESTERN, code_page
from slope._reading.text_files import is_unicode, text_of

MAX_DXF_BYTES = 30_000_000
UNIT_CODES = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6}  # $INSUNITS
UNREADABLE = "is not a DXF file that can be read; save it again as DXF"

_SURVEY_FEET = 21  # two parts in a million longer than feet
_STATED_CODE_PAGE = re.compile(rb"\$DWGCODEPAGE\s+3\s+ansi_(?!1252)\d+", re.IGNORECASE)


def import_ezdxf() -> Any:
    """The DXF library, which is an extra."""
    try:
        import ezdxf
    except ImportError:
        raise ProjectError("DXF files need the ezdxf package: pip install ezdxf") from None
    logging.getLogger("ezdxf").addHandler(logging.NullHandler())
    return ezdxf


def layer_name(name: str) -> str:
    """A name without the characters that CAD layers may not have."""
    return re.sub(r'[<>/\\":;?*|=,`\x00-\x1f]', "_", name).strip() or "_"


def opened(source: InputFile) -> tuple[Any, InputFile]:
    """The library's document, and the file. Many programs state the Western code page whatever they write."""
    ezdxf = import_ezdxf()
    content = source.content
    if content.startswith(b"AC10"):
        raise ProjectError("is a DWG file; save it as DXF")
    try:
        if content.startswith(b"AutoCAD Binary DXF") or (not is_unicode(source) and _STATED_CODE_PAGE.search(content)):
            return ezdxf.readfile(source.path), source
        lines = text_of(source).strip().split("\n")
        document = ezdxf.read(io.StringIO("".join(f"{line.rstrip()}\n" for line in lines)))
    except Exception:  # a damaged file can fail anywhere in the library
        raise ProjectError(UNREADABLE) from None
    if not is_unicode(source) and (page := code_page(content)) != WESTERN:
        source = source.noted(f"its layers' names were read as {NAMES[page]}, which it does not state.")
    return document, source


def scale_of(document: Any, given: str | None, unit: str, how_to_give: str) -> float:
    """A drawing's own unit is often just its template's, so it is never taken on trust for a conversion."""
    code = document.header.get("$INSUNITS", 0)
    code = UNIT_CODES["ft"] if code == _SURVEY_FEET else code
    if given is None and code not in (0, UNIT_CODES[unit]):
        stated = next((name for name, each in UNIT_CODES.items() if each == code), "another unit")
        raise ProjectError(
            f"says that it is drawn in {stated}, and the project is in {unit}; "
            f"{how_to_give} the true unit of its coordinates ({', '.join(METRES)})"
        )
    return METRES[given or unit] / METRES[unit]
