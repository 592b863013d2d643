"""One farm under one rule."""

from bisect import bisect_left
from functools import cache
from typing import NamedTuple

import numpy as np

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.studies.market_rules.model import kernels
from windfirm.studies.market_rules.model.kernels import Array, Terms
from windfirm.studies.market_rules.model.market import Market
from windfirm.studies.market_rules.parameters import Parameters
from windfirm.studies.market_rules.parameters.scenarios import FORECAST_RULES, Scenario

_KINDS = {
    "up_ramp": kernels.RAMP,
    "ramp": kernels.RAMP,
    "anchored_up_ramp": kernels.ANCHORED,
    "anchored_ramp": kernels.ANCHORED,
    "hard_ramp": kernels.HARD,
}


class Outcome(NamedTuple):
    """What a farm delivered and earned over the record."""

    output_mw: Array
    revenue: float
    """After all payments, $."""
    payments: float
    """Penalties, fees and tariffs, $."""


class Farm:
    """A price-taking farm that makes the most of each step on its own.

    It follows Hittinger (2012), equation 4.1, with the fee of equation 4.2 for each MWh and the
    tariff of equation 4.3 for each MW and month.

    `underforecast` is the share of its nameplate that it leaves undeclared. By default that is
    the best share under the rule that allows it, and none under the others.
    """

    def __init__(
        self,
        market: Market,
        index: int,
        scenario: Scenario,
        parameters: Parameters,
        underforecast: float | None = None,
    ) -> None:
        self.market, self.scenario = market, scenario
        self.available_mw = market.available_mw[index]
        self.nameplate_mw = float(market.nameplate_mw[index])
        self._forecast_share = market.forecast_share[index]
        self.nothing_mw = np.zeros(market.time.size)
        rule, setting, penalty = scenario
        penalty *= parameters.penalty_scale
        self._fee_per_mwh = setting if rule == "fee" else 0.0
        low_mw = high_mw = self.nothing_mw  # With no penalty, a band changes nothing.
        if rule in FORECAST_RULES:
            of_capacity = parameters.forecast.deadband_of == "capacity"
            width = setting if of_capacity else setting * self._forecast_share
            low_mw = self.nameplate_mw * (self._forecast_share - width)
            high_mw = self.nameplate_mw * (self._forecast_share + width)
        ramp_mw = self.nameplate_mw * scenario.ramp_per_step(market.step_s)
        self.terms = self._fully_declared = Terms(
            value_per_mwh=market.price_per_mwh + market.subsidy_per_mwh - self._fee_per_mwh,
            under_per_mw_h=penalty * market.up_per_mw_h,
            over_per_mw_h=penalty * market.down_per_mw_h,
            low_mw=low_mw,
            high_mw=high_mw,
            kind=_KINDS.get(rule, kernels.FIXED),
            fall_mw=np.inf if rule.endswith("up_ramp") else ramp_mw,
            rise_mw=ramp_mw,
        )
        if underforecast is None:
            underforecast = self._best_underforecast() if rule == "underforecast" else 0.0
        self.underforecast = underforecast
        if underforecast:
            self.terms = self._declaring(1 - underforecast)

    def _declaring(self, share: float) -> Terms:
        full = self._fully_declared
        return full._replace(low_mw=share * full.low_mw, high_mw=share * full.high_mw)

    def _best_underforecast(self) -> float:
        """The least whole percentage that earns most. Revenue is concave in it."""

        @cache
        def earnings(percent: int) -> float:
            terms, share = self._fully_declared, 1 - percent / 100
            return kernels.earnings_when_declaring(terms, self.available_mw, share).sum()

        def at_the_top(percent: int) -> bool:
            return earnings(percent + 1) - earnings(percent) <= 1e-12 * abs(earnings(percent))

        return bisect_left(range(99), True, key=at_the_top) / 100

    def _settle(self, available_mw: Array, least_mw: Array, reserve_mw: float = 0.0) -> Outcome:
        output_mw, earned, paid = kernels.dispatch(self.terms, available_mw, least_mw, reserve_mw)
        step_h = self.market.step_h
        charges = paid * step_h
        if self.scenario.rule == "tariff":  # Equation 4.3.
            months = 12 * self.market.hours / HOURS_PER_YEAR
            charges += self.scenario.setting * self.nameplate_mw * months
        fees = self._fee_per_mwh * output_mw.sum() * step_h  # Equation 4.2.
        return Outcome(output_mw, earned * step_h - charges, charges + fees)

    def operate(self) -> Outcome:
        """With economic curtailment, unless the rule is to run regardless."""
        must_run = self.scenario.rule == "must_run"
        return self._settle(self.available_mw, self.available_mw if must_run else self.nothing_mw)

    def with_reserve(self, share: float, *, released: bool = True) -> Outcome:
        """With a `share` of nameplate curtailed, and `released` to stay within the band."""
        reserve_mw = share * self.nameplate_mw
        if released:
            return self._settle(self.available_mw, self.nothing_mw, reserve_mw)
        return self._settle(np.maximum(self.available_mw - reserve_mw, 0.0), self.nothing_mw)

    def with_battery(self, battery_mw: Array) -> Outcome:
        """With a battery that charges from its wind, and delivers `battery_mw` where positive."""
        available_mw = np.maximum(self.available_mw + battery_mw, 0.0)
        return self._settle(available_mw, np.maximum(battery_mw, 0.0))

    @property
    def forecast_mw(self) -> Array:
        """The forecast for the capacity that it declares."""
        return (1 - self.underforecast) * self.nameplate_mw * self._forecast_share
