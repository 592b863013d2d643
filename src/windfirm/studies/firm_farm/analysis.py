"""The study: the best plant for one farm of `long_wind`, and what other shares kept would cost."""

import json
import math
from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr

from windfirm.components import battery_life
from windfirm.studies.firm_farm.model import search
from windfirm.studies.firm_farm.model.plant import Plant
from windfirm.studies.firm_farm.model.sizing import Answer, bench_for, best_plant
from windfirm.studies.firm_farm.model.wind import Record, record_of, series_named
from windfirm.studies.firm_farm.parameters import Parameters

_CURVE_EFFORT = 0.3
"""The curve's searches start from their neighbours' designs, and so can be shorter."""
_UNITS = {
    "_mw": "MW",
    "_mwh_per_year": "MWh/year",
    "cycles_per_year": "1/year",
    "_per_year": "currency/year",
    "_per_mwh": "currency/MWh",
    "_mwh": "MWh",
    "_cost": "currency",
    "_years": "year",
    "_days": "day",
    "_s": "s",
}


def _with_units(result: xr.Dataset) -> xr.Dataset:
    for name, variable in result.data_vars.items():
        known = (unit for end, unit in _UNITS.items() if str(name).endswith(end))
        variable.attrs.setdefault("units", next(known, "1"))
    return result


def farm_record(long_wind: xr.Dataset, parameters: Parameters) -> Record:
    """The farm that the settings name, with its forecast if they name one."""
    forecast = None
    if parameters.forecast is not None:
        forecast = series_named(long_wind, parameters.forecast, "forecast")
    record = record_of(series_named(long_wind, parameters.farm, "farm"), forecast)
    promise, steps = parameters.promise, round(60 * parameters.synthetic_step_min / record.step_s)
    judged_min = {"schedule": promise.period_min, "ramp": promise.window_min}.get(promise.kind, 0)
    fits = steps > 1 and (judged_min * 60 / (steps * record.step_s)).is_integer()
    return record.averaged(steps) if fits and long_wind.attrs["kind"] == "synthetic" else record


def _answer(answer: Answer, farm: str) -> xr.Dataset:
    numbers = {name: float(value) for name, value in answer.numbers().items()}
    return _with_units(
        xr.Dataset(numbers, attrs={"farm": farm, "design": json.dumps(answer.saved())})
    )


def _by_mix(rows: Mapping[str, Mapping[str, float]]) -> xr.Dataset:
    frame = pd.DataFrame.from_dict(dict(rows), orient="index", dtype=float)
    return xr.Dataset(
        {name: ("mix", frame[name].to_numpy()) for name in frame}, {"mix": list(rows)}
    )


def _curve(answer: Answer) -> xr.Dataset:
    """Each mix at each share kept, working outward from the promised share."""
    asked, record = answer.asked, answer.plant.bench.record
    kept, by_share = asked.promise.kept, {asked.promise.kept: answer}
    for share in sorted(set(asked.curve_shares) - {kept}, key=lambda each: abs(each - kept)):
        near = by_share[
            min(by_share, key=lambda each: abs(math.log((1.0001 - each) / (1.0001 - share))))
        ]
        effort = max(_CURVE_EFFORT * asked.effort, 0.1)
        bench = bench_for(record, asked.updated(promise={"kept": share}, effort=effort))
        found = search.cheapest(bench, search.mixes_of(bench), near=near.found)
        by_share[share] = Answer(Plant.of(bench, list(found.values())[-1]), asked, found)
    shares = pd.Index(sorted(by_share), name="promised_share")
    return _with_units(xr.concat([_by_mix(by_share[each].by_mix()) for each in shares], shares))


def _fade(answer: Answer) -> xr.Dataset:
    """The cells' capacity over the investment, and what age alone would leave."""
    plant, battery = answer.plant, answer.asked.battery
    years = np.linspace(0, battery.lifetime_years, 301)
    life = plant.battery.life_years
    ages = years - life * np.maximum(np.ceil(years / life - 1e-9) - 1, 0)
    left = [battery_life.capacity_left(battery, plant.use, age) for age in ages]
    unused = [1 - battery_life.calendar_fade(battery, plant.use, age) for age in ages]
    variables = {"capacity_left_share": ("year", left), "left_by_age_alone_share": ("year", unused)}
    return _with_units(xr.Dataset(variables, {"year": ("year", years, {"units": "year"})}))


def _solved(long_wind: xr.Dataset, parameters: Parameters) -> tuple[Answer, xr.Dataset]:
    answer = best_plant(farm_record(long_wind, parameters), parameters)
    farm = series_named(long_wind, parameters.farm, "farm")["series"].item()
    return answer, _answer(answer, str(farm))


def firm_up(long_wind: xr.Dataset, parameters: Parameters) -> dict[str, xr.Dataset]:
    """Every result of the study."""
    answer, numbers = _solved(long_wind, parameters)
    return {
        "answer": numbers,
        "curve": _curve(answer),
        "week": answer.plant.worst_week(),
        "fade": _fade(answer),
    }


def run_headline(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Only the result that `summary.summarise` reads."""
    return {"answer": _solved(inputs["long_wind"], parameters)[1]}


def run_all(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Every result of the study, by the stem of its file."""
    return firm_up(inputs["long_wind"], parameters)
