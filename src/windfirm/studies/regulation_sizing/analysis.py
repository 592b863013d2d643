"""The study's results, each as a Dataset."""

import json
from collections.abc import Iterable, Mapping
from itertools import product

import numpy as np
import xarray as xr

from windfirm.common.money import Money
from windfirm.framework.datasets import from_rows, labelled
from windfirm.studies.regulation_sizing.model.build_options import plan_stores
from windfirm.studies.regulation_sizing.model.control import Controller
from windfirm.studies.regulation_sizing.model.cycles import rated_cycles
from windfirm.studies.regulation_sizing.model.frequency import trip_tie
from windfirm.studies.regulation_sizing.model.life import battery_lives, counting_example
from windfirm.studies.regulation_sizing.model.minimum_size import smallest_stores
from windfirm.studies.regulation_sizing.model.replay import replay_table_6
from windfirm.studies.regulation_sizing.model.requirements import fitted_line, worst_energy_mwh
from windfirm.studies.regulation_sizing.model.search import search_farm
from windfirm.studies.regulation_sizing.model.wind import GAS_HOURS, WindFarm, wind_farms
from windfirm.studies.regulation_sizing.parameters import METHODS, Parameters
from windfirm.studies.regulation_sizing.results.datasets import LABELS, by_farm

_YEARLY = ("feathered_mwh", "shortfall_mwh", "shortfalls", "charged_mwh", "discharged_mwh")
_OPENING_PERIODS, _OPENING_HOURS = 8, 96


def _farms(farms: list[WindFarm], long_wind: xr.Dataset, parameters: Parameters) -> xr.Dataset:
    """What each farm's time series is, and the settings that it was given."""
    copied = ("series", "record_nameplate_mw", "nameplate_mw", "swing_mw", "converter_mw")
    copied_sizes = (
        "chosen_battery_mwh",
        "intercept_mwh",
        "gas_intercept_mwh",
        "cycle_threshold_mw",
    )
    rows = [
        {name: getattr(farm, name) for name in (*copied, *copied_sizes)}
        | {
            "farm": farm.name,
            "start": farm.start,
            "step_s": 3600 * farm.step_h,
            "days": len(farm.wind_mw) / 24,
            "left_out_h": int(np.isnan(farm.wind_mw).any(axis=1).sum()),
            "capacity_factor": np.nanmean(farm.wind_mw) / farm.nameplate_mw,
        }
        for farm in farms
    ]
    missing = json.loads(long_wind.attrs.get("quality", "{}")).get("missing", 0)
    return from_rows(rows, ["farm"]).assign(
        series=("farm", [farm.series for farm in farms]),
        missing_steps=missing,
        summary_factor=parameters.battery.summary_factor,
    )


def _needs(farm: WindFarm, parameters: Parameters) -> xr.Dataset:
    """Worst-case energy by starting power, its fitted line, and what the controller aims for."""
    stores = [
        (Controller.battery(farm, parameters), farm.chosen_battery_mwh),
        (Controller.gas(farm, parameters), farm.gas_mwh[-1]),
    ]
    parts = []
    for controller, size_mwh in stores:
        hours = controller.period_h
        steps = hours * farm.wind_mw.shape[1]
        start_mw, worst_mwh = worst_energy_mwh(
            farm.wind_mw.ravel(), steps, farm.step_h, farm.bin_mw, farm.nameplate_mw
        )
        fitted_slope_h, fitted_intercept_mwh = fitted_line(start_mw, worst_mwh, size_mwh)
        variables = {
            "worst_mwh": ("start_mw", worst_mwh),
            "desired_mwh": ("start_mw", controller.desired_mwh(start_mw, size_mwh)),
            "fitted_slope_h": fitted_slope_h,
            "fitted_intercept_mwh": fitted_intercept_mwh,
            "store_mwh": float(size_mwh),
        }
        parts.append(xr.Dataset(variables, {"start_mw": start_mw, "period_h": hours}))
    return xr.concat(parts, "period_h", data_vars="all")


def _by_year(controller: Controller, sizes: Iterable[float], factors: list[float]) -> xr.Dataset:
    """Each year's totals, by size of storage and correction factor."""
    farm, rows = controller.farm, []
    for size_mwh, factor in product(sizes, sorted(set(factors))):
        run = controller.operate(size_mwh, factor)
        totals = {name: controller.by_year(getattr(run, name)) for name in _YEARLY}
        rows += [
            {"size_mwh": float(size_mwh), "factor": factor, "year": year}
            | {name: values[year - 1] for name, values in totals.items()}
            for year in farm.years
        ]
    wind_mwh = np.nan_to_num(farm.periods(controller.period_h).sum(axis=1)) * farm.step_h
    return from_rows(rows, ["size_mwh", "factor", "year"]).assign(
        wind_mwh=("year", controller.by_year(wind_mwh)),
        days=("year", controller.by_year(controller.whole) * controller.period_h / 24),
    )


def _battery(farm: WindFarm, parameters: Parameters) -> xr.Dataset:
    factors = [*parameters.battery.factors, parameters.battery.summary_factor]
    return _by_year(Controller.battery(farm, parameters), farm.battery_mwh, factors)


def _gas(farm: WindFarm, parameters: Parameters) -> xr.Dataset:
    parts = [
        _by_year(Controller.gas(farm, parameters, method), farm.gas_mwh, parameters.gas.factors)
        for method in METHODS
    ]
    return xr.concat(parts, "scheduling", data_vars=list(_YEARLY)).assign_coords(
        scheduling=list(METHODS)
    )


def _opening(farm: WindFarm, parameters: Parameters) -> xr.Dataset:
    """The first days of wind, and each method's first schedules with the largest gas storage."""
    size_mwh, factor, rows = farm.gas_mwh[-1], max(parameters.gas.factors), []
    for method in METHODS:
        controller = Controller.gas(farm, parameters, method)
        run = controller.operate(size_mwh, factor)
        rows += [
            {
                "scheduling": method,
                "start_h": period * GAS_HOURS,
                "stored_mwh": run.stored_mwh[period],
                "schedule_mw": run.schedule_mw[period],
                "used_mwh": run.discharged_mwh[period] - run.charged_mwh[period],
                "feathered_mwh": run.feathered_mwh[period],
                "shortfall_mwh": run.shortfall_mwh[period],
            }
            for period in np.flatnonzero(controller.whole)[:_OPENING_PERIODS]
        ]
    first = rows[0]["start_h"]
    wind_mw = farm.wind_mw[first : first + _OPENING_HOURS].ravel()
    result = from_rows(rows, ["scheduling", "start_h"]).assign(
        wind_mw=("time_h", wind_mw), size_mwh=float(size_mwh), factor=factor
    )
    return result.assign_coords(time_h=first + np.arange(wind_mw.size) * farm.step_h)


def _summarised(
    farms: list[WindFarm], long_wind: xr.Dataset, parameters: Parameters, threads: int
) -> dict[str, xr.Dataset]:
    return {
        "farms": _farms(farms, long_wind, parameters),
        "search": by_farm({farm.name: search_farm(farm, parameters, threads) for farm in farms}),
        "battery": by_farm({farm.name: _battery(farm, parameters) for farm in farms}),
        "smallest": by_farm({farm.name: smallest_stores(farm, parameters) for farm in farms}),
    }


def _labelled(results: dict[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Each result with its labels, and with the settings that its readers need."""
    money, settings = Money.of(parameters), parameters.model_dump_json()
    return {
        stem: labelled(each, LABELS, money).assign_attrs(parameters=settings)
        for stem, each in results.items()
    }


def size_stores(
    long_wind: xr.Dataset, parameters: Parameters, threads: int = 1
) -> dict[str, xr.Dataset]:
    """Every result that depends on the wind."""
    farms = wind_farms(long_wind, parameters)
    results = _summarised(farms, long_wind, parameters, threads)
    for name, work in {"needs": _needs, "gas": _gas, "life": battery_lives}.items():
        results[name] = by_farm({farm.name: work(farm, parameters) for farm in farms})
    life = results["life"]
    rated = [rated_cycles(make, life["depth"].to_numpy()) for make in parameters.offered.values()]
    results |= {
        "life": life.assign(rated_cycles=(("make", "depth"), rated)),
        "plans": plan_stores(farms, results, parameters),
        "opening": _opening(farms[0], parameters),
        "counting_example": counting_example(),
        "replay": replay_table_6(),
    }
    return _labelled(results, parameters)


def run_headline(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Only the results that `summary.summarise` reads, which are the largest farm's."""
    long_wind = inputs["long_wind"]
    largest = wind_farms(long_wind, parameters)[:1]
    return _labelled(_summarised(largest, long_wind, parameters, 1), parameters)


def run_all(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Every result of the study, by the stem of its file."""
    return size_stores(inputs["long_wind"], parameters) | {"frequency": trip_tie(parameters)}
