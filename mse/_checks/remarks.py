"""What is said beside the checks. A warning asks the designer to act, and a note does not."""

from typing import NamedTuple

from mse._model.site import Site


class Remark(NamedTuple):
    text: str
    warns: bool


def warning(text: str) -> Remark:
    return Remark(text, warns=True)


def note(text: str) -> Remark:
    return Remark(text, warns=False)


def length_text(site: Site, value: float) -> str:
    return f"{value:.3g} {site.unit_system.length}"
