"""Peak shaving (Hittinger 2012, section 3.8.2.2)."""

import math

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import NDArray

from windfirm.components.compiled import kernel
from windfirm.components.pulses import highest_means, sustained_discharge
from windfirm.components.storage import Duty, StorageTechnology, Store
from windfirm.errors import UserError
from windfirm.inputs.spec import time_zone
from windfirm.studies.storage_value.model.service import Application, Array, Insufficient, unbroken
from windfirm.studies.storage_value.parameters import Parameters

PLATEAU_TOLERANCE = 1e-6
"""A plateau that a pulse limit sets is found to within this share of the cap, and never too low."""


@kernel
def _plateau(load_mw: Array, lowest_mw: float, allowed: float) -> float:
    """The lowest level from `lowest_mw` up with at most `allowed` MW-steps of load above it.

    That energy is piecewise linear and convex in the level, so Newton's method ends on the root.
    """
    level_mw = lowest_mw
    while True:
        above, energy = 0, 0.0
        for value in load_mw:
            if value > level_mw:
                above += 1
                energy += value - level_mw
        higher_mw = level_mw + (energy - allowed) / max(above, 1)
        if higher_mw <= level_mw:
            return level_mw
        level_mw = higher_mw


@kernel
def _fill_above(discharge_mw: Array, load_mw: Array, plateau_mw: float) -> None:
    for step in range(load_mw.size):
        discharge_mw[step] = max(load_mw[step] - plateau_mw, 0.0)


@kernel
def _within_pulse_limits(discharge_mw: Array, windows: Array, sustained_mw: Array) -> bool:
    if windows.size == 0:
        return True
    for index, mean_mw in enumerate(highest_means(discharge_mw, windows)):
        if mean_mw > sustained_mw[index] * (1 + 1e-9):
            return False
    return True


@kernel
def _shave(
    load_mw: Array,
    cap_mw: float,
    days: NDArray[np.int64],
    power_mw: float,
    allowed: Array,
    windows: Array,
    sustained_mw: Array,
) -> Array:
    """Discharge that holds each day at the lowest plateau that the storage allows.

    `days` has the first step of each day and of its night. `allowed` is the energy that each day
    may deliver, in MW-steps, and `sustained_mw` the highest mean over each of `windows` steps.
    """
    discharge_mw = np.maximum(load_mw - cap_mw, 0.0)
    reach = 0
    for window in windows:
        reach = max(reach, int(window) + 1)
    for day in range(allowed.size):
        first, night = days[day, 0], days[day, 1]
        load, discharge = load_mw[first:night], discharge_mw[first:night]
        # A pulse limit's window may reach across the night, so the neighbours are counted too.
        nearby = discharge_mw[max(first - reach, 0) : night + reach]
        peak_mw = 0.0
        for value in load:
            peak_mw = max(peak_mw, value)
        enough = min(peak_mw, cap_mw)
        too_low = min(_plateau(load, max(peak_mw - power_mw, 0.0), allowed[day]), enough)
        _fill_above(discharge, load, too_low)
        if _within_pulse_limits(nearby, windows, sustained_mw):
            continue
        while enough - too_low > PLATEAU_TOLERANCE * cap_mw:
            middle = (enough + too_low) / 2
            _fill_above(discharge, load, middle)
            if _within_pulse_limits(nearby, windows, sustained_mw):
                enough = middle
            else:
                too_low = middle
        _fill_above(discharge, load, enough)
    return discharge_mw


def _even_rate(headroom_mw: Array, needed: float) -> float:
    """The lowest rate, MW, that charges `needed` MW-steps when no step may pass its headroom."""
    below = np.concatenate([[0.0], np.sort(headroom_mw).cumsum()[:-1]])
    return float(((needed - below) / np.arange(headroom_mw.size, 0, -1)).max())


class PeakShaving(Application):
    """Hold the load under a cap, and use the same storage as fully as possible on every other day.

    A day runs from the end of one recharge to the start of the next, which is its night.
    """

    def __init__(self, load: xr.Dataset, parameters: Parameters) -> None:
        settings, step_s = parameters.peak_shaving, float(load.attrs["step_s"])
        values = unbroken(load, "load")
        super().__init__(parameters, values.size, step_s, settings.energy_price_per_mwh)
        if self.hours < 23 or values.max() <= 0:
            raise UserError("load: peak shaving needs at least a day of load above zero.")
        if settings.charge_length_h * 3600 < step_s:
            raise UserError(
                "storage_value.peak_shaving.charge_length_h: is shorter than the load's step of "
                f"{step_s:g} s. Lengthen it."
            )
        peak_mw = settings.peak_mw or float(values.max())
        self.cap_mw = peak_mw * (1 - settings.reduction)

        # Two days of no load after the time series give its last day a whole night.
        self.load_mw = np.pad(values * (peak_mw / values.max()), (0, round(172800 / step_s)))
        self.clock = pd.date_range(
            load["time"].to_numpy()[0],
            periods=self.load_mw.size,
            freq=pd.Timedelta(seconds=step_s),
            tz="UTC",
        ).tz_convert(time_zone(load.attrs["timezone"]))
        seconds = (3600 * self.clock.hour + 60 * self.clock.minute + self.clock.second).to_numpy()
        since_s = (seconds - round(3600 * settings.charge_start_h)) % 86400
        charging = since_s < round(3600 * settings.charge_length_h)
        edges = np.flatnonzero(np.diff(charging, prepend=True))
        days = np.column_stack([edges[:-2:2], edges[1:-1:2], edges[2::2]])
        self._days = np.ascontiguousarray(days[days[:, 0] < values.size], dtype=np.int64)

        self._needed_mw = np.maximum(self.load_mw - self.cap_mw, 0)
        self._headroom_mw = np.maximum(self.cap_mw - self.load_mw, 0)
        if (late := np.flatnonzero(charging & (self._needed_mw > 0))).size:
            raise UserError(
                f"load: at {self.clock[late[0]]:%Y-%m-%d %H:%M %Z} it is above the cap that peak "
                "shaving must hold, in the hours kept for recharging. Check the load's `timezone`, "
                "remove false readings with `spikes: remove`, or change charge_start_h, "
                "charge_length_h or reduction in storage_value.peak_shaving."
            )
        self._duties: dict[float, Duty] = {}
        self._discharged: dict[tuple[object, ...], float] = {}

    def _by_day(self, power_mw: Array, part: int = 0) -> Array:
        """Sums over each day (`part` 0) or each night (1), in MW-steps."""
        return np.add.reduceat(power_mw, self._days[:, part : part + 2].ravel())[::2]

    def peak_day(self) -> tuple[str, float]:
        """The local date of the highest load, and the MWh that must be delivered on its day."""
        step = int(self.load_mw.argmax())
        day = int(np.searchsorted(self._days[:, 0], step, side="right")) - 1
        energy_mwh = float(self._by_day(self._needed_mw)[day]) * self.step_s / 3600
        return f"{self.clock[step]:%Y-%m-%d}", energy_mwh

    def _with_recharge(self, discharge_mw: Array, efficiency: float) -> Array:
        """Each night puts back its day's energy at one rate, or slower where the cap demands."""
        power_mw = discharge_mw.copy()
        needs = self._by_day(discharge_mw) / efficiency
        for (_, night, end), needed in zip(self._days[needs > 0], needs[needs > 0], strict=True):
            headroom_mw = self._headroom_mw[night:end]
            if needed > headroom_mw.sum() * (1 + 1e-9):
                raise Insufficient(
                    f"load: in the night of {self.clock[night]:%Y-%m-%d} storage of "
                    f"{efficiency:.0%} efficiency cannot recharge without passing the cap of "
                    f"{self.cap_mw:g} MW. In storage_value.peak_shaving, lower reduction or raise "
                    "charge_length_h."
                )
            power_mw[night:end] = -np.minimum(headroom_mw, _even_rate(headroom_mw, needed))
        return power_mw

    def duty(self, efficiency: float, target_mw: float) -> Duty:
        """What holds the cap on every day. The day of the most energy need not be the peak's."""
        if efficiency not in self._duties:
            delivered_mwh = float(self._by_day(self._needed_mw).max()) * self.step_s / 3600
            self._duties[efficiency] = Duty(
                power_mw=float(np.abs(self._with_recharge(self._needed_mw, efficiency)).max()),
                energy_mwh=delivered_mwh / math.sqrt(efficiency),
                sustained_mw=sustained_discharge(self._needed_mw, self.step_s, self.durations_s),
            )
        return self._duties[efficiency]

    def _discharge(self, technology: StorageTechnology, store: Store) -> Array:
        efficiency, limits = technology.round_trip_efficiency, technology.pulse_limits
        held = store.energy_mwh * math.sqrt(efficiency) * 3600 / self.step_s
        refilled = efficiency * self._by_day(np.minimum(self._headroom_mw, store.power_mw), 1)
        return _shave(
            self.load_mw,
            self.cap_mw,
            self._days,
            float(store.power_mw),
            np.minimum(held, refilled),
            np.array([limit.duration_s / self.step_s for limit in limits], dtype=float),
            np.array([limit.share * store.power_mw for limit in limits], dtype=float),
        )

    def trace(self, technology: StorageTechnology, store: Store, target_mw: float) -> Array:
        """The storage's power, MW, at every step of `load_mw`, which runs on past the input."""
        discharge_mw = self._discharge(technology, store)
        return self._with_recharge(discharge_mw, technology.round_trip_efficiency)

    def discharged_mwh(
        self, technology: StorageTechnology, store: Store, target_mw: float
    ) -> float:
        key = (technology.round_trip_efficiency, store.power_mw, store.energy_mwh)
        limits = tuple(technology.pulse_limits)
        if (key, limits) not in self._discharged:
            total = float(self._discharge(technology, store).sum())
            self._discharged[key, limits] = total * self.step_s / 3600
        return self._discharged[key, limits]
