"""What a global analysis is judged on: each factor of safety that counts, against its target."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from slope._equilibrium.surface import LocalFailure, Surface

EQUILIBRIUM = 1.0  # below it the mass moves, so nothing passes, whatever the file requires


@dataclass(frozen=True)
class Criterion:
    """One factor of safety against what it must reach.

    Attributes:
        name: The surface's mode, "global" if it has none, or the kind of a local failure.
        factor_of_safety: The least factor of safety of that mode or kind.
        required: Its target, and never less than 1.
        is_local: Whether it is a local failure.
    """

    name: str
    factor_of_safety: float
    required: float
    is_local: bool = False

    @property
    def margin(self) -> float:
        """Factor of safety over required."""
        return self.factor_of_safety / self.required

    @property
    def passed(self) -> bool:
        """Whether it reaches its target."""
        return self.margin >= 1


def target_of(surface: Surface | None, targets: Mapping[str, float]) -> float | None:
    """The target of a surface's mode, or else the global one."""
    mode = surface.mode if surface else None
    return targets.get(mode or "global", targets.get("global"))


def overall_criterion(surface: Surface, target: float | None) -> Criterion | None:
    """None for a surface that has no target and stands."""
    if target is None and surface.factor_of_safety >= EQUILIBRIUM:
        return None
    return Criterion(surface.mode or "global", surface.factor_of_safety, max(target or EQUILIBRIUM, EQUILIBRIUM))


def local_criteria(failures: Iterable[LocalFailure], target: float | None) -> list[Criterion]:
    """Local failures count only when they have a target."""
    if target is None:
        return []
    return [Criterion(each.kind, each.factor_of_safety, max(target, EQUILIBRIUM), is_local=True) for each in failures]
