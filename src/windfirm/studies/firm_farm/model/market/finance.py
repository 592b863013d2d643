"""What a plant is worth, against buying nothing under the same promise.

Money is real and before tax. Capital is spent in year 0, and every other sum at its year's end.
"""

import math
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np
import xarray as xr

from windfirm.components import battery_life
from windfirm.components.finance import HOURS_PER_YEAR, capital_recovery_factor
from windfirm.studies.firm_farm.model.candidates import judged
from windfirm.studies.firm_farm.model.market import trading
from windfirm.studies.firm_farm.model.market.information import local_seconds
from windfirm.studies.firm_farm.model.wind import Array

if TYPE_CHECKING:
    from windfirm.studies.firm_farm.model.plant import Plant

PARTS = ("capital", "revenue_gain", "upkeep", "fuel", "replacement", "residual_value")
"""The parts of a cash flow. A cost is negative."""
_BEST_DAYS = 10
_TRIAL_POWER = 0.01
"""The share of nameplate of a trial battery. A battery's first MW earn the most."""
_TRIAL_HOURS = (1, 2, 4, 8)
_TRIAL_CONTROLS: dict[str, dict[str, list[float]]] = {
    "schedule": {"target_charge": [0.5], "correction": [0.05, 0.5], "endurance": [0.5, 5]},
    "bid": {"battery_offer": [0, 1], "low_reserve": [0, 0.3]},
}
"""The controller's settings that a trial battery is run with, in every combination."""
_GRID_FACTORS = np.array([0.25, 0.5, 0.75, 1, 1.5, 2, 3])


def net_present_value(flows: Array, rate: float) -> float:
    """The sum of `flows` in years 0, 1, 2 and so on, discounted at `rate` a year."""
    return float(flows @ (1 + rate) ** -np.arange(flows.size))


def internal_rate_of_return(flows: Array, near: float = 0.0) -> float:
    """The rate at which `flows` are worth nothing, or NaN. Of several, it is the one `near`est."""
    roots = np.roots(flows) if flows.any() else np.empty(0)
    rates = roots[(np.abs(roots.imag) < 1e-9) & (roots.real > 0)].real - 1
    return float(rates[np.abs(rates - near).argmin()]) if rates.size else math.nan


def payback_years(flows: Array) -> float:
    """The time from which the undiscounted sum of `flows` stays above zero, or NaN if never."""
    total = flows.cumsum()
    owing = np.flatnonzero(total < 0)
    if not owing.size or total[-1] < 0:
        return math.nan
    return float(owing[-1] - total[owing[-1]] / flows[owing[-1] + 1])


def _unused_share(rate: float, life_years: float, years_left: float) -> float:
    """The share of an asset's price that its last `years_left` would still repay."""
    if years_left < 1e-9:
        return 0.0
    return capital_recovery_factor(rate, life_years) / capital_recovery_factor(rate, years_left)


def _horizon_years(plant: "Plant") -> float:
    """The battery's life, or the gas turbine's if that is all that is bought."""
    parameters, design = plant.simulator.parameters, plant.design
    only_gas = design.gas_mw and not design.battery_mwh
    return parameters.gas.lifetime_years if only_gas else parameters.battery.lifetime_years


def _renewals(price: float, life_years: float, horizon: float, rate: float) -> tuple[Array, float]:
    """What is spent in each year to replace an asset, and what the last one is worth at the end."""
    spent = np.zeros(math.ceil(horizon) + 1)
    count = math.ceil(horizon / life_years - 1e-9)
    np.add.at(spent, np.ceil(life_years * np.arange(1, count) - 1e-9).astype(int), price)
    return spent, price * _unused_share(rate, life_years, count * life_years - horizon)


def _capacity_by_year(plant: "Plant", years: int) -> Array:
    """Share of the new capacity that is left in the middle of each year from the first."""
    battery, life, use = plant.simulator.parameters.battery, plant.battery.life_years, plant.use
    ages = (np.arange(years) + 0.5) % life
    return np.array([battery_life.capacity_left(battery, use, age) for age in ages])


def _in_batches(plant: "Plant", varied: dict[str, Array]) -> list[dict[str, Any]]:
    """The simulator's settings for variants of a plant, as many at a time as it can run."""
    simulator, design = plant.simulator, plant.design
    scale, count = simulator.record.nameplate_mw, len(next(iter(varied.values())))
    own = {"power": design.battery_mw / scale, "gas_size": design.gas_mw / scale}
    is_traded = trading.controls(simulator.parameters, has_gas=design.gas_mw > 0)
    own |= (design.trading if is_traded else design.controller).model_dump()
    every = {name: np.full(count, value) for name, value in own.items()} | varied
    return [
        {name: values[first : first + simulator.lanes] for name, values in every.items()}
        for first in range(0, count, simulator.lanes)
    ]


def _revenue_by_year(plant: "Plant", capacity_left: Array) -> Array:
    """A battery that keeps a compliance rate is only ever counted on for its end-of-life capacity.
    Any other is run again with each year's."""
    parameters = plant.simulator.parameters
    if parameters.has_target or not plant.design.battery_mwh:
        return np.full(capacity_left.size, plant.numbers()["revenue_per_year"])
    simulator, scale = plant.simulator, plant.simulator.record.nameplate_mw
    usable = parameters.battery.window * capacity_left * plant.design.battery_mwh / scale
    batches = _in_batches(plant, {"usable": usable})
    means = [simulator.tried(settings).means for settings in batches]
    return HOURS_PER_YEAR * scale * np.concatenate([x["sales"] + x["imbalance"] for x in means])


def cash_flow(plant: "Plant", baseline: "Plant") -> xr.Dataset:
    """Each of `PARTS` in each year, their sum, and the battery's capacity."""
    parameters, design, numbers = plant.simulator.parameters, plant.design, plant.numbers()
    rate, horizon = parameters.cost_of_capital, _horizon_years(plant)
    year = np.arange(math.ceil(horizon) + 1)
    running = np.append(0, np.minimum(horizon - year[:-1], 1))
    left = np.append(1, _capacity_by_year(plant, year.size - 1))
    gain = _revenue_by_year(plant, left[1:]) - baseline.numbers()["revenue_per_year"]

    cells = battery_life.price(parameters.battery, 0.0, design.battery_mwh)
    new_cells, cells_left = _renewals(cells, plant.battery.life_years, horizon, rate)
    turbine = 1000 * design.gas_mw * parameters.gas.capital_cost_per_kw
    new_turbines, turbine_left = _renewals(turbine, parameters.gas.lifetime_years, horizon, rate)
    parts = {
        "capital": np.where(year == 0, -numbers["first_cost"], 0.0),
        "revenue_gain": running * np.append(0, gain),
        "upkeep": -running * numbers["upkeep_per_year"],
        "fuel": -running * numbers["fuel_per_year"],
        "replacement": -(new_cells + new_turbines),
        "residual_value": np.where(year == year[-1], cells_left + turbine_left, 0.0),
    }
    net = np.sum([parts[name] for name in PARTS], axis=0)
    left = left if design.battery_mwh else np.full(year.size, math.nan)
    columns = parts | {"net": net, "cumulative": net.cumsum(), "capacity_left_share": left}
    # Adding zero turns -0.0 into 0.0.
    return xr.Dataset({name: ("year", x + 0.0) for name, x in columns.items()}, {"year": year})


def best_days_gain_share(plant: "Plant", baseline: "Plant") -> float:
    """The share of the gain in revenue that its ten best local days gave, or NaN with no gain."""
    record = plant.simulator.record
    if record.prices is None or not (plant.design.battery_mw or plant.design.gas_mw):
        return math.nan
    gain = np.nan_to_num((plant.trace()["revenue"] - baseline.trace()["revenue"]).to_numpy())
    day = (local_seconds(record.time, record.prices.timezone) // 86400).astype(int)
    by_day = np.sort(np.bincount(day - day.min(), gain))
    return float(by_day[-_BEST_DAYS:].clip(0).sum() / gain.sum()) if gain.sum() > 0 else math.nan


def _best_trial(baseline: "Plant") -> "Plant":
    """The small battery that gives the most for its price."""
    simulator, battery = baseline.simulator, baseline.simulator.parameters.battery
    controls = _TRIAL_CONTROLS.get(simulator.parameters.promise.kind, {})
    hours, *chosen = np.array(list(product(_TRIAL_HOURS, *controls.values())), float).T
    power = np.full(hours.size, _TRIAL_POWER)
    energy = power * np.maximum(hours, 1 / battery.max_c_rate)
    varied = {"power": power, "energy": energy} | dict(zip(controls, chosen, strict=True))
    batch = judged(simulator, _in_batches(baseline, varied)[0], 0)
    saving = baseline.numbers()["cost_per_year"] / simulator.record.nameplate_mw - batch.cost
    prices = [battery_life.price(battery, _TRIAL_POWER, each) for each in energy]
    returns = saving / np.maximum(prices, 1e-9)
    return baseline.of(simulator, batch._replace(cost=-returns).best({}))


def _break_even(plant: "Plant", baseline: "Plant") -> dict[str, float]:
    """The factor on both battery prices at which a battery's NPV is zero, and that battery's size.

    It is NaN where a battery is bought to reach a compliance rate, or beside a gas turbine.
    """
    parameters, share, size = plant.simulator.parameters, math.nan, (math.nan, math.nan)
    if "battery" in parameters.offered and not (parameters.has_target or plant.design.gas_mw):
        judged_plant = plant if plant.design.battery_mwh else _best_trial(baseline)
        flows, rate = cash_flow(judged_plant, baseline), parameters.cost_of_capital
        gain = net_present_value(flows["revenue_gain"].to_numpy(), rate)
        cost = gain - net_present_value(flows["net"].to_numpy(), rate)
        share = max(gain, 0.0) / cost if cost > 0 else math.nan
        size = judged_plant.design.battery_mw, judged_plant.design.battery_mwh
    return {
        "break_even_price_share": share,
        "break_even_battery_mw": size[0],
        "break_even_battery_mwh": size[1],
    }


def appraisal(plant: "Plant", baseline: "Plant") -> dict[str, float]:
    """The numbers on which a purchase is decided. With nothing bought, NPV is zero."""
    flows, rate = cash_flow(plant, baseline), plant.simulator.parameters.cost_of_capital
    net = flows["net"].to_numpy()
    return {
        "npv": net_present_value(net, rate),
        "irr": internal_rate_of_return(net, near=rate),
        "payback_years": payback_years(net),
        "horizon_years": _horizon_years(plant),
        "gain_per_year": float(flows["revenue_gain"][1]),
        "best_days_gain_share": best_days_gain_share(plant, baseline),
    } | _break_even(plant, baseline)


def npv_grid(plant: "Plant", baseline: "Plant") -> xr.Dataset:
    """NPV over battery sizes around the plant's, with its controller and its gas turbine.

    Each is run once, at the capacity that the search counts on. NPV is NaN past the C-rate limit,
    and where the compliance rate is not reached.
    """
    simulator, design = plant.simulator, plant.design
    parameters, scale = simulator.parameters, simulator.record.nameplate_mw
    centre = plant
    if not design.battery_mwh and not (parameters.has_target or design.gas_mw):
        centre = _best_trial(baseline)
    power_mw = _GRID_FACTORS * (design.battery_mw or 0.1 * scale)
    energy_mwh = _GRID_FACTORS * (design.battery_mwh or 0.2 * scale)
    power, energy = (x.ravel() / scale for x in np.meshgrid(power_mw, energy_mwh, indexing="ij"))
    variants = _in_batches(centre, {"power": power, "energy": energy})
    batches = [judged(simulator, settings, 0) for settings in variants]
    cost = scale * np.concatenate([np.where(x.excess > 0, np.nan, x.cost) for x in batches])
    cost[power > parameters.battery.max_c_rate * energy * (1 + 1e-9)] = np.nan
    recovery = capital_recovery_factor(
        parameters.cost_of_capital, parameters.battery.lifetime_years
    )
    npv = (baseline.numbers()["cost_per_year"] - cost).reshape(power_mw.size, -1) / recovery
    sizes = {"battery_mw": power_mw, "battery_mwh": energy_mwh}
    return xr.Dataset({"npv": (tuple(sizes), npv)}, sizes)
