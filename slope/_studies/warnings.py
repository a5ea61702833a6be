"""What a study warns of: a key that changes more than it seems to, and what its rows have in common."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from slope._model.project import Project
from slope._studies.outcome import SEPARATOR
from slope._studies.rows import Row
from slope._studies.variants import Variants
from slope._text import counted

_MOST_KINDS = 4
_NUMBER = re.compile(r"-?\d[\d,]*(\.\d+)?")


def embedment_warning(project: Project, variants: Variants) -> str | None:
    """A wall's height includes its embedment, so to bury it deeper at one height is also to make it lower."""
    structure = project.structure
    if structure is None or structure.exposed_height is not None:
        return None
    table, noun = structure.table, structure.noun
    data = project.to_dict()
    keys = {project._places(data, key)[0].steps: key for key in variants.keys}
    embedment = keys.get((table, "embedment"))
    if embedment is None or (table, "exposed_height") in keys:
        return None
    is_own_axis = embedment in dict(variants.shape)
    if (table, "height") in keys and not is_own_axis:
        return None  # each case gives its own height
    return (
        f"{table}.embedment varies while {table}.height, which includes it, does not. A deeper {noun} is then also a"
        f" lower one, which overstates what embedment gains. To keep the {noun} above ground the same, give"
        f" {table}.exposed_height in place of {table}.height."
    )


def gathered(rows: Iterable[Row], column: str, noun: str) -> Iterator[str]:
    """The commonest sentences in a column, each with its count. Those that differ only in figures count as one."""
    counts = Counter[str]()
    examples: dict[str, str] = {}
    differing = set()
    for row in rows:
        sentences = row[column].split(SEPARATOR) if row[column] else []
        for kind, sentence in {_NUMBER.sub("#", each): each for each in sentences}.items():
            counts[kind] += 1
            if examples.setdefault(kind, sentence) != sentence:
                differing.add(kind)
    for kind, count in counts.most_common(_MOST_KINDS):
        yield f"{counted(count, noun)}{', such as' if kind in differing else ''}: {examples[kind]}"
    if len(counts) > _MOST_KINDS:
        yield f"The {column} column holds {counted(len(counts) - _MOST_KINDS, 'more kind')}."
