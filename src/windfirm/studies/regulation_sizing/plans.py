"""The stores to build, for wind alone and for loss of the tie: sections 6.2 to 7 of EPS (2014)."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import xarray as xr

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.studies.regulation_sizing.costs import gas_store, initial_cost
from windfirm.studies.regulation_sizing.datasets import from_rows, with_units
from windfirm.studies.regulation_sizing.parameters import Parameters
from windfirm.studies.regulation_sizing.record import GAS_HOURS, WindFarm
from windfirm.studies.regulation_sizing.tie_parameters import OUTAGES, Outage, Tie


def tie_reserves_mwh(tie: Tie, outage: Outage) -> tuple[float, float]:
    """Energy in the battery until a turbine has started, and in gas until the next schedule."""
    return outage.battery_mw * tie.start_up_min / 60, outage.replaced_mw * GAS_HOURS


def smallest_size_mwh(runs: xr.Dataset, shortfalls_per_year: float) -> float:
    """The smallest store of one farm's `runs` that keeps the limit with some factor, or NaN."""
    years = runs["days"].sum("year") * 24 / HOURS_PER_YEAR
    rate = runs["shortfalls"].sum("year", min_count=1) / years
    return float(runs["size_mwh"].where(rate <= shortfalls_per_year + 1e-9).min())


def _purposes(
    farm: WindFarm, battery_mwh: float, gas_mwh: float, parameters: Parameters
) -> Iterator[tuple[str, float, float, float]]:
    """Battery power, battery energy and gas for each purpose, from the wind's own needs."""
    margin = 1 + parameters.gas.margin
    yield "wind", farm.converter_mw, battery_mwh, margin * gas_mwh
    for name in OUTAGES:
        outage = getattr(parameters.tie, name)
        held_mwh, replaced_mwh = tie_reserves_mwh(parameters.tie, outage)
        # The report covers the larger of the two needs on a single line, and both with a second.
        alone = margin * np.maximum(gas_mwh, replaced_mwh)
        both_mwh = alone if name == "single_line" else gas_mwh + replaced_mwh
        yield name, max(farm.converter_mw, outage.battery_mw), battery_mwh + held_mwh, both_mwh


def _priced(
    parameters: Parameters, make: str, battery_mw: float, battery_mwh: float, gas_mwh: float
) -> dict[str, float]:
    store = gas_store(parameters.gas, gas_mwh)
    return {
        "battery_mw": battery_mw,
        "battery_mwh": battery_mwh,
        "battery_cost": initial_cost(
            parameters.makes[make], parameters.money, battery_mw, battery_mwh
        ),
        "gas_mwh": gas_mwh,
        "gas_modules": store.modules,
        "gas_sites": store.sites,
        "gas_cost": store.cost,
    }


def plan_stores(
    farms: list[WindFarm], results: dict[str, xr.Dataset], parameters: Parameters
) -> xr.Dataset:
    """Stores by farm, purpose and sizing: as chosen in config, or the smallest that keep the limit.

    Each battery is of the make that costs least over the project at the farm's chosen size. The
    variables `proposed_*` price the design given in `tie`, with the smallest farm's make.
    """
    rows: list[dict[str, Any]] = []
    makes = []
    limit, tie = parameters.shortfalls_per_year, parameters.tie
    for farm in farms:
        costs = results["life"]["project_cost"].sel(
            farm=farm.name, size_mwh=farm.chosen_battery_mwh
        )
        makes.append(str(costs.idxmin("make").item()))
        battery = results["battery"].sel(farm=farm.name)
        gas = results["gas"].sel(farm=farm.name, scheduling="recent")
        sizings = {
            "chosen": (farm.chosen_battery_mwh, farm.chosen_gas_mwh),
            "smallest": (smallest_size_mwh(battery, limit), smallest_size_mwh(gas, limit)),
        }
        rows += [
            {"farm": farm.name, "sizing": sizing, "purpose": purpose}
            | _priced(parameters, makes[-1], *sizes)
            for sizing, needs in sizings.items()
            for purpose, *sizes in _purposes(farm, *needs, parameters)
        ]
    sizes = [tie.proposed_battery_mw, tie.proposed_battery_mwh, tie.proposed_gas_mwh]
    proposed = _priced(parameters, makes[-1], *sizes)
    held, replaced = np.transpose([tie_reserves_mwh(tie, getattr(tie, name)) for name in OUTAGES])
    plans = from_rows(rows, ["farm", "sizing", "purpose"]).assign_coords(outage=list(OUTAGES))
    plans = plans.assign({f"proposed_{name}": value for name, value in proposed.items()})
    return with_units(
        plans.assign(
            battery_make=("farm", makes),
            battery_reserve_mwh=("outage", held),
            gas_reserve_mwh=("outage", replaced),
        )
    )
