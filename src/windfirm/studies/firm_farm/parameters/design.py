"""What is bought, and how it is run."""

from typing import Annotated, NamedTuple

from pydantic import Field

from windfirm.common.schema import NonNegative, Number, Section, Share
from windfirm.studies.firm_farm.parameters import Size, Technology
from windfirm.studies.firm_farm.parameters.market import Trading

_Setting = Annotated[Number, Field(ge=-100, le=100)]


class Controller(Section):
    """The settings of `dispatch`, free of the farm's size. The defaults curtail no wind
    as a precaution.

    A horizon is a schedule's period, or a ramp's window.
    """

    smoothing: Share = 0.0
    """Weight of the recent mean, against the latest wind, in the wind that is expected."""
    forecast_weight: Share = 0.0
    """Weight of the user's forecast, against both."""
    wind_trust: _Setting = 1.0
    """The wind that is counted on is this share of what is expected..."""
    swing_allowance: _Setting = 0.0
    """...less this many of its recent swings..."""
    reserve: _Setting = 0.0
    """...and less this share of nameplate."""
    endurance: Annotated[Number, Field(ge=1e-3, le=1e5)] = 1.0
    """The battery is counted on for the power that it could hold for this many horizons."""
    offer: _Setting = 1.0
    """Share of the expected wind that a schedule offers, if that much can be counted on."""
    target_charge: Share = 1.0
    """Share of the usable energy that the battery starts with, and is steered to."""
    correction: Annotated[NonNegative, Field(le=100)] = 1.0
    """Share of the distance to that charge that is made up in one horizon."""
    gas_trust: Share = 1.0
    """Gas is needed when this share of the wind is less than is owed. With 0 it always is."""
    gas_charge: Share = 0.0
    """Gas waits while the battery can do its work and holds more than this share of its energy."""
    gas_offer: Share = 0.0
    """Share of the gas turbine's capacity that a schedule offers beside the wind."""
    gas_hold: Share = 1.0
    """While the turbine runs, `gas_trust` is multiplied by this, so that it stops less often."""
    spill: Share = 0.0
    """In a market, surplus up to this share of nameplate is sold, and not curtailed."""


class Baseline(Section):
    """How the farm is best run with nothing bought."""

    controller: Controller = Field(default_factory=Controller)
    trading: Trading = Field(default_factory=Trading)


class Design(Section):
    """A plant beside the farm, and its controller."""

    battery_mw: Size = 0.0
    battery_mwh: Size = 0.0
    """Capacity when new."""
    usable_share: Share = 0.0
    """Share of that capacity which every simulation may use: what is left at the end of the cells'
    life, or at their mean age if no compliance rate is owed. If 0, it is found from their use."""
    gas_mw: Size = 0.0
    controller: Controller = Field(default_factory=Controller)
    trading: Trading = Field(default_factory=Trading)
    baseline: Baseline | None = None
    """What the plant is compared with. If null, the farm takes no precautions."""

    @property
    def usable_mwh(self) -> float:
        """Energy between the ends of the usable window, after degradation."""
        return self.battery_mwh * self.usable_share


class Mix(NamedTuple):
    """The technologies that one search may buy."""

    name: str
    label: str
    means: frozenset[Technology]


MIXES = (
    Mix("curtailment", "Curtailment alone", frozenset()),
    Mix("battery", "With a battery", frozenset({"battery"})),
    Mix("gas", "With a gas turbine", frozenset({"gas"})),
    Mix("battery_and_gas", "With both", frozenset({"battery", "gas"})),
)
"""Each comes after those that it contains. Every one may curtail wind."""
