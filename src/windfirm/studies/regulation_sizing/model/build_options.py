"""The storage to build, for wind alone and for loss of the tie: sections 6.2 to 7 of EPS (2014)."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.framework.datasets import from_rows
from windfirm.studies.regulation_sizing.model.costs import gas_store, initial_cost, installed_mwh
from windfirm.studies.regulation_sizing.model.minimum_size import smallest_stores
from windfirm.studies.regulation_sizing.model.wind import GAS_HOURS, WindFarm
from windfirm.studies.regulation_sizing.parameters import Parameters
from windfirm.studies.regulation_sizing.parameters.tie import Outage, Tie
from windfirm.studies.regulation_sizing.results.datasets import by_farm
from windfirm.studies.regulation_sizing.results.designs import cheapest_battery


class _Stores(NamedTuple):
    """A battery and gas storage."""

    battery_mw: float
    battery_mwh: float
    gas_mwh: float


def tie_reserves_mwh(tie: Tie, outage: Outage) -> tuple[float, float]:
    """Energy in the battery until a gas turbine starts, and in gas until the next schedule."""
    return outage.battery_mw * tie.start_up_min / 60, outage.replaced_mw * GAS_HOURS


def smallest_size_mwh(runs: xr.Dataset, shortfalls_per_year: float) -> float:
    """The smallest tabulated store of one farm's `runs` that keeps the limit, or NaN."""
    years = runs["days"].sum("year") * 24 / HOURS_PER_YEAR
    rate = runs["shortfalls"].sum("year", min_count=1) / years
    return float(runs["size_mwh"].where(rate <= shortfalls_per_year + 1e-9).min())


def _purposes(wind: _Stores, parameters: Parameters) -> Iterator[tuple[str, _Stores]]:
    """The stores for each purpose, from those that the `wind` alone needs (sections 6.2, 6.3)."""
    margin, tie = 1 + parameters.gas.margin, parameters.tie
    yield "wind", wind._replace(gas_mwh=margin * wind.gas_mwh)
    if tie is None:
        return
    for name, outage in tie.outages.items():
        held_mwh, replaced_mwh = tie_reserves_mwh(tie, outage)
        # The report covers the larger of the two needs on a single line, and both with a second.
        if name == "single_line":
            gas_mwh = margin * np.maximum(wind.gas_mwh, replaced_mwh)
        else:
            gas_mwh = wind.gas_mwh + replaced_mwh
        power_mw = np.maximum(wind.battery_mw, outage.battery_mw)
        yield name, _Stores(power_mw, wind.battery_mwh + held_mwh, gas_mwh)


def _priced(
    parameters: Parameters, make: str, battery_mw: float, battery_mwh: float, gas_mwh: float
) -> dict[str, float]:
    store = gas_store(parameters.gas, gas_mwh)
    return {
        "battery_mw": battery_mw,
        "battery_mwh": installed_mwh(parameters.makes[make], battery_mw, battery_mwh),
        "battery_cost": initial_cost(
            parameters.makes[make], parameters.money, battery_mw, battery_mwh
        ),
        "gas_mwh": gas_mwh,
        "gas_modules": store.modules,
        "gas_sites": store.sites,
        "gas_cost": store.cost,
    }


def _sizings(
    farm: WindFarm, results: dict[str, xr.Dataset], make: str
) -> Iterator[tuple[str, str, _Stores]]:
    """Each way to size a farm's stores, with the battery's make."""
    yield "chosen", make, _Stores(farm.converter_mw, farm.chosen_battery_mwh, farm.chosen_gas_mwh)
    sizes = results["smallest"]["size_mwh"].sel(farm=farm.name).to_series()
    yield "smallest", make, _Stores(farm.converter_mw, sizes["battery"], sizes["gas"])
    best = cheapest_battery(results, farm.name)
    if best is None:
        yield "cheapest", make, _Stores(np.nan, np.nan, sizes["gas"])
    else:
        stores = _Stores(float(best["converter_mw"]), float(best["size_mwh"]), sizes["gas"])
        yield "cheapest", str(best["make"].item()), stores


def _of_the_tie(tie: Tie, parameters: Parameters, make: str) -> xr.Dataset:
    """The reserves for each outage, and the price of the proposed design."""
    held, replaced = np.transpose([tie_reserves_mwh(tie, each) for each in tie.outages.values()])
    reserves = xr.Dataset(
        {"battery_reserve_mwh": ("outage", held), "gas_reserve_mwh": ("outage", replaced)},
        {"outage": list(tie.outages)},
    )
    if tie.proposed_battery_mw is None:
        return reserves
    sizes = tie.proposed_battery_mw, tie.proposed_battery_mwh, tie.proposed_gas_mwh
    proposed = _priced(parameters, make, *sizes)
    return reserves.assign({f"proposed_{name}": value for name, value in proposed.items()})


def plan_stores(
    farms: list[WindFarm], results: dict[str, xr.Dataset], parameters: Parameters
) -> xr.Dataset:
    """Stores by farm, purpose and sizing.

    `chosen` has the sizes in config, and `smallest` the smallest stores that keep the limit. Both
    are of `battery_make`, which costs least over the project at the chosen size. `cheapest` has
    the search's battery, of `cheapest_make`, with the smallest gas store. The variables
    `proposed_*` price the design given in `tie`, with the smallest farm's `battery_make`.
    """
    if "smallest" not in results:
        smallest = by_farm({farm.name: smallest_stores(farm, parameters) for farm in farms})
        results = results | {"smallest": smallest}
    rows: list[dict[str, Any]] = []
    makes: dict[str, list[str]] = {"chosen": [], "smallest": [], "cheapest": []}
    for farm in farms:
        costs = results["life"]["project_cost"].sel(
            farm=farm.name, size_mwh=farm.chosen_battery_mwh
        )
        for sizing, make, wind in _sizings(farm, results, str(costs.idxmin("make").item())):
            makes[sizing].append(make)
            rows += [
                {"farm": farm.name, "sizing": sizing, "purpose": purpose}
                | _priced(parameters, make, *stores)
                for purpose, stores in _purposes(wind, parameters)
            ]
    plans = from_rows(rows, ["farm", "sizing", "purpose"]).assign(
        battery_make=("farm", makes["chosen"]), cheapest_make=("farm", makes["cheapest"])
    )
    if parameters.tie is not None:
        plans = plans.merge(_of_the_tie(parameters.tie, parameters, makes["chosen"][-1]))
    return plans
