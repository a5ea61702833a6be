"""Works out the checks of each tier, from the top down."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from mse._checks import bearing, external, internal
from mse._checks.back_to_back import enter_thrust_share
from mse._checks.block import BaseShear, Block, block_with_vertical_loads
from mse._checks.codes import Rules
from mse._checks.external import Outcome
from mse._checks.limitations import find_limitations
from mse._checks.remarks import Remark, warning
from mse._checks.results import Check
from mse._checks.seismic import add_seismic_thrust
from mse._checks.tension import internal_inputs
from mse._checks.thrust import add_static_thrust
from mse._checks.tiers import DesignTier
from mse._equations.calculation import NoSolution
from mse._model.geometry import PlacedLayer

_WALL_CHECKS: dict[str, Callable[[Block, Rules], Outcome]] = {
    "sliding": external.sliding,
    "overturning": external.overturning,
    "eccentricity": external.eccentricity,
    "bearing": bearing.bearing,
    "service-eccentricity": external.service_eccentricity,
    "service-bearing": bearing.service_bearing,
    "lateral-squeeze": bearing.lateral_squeeze,
}
_STATIC_ONLY = {"service-eccentricity", "service-bearing", "lateral-squeeze"}


def run_checks(tiers: list[DesignTier]) -> tuple[tuple[Check, ...], list[Remark]]:
    """Every check of the wall that these tiers make up, and the warnings that arose in working them out."""
    site = tiers[0].site
    wall = tiers[0].wall
    checkers = [_Checker(tier, Rules(wall, "static")) for tier in tiers]
    checks: list[Check] = []
    for load_case in ("static", "seismic") if site.seismic and site.seismic.has_acceleration else ("static",):
        kv = abs(site.seismic.kv) if site.seismic and load_case == "seismic" else 0.0
        each_way = [_checks_under(checkers, Rules(wall, load_case, each)) for each in ((kv, -kv) if kv else (0.0,))]
        checks += [min(same, key=lambda check: (check.passed, check.margin)) for same in zip(*each_way, strict=True)]
    return tuple(checks), [remark for checker in checkers for remark in checker.remarks]


def _checks_under(checkers: list["_Checker"], rules: Rules) -> list[Check]:
    found: list[Check] = []
    shears: list[BaseShear] | None = []
    for checker in reversed(checkers):
        found[:0] = [*checker.wall_checks(rules, shears), *checker.layer_checks(rules, shears)]
        shears = checker.base_shears(rules, shears)
    return found


def service_resultant(tiers: list[DesignTier]) -> Check:
    """The unfactored resultant on the lowest base, as a check of its eccentricity, required or not."""
    rules = Rules(tiers[0].wall, "static")
    shears: list[BaseShear] | None = []
    for tier in reversed(tiers[1:]):
        shears = _Checker(tier, rules).base_shears(rules, shears)
    lowest = _Checker(tiers[0], rules)
    calculate = partial(lowest.on_block, external.service_eccentricity, rules, shears)
    return lowest.make_check("service-eccentricity", None, rules, "", calculate)


class _Checker:
    """Turns the outcomes of one tier into checks."""

    def __init__(self, tier: DesignTier, static: Rules) -> None:
        self.tier = tier
        self.limitations = find_limitations(tier)
        shared = internal_inputs(tier, static)
        self.layers = [internal.Layer(tier, shared, static, placed) for placed in tier.layers]
        self.remarks: list[Remark] = []

    def block(self, rules: Rules, shears: list[BaseShear] | None, above: PlacedLayer | None = None) -> Block:
        """The whole block, or the part above a layer, with all its forces."""
        tier = self.tier
        block = block_with_vertical_loads(tier, above.elevation if above else tier.base)
        enter_thrust_share(block, seismic=rules.seismic)
        if rules.seismic:
            add_seismic_thrust(block, rules, shears)
        else:
            add_static_thrust(block, shears)
        return block

    def base_shears(self, rules: Rules, shears: list[BaseShear] | None) -> list[BaseShear] | None:
        """The horizontal forces that the tier's base passes to the one below; None when they have no solution."""
        try:
            return self.block(rules, shears).base_shears() if self.tier.below else []
        except NoSolution:
            return None

    def wall_checks(self, rules: Rules, shears: list[BaseShear] | None) -> Iterator[Check]:
        tier = self.tier
        wall = tier.wall
        wanted = {
            "overturning": wall.required.overturning,
            "service-eccentricity": wall.required.service_eccentricity,
            "service-bearing": wall.service_bearing and tier.below is None,
            "lateral-squeeze": bearing.soft_clays(tier),
        }
        rock = "rock" if wall.on_rock and tier.below is None else ""
        for name, calculate in _WALL_CHECKS.items():
            if (name in rules.code.wall_checks or wanted.get(name)) and not (rules.seismic and name in _STATIC_ONLY):
                variant = "given" if name == "bearing" and bearing.given_resistance(tier) else rock
                check = self.make_check(name, None, rules, variant, partial(self.on_block, calculate, rules, shears))
                if name == "bearing" and check.passed:
                    self.warn_of_lighter_bearing(check, rules, shears)
                yield check

    def on_block(
        self, calculate: Callable[[Block, Rules], Outcome], rules: Rules, shears: list[BaseShear] | None
    ) -> Outcome:
        return calculate(self.block(rules, shears), rules)

    def warn_of_lighter_bearing(self, check: Check, rules: Rules, shears: list[BaseShear] | None) -> None:
        """Less weight narrows the effective base, which can fail a bearing that passes as the manual checks it."""
        wall = self.tier.wall
        cases = {}
        if rules.factor("ev_min") != rules.factor("ev_max"):
            cases["with the least factor on weight"] = bearing.bearing_with_min_weight
        if wall.traffic or any(load.live for load in self.tier.surcharges):
            cases["without the live load on the block"] = bearing.bearing_without_live_load
        values = {}
        for case, calculate in cases.items():
            try:
                values[case] = self.on_block(calculate, rules, shears).value
            except NoSolution:
                values[case] = 0.0
        if failing := [f"{value:.2f} {case}" for case, value in values.items() if value < check.required]:
            where = f" of tier {check.tier + 1}" if wall.tiers else ""
            text = (
                f"The {rules.load_case} bearing{where} passes as the manual checks it, but falls to "
                f"{' and to '.join(failing)}, where {check.required:.2f} is needed. "
                "The verdict does not count this; longer layers would cover it."
            )
            self.remarks.append(warning(text))

    def layer_checks(self, rules: Rules, shears: list[BaseShear] | None) -> Iterator[Check]:
        for layer in self.layers:
            rows = {"rupture": internal.rupture, "pullout": internal.pullout}
            if not rules.seismic:
                rows["embedded-length"] = internal.embedded_length
            if math.isfinite(layer.capacity.connection):
                rows["connection-rupture"] = internal.connection_rupture
            if layer.capacity.has_peak_connection:
                rows["connection-pullout"] = internal.connection_pullout
            for name, calculate in rows.items():
                yield self.make_check(
                    name, layer.placed, rules, layer.variant, partial(calculate, layer, rules, self.layers)
                )
            if layer.placed.elevation < self.tier.top:
                yield self.make_check(
                    "layer-sliding", layer.placed, rules, "", partial(self.layer_sliding, layer, rules, shears)
                )

    def layer_sliding(self, layer: internal.Layer, rules: Rules, shears: list[BaseShear] | None) -> Outcome:
        return external.layer_sliding(self.block(rules, shears, layer.placed), rules, layer.calc.steps["C_s"])

    def make_check(
        self, name: str, layer: PlacedLayer | None, rules: Rules, variant: str, calculate: Callable[[], Outcome]
    ) -> Check:
        """Run one calculation, and set its outcome against the required value and the limits of the method."""
        value: float | None
        try:
            outcome = calculate()
            value = outcome.value
        except NoSolution as error:
            outcome = Outcome(error.steps, reason=str(error))
            value = None
        reasons = [outcome.reason] if outcome.reason else []
        notes = [*outcome.notes, *rules.limit_notes(name, variant)]
        for limitation in self.limitations:
            if name in limitation.checks and (rules.seismic or not limitation.seismic_only):
                (reasons if limitation.fails else notes).append(limitation.text)
        return Check(
            name=name,
            elevation=layer.elevation if layer else None,
            tier=layer.tier if layer else self.tier.index,
            load_case=rules.load_case,
            value=value,
            required=rules.required(name, variant),
            upper_limit=name.endswith("eccentricity"),
            reason=" ".join(dict.fromkeys(reasons)) or None,
            results=outcome.results,
            _remarks=tuple(notes),
        )
