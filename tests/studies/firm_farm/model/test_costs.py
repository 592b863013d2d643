import numpy as np
import pytest

from windfirm.components.battery_life import Installed
from windfirm.studies.firm_farm.model import costs
from windfirm.studies.firm_farm.parameters import Parameters

MEANS = {
    "curtailed": 0.3,
    "charged": 0.5,
    "discharged": 0.32,
    "stored": 1.5,
    "gas": 0.2,
    "running": 0.6,
    "starts": 0.01,
    "gas_sales": 7,
    "imbalance": -2,
}
SETTINGS = Parameters(
    cost_of_capital=0,
    energy_price_per_mwh=40,
    battery={
        "round_trip_efficiency": 0.64,
        "lifetime_years": 20,
        "capital_cost_per_kw": 300,
        "capital_cost_per_kwh": 200,
        "fixed_cost_share": 0.02,
        "fade_paid_by_upkeep": 0,
        "lowest_charge": 0.1,
        "highest_charge": 0.9,
    },
    gas={
        "capital_cost_per_kw": 1000,
        "lifetime_years": 25,
        "fixed_cost_per_kw_year": 20,
        "variable_cost_per_mwh": 5,
        "heat_rate_mmbtu_per_mwh": 10,
        "no_load_fuel": 0.25,
        "fuel_price_per_mmbtu": 3,
    },
)


def test_each_part_worked_by_hand():
    cost = costs.yearly_cost(SETTINGS, Installed(2, 5, 10, 0.7), 3, MEANS)
    assert cost._asdict() == pytest.approx(
        {
            "capital": 1_600_000 / 20 + 3_000_000 / 25,
            "upkeep": 32_000 + 60_000 + 5 * 1752 + 90.3 * 0.01 * 8760,
            "fuel": 3 * 10 * (0.25 * 5256 + 0.75 * 1752),
            "replacement": 1_000_000 / 10 - 1_000_000 / 20,
            "energy_not_delivered": 40 * 8760 * (0.3 + 0.1 + 0.08),
            "gas_credit": -7 * 8760,
            "imbalance": 2 * 8760,
        }
    )


def test_the_batterys_use_worked_by_hand():
    use = costs.use_of(SETTINGS.battery, 5, 2, MEANS)
    assert use == pytest.approx((8760 * 0.4 / 5, 0.1 + 0.8 * 0.75))


@pytest.mark.parametrize("usable_mwh", [0.5, 0.8, 4])
@pytest.mark.parametrize("kind", ["schedule", "none"])
def test_for_the_same_work_a_battery_that_degrades_never_costs_less(usable_mwh, kind):
    means = dict.fromkeys(MEANS, 0) | {"discharged": 0.05, "stored": usable_mwh / 2}

    def cost(fade_factor):
        parameters = Parameters(promise={"kind": kind}, battery={"fade_factor": fade_factor})
        cells, age = parameters.battery, costs.sizing_age_years(parameters)
        bought = costs.bought_for(cells, 1, usable_mwh, means, age)
        use = costs.use_of(cells, bought.energy_mwh, usable_mwh, means)
        share = costs.capacity_counted_on(parameters, use)
        return sum(costs.yearly_cost(parameters, bought, 0, means, share))

    assert np.diff([cost(factor) for factor in (0, 0.5, 1, 3)]).min() >= -1e-6
