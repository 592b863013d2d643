"""What a battery adds to a farm's revenue (Hittinger 2012, section 4.8.2).

A schedule is planned on what each step's energy is worth to the farm alone. Farm and battery are
then run together under the rule, so the gain reported is one that the rule would really pay.
"""

import math
from typing import NamedTuple

import numpy as np

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.components.storage import StorageTechnology, annual_cost, store_of_modules
from windfirm.studies.market_rules.model import battery_kernels, kernels
from windfirm.studies.market_rules.model.battery_kernels import Offers, PriceTrials
from windfirm.studies.market_rules.model.kernels import Array
from windfirm.studies.market_rules.model.operation import Farm
from windfirm.studies.market_rules.model.price_search import best_pair
from windfirm.studies.market_rules.parameters import Battery

_SLICE_SHARE = 0.002
"""A battery whose power is within this share of a farm's nameplate hardly moves its penalties."""
_MOST_SLICES = 32
_BY_RATING = {"capital_cost_per_kw", "capital_cost_per_kwh"}


class Schedule(NamedTuple):
    """A battery's power, and what it earns."""

    battery_mw: Array
    """Positive is discharge."""
    gain: float
    """The rise in the farm's revenue over the record, before the battery's heating, $."""


def module_cost_per_year(battery: Battery) -> float:
    """Annualised capital cost and fixed O&M of one module, a year (Hittinger 2012, Table 4.4)."""
    shared = battery.model_dump(include=set(StorageTechnology.model_fields) - _BY_RATING)
    shared["capital_cost_per_module"] = battery.module_capital_cost
    technology = StorageTechnology(label="NaS battery", **shared)
    return annual_cost(technology, store_of_modules(technology, 1), battery.cost_of_capital)


class FarmBattery:
    """A battery at one farm under one rule. It charges only from that farm's wind."""

    def __init__(self, farm: Farm, battery: Battery) -> None:
        self.farm, self.battery = farm, battery
        self._step_h = farm.market.step_h
        self._one_way = battery.round_trip_efficiency**0.5
        self._horizon = max(round(battery.foresight_h / self._step_h), 1)
        self._power_mw = battery.modules * battery.module_power_mw
        self.alone = farm.operate()
        self.apparent_per_mwh, self.offers = self._offers(1.0, None)

    @property
    def slices(self) -> int:
        """The parts in which it is planned: one, unless it is large enough to move penalties."""
        if not self.farm.scenario.penalty:
            return 1
        needed = math.ceil(self._power_mw / (_SLICE_SHARE * self.farm.nameplate_mw))
        return min(needed, self.battery.modules, _MOST_SLICES)

    def _offers(self, share: float, battery_mw: Array | None) -> tuple[Array, Offers]:
        """The apparent price, and what a `share` of the battery may do beside `battery_mw`."""
        farm, step_h, one_way = self.farm, self._step_h, self._one_way
        power_mw = share * self._power_mw
        available_mw, output_mw = farm.available_mw, self.alone.output_mw
        least_mw = farm.nothing_mw
        if battery_mw is not None:
            available_mw = np.maximum(available_mw + battery_mw, 0.0)
            output_mw, least_mw = farm.with_battery(battery_mw).output_mw, battery_mw.clip(0)
        apparent_per_mwh, buy, sell = kernels.margins(
            farm.terms, available_mw, output_mw, power_mw, self._horizon, least_mw
        )
        gain_per_mwh = sell * one_way
        return apparent_per_mwh, Offers(
            # With no wind there is nothing to buy, at any price.
            cost_per_mwh=np.where(np.isinf(buy), gain_per_mwh, buy / one_way),
            gain_per_mwh=gain_per_mwh,
            most_in_mwh=np.minimum(available_mw - least_mw, power_mw) * (step_h * one_way),
            most_out_mwh=np.full(buy.size, power_mw * step_h / one_way),
            capacity_mwh=share * self.battery.modules * self.battery.module_energy_mwh,
        )

    def _settle(self, moves_mwh: Array) -> Schedule:
        battery_mw = battery_kernels.terminal_power(moves_mwh, self._one_way, self._step_h)
        return Schedule(battery_mw, self.farm.with_battery(battery_mw).revenue - self.alone.revenue)

    def best_prices(self) -> tuple[float, float]:
        """The buy-below and sell-above prices that gain most, by an evolutionary search, $/MWh.

        A battery of several `slices` is run with the farm for each pair that is tried.
        """

        def settled(buy_below: Array, sell_above: Array) -> Array:
            pairs = zip(buy_below, sell_above, strict=True)
            return np.array([self.by_prices(*pair).gain for pair in pairs])

        signal = self.apparent_per_mwh
        gains = settled if self.slices > 1 else PriceTrials(self.offers, signal, np.float32).gains
        return best_pair(gains, signal, self.battery.generations, self.battery.seed)

    def by_prices(self, buy_below: float, sell_above: float) -> Schedule:
        """Charge while the farm's apparent price is below one, and discharge above the other."""
        signal = self.apparent_per_mwh
        return self._settle(
            battery_kernels.threshold_moves(self.offers, signal, buy_below, sell_above)
        )

    def _plan(self, offers: Offers) -> Array:
        cost, gain = offers.cost_per_mwh, offers.gain_per_mwh
        # No step may reward charging and discharging at once, nor throwing charge away.
        offers = offers._replace(
            gain_per_mwh=np.minimum(gain, cost),
            most_out_mwh=np.where(gain > 0, offers.most_out_mwh, 0.0),
        )
        ends_the_same = self.battery.plan_ends == "same"
        return battery_kernels.planned_moves(offers, self._horizon, ends_the_same)

    def with_foresight(self) -> Schedule:
        """Plan anew at every step, with perfect knowledge of the coming prices and wind.

        A large battery changes the penalties that it plans on. So it is also planned slice by
        slice, each on what the earlier ones leave, and the schedule that earns more is kept.
        """
        whole = self._settle(self._plan(self.offers))
        if self.slices == 1:
            return whole
        moves_mwh = battery_mw = self.farm.nothing_mw
        for _ in range(self.slices):
            _, offers = self._offers(1 / self.slices, battery_mw)
            moves_mwh = moves_mwh + self._plan(offers)
            battery_mw = battery_kernels.terminal_power(moves_mwh, self._one_way, self._step_h)
        return max(whole, self._settle(moves_mwh), key=lambda schedule: schedule.gain)

    def gain_per_module_year(self, schedule: Schedule) -> float:
        """What one module earns in a year, after paying for its heat, $."""
        market = self.farm.market
        heating = self.battery.module_maintenance_mw * market.price_per_mwh.mean() * market.hours
        return (schedule.gain / self.battery.modules - heating) * HOURS_PER_YEAR / market.hours
