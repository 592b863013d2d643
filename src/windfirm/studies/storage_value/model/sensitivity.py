"""How the cost of a service answers to each property (Hittinger 2012, equation 3.2)."""

import math
from dataclasses import dataclass
from functools import cached_property

from windfirm.components.storage import StorageTechnology, Store, capital_cost, store_of_modules
from windfirm.studies.storage_value.model.service import Application, Insufficient
from windfirm.studies.storage_value.parameters import CostTarget
from windfirm.studies.storage_value.parameters.names import (
    CAPITAL_COSTS,
    EFFICIENCY,
    PROPERTIES,
    main_capital_cost,
)


def with_value(technology: StorageTechnology, name: str, value: float) -> StorageTechnology:
    """A technology with one property changed. Efficiency stops at 100%."""
    value = float(f"{value:.12g}")  # So that equal values reached two ways share a simulation.
    return technology.model_copy(update={name: min(value, 1.0) if name == EFFICIENCY else value})


def scaled(technology: StorageTechnology, name: str, factor: float) -> StorageTechnology:
    """A technology with one property multiplied. Efficiency stops at 100%."""
    return with_value(technology, name, getattr(technology, name) * factor)


def at_cost_target(
    key: str, technology: StorageTechnology, target: CostTarget
) -> StorageTechnology:
    """A technology whose capital cost has met the target (Hittinger 2012, section 3.5)."""
    per_mwh, per_mw = 1000 * target.capital_cost_per_kwh, 1000 * target.power_electronics_per_kw
    if key in target.cost_shares:
        return scaled(technology, main_capital_cost(technology), target.cost_shares[key])
    if technology.module_power_mw is None:
        cost = min(technology.capital_cost_per_mwh, per_mwh)
        return with_value(technology, "capital_cost_per_mwh", cost)
    module = store_of_modules(technology, 1)
    wanted = per_mwh * module.energy_mwh + per_mw * module.power_mw
    factor = wanted / max(capital_cost(technology, module), wanted)
    for name in CAPITAL_COSTS:
        technology = scaled(technology, name, factor)
    return technology


@dataclass
class Case:
    """One technology in one application.

    A wind block's target is chosen once for the case and held while a property is varied. Another
    target would be another service, whose cost could not be compared.
    """

    application: Application
    technology: StorageTechnology
    held_target_mw: float | None = None
    """A target to take over from another case, so that the two give the same service."""

    @cached_property
    def target_mw(self) -> float:
        """The block's cheapest target; NaN outside the wind blocks."""
        if self.held_target_mw is not None:
            return self.held_target_mw
        return self.application.choose_target(self.technology)

    @cached_property
    def _own_cost(self) -> dict[bool, float]:
        return {whole: self.cost(self.technology, whole) for whole in (True, False)}

    def cost(self, technology: StorageTechnology, whole: bool, store: Store | None = None) -> float:
        """The yearly cost of this service from a varied technology; NaN if it cannot give it."""
        try:
            service = self.application.serve(
                technology, self.target_mw, whole_modules=whole, store=store
            )
        except Insufficient:
            return math.nan
        return service.cost_per_year

    def sensitivity_to(
        self, name: str, value: float, whole: bool, store: Store | None = None
    ) -> float:
        """Per cent of cost saved for each per cent of improvement, between here and `value`.

        This is Hittinger (2012), equation 3.2, with both in per cent of this case's own numbers.
        `value` is in the unit of the property `name`. A `store` is kept, and not sized again. NaN
        where the service costs nothing.
        """
        varied = with_value(self.technology, name, value)
        gain = PROPERTIES[name].better * (
            getattr(varied, name) / getattr(self.technology, name) - 1
        )
        base = self._own_cost[whole]
        if not base or abs(gain) < 1e-9:
            return math.nan
        # Rounding turns the noise of a limit that does not bind into the zero that it is.
        return round((1 - self.cost(varied, whole, store) / base) / gain, 10) + 0.0

    def sensitivity(self, name: str, whole: bool) -> float:
        """The sensitivity over one small step. An efficiency with no room above steps down."""
        step = PROPERTIES[name].better * self.application.parameters.variation.step
        value = getattr(self.technology, name)
        if name == EFFICIENCY and value * (1 + step) > 1:
            step = -step
        held = self._held_modules() if whole and name == EFFICIENCY else None
        return self.sensitivity_to(name, value * (1 + step), whole, held)

    def _held_modules(self) -> Store | None:
        """The modules that a slight gain in efficiency leaves as they are (section 3.4)."""
        is_held = self.application.parameters.variation.hold_modules
        if not (is_held and self.technology.module_power_mw) or math.isnan(self._own_cost[True]):
            return None
        return self.application.serve(self.technology, self.target_mw).store
