"""The cost of a service: what every application has in common (equation 3.1)."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.components.pulses import sustained_discharge
from windfirm.components.storage import (
    NAS_PULSE_LIMITS,
    Duty,
    StorageTechnology,
    Store,
    annual_cost,
    size_store,
)
from windfirm.errors import UserError
from windfirm.studies.storage_value.parameters import Parameters

Array = NDArray[np.float64]


class Insufficient(UserError):
    """No storage of this efficiency can be recharged well enough to give the service."""


@dataclass(frozen=True)
class Service:
    """Storage that gives a service, and what it costs."""

    duty: Duty
    store: Store
    discharged_mwh_per_year: float
    lost_mwh_per_year: float
    """To the round trip and to maintenance power."""
    store_cost_per_year: float
    """Capital repayment and fixed O&M."""
    energy_cost_per_year: float

    @property
    def cost_per_year(self) -> float:
        """The cost of service."""
        return self.store_cost_per_year + self.energy_cost_per_year


def unbroken(series: xr.Dataset, name: str) -> Array:
    """The values of an ingested input that must have one series and no gaps."""
    values = series["value"].to_numpy()
    if values.shape[1] != 1 or values.shape[0] < 2:
        raise UserError(f"{name}: storage_value needs one series of at least two steps.")
    if missing := int(np.isnan(values).sum()):
        raise UserError(
            f"{name}: {missing:,} steps have no value, and storage_value needs an unbroken "
            "time series. Fill them with `gaps`, or choose a part with no gaps."
        )
    return np.array(values[:, 0], dtype=float)


class Application(ABC):
    """A job for storage, on one time series.

    Subclasses keep what they simulate, keyed by what it depends on, so no price or lifetime ever
    repeats a simulation. `target_mw` is the output of a wind block; other jobs ignore it.
    """

    def __init__(
        self, parameters: Parameters, steps: int, step_s: float, energy_price_per_mwh: float
    ) -> None:
        self.parameters, self.step_s = parameters, step_s
        self.hours = steps * step_s / 3600
        self.energy_price_per_mwh = energy_price_per_mwh
        technologies = parameters.technologies.values()
        self.pulse_limits = [limit for each in technologies for limit in each.pulse_limits]
        # So that either set of NaS limits can be applied to the same simulation.
        self.pulse_limits += [each for each in NAS_PULSE_LIMITS if each not in self.pulse_limits]
        self.durations_s = sorted({limit.duration_s for limit in self.pulse_limits})

    def choose_target(self, technology: StorageTechnology) -> float:
        """The output at which the service is given, MW; NaN where there is no choice."""
        return math.nan

    def is_at_edge(self, target_mw: float) -> bool:
        """Whether `choose_target` chose this target with none tried beyond it."""
        return False

    def block_cost_per_mwh(
        self, technology: StorageTechnology, store: Store, target_mw: float
    ) -> float:
        """A wind block's cost per MWh with this storage; NaN where there is no block."""
        return math.nan

    @abstractmethod
    def duty(self, efficiency: float, target_mw: float) -> Duty:
        """What storage with this round-trip efficiency must do. Raises `Insufficient`."""

    @abstractmethod
    def trace(self, technology: StorageTechnology, store: Store, target_mw: float) -> Array:
        """The storage's power at every step, MW. Positive is discharge."""

    @abstractmethod
    def discharged_mwh(
        self, technology: StorageTechnology, store: Store, target_mw: float
    ) -> float:
        """Energy that the storage delivers over the time series."""

    def serve(
        self,
        technology: StorageTechnology,
        target_mw: float,
        *,
        whole_modules: bool = True,
        store: Store | None = None,
    ) -> Service:
        """A year's cost of the service (Hittinger 2012, equation 3.1), in money a year.

        It is given by `store`, or else by the smallest that can give it. `target_mw` is a wind
        block's output. Losses are scaled from the time series to a year.
        """
        efficiency = technology.round_trip_efficiency
        duty = self.duty(efficiency, target_mw)
        store = store or size_store(technology, duty, whole_modules=whole_modules)
        discharged = self.discharged_mwh(technology, store, target_mw) * HOURS_PER_YEAR / self.hours
        lost = discharged * (1 / efficiency - 1) + store.maintenance_mw * HOURS_PER_YEAR
        return Service(
            duty,
            store,
            discharged_mwh_per_year=discharged,
            lost_mwh_per_year=lost,
            store_cost_per_year=annual_cost(technology, store, self.parameters.cost_of_capital),
            energy_cost_per_year=lost * self.energy_price_per_mwh,
        )


class FixedProfile(Application):
    """A job whose charging and discharging depend on nothing but the storage's efficiency."""

    def __init__(
        self, parameters: Parameters, steps: int, step_s: float, energy_price_per_mwh: float
    ) -> None:
        super().__init__(parameters, steps, step_s, energy_price_per_mwh)
        self._known: dict[float, tuple[Duty, float]] = {}

    @abstractmethod
    def profile(self, efficiency: float) -> Array:
        """The storage's power at every step, MW. Positive is discharge."""

    def _measure(self, efficiency: float) -> tuple[Duty, float]:
        if efficiency not in self._known:
            power_mw, step_h = self.profile(efficiency), self.step_s / 3600
            one_way = math.sqrt(efficiency)
            drawn = np.where(power_mw > 0, power_mw / one_way, power_mw * one_way).cumsum()
            span_mwh = float(max(drawn.max(), 0) - min(drawn.min(), 0)) * step_h
            duty = Duty(
                power_mw=float(np.abs(power_mw).max()),
                energy_mwh=self.parameters.energy_safety_factor * span_mwh,
                sustained_mw=sustained_discharge(power_mw, self.step_s, self.durations_s),
            )
            self._known[efficiency] = duty, float(np.maximum(power_mw, 0).sum()) * step_h
        return self._known[efficiency]

    def duty(self, efficiency: float, target_mw: float) -> Duty:
        return self._measure(efficiency)[0]

    def trace(self, technology: StorageTechnology, store: Store, target_mw: float) -> Array:
        return self.profile(technology.round_trip_efficiency)

    def discharged_mwh(
        self, technology: StorageTechnology, store: Store, target_mw: float
    ) -> float:
        return self._measure(technology.round_trip_efficiency)[1]
