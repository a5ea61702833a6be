"""The `[settlement]` table."""

from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from mse import Site
from mse._interface import Coordinate, Flag, KeyProblem, Model, Name, Number, PositiveLength, quantity, require_name
from slope._model.section import Region

MAX_PLACES = 500


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, int | float | str) else value


class Settlement(Model):
    """Asks for the settlement of the ground under a structure, a fill or loads."""

    at: Annotated[tuple[Coordinate, ...] | None, BeforeValidator(_as_list), quantity("length")] = Field(
        None, min_length=1, max_length=MAX_PLACES, description="The x to report and check; without it, a profile"
    )
    years: Annotated[Number, quantity("years", ge=0, le=1e4)] | None = Field(
        None, description="Time since loading; without it, full consolidation, and creep over the design life"
    )
    limit: Annotated[Number, quantity("length", ge=1e-4, le=1e3)] | None = Field(
        None, description="The greatest total settlement allowed"
    )
    differential_limit: Number | None = Field(
        None, ge=10, le=1e4, description="Between stations, 1 in this many is allowed; without it, the facing's limit"
    )
    fill: Annotated[tuple[Name, ...], BeforeValidator(_as_list)] = Field(
        (), description="The soils of the section that are new"
    )
    live_loads: Flag = Field(True, description="False leaves out traffic and other live loads")
    sublayer: PositiveLength | None = Field(
        None, description="Greatest thickness of equal sublayers, to follow a hand calculation; without it, thin ones"
    )

    def _check_against(self, site: Site, regions: Sequence[Region]) -> None:
        """Refuse keys that do not fit the rest of the file."""
        for name in self.fill:
            require_name("settlement.fill", name, site.soils, "soil")
            if not regions:
                raise KeyProblem("settlement.fill", "is for a drawn section; a structure's own fill is always new")
            if all(region.soil != name for region in regions):
                raise KeyProblem("settlement.fill", f"names {name!r}, and no part of the drawn ground is of that soil")
        if not (site.structure or self.fill or site.loads):
            raise KeyProblem("settlement.fill", "is needed to name the soils that are new, since there are no loads")
        xs = [x for region in regions for x, _ in region.points]
        for x in self.at or ():
            if xs and not min(xs) <= x <= max(xs):
                cause = f"{x:.10g} lies outside the section, which runs from x = {min(xs):.10g} to {max(xs):.10g}"
                raise KeyProblem("settlement.at", cause)
