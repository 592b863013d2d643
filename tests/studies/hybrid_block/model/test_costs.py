"""Money, fuel and energy, worked by hand. No two numbers of a case are alike, and none is 1."""

import numpy as np
import pytest

from windfirm.components.combustion import Burn, burn, marginal_burn
from windfirm.components.finance import capital_recovery_factor
from windfirm.components.storage import Duty, StorageTechnology
from windfirm.components.turbine import GasTurbine
from windfirm.components.wind import speed_at_height, turbine_power_kw
from windfirm.studies.hybrid_block.model.costs import price, raw_wind_cost_per_mwh
from windfirm.studies.hybrid_block.model.kernels import Recharge
from windfirm.studies.hybrid_block.model.operation import Events, Operation
from windfirm.studies.hybrid_block.parameters import Block

# One more MWh near full load takes 6 MMBtu, 0.4 t of CO2 and 0.2 kg of NOx.
TURBINE = GasTurbine(
    capacity_mw=20,
    lifetime_years=25,
    capital_cost_per_kw=500,
    fixed_cost_per_kw_year=12,
    variable_cost_per_mwh=3,
    fuel_mmbtu_per_h=[(0, 100), (0.25, 350), (1, 800)],
    co2_t_per_h=[(0, 10), (1, 50)],
    nox_kg_per_h=[(0, 0), (0.5, 40), (0.5, 5), (1, 15)],
)
BLOCK = Block(
    cost_of_capital=0,
    gas_price_per_mmbtu=7,
    co2_price_per_t=30,
    nox_price_per_t=900,
    turbine=TURBINE,
    wind={
        "lifetime_years": 16,
        "capital_cost_per_kw": 1200,
        "fixed_cost_per_kw_year": 35,
        "variable_cost_per_mwh": 11,
        "tax_credit_per_mwh": 4,
    },
)
STORE = StorageTechnology(
    label="cells",
    round_trip_efficiency=0.8,
    lifetime_years=10,
    module_power_mw=0.5,
    module_energy_mwh=2,
    module_maintenance_mw=0.05,
    capital_cost_per_module=90_000,
    fixed_cost_per_module_year=700,
)
QUARTER_YEAR = Operation(
    wind_mw=15,
    target_mw=14,
    hours=2190,
    events=Events(0, 0, 0, 0, 0),
    recharge=Recharge(0, 0, False),
    duty=Duty(power_mw=1.8, energy_mwh=3),
    drawdown_mwh=1.5,
    wind_available_mwh=13_000,
    wind_used_mwh=11_000,
    gas_mwh=20_000,
    gas_dumped_mwh=600,
    discharged_mwh=160,
    charged_mwh=200,
    starts=0,
    burn=Burn(fuel_mmbtu=180_000, co2_t=9_000, nox_t=2.5),
)


def test_each_part_of_the_cost():
    design = price(QUARTER_YEAR, BLOCK, STORE)
    delivered = 30_360  # 11,000 + 20,000 - 600 + 160 - 200
    # Four modules draw 438 MWh, for 2,628 MMBtu, 175.2 t of CO2 and 87.6 kg of NOx.
    turbine_plant, running, fuel = 160_000, 61_314, 1_278_396
    co2, nox = 275_256, 2_328.84
    assert design.store.modules == 4
    gas = turbine_plant + running + fuel + co2 + nox
    assert design.gas_cost_per_mwh * delivered == pytest.approx(gas, abs=0.01)
    # $110/kW-year on 15 MW for a quarter, and $7 net on each MWh that is not curtailed.
    assert design.wind_cost_per_mwh * delivered == pytest.approx(412_500 + 77_000)
    assert design.storage_cost_per_mwh * delivered == pytest.approx(9_700)
    assert design.cost_per_mwh * delivered == pytest.approx(gas + 489_500 + 9_700)
    assert design.co2_t_per_mwh * delivered == pytest.approx(9_175.2)
    assert design.nox_g_per_mwh * delivered == pytest.approx(2_587_600)


def test_wind_share_counts_maintenance_power():
    assert price(QUARTER_YEAR, BLOCK, STORE).wind_share == pytest.approx(11_000 / (30_400 + 438))


def test_raw_wind():
    assert raw_wind_cost_per_mwh(BLOCK, 0.25) == pytest.approx(110_000 / 2190 + 7)
    assert np.isnan(raw_wind_cost_per_mwh(BLOCK, 0))


@pytest.mark.parametrize(("rate", "years"), [(0.08, 30), (0.5, 2), (0, 4)])
def test_the_payments_repay_the_capital(rate, years):
    owed = 1.0
    for _ in range(years):
        owed = owed * (1 + rate) - capital_recovery_factor(rate, years)
    assert owed == pytest.approx(0, abs=1e-12)


def test_burning_on_each_part_of_the_curves():
    # Half hours at 100%, 10%, off, 40%, 50% and 70% of a fifth of the curves' unit.
    burnt = burn(TURBINE, np.array([20, 2, 0, 8, 10, 14.0]), 1800)
    assert burnt.fuel_mmbtu == pytest.approx((800 + 200 + 440 + 500 + 620) / 10)
    assert burnt.co2_t == pytest.approx((50 + 14 + 26 + 30 + 38) / 10)
    assert burnt.nox_t == pytest.approx((15 + 8 + 32 + 5 + 9) / 10 / 1000)
    assert marginal_burn(TURBINE) == pytest.approx((6, 0.4, 0.0002))
    assert marginal_burn(TURBINE.updated(fuel_co2_t_per_mmbtu=0.05)).co2_t == pytest.approx(0.3)


def test_wind_from_a_mast():
    assert speed_at_height(np.array([5.0]), 20, 80, 0.5) == pytest.approx([10])
    power = turbine_power_kw(np.array([2, 6, 26.0]), [(4, 100), (8, 500), (25, 500)])
    assert power.tolist() == [0, 300, 0]
