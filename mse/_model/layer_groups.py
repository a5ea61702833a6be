"""A group of equal layers, and how a rule lays it out in a face of a given height."""

import math
from typing import Annotated, Any, Self, cast

from pydantic import Field, SerializerFunctionWrapHandler, model_serializer, model_validator

from mse._model.schema import Flag, Force, KeyProblem, Length, Model, Name, Number, PositiveLength, quantity
from mse._model.units import UnitSystem

MAX_LAYERS = 500
_SAME_LEVEL = 1e-6
LEAST_COVER = {"SI": 0.1, "US": 1 / 3}  # over the last layer of a rule: 0.1 m, or 4 in


class LayerGroup(Model):
    """A `[[wall.layers]]` entry: layers of one product and length.

    Within a site, `length` and `elevations` always hold values: those given, or those that the rule lays out.
    """

    product: Name = Field(description="Name of the product")
    length: PositiveLength = Field(default=cast(float, None), description="Length from the face")
    length_ratio: Number | None = Field(
        None, ge=0.01, le=100, description="Length over the height of its tier, in place of length"
    )
    least_length: PositiveLength | None = Field(None, description="Lower limit of the length that length_ratio gives")
    elevations: Annotated[tuple[Length, ...], quantity("length")] = Field(
        (), min_length=1, max_length=MAX_LAYERS, description="Heights of the layers above the base of their tier"
    )
    first: Length | None = Field(None, description="Height of the lowest layer, with every, in place of elevations")
    every: PositiveLength | None = Field(None, description="Vertical spacing of the layers from first")
    last: Length | None = Field(None, description="Height that the layers from first do not pass")
    secondary: Flag = Field(False, description="True for short layers that hold the face, and carry no design check")
    spacing: PositiveLength | None = Field(None, description="Steel strips and mats: centre to centre along the wall")
    connection_strength: Force | None = Field(
        None, description="Long-term connection strength per unit width, in place of the product's connection"
    )

    @model_validator(mode="after")
    def _has_one_length(self) -> Self:
        if self.length_ratio is not None:
            if "length" in self.model_fields_set:
                raise KeyProblem("length", "and length_ratio both set the length; give only one")
        elif "length" not in self.model_fields_set:
            raise KeyProblem("length", "is required, or length_ratio")
        elif self.least_length is not None:
            raise KeyProblem("least_length", "applies to length_ratio, and length is given")
        return self

    @model_validator(mode="after")
    def _has_one_set_of_elevations(self) -> Self:
        rule = [key for key in ("first", "every", "last") if getattr(self, key) is not None]
        if "elevations" in self.model_fields_set:
            if rule:
                raise KeyProblem(rule[0], "and elevations both place the layers; give only one")
        elif not rule:
            raise KeyProblem("elevations", "is required, or first and every")
        elif self.first is None or self.every is None:
            raise KeyProblem("first" if self.first is None else "every", f"is needed with {rule[0]}")
        elif self.last is not None and self.last < self.first:
            raise KeyProblem("last", f"must be at least first ({self.first:g}), not {self.last:g}")
        return self

    @model_serializer(mode="wrap")
    def _without_derived_keys(self, handler: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """Only the rule is written out, so that a copy with another height lays the layers out again."""
        keys = handler(self)
        if self.length_ratio is not None:
            keys.pop("length", None)
        if self.every is not None:
            keys.pop("elevations", None)
        return keys


def laid_out(groups: tuple[LayerGroup, ...], height: float, units: UnitSystem, path: str) -> tuple[LayerGroup, ...]:
    """The groups of one tier, each with its length and elevations. `path` leads to their list, for messages."""
    levels = [_elevations(group, height, units, f"{path}.{index}") for index, group in enumerate(groups)]
    primary = [y for group, ys in zip(groups, levels, strict=True) if not group.secondary for y in ys]
    if not primary:
        raise KeyProblem(path, f"needs a layer that is not secondary, and has none within the height of {height:g}")
    placed = []
    for group, elevations in zip(groups, levels, strict=True):
        if group.secondary and group.every is not None:  # a rule's secondary layer gives way to a primary one
            elevations = tuple(y for y in elevations if all(abs(y - other) >= _SAME_LEVEL for other in primary))
        copy = group.model_copy()
        copy.__dict__.update(length=_length(group, height), elevations=elevations)  # not marked as given
        placed.append(copy)
    _check_elevations(placed, height, path)
    return tuple(placed)


def _length(group: LayerGroup, height: float) -> float:
    if group.length_ratio is None:
        return group.length
    return max(round(group.length_ratio * height, 10), group.least_length or 0.0)


def _elevations(group: LayerGroup, height: float, units: UnitSystem, path: str) -> tuple[float, ...]:
    if group.first is None or group.every is None:
        return group.elevations
    last = group.last if group.last is not None and group.last <= height else height - LEAST_COVER[units.name]
    count = math.floor((last - group.first) / group.every + _SAME_LEVEL) + 1
    if count > MAX_LAYERS:
        raise KeyProblem(f"{path}.every", f"lays out {count} layers, and the limit is {MAX_LAYERS}")
    return tuple(min(round(group.first + number * group.every, 10), height) for number in range(count))


def _check_elevations(groups: list[LayerGroup], height: float, path: str) -> None:
    below = -1.0
    for elevation, index in sorted((y, index) for index, group in enumerate(groups) for y in group.elevations):
        key = f"{path}.{index}.{'elevations' if groups[index].every is None else 'first'}"
        if elevation > height:
            raise KeyProblem(key, f"the layer at {elevation:g} is above the top of the face, at {height:g}")
        if elevation - below < _SAME_LEVEL:
            raise KeyProblem(key, f"there are two layers at {elevation:g}")
        below = elevation
