"""The results of the design checks."""

from dataclasses import dataclass, field
from typing import Any

from mse._equations.calculation import Step, in_order


@dataclass(frozen=True)
class Check:
    """One design check under one load case.

    `value` is a factor of safety (ASD), a capacity-to-demand ratio (LRFD), or e/L. A check with a `reason` has not
    passed, whatever its value: the case is impossible, or the file holds something that the check cannot account for.

    Attributes:
        name: The check, such as "sliding" or "pullout".
        elevation: The layer's height above the wall's base, in m or ft; None for a check of the whole block.
        tier: 0 for the lowest, and n for the nth `[[wall.tiers]]`. Messages call it tier n + 1.
        load_case: "static" or "seismic".
        value: The dimensionless result; None when it has none.
        required: The value to reach, from FHWA-NHI-00-043 (2001) or FHWA-NHI-10-024 (2009) unless the file sets it.
        upper_limit: True when `value` must stay under `required`, as e/L must.
        reason: Why the check cannot pass, or None.

    Example:
        >>> import mse
        >>> check = mse.Check("sliding", elevation=None, tier=0, load_case="static", value=1.8, required=1.5)
        >>> check.passed, round(check.margin, 2)
        (True, 1.2)
    """

    name: str
    elevation: float | None
    tier: int
    load_case: str
    value: float | None
    required: float
    upper_limit: bool = False
    reason: str | None = None
    results: tuple[Step, ...] = field(default=(), repr=False, compare=False)
    _remarks: tuple[str, ...] = field(default=(), repr=False)

    @property
    def passed(self) -> bool:
        """True when the value meets the required one and nothing stands in the way."""
        return self.margin >= 1 - 1e-12

    @property
    def margin(self) -> float:
        """Value over required, or the inverse for an upper limit (at most 1000): under 1 fails; 0 with a reason."""
        if self.reason is not None or self.value is None:
            return 0.0
        if self.upper_limit:
            return self.required / max(self.value, self.required / 1000)
        return self.value / self.required

    @property
    def working(self) -> tuple[Step, ...]:
        """Every input and formula behind the value, in the order of calculation."""
        return in_order(self.results)

    @property
    def notes(self) -> tuple[str, ...]:
        """The assumptions made, and each rule used that is not confirmed against its manual."""
        unconfirmed = [f"{step.meaning}: {step.clause}" for step in self.working if "unconfirmed" in step.clause]
        return tuple(dict.fromkeys([*self._remarks, *unconfirmed]))

    def to_dict(self, working: bool = False) -> dict[str, Any]:
        """The check as plain data for JSON.

        Args:
            working: True adds `working`, the list of every step of the calculation.

        Returns:
            The attributes by name, with `passed` and `notes`. Lengths are in the file's units.

        Example:
            >>> import mse
            >>> check = mse.Check("sliding", elevation=None, tier=0, load_case="static", value=1.8, required=1.5)
            >>> check.to_dict()["passed"]
            True
        """
        keys = ("name", "elevation", "load_case", "value", "required", "passed", "tier", "upper_limit", "reason")
        data = {key: getattr(self, key) for key in keys} | {"notes": list(self.notes)}
        if working:
            data["working"] = [step.to_dict() for step in self.working]
        return data


@dataclass(frozen=True)
class WallChecks:
    """All the checks of a wall, as `check_wall` returns them.

    Attributes:
        checks: Every check, static ones first.
        warnings: What the designer should act on, such as advice of FHWA-NHI-10-024 (2009) that the wall does not
            follow. A warning fails nothing.
        notes: Conventions and facts that need no action.

    Example:
        >>> import mse
        >>> sliding = mse.Check("sliding", elevation=None, tier=0, load_case="static", value=1.2, required=1.5)
        >>> mse.WallChecks(checks=(sliding,)).passed
        False
    """

    checks: tuple[Check, ...] = ()
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def passed(self) -> bool:
        """True when every check passes."""
        return all(check.passed for check in self.checks)
