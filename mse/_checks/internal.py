"""The checks of each layer: rupture, pullout, embedded length and the connection."""

from mse._capacity.layer import wall_layer_capacity
from mse._checks.active_zone import enter_active_weight
from mse._checks.codes import Rules
from mse._checks.external import Outcome
from mse._checks.groundwater import water_in_fill
from mse._checks.pullout import enter_embedded_length, enter_pullout
from mse._checks.seismic import enter_acceleration, enter_vertical_acceleration
from mse._checks.shaken_water import enter_pond_suction
from mse._checks.tension import enter_tension
from mse._checks.tiers import DesignTier
from mse._equations.calculation import ASD, GEC, UNCONFIRMED, Calculation, NoSolution
from mse._model.geometry import PlacedLayer

_IN_ACTIVE_ZONE = "The layer ends inside the active zone."


class Layer:
    """One layer's capacity and static working, which both load cases share."""

    def __init__(self, tier: DesignTier, shared: Calculation, rules: Rules, placed: PlacedLayer) -> None:
        self.tier = tier
        self.placed = placed
        self.product = tier.site.products[placed.product]
        self.variant = rules.variant(self.product)
        self.capacity = wall_layer_capacity(tier.site, placed, water_in_fill(tier))
        self.calc = Calculation(shared.units, shared.steps | self.capacity.steps)
        self.tension_error: NoSolution | None = None
        self.length_error: NoSolution | None = None
        try:
            enter_tension(self.calc, tier, rules, placed, self.product)
        except NoSolution as error:
            self.tension_error = error
        try:
            enter_embedded_length(self.calc, tier, placed, self.product)
        except NoSolution as error:
            self.length_error = error

    def embedded_length(self) -> float:
        """Le, which is negative for a layer that ends in the active zone. Raises NoSolution where it has no value."""
        if self.length_error:
            raise self.length_error
        return self.calc["Le"]

    def loaded(self, rules: Rules, layers: list["Layer"], creep: str | None = None) -> tuple[Calculation, str]:
        """The working with the load on the layer, and its symbol. Creep does not weaken against the dynamic part."""
        if self.tension_error:
            raise self.tension_error
        calc = self.calc.branch()
        if not rules.seismic:
            return calc, "T_max"
        acceleration = enter_acceleration(calc, self.tier, rules.code)
        enter_active_weight(calc, self.tier)
        calc.let("P_i", "Inertia of the active zone", f"{acceleration} * W_a", "force", f"{GEC} Eq. 7-10 to 7-12")
        if rules.code.total_seismic_thrust:
            calc.given("n", "Number of layers", len(layers))
            calc.let("T_md", "Dynamic tension", "P_i / n", "force", f"{GEC} Eq. 7-10 to 7-12")
        else:
            if self.length_error:
                raise self.length_error
            total = sum(max(layer.embedded_length(), 0.0) for layer in layers if layer.length_error is None)
            if total == 0:
                raise NoSolution("No layer reaches past the active zone to take its inertia.")
            calc.given("sum_Le", "Sum of the embedded lengths of all layers", total, "length")
            calc.let("T_md", "Dynamic tension", "P_i * max(Le, 0) / sum_Le", "force", ASD)
        dynamic = self._enter_further_tension(calc, rules, acceleration)
        if creep:
            meaning = "Tension against the long-term strength; the dynamic part does not creep"
            calc.let("T_equiv", meaning, f"T_max + {dynamic} / {creep}", "force", f"{GEC} Eq. 7-13 to 7-15")
            return calc, "T_equiv"
        calc.let("T_total", "Static and dynamic tension", f"T_max + {dynamic}", "force", f"{GEC} Eq. 7-10 to 7-12")
        return calc, "T_total"

    def _enter_further_tension(self, calc: Calculation, rules: Rules, acceleration: str) -> str:
        """Enter what a pond and kv add to T_md, and return the symbol of the whole dynamic tension."""
        terms = []
        if enter_pond_suction(calc, self.tier, self.placed.tributary_bottom, self.placed.tributary_top, acceleration):
            terms.append(" + P_wd")
        enter_vertical_acceleration(calc, rules)
        if rules.kv:
            terms.append(" - k_v * T_max")
        if not terms:
            return "T_md"
        calc.let("T_d", "Whole dynamic tension", "".join(["T_md", *terms]), "force")
        return "T_d"

    @property
    def corroded(self) -> str | None:
        """The reason that a steel layer has no strength, if it has none."""
        if self.product.is_steel and self.capacity.strength == 0:
            return f"The steel corrodes through within the design life, losing {self.calc['E_R']:.2f} mm."
        return None


def rupture(layer: Layer, rules: Rules, layers: list[Layer]) -> Outcome:
    """The long-term strength against the tension."""
    calc, load = layer.loaded(rules, layers, creep=None if layer.product.is_steel else "RF_CR")
    value = rules.ratio(calc, "rupture", "T_l", load, layer.variant)
    return Outcome(calc.pick(value), layer.corroded)


def pullout(layer: Layer, rules: Rules, layers: list[Layer]) -> Outcome:
    """The resistance behind the line of maximum tension against the tension."""
    anchored = layer.embedded_length() > 0
    calc, load = layer.loaded(rules, layers)
    if anchored:
        enter_pullout(calc, layer.tier, layer.placed, layer.product)
    else:
        calc.given("P_r", "Pullout resistance, with no length behind the active zone", 0.0, "force")
    resistance = _seismic_friction(calc, rules, "P_r", f"{GEC} Eq. 7-16")
    if rules.kv and layer.product.bond is None:  # the overburden changes as the tension does
        resistance = f"(1 - k_v) * {resistance}"
    value = rules.ratio(calc, "pullout", resistance, load)
    return Outcome(calc.pick("Le", value), None if anchored else _IN_ACTIVE_ZONE)


def embedded_length(layer: Layer, rules: Rules, layers: list[Layer]) -> Outcome:
    """Le over the least embedded length, 1 m."""
    anchored = layer.embedded_length() > 0
    calc = layer.calc.branch()
    calc.given("Le_min", "Least embedded length, 1 m", calc.units.metre, "length", f"{GEC} Eq. 4-36, 4-37")
    calc.let("ratio", "Embedded length over the least allowed", "max(Le, 0) / Le_min")
    return Outcome(calc.pick("ratio"), None if anchored else _IN_ACTIVE_ZONE)


def connection_rupture(layer: Layer, rules: Rules, layers: list[Layer]) -> Outcome:
    """The long-term connection capacity, at most the layer's strength, against the tension."""
    return _connection(layer, rules, layers, "min(T_c, T_l)", creep="RF_cc")


def connection_pullout(layer: Layer, rules: Rules, layers: list[Layer]) -> Outcome:
    """The peak connection capacity against the tension."""
    return _connection(layer, rules, layers, "T_p", creep=None)


def _connection(layer: Layer, rules: Rules, layers: list[Layer], capacity: str, creep: str | None) -> Outcome:
    calc, load = layer.loaded(rules, layers, creep)
    if not layer.product.is_steel:
        clause = f"{GEC} Eq. 7-17, 7-18" + (f" (its use in ASD is {UNCONFIRMED})" if rules.wall.design == "asd" else "")
        capacity = _seismic_friction(calc, rules, capacity, clause)
    if rules.kv > 0 and layer.product.connection and layer.product.connection.friction_angle:
        capacity = f"(1 - k_v) * {capacity}"  # the blocks press less
    return Outcome(calc.pick(rules.ratio(calc, "connection", capacity, load, layer.variant)), layer.corroded)


def _seismic_friction(calc: Calculation, rules: Rules, resistance: str, clause: str) -> str:
    """A frictional resistance, of which 80% remains in an earthquake."""
    if not rules.seismic:
        return resistance
    calc.given("k_f", "Share of frictional resistance that remains in an earthquake", 0.8, clause=clause)
    return f"k_f * {resistance}"
