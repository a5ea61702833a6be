"""The keys that change when a layer's end or the top of a face is dragged."""

from collections.abc import Sequence
from typing import Any

from mse._interface import MAX_LAYERS, LayerGroup

Values = dict[str, Any]  # by dotted path

_LEAST_COVER = 0.25  # over a layer that is added at the top, as a share of the spacing


def with_length(
    path: str, groups: Sequence[LayerGroup], index: int, elevation: float, new: Sequence[float], scope: str
) -> Values:
    """Set one layer's length, or its group's. With "all", the tier's other groups gain as much, so steps stay."""
    group, length = groups[index], new[0]
    if scope == "all":
        return {
            f"{path}.{number}.length": round(each.length + length - group.length, 9)
            for number, each in enumerate(groups)
            if each.secondary == group.secondary
        }
    if scope == "group" or len(group.elevations) == 1:
        return {f"{path}.{index}.length": length}
    tables = [_table(each) for each in groups]
    tables[index] = _at_elevations(group, [y for y in group.elevations if y != elevation])
    alone = _without(_at_elevations(group, [elevation]), "length_ratio", "least_length") | {"length": length}
    return {path: [*tables, alone]}


def with_height(key: str, buried: float, path: str, tier: Any, new: Sequence[float], _scope: str) -> Values:
    """Set a height. Listed layers above it go, and the top group goes on up at its spacing. A rule needs neither."""
    height = new[0] + buried
    groups: Sequence[LayerGroup] = tier.layers
    top = max((each for each in groups if not each.secondary), key=lambda each: max(each.elevations))
    levels = [[y for y in each.elevations if y < height or y == height >= tier.height] for each in groups]
    if height > tier.height:
        levels[groups.index(top)] += _continued(groups, height)
    tables = [
        _table(group) if group.every else _at_elevations(group, ys)
        for group, ys in zip(groups, levels, strict=True)
        if group.every or ys
    ]
    if not tables or tables == [_table(each) for each in groups]:
        return {key: new[0]}
    if len(tables) < len(groups):
        return {key: new[0], f"{path}.layers": tables}
    return {key: new[0]} | {
        f"{path}.layers.{index}.elevations": table["elevations"]
        for index, table in enumerate(tables)
        if table != _table(groups[index])
    }


def _continued(groups: Sequence[LayerGroup], height: float) -> list[float]:
    levels = sorted(y for each in groups if not each.secondary for y in each.elevations)
    if len(levels) < 2:
        return []
    spacing = levels[-1] - levels[-2]
    count = min(int((height - levels[-1]) / spacing - _LEAST_COVER + 1e-9), MAX_LAYERS)
    return [round(levels[-1] + spacing * number, 9) for number in range(1, count + 1)]


def _table(group: LayerGroup) -> dict[str, Any]:
    return group.model_dump(mode="json", exclude_unset=True, exclude_none=True)


def _at_elevations(group: LayerGroup, elevations: list[float]) -> dict[str, Any]:
    return _without(_table(group), "first", "every", "last") | {"elevations": elevations}


def _without(table: dict[str, Any], *keys: str) -> dict[str, Any]:
    return {key: value for key, value in table.items() if key not in keys}
