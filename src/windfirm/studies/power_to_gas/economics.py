"""The worth of a balancing system against a fleet that has none (sections 3.2 and 3.5)."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import brentq

from windfirm.components.finance import HOURS_PER_YEAR, capital_recovery_factor
from windfirm.studies.power_to_gas.balance import Design, Flows
from windfirm.studies.power_to_gas.parameters import Parameters, Scenario, TurbineClass


def internal_rate_of_return(investment: float, cash_flow: float, years: int) -> float:
    """The rate at which equal year-end cash flows just repay an investment; NaN if none does."""
    if investment <= 0 or cash_flow <= 0:
        return math.nan
    ratio = cash_flow / investment
    discounts = np.arange(1, years + 1)
    # At the lower end the last payment alone repays more than the investment.
    lowest = min(ratio ** (1 / years), 1) / 1.001 - 1
    return brentq(lambda rate: ratio * np.sum((1 + rate) ** -discounts) - 1, lowest, 2 * ratio)


def payback_year(investment: float, cash_flow: float, rate: float, years: int) -> float:
    """The year in which discounted cash flows have repaid an investment; NaN if they never do."""
    repaid = np.cumsum(cash_flow / (1 + rate) ** np.arange(1, years + 1)) >= investment
    return float(repaid.argmax() + 1) if investment > 0 and repaid.any() else math.nan


@dataclass(frozen=True)
class Accounts:
    """Money, in €, for one scenario and one class of turbine."""

    parameters: Parameters
    scenario: Scenario
    turbine: TurbineClass

    @property
    def present_value(self) -> float:
        """What €1 a year before tax is worth today, after tax."""
        p = self.parameters
        return (1 - p.tax_rate) / capital_recovery_factor(p.discount_rate, p.lifetime_years)

    @property
    def fuel_per_mwh(self) -> float:
        """The price of gas with its carbon tax."""
        tax = self.scenario.carbon_tax_per_t * self.parameters.gas_co2_kg_per_mwh / 1000
        return self.scenario.gas_price_per_mwh + tax

    @property
    def electrolysis_per_mwh(self) -> float:
        """What the electrolysers earn from each MWh of electricity."""
        plant = self.parameters.electrolyser
        hydrogen = self.fuel_per_mwh + self.scenario.green_gas_incentive_per_mwh
        return plant.efficiency * hydrogen - plant.variable_cost_per_mwh

    @property
    def electrolyser_terms(self) -> tuple[float, float]:
        """The present value of a mean MW that electrolysers take, and cost of a MW of them."""
        fixed = self.present_value * self.parameters.electrolyser.fixed_cost_per_kw_year
        return (
            self.present_value * HOURS_PER_YEAR * self.electrolysis_per_mwh,
            1000 * (self.scenario.electrolyser_investment_per_kw + fixed),
        )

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
            - self.scenario.unbalance_cost_per_mwh * flows.shortfall_mw
            + self.electrolysis_per_mwh * flows.electrolyser_mw
            - self.fuel_per_mwh * flows.fuel_mw
            - self.turbine.variable_cost_per_mwh * flows.turbine_mw
        )
        return HOURS_PER_YEAR * hourly - 1000 * (
            design.electrolyser_mw * self.parameters.electrolyser.fixed_cost_per_kw_year
            + design.turbines * self.turbine.unit_mw * self.turbine.fixed_cost_per_kw_year
        )

    def yearly_gain(self, design: Design, flows: Flows, unbalanced: Flows) -> Any:
        """Income above that of a fleet with no balancing."""
        return self.yearly_income(design, flows) - self.yearly_income(Design(0, 0, 0), unbalanced)

    def npv(self, design: Design, flows: Flows, unbalanced: Flows) -> Any:
        """Net present value."""
        gain = self.yearly_gain(design, flows, unbalanced)
        return self.present_value * gain - self.investment(design)

    def appraise(self, design: Design, flows: Flows, unbalanced: Flows) -> dict[str, float]:
        """Every index of the paper's Table 5, and the parts of its Figures 14 and 15."""
        p = self.parameters
        investment = self.investment(design)
        cash_flow = (1 - p.tax_rate) * self.yearly_gain(design, flows, unbalanced)
        hydrogen_mw = p.electrolyser.efficiency * flows.electrolyser_mw
        gas_kt, grid_kt = (
            HOURS_PER_YEAR * kg / 1e6 for kg in (p.gas_co2_kg_per_mwh, p.grid_co2_kg_per_mwh)
        )
        co2 = {
            "hydrogen_co2_kt": gas_kt * hydrogen_mw,
            "fuel_co2_kt": -gas_kt * flows.fuel_mw,
            "wind_co2_kt": grid_kt * (flows.wind_delivered_mw - unbalanced.wind_delivered_mw),
            "reserve_co2_kt": grid_kt * (unbalanced.shortfall_mw - flows.shortfall_mw),
        }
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
        size_mw, park_mw = design.electrolyser_mw, design.turbines * self.turbine.unit_mw
        year_h = HOURS_PER_YEAR
        return {
            "electrolyser_mw": design.electrolyser_mw,
            "turbines": design.turbines,
            "turbine_mw": park_mw,
            "declared_factor": design.factor,
            "probability_pct": 100 * (1 - flows.short),
            "npv_meur": self.npv(design, flows, unbalanced) / 1e6,
            "investment_meur": investment / 1e6,
            "cash_flow_meur": cash_flow / 1e6,
            "payback_years": payback_year(investment, cash_flow, p.discount_rate, p.lifetime_years),
            "irr_pct": 100 * internal_rate_of_return(investment, cash_flow, p.lifetime_years),
            **{f"{name}_twh": year_h * power / 1e6 for name, power in powers_mw.items()},
            "lost_wind_pct": 100 * flows.lost_wind_mw / available_mw,
            "electrolyser_equivalent_h": year_h * _over(flows.electrolyser_mw, size_mw),
            "electrolyser_full_load_h": year_h * flows.electrolyser_full if size_mw else math.nan,
            "turbine_equivalent_h": year_h * _over(flows.turbine_mw, park_mw),
            "turbine_full_load_h": year_h * flows.short if park_mw else math.nan,
            "turbine_efficiency_pct": 100 * _over(flows.turbine_mw, flows.fuel_mw),
            **co2,
            "avoided_co2_kt": sum(co2.values()),
            "avoided_with_turbine_credit_co2_kt": sum(co2.values()) + grid_kt * flows.turbine_mw,
        }


def _over(part: float, whole: float) -> float:
    return part / whole if whole > 0 else math.nan
