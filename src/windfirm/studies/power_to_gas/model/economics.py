"""The value of a balancing system against a wind fleet that has none.

Sections, tables and figures are those of Guandalini et al. (2015).
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import brentq

from windfirm.components.finance import HOURS_PER_YEAR, capital_recovery_factor
from windfirm.studies.power_to_gas.model.balance import Design, Flows
from windfirm.studies.power_to_gas.model.gas_fleet import Array, efficiency_ratio
from windfirm.studies.power_to_gas.parameters import (
    HYDROGEN_KWH_PER_KG,
    Parameters,
    Scenario,
    TurbineClass,
)

_IDLE = Flows(0, 0, 0, 0, 0, 0, 0, 0)


def _cash_flows(cash_flow: float, years: int, tax_saved: float, saving_years: int) -> Array:
    return cash_flow + tax_saved * (np.arange(years) < saving_years)


def _discounted(cash_flows: Array, rate: float) -> Array:
    return cash_flows / (1 + rate) ** np.arange(1, cash_flows.size + 1)


def internal_rate_of_return(
    investment: float, cash_flow: float, years: int, tax_saved: float = 0.0, saving_years: int = 0
) -> float:
    """The rate at which year-end cash flows just repay an investment (section 3.2).

    `cash_flow` comes in each of `years`, and `tax_saved` too in the first `saving_years`, both in
    the money of `investment`. Plant that earns nothing has no such rate, and gets NaN.
    """
    if investment <= 0 or cash_flow <= 0:
        return math.nan
    returns = _cash_flows(cash_flow, years, tax_saved, saving_years) / investment
    # At the lower end the last payment alone repays more than the investment.
    lowest = min(returns[-1] ** (1 / years), 1) / 1.001 - 1
    return brentq(lambda rate: _discounted(returns, rate).sum() - 1, lowest, 2 * returns[0])


def payback_year(
    investment: float,
    cash_flow: float,
    rate: float,
    years: int,
    tax_saved: float = 0.0,
    saving_years: int = 0,
) -> float:
    """The year in which discounted cash flows have repaid an investment (section 3.2), or NaN.

    `rate` is a yearly fraction. The rest is as in `internal_rate_of_return`.
    """
    cash_flows = _cash_flows(cash_flow, years, tax_saved, saving_years)
    repaid = _discounted(cash_flows, rate).cumsum() >= investment
    return float(repaid.argmax() + 1) if investment > 0 and repaid.any() else math.nan


@dataclass(frozen=True)
class Accounts:
    """Money, in the settings' currency, for one scenario and one class of turbine."""

    parameters: Parameters
    scenario: Scenario
    turbine: TurbineClass

    @property
    def present_value(self) -> float:
        """The present value, after tax, of 1 a year before tax."""
        p = self.parameters
        return (1 - p.tax_rate) / capital_recovery_factor(p.discount_rate, p.lifetime_years)

    @property
    def _saving_years(self) -> int:
        """The years over which plant is written off."""
        return min(int(self.parameters.depreciation_years), self.parameters.lifetime_years)

    @property
    def _yearly_tax_saved(self) -> float:
        """The tax that an investment of 1 saves in each of those years."""
        return self.parameters.tax_rate / self._saving_years if self._saving_years else 0.0

    @property
    def net_investment(self) -> float:
        """What an investment of 1 costs, less the present value of the tax that it saves."""
        if not self._saving_years:
            return 1.0
        recovery = capital_recovery_factor(self.parameters.discount_rate, self._saving_years)
        return 1 - self._yearly_tax_saved / recovery

    @property
    def _carbon_tax_per_mwh(self) -> float:
        return self.scenario.carbon_tax_per_t * self.parameters.gas_co2_kg_per_mwh / 1000

    @property
    def fuel_per_mwh(self) -> float:
        """What turbines pay for a MWh of gas, with its carbon tax."""
        gas = self.parameters.fuel_price_factor * self.scenario.gas_price_per_mwh
        return gas + self._carbon_tax_per_mwh

    @property
    def hydrogen_per_mwh(self) -> float:
        """What a MWh of hydrogen earns: its own price or that of taxed gas, and any incentive."""
        if self.scenario.hydrogen_price_per_kg is None:
            price = self.scenario.gas_price_per_mwh + self._carbon_tax_per_mwh
        else:
            price = 1000 * self.scenario.hydrogen_price_per_kg / HYDROGEN_KWH_PER_KG
        return price + self.scenario.green_gas_incentive_per_mwh

    @property
    def electrolysis_per_mwh(self) -> float:
        """What the electrolysers earn from each MWh of electricity."""
        plant = self.parameters.electrolyser
        return plant.efficiency * self.hydrogen_per_mwh - plant.variable_cost_per_mwh

    @property
    def electrolyser_terms(self) -> tuple[float, float]:
        """The present values of a mean MW of surplus made into hydrogen, and of a MW of plant."""
        fixed = self.present_value * self.parameters.electrolyser.fixed_cost_in(self.scenario)
        margin = self.electrolysis_per_mwh - self.scenario.surplus_price_per_mwh
        capital = self.net_investment * self.scenario.electrolyser_investment_per_kw
        return self.present_value * HOURS_PER_YEAR * margin, 1000 * (capital + fixed)

    @property
    def turbines_pay_as_base_load(self) -> bool:
        """Whether a turbine at full load all year pays for itself, so no number is best."""
        unit_mw = self.turbine.unit_mw
        fuel_mw = unit_mw / (self.turbine.efficiency * efficiency_ratio(self.turbine, 1))
        flows = _IDLE._replace(turbine_mw=unit_mw, fuel_mw=fuel_mw)
        return bool(self.npv(Design(0, 1, 0), flows, _IDLE) > 0)

    @property
    def hydrogen_pays_on_bought_power(self) -> bool:
        """Whether an electrolyser would pay if it bought power all year, as none here can."""
        taken, bought = _IDLE._replace(electrolyser_mw=1), _IDLE._replace(wind_delivered_mw=1)
        return bool(self.npv(Design(1, 0, 0), taken, bought) > 0)

    def investment(self, design: Design) -> Any:
        """The installed cost."""
        turbine_per_kw = self.turbine.investment_per_kw * self.scenario.turbine_investment_factor
        return 1000 * (
            design.electrolyser_mw * self.scenario.electrolyser_investment_per_kw
            + design.turbines * self.turbine.unit_mw * turbine_per_kw
        )

    def yearly_income(self, design: Design, flows: Flows) -> Any:
        """Sales less charges and running costs, before tax, if these flows lasted a year."""
        hourly = (
            self.scenario.electricity_price_per_mwh * (flows.wind_delivered_mw + flows.turbine_mw)
            + self.scenario.surplus_price_per_mwh * flows.lost_wind_mw
            - self.scenario.unbalance_cost_per_mwh * flows.shortfall_mw
            + self.electrolysis_per_mwh * flows.electrolyser_mw
            - self.fuel_per_mwh * flows.fuel_mw
            - self.turbine.variable_cost_per_mwh * flows.turbine_mw
        )
        return HOURS_PER_YEAR * hourly - 1000 * (
            design.electrolyser_mw * self.parameters.electrolyser.fixed_cost_in(self.scenario)
            + design.turbines * self.turbine.unit_mw * self.turbine.fixed_cost_per_kw_year
        )

    def yearly_gain(self, design: Design, flows: Flows, unbalanced: Flows) -> Any:
        """Income above that of a fleet with no balancing."""
        return self.yearly_income(design, flows) - self.yearly_income(Design(0, 0, 0), unbalanced)

    def npv(self, design: Design, flows: Flows, unbalanced: Flows) -> Any:
        """Net present value (section 3.2), from mean flows in MW with and without balancing."""
        gain = self.yearly_gain(design, flows, unbalanced)
        return self.present_value * gain - self.net_investment * self.investment(design)

    def settled(self, flows: Flows) -> Flows:
        """`flows` as the grid sees them: surplus wind that is paid for is delivered."""
        if not self.scenario.surplus_price_per_mwh:
            return flows
        delivered_mw = flows.wind_delivered_mw + flows.lost_wind_mw
        return flows._replace(wind_delivered_mw=delivered_mw, lost_wind_mw=0 * delivered_mw)

    def appraise(self, design: Design, flows: Flows, unbalanced: Flows) -> dict[str, float]:
        """Every index of the paper's Table 5, and the parts of its Figures 14 and 15."""
        hydrogen_mw = self.parameters.electrolyser.efficiency * flows.electrolyser_mw
        park_mw = design.turbines * self.turbine.unit_mw
        return {
            "electrolyser_mw": design.electrolyser_mw,
            "turbines": design.turbines,
            "turbine_mw": park_mw,
            "declared_factor": design.factor,
            "probability_pct": 100 * (1 - flows.short),
            **self._returns(design, flows, unbalanced),
            **_energies(self.settled(flows), hydrogen_mw),
            **_use_of_plant(flows, design.electrolyser_mw, park_mw),
            **self._avoided_co2(self.settled(flows), self.settled(unbalanced), hydrogen_mw),
        }

    def _returns(self, design: Design, flows: Flows, unbalanced: Flows) -> dict[str, float]:
        """The indexes of section 3.2. The cash flow is after tax, without the tax saved."""
        p, investment = self.parameters, self.investment(design)
        cash_flow = (1 - p.tax_rate) * self.yearly_gain(design, flows, unbalanced)
        terms = p.lifetime_years, self._yearly_tax_saved * investment, self._saving_years
        return {
            "npv_meur": self.npv(design, flows, unbalanced) / 1e6,
            "investment_meur": investment / 1e6,
            "cash_flow_meur": cash_flow / 1e6,
            "payback_years": payback_year(investment, cash_flow, p.discount_rate, *terms),
            "irr_pct": 100 * internal_rate_of_return(investment, cash_flow, *terms),
        }

    def _avoided_co2(self, flows: Flows, unbalanced: Flows, hydrogen_mw: float) -> dict[str, float]:
        """Section 3.5 as Table 5 applies it, and the same with credit for the turbines' power."""
        gas_kt = HOURS_PER_YEAR * self.parameters.gas_co2_kg_per_mwh / 1e6
        grid_kt = HOURS_PER_YEAR * self.parameters.grid_co2_kg_per_mwh / 1e6
        parts = {
            "hydrogen_co2_kt": gas_kt * hydrogen_mw,
            "fuel_co2_kt": -gas_kt * flows.fuel_mw,
            "wind_co2_kt": grid_kt * (flows.wind_delivered_mw - unbalanced.wind_delivered_mw),
            "reserve_co2_kt": grid_kt * (unbalanced.shortfall_mw - flows.shortfall_mw),
        }
        total = sum(parts.values())
        return parts | {
            "avoided_co2_kt": total,
            "avoided_with_turbine_credit_co2_kt": total + grid_kt * flows.turbine_mw,
        }


def _energies(flows: Flows, hydrogen_mw: float) -> dict[str, float]:
    """The yearly balance of Figure 14."""
    available_mw = flows.wind_delivered_mw + flows.electrolyser_mw + flows.lost_wind_mw
    powers_mw = {
        "available": available_mw,
        "wind_delivered": flows.wind_delivered_mw,
        "hydrogen": hydrogen_mw,
        "electrolysis_loss": flows.electrolyser_mw - hydrogen_mw,
        "lost_wind": flows.lost_wind_mw,
        "turbine": flows.turbine_mw,
        "fuel": flows.fuel_mw,
        "shortfall": flows.shortfall_mw,
    }
    energies = {f"{name}_twh": HOURS_PER_YEAR * power / 1e6 for name, power in powers_mw.items()}
    return energies | {"lost_wind_pct": 100 * flows.lost_wind_mw / available_mw}


def _use_of_plant(flows: Flows, size_mw: float, park_mw: float) -> dict[str, float]:
    """The hours and efficiency of Table 5. Plant that is not built has none."""
    year_h = HOURS_PER_YEAR
    return {
        "electrolyser_equivalent_h": year_h * _over(flows.electrolyser_mw, size_mw),
        "electrolyser_full_load_h": year_h * flows.electrolyser_full if size_mw else math.nan,
        "turbine_equivalent_h": year_h * _over(flows.turbine_mw, park_mw),
        "turbine_full_load_h": year_h * flows.short if park_mw else math.nan,
        "turbine_efficiency_pct": 100 * _over(flows.turbine_mw, flows.fuel_mw),
    }


def _over(part: float, whole: float) -> float:
    return part / whole if whole > 0 else math.nan
