"""What an analysis's yield acceleration comes to."""

from dataclasses import dataclass, field

from mse._interface import Displacement
from slope._equilibrium.surface import Surface


@dataclass(frozen=True, eq=False)
class Yielding:
    """The state in which an analysis's least factor of safety is 1. It has an acceleration or a reason, never both.

    Attributes:
        acceleration: ky, as a fraction of g.
        reason: Why there is no ky; None when there is one.
        kv: The vertical coefficient that acts in every trial.
        surface: The surface that yields, solved at ky.
        trials: Each kh at which the analysis was run, in order, with its least factor of safety or None.
        displacements: The estimate of each model that the file has inputs for.
        warnings: Doubts about ky.
        notes: Facts that need no action.
        is_upper_bound: Whether the surface touches an edge or the bottom of the section, so that ky may be lower.
    """

    acceleration: float | None
    reason: str | None
    kv: float
    surface: Surface | None = field(default=None, repr=False)
    trials: tuple[tuple[float, float | None], ...] = field(default=(), repr=False)
    displacements: tuple[Displacement, ...] = ()
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    is_upper_bound: bool = False

    @property
    def displacement_range(self) -> tuple[float, float] | None:
        """The least and the greatest of the models' estimates, in m or ft."""
        estimates = [each.displacement for each in self.displacements]
        return (min(estimates), max(estimates)) if estimates else None
