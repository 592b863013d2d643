"""The best plant for one farm, its results as Datasets, and what other compliance rates cost."""

import json
import math
from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd
import xarray as xr

from windfirm.common.money import Money
from windfirm.common.numerals import amount
from windfirm.components import battery_life
from windfirm.framework.datasets import labelled
from windfirm.studies.firm_farm.model import sizing
from windfirm.studies.firm_farm.model.answer import Answer
from windfirm.studies.firm_farm.model.market import finance
from windfirm.studies.firm_farm.model.market.prices import joined
from windfirm.studies.firm_farm.model.wind import Record, record_of, series_named
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import Design
from windfirm.studies.firm_farm.results import CASH_FLOW_LABELS, LABELS, MONTHLY_LABELS

Inputs = Mapping[str, xr.Dataset]
"""Checked inputs, by their names in the config."""

_CURVE_EFFORT = 0.25
"""The curve's searches start from their neighbours' designs, and so can be shorter."""


def _wind_and_forecast(inputs: Inputs, parameters: Parameters) -> Record:
    """A forecast of its own input that has another nameplate is scaled to the farm's."""
    farm = series_named(inputs["long_wind"], parameters.farm, "farm")
    if "wind_forecast" not in inputs:
        name = parameters.forecast
        return record_of(
            farm, series_named(inputs["long_wind"], name, "forecast") if name else None
        )
    forecast = inputs["wind_forecast"].isel(series=0)
    own_mw, farm_mw = (float(each.get("nameplate_mw", math.nan)) for each in (forecast, farm))
    if not (own_mw > 0 and farm_mw > 0) or math.isclose(own_mw, farm_mw):
        return record_of(farm, forecast)
    note = (
        f"The forecast is for {amount(own_mw, 'MW')}, and was scaled to the farm's "
        f"{amount(farm_mw, 'MW')}."
    )
    scaled = forecast.assign(value=forecast["value"] * (farm_mw / own_mw))
    return replace(record_of(farm, scaled), notes=(note,))


def record_from(inputs: Inputs, parameters: Parameters) -> Record:
    """The farm that the settings name, joined on time to its forecast, prices and demand."""
    return joined(_wind_and_forecast(inputs, parameters), inputs, parameters)


def farm_record(
    long_wind: xr.Dataset, parameters: Parameters, others: Inputs | None = None
) -> Record:
    """The same for the study, which averages synthetic wind where the promise allows it."""
    given = {"long_wind": long_wind, **(others or {})}
    inputs = {name: x for name, x in given.items() if name not in parameters.unused_inputs()}
    record, promise = _wind_and_forecast(inputs, parameters), parameters.promise
    steps = round(60 * parameters.synthetic_step_min / record.step_s)
    minutes = {
        "schedule": promise.period_min,
        "bid": promise.period_min,
        "ramp": promise.window_min,
    }
    fits = steps > 1 and (minutes.get(promise.kind, 0) * 60 / (steps * record.step_s)).is_integer()
    if fits and long_wind.attrs["kind"] == "synthetic":
        record = record.averaged(steps)
    return joined(record, inputs, parameters)


def solve(
    inputs: Inputs,
    parameters: Parameters,
    design: Design | None = None,
    show: Callable[[float], None] = lambda _: None,
) -> Answer:
    """Search for the best plant, or replay a `design`. `show` is told the share that is done."""
    record = record_from(inputs, parameters)
    if design is not None:
        return sizing.replay(record, design, parameters)
    return sizing.best_plant(record, parameters, show)


def _answer(answer: Answer, farm: str) -> xr.Dataset:
    numbers = {name: float(value) for name, value in answer.numbers().items()}
    notes = answer.plant.simulator.record.notes
    attrs = {"farm": farm, "design": json.dumps(answer.saved()), "notes": json.dumps(notes)}
    return labelled(xr.Dataset(numbers, attrs=attrs), LABELS, Money.of(answer.asked))


def _by_mix(answer: Answer) -> xr.Dataset:
    own = {answer.mix.name: answer.plant.numbers() | {"keeps": answer.keeps, "pays": True}}
    frame = pd.DataFrame.from_dict(answer.by_mix() or own, orient="index", dtype=float)
    return xr.Dataset({x: ("mix", frame[x].to_numpy()) for x in frame}, {"mix": list(frame.index)})


def _curve(by_share: Mapping[float, Answer], money: Money) -> xr.Dataset:
    shares = pd.Index(sorted(by_share), name="promised_share")
    return labelled(xr.concat([_by_mix(by_share[each]) for each in shares], shares), LABELS, money)


def _at_other_shares(answer: Answer, threads: int | None) -> dict[float, Answer]:
    """The answer at each compliance rate, working outward from the promised one."""
    asked, record = answer.asked, answer.plant.simulator.record
    kept, by_share = asked.promise.kept, {asked.promise.kept: answer}
    others = set(asked.curve_shares) - {kept} if asked.has_target else set()
    for share in sorted(others, key=lambda each: abs(each - kept)):
        nearest = min(by_share, key=lambda each: abs(math.log((1.0001 - each) / (1.0001 - share))))
        effort = max(_CURVE_EFFORT * asked.effort, 0.1)
        changed = asked.updated(promise={"kept": share, "enforced": True}, effort=effort)
        simulator = sizing.simulator_for(record, changed)
        by_share[share] = sizing.searched(
            simulator, changed, near=by_share[nearest], threads=threads
        )
    return by_share


def _fade(answer: Answer) -> xr.Dataset:
    """The cells' capacity over the investment, and what age alone would leave."""
    plant, battery = answer.plant, answer.asked.battery
    years = np.linspace(0, battery.lifetime_years, 301)
    life, use = plant.battery.life_years, plant.use
    ages = years - life * np.maximum(np.ceil(years / life - 1e-9) - 1, 0)
    left = [battery_life.capacity_left(battery, use, age) for age in ages]
    unused = [1 - battery_life.calendar_fade(battery, use, age) for age in ages]
    variables = {"capacity_left_share": ("year", left), "left_by_age_alone_share": ("year", unused)}
    return labelled(xr.Dataset(variables, {"year": years}), LABELS)


def results_of(answer: Answer, farm: str = "", grid: bool = False) -> dict[str, xr.Dataset]:
    """An answer as the study's results, with no further search. `curve` has one compliance rate.

    `npv_grid` takes further simulations, and is empty unless `grid` asks for it in a market.
    """
    money, plants = Money.of(answer.asked), (answer.plant, answer.baseline)
    has_grid = grid and answer.plant.simulator.record.prices and "battery" in answer.asked.offered
    return {
        "answer": _answer(answer, farm),
        "curve": _curve({answer.asked.promise.kept: answer}, money),
        "week": answer.week(),
        "fade": _fade(answer),
        "monthly": labelled(answer.monthly, MONTHLY_LABELS, money),
        "cash_flow": labelled(finance.cash_flow(*plants), CASH_FLOW_LABELS, money),
        "npv_grid": labelled(
            finance.npv_grid(*plants) if has_grid else xr.Dataset(), LABELS, money
        ),
    }


def _studied(inputs: Inputs, parameters: Parameters, threads: int | None) -> tuple[Answer, str]:
    record = farm_record(inputs["long_wind"], parameters, inputs)
    farm = series_named(inputs["long_wind"], parameters.farm, "farm")["series"].item()
    return sizing.best_plant(record, parameters, threads=threads), str(farm)


def firm_up(
    long_wind: xr.Dataset,
    parameters: Parameters,
    threads: int | None = None,
    **others: xr.Dataset,
) -> dict[str, xr.Dataset]:
    """Every result of the study. `others` are its further inputs, by name."""
    answer, farm = _studied({"long_wind": long_wind, **others}, parameters, threads)
    curve = _curve(_at_other_shares(answer, threads), Money.of(parameters))
    return results_of(answer, farm, grid=True) | {"curve": curve}


def run_headline(inputs: Inputs, parameters: Parameters) -> dict[str, xr.Dataset]:
    """Only the result that `summary.summarise` reads."""
    return {"answer": _answer(*_studied(inputs, parameters, threads=1))}


def run_all(inputs: Inputs, parameters: Parameters) -> dict[str, xr.Dataset]:
    """Every result of the study, by the stem of its file."""
    others = {name: each for name, each in inputs.items() if name != "long_wind"}
    return firm_up(inputs["long_wind"], parameters, None, **others)
