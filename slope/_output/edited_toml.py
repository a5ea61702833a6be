"""Writes changed keys into the text of a project file, and leaves its comments and its layout as they are."""

import tomllib
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Array, Comment, InlineTable, Null, Table, Whitespace

from slope._model.keys import match
from slope._model.project import Project
from slope._model.spelling import respelled
from slope._output.project_toml import to_toml
from slope._reading.toml_files import comments_in, strict_toml

_WIDTH = 120


def edited_toml(text: str, project: Project, values: Mapping[str, Any]) -> str:
    """The text of `project`'s file with keys set by their dotted paths, as `Project.with_values` sets them.

    No comment is lost: one whose key is removed moves to the end. The values are not checked, so load the text.
    """
    after = _data(strict_toml(text))
    for path, value in values.items():
        for place in project._places(after, path):
            place.write(after, deepcopy(value))
    return toml_with_data(text, after)


def toml_with_data(text: str, data: Mapping[str, Any]) -> str:
    """The text of a project file, changed where it differs from `data`, which holds all of its new tables."""
    after = respelled(data, Project)
    try:
        before = _data(strict_toml(text))
    except ValueError:  # of a file that cannot be read, only the comments stay
        return _with_lost_comments(to_toml(after), text)
    text = text if _holds(text, before) else strict_toml(text)
    return _with_lost_comments(_edited_in_place(text, before, after) or to_toml(after), text)


def _data(text: str) -> dict[str, Any]:
    return respelled(tomllib.loads(text), Project)


def _holds(text: str, data: dict[str, Any]) -> bool:
    try:
        return _data(text) == data
    except ValueError:
        return False


def _edited_in_place(text: str, before: dict[str, Any], after: dict[str, Any]) -> str | None:
    """None where the file's layout cannot take the change: the text is read back, and must hold the new data."""
    try:
        document = tomlkit.parse(text)
        _edit_table(document, before, after, inline=False)
    except (TOMLKitError, ValueError):
        return None
    edited = tomlkit.dumps(document)
    return edited if _holds(edited, after) else None


def _edit_table(table: Any, before: dict[str, Any], after: dict[str, Any], inline: bool) -> None:
    """`before` and `after` spell the keys as the model does, and `table` as the user did."""
    with _tail_kept_last(table), _lead_kept_with_heading(table):
        before = dict(before)
        for key in [key for key in before if key not in after]:
            item = table.pop(match(key, table) or key)
            renamed = [new for new in after if new not in before and after[new] == before[key]]
            if renamed and isinstance(item, Table):  # it keeps its comments
                table[renamed[0]] = item
                before[renamed[0]] = before[key]
        for key, value in after.items():
            if key not in before or value != before[key]:
                _edit_entry(table, match(key, table) or key, before.get(key), value, inline)


def _edit_entry(holder: Any, key: str, before: Any, after: Any, inline: bool) -> None:
    if isinstance(before, dict) and isinstance(after, dict):
        _edit_table(holder[key], before, after, inline or isinstance(holder[key], InlineTable))
    elif _are_tables(before) and _are_tables(after):
        with _tail_kept_last(holder[key]):
            _edit_tables(holder[key], before, after)
    elif _are_tables(after) and not inline:
        holder.pop(key, None)
        holder[key] = AoT([_block(each) for each in after])
    elif isinstance(after, dict) and _holds_only_headings(holder):
        holder[key] = _block(after)
    else:
        holder[key] = _inline(after)


def _edit_tables(tables: AoT | Array, before: list[Any], after: list[Any]) -> None:
    inline = isinstance(tables, Array)
    while len(tables) > len(after):
        del tables[len(tables) - 1]
    for index, (old, new) in enumerate(zip(before, after, strict=False)):
        if inline and old.keys() != new.keys():  # tomlkit would leave the spaces of the keys that go
            tables[index] = _inline(new)
        elif old != new:
            _edit_table(tables[index], old, new, inline)
    for new in after[len(before) :]:
        tables.append(_inline(new) if inline else _block(new))
    if isinstance(tables, Array) and len(after) > len(before):
        tables.multiline(True)


def _holds_only_headings(holder: Any) -> bool:
    return isinstance(holder, tomlkit.TOMLDocument) or (isinstance(holder, Table) and holder.is_super_table())


def _are_tables(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(each, dict) for each in value)


def _block(data: dict[str, Any]) -> Table:
    """A table under its own heading. One too long for a line is a block within it."""
    table = tomlkit.table()
    table.trivia.indent = "\n"
    for key, value in data.items():
        item = _inline(value)
        is_long = isinstance(value, dict) and len(key) + len(item.as_string()) > _WIDTH - 3
        table[key] = _block(value) if is_long else item.multiline(True) if _are_tables(value) else item
    return table


def _inline(value: Any) -> Any:
    """A value on one line, with whole numbers as a person types them."""
    return tomlkit.value(_inline_text(value))


def _inline_text(value: Any) -> str:
    if isinstance(value, dict):
        pairs = (f"{tomlkit.key(key).as_string()} = {_inline_text(inner)}" for key, inner in value.items())
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_inline_text, value))}]"
    return to_toml({"key": value}).removeprefix("key = ").rstrip("\n")


def _last_lines(item: Any) -> list[Any]:
    """The lines under the last heading within a table or a list of tables."""
    if isinstance(item, AoT) and len(item):
        return _last_lines(item[-1])
    if not isinstance(item, Table):
        return []
    lines = item.value.body
    return _last_lines(lines[-1][1]) if lines and _is_heading(*lines[-1]) else lines


@contextmanager
def _tail_kept_last(item: Any) -> Iterator[None]:
    """The blank lines and comments at a table's end lead the next heading, so new keys must come before them."""
    lines = _last_lines(item)
    tail: list[Any] = []
    while lines and isinstance(lines[-1][1], Comment | Whitespace):
        tail.insert(0, lines.pop())
    yield
    _last_lines(item).extend(tail)


@contextmanager
def _lead_kept_with_heading(table: Any) -> Iterator[None]:
    """The same for those over the first heading within a table. They are hidden, since tomlkit counts its lines."""
    lines = table.value.body if isinstance(table, Table) else getattr(table, "body", [])
    at = next((index for index, line in enumerate(lines) if _is_heading(*line)), 0)
    hidden = []
    while at and isinstance(lines[at - 1][1], Comment | Whitespace):
        at -= 1
        hidden.append((Null(), lines[at]))
        lines[at] = (None, hidden[-1][0])
    yield
    for index, (_, item) in enumerate(lines):
        lines[index] = next((line for stand_in, line in hidden if stand_in is item), lines[index])


def _is_heading(key: Any, item: Any) -> bool:
    return isinstance(item, Table | AoT) and not key.is_dotted()


def _with_lost_comments(edited: str, original: str) -> str:
    lost = list((Counter(comments_in(original)) - Counter(comments_in(edited))).elements())
    if not lost:
        return edited
    return "\n".join([edited.rstrip("\n"), "", "# Comments on keys that were replaced:", *lost, ""])
