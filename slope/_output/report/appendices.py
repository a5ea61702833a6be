"""The report's appendices, and the user's choice among them."""

from collections.abc import Iterable

from slope._errors import ProjectError

APPENDICES = {
    "working": "Working",
    "searches": "Each global analysis",
    "slices": "Slices",
    "stations": "The section at each station",
    "conventions": "Conventions and notes",
    "model": "The whole model",
}


def chosen_appendices(names: str | Iterable[str]) -> tuple[str, ...]:
    """The names in the report's order. Text lists them with commas; "all" and "none" are understood."""
    words = {word.strip().lower() for word in (names.split(",") if isinstance(names, str) else names)}
    if unknown := sorted(words - {*APPENDICES, "all", "none"}):
        raise ProjectError(f"there is no appendix {unknown[0]!r}; give all, none, or any of {', '.join(APPENDICES)}")
    return tuple(name for name in APPENDICES if words & {name, "all"})
