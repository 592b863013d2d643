"""Every farm under every rule, with each way of answering it, as Datasets."""

import logging
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import xarray as xr

from windfirm.common.money import Money
from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.components.spectra import power_spectrum
from windfirm.errors import UserError
from windfirm.framework.datasets import labelled
from windfirm.studies.market_rules.model import variability
from windfirm.studies.market_rules.model.battery import FarmBattery, module_cost_per_year
from windfirm.studies.market_rules.model.examples import example_traces
from windfirm.studies.market_rules.model.kernels import Array
from windfirm.studies.market_rules.model.market import Market, join
from windfirm.studies.market_rules.model.operation import Farm
from windfirm.studies.market_rules.parameters import Parameters
from windfirm.studies.market_rules.parameters.scenarios import (
    BASE,
    MAIN_RULES,
    MUST_RUN,
    PREFERRED,
    Scenario,
    scenarios,
)
from windfirm.studies.market_rules.results import LABELS
from windfirm.studies.market_rules.results.overlap import overlap_sentence, short_overlap

Row = dict[str, Any]

_DIMENSIONS = {
    "fleet_rmse": (),
    "amplitude": ("farm", "period_min"),
    "fleet_amplitude": ("period_min",),
    "fleet_density": ("period_min", "part"),
    "gain_per_module_year": ("farm", "strategy"),
    "cycles_per_year": ("farm", "strategy"),
}
"""Of one scenario's values. Any other variable has a value for each farm."""


def _labelled(result: xr.Dataset, parameters: Parameters) -> xr.Dataset:
    return labelled(result, LABELS, Money.of(parameters))


def _gather(
    run: Callable[[Scenario], Row], cases: Sequence[Scenario], market: Market, threads: int
) -> xr.Dataset:
    """What `run` returns for each scenario, along one dimension."""
    with ThreadPoolExecutor(threads) as pool:
        rows = list(pool.map(run, cases))
    variables = {
        name: (
            ("scenario", *_DIMENSIONS.get(name, ("farm",))),
            np.array([row[name] for row in rows], dtype=float),
        )
        for name in rows[0]
    }
    rules, settings, penalties = map(list, zip(*cases, strict=True))
    return xr.Dataset(
        variables,
        coords={
            "scenario": [case.label for case in cases],
            "rule": ("scenario", rules),
            "setting": ("scenario", settings),
            "penalty": ("scenario", penalties),
            "farm": market.farms,
            "nameplate_mw": ("farm", market.nameplate_mw),
        },
        attrs={"step_s": market.step_s, "years": market.hours / HOURS_PER_YEAR},
    )


def _periods_min(market: Market, parameters: Parameters) -> list[float]:
    """The periods asked for that span at least two steps."""
    shortest = 2 * market.step_s / 60
    periods = sorted({each for each in parameters.variability.periods_min if each >= shortest})
    if not periods:
        raise UserError(
            f"market_rules.variability.periods_min: steps of {market.step_s:g} s show no period "
            f"under {shortest:g} min. Add a period of at least that."
        )
    return periods


def _root_mean_square(series: Array) -> Array:
    return np.sqrt(np.square(series).mean(axis=-1))


def _outcomes(
    market: Market, parameters: Parameters, cases: Sequence[Scenario], threads: int = 1
) -> xr.Dataset:
    periods_min = _periods_min(market, parameters)
    measure = (market.step_s, periods_min, parameters.variability)

    def run(case: Scenario) -> Row:
        rows = []
        fleet_mw, fleet_error_mw = np.zeros((2, market.time.size))
        for index in range(len(market.farms)):
            farm = Farm(market, index, case, parameters)
            output_mw, revenue, payments = farm.operate()
            error_mw = output_mw - farm.forecast_mw
            fleet_mw += output_mw
            fleet_error_mw += error_mw
            partial = (output_mw > 0) & (output_mw < farm.available_mw)
            with_reserve, with_idle_reserve = (
                farm.with_reserve(parameters.reserve_share, released=released).revenue
                if case.rule in MAIN_RULES
                else np.nan
                for released in (True, False)
            )
            rows.append(
                {
                    "revenue": revenue,
                    "payments": payments,
                    "energy_mwh": output_mw.sum() * market.step_h,
                    "underforecast": farm.underforecast,
                    "rmse": _root_mean_square(error_mw) / farm.nameplate_mw,
                    "amplitude": variability.amplitudes(output_mw, *measure),
                    "partial_share": np.count_nonzero(partial) / partial.size,
                    "revenue_with_reserve": with_reserve,
                    "revenue_with_idle_reserve": with_idle_reserve,
                }
            )
        densities = variability.densities_by_part(fleet_mw, *measure)
        return {name: [row[name] for row in rows] for name in rows[0]} | {
            "fleet_rmse": _root_mean_square(fleet_error_mw) / market.nameplate_mw.sum(),
            "fleet_amplitude": np.sqrt(densities.mean(axis=-1)),
            "fleet_density": densities,
        }

    result = _gather(run, cases, market, threads)
    return _labelled(result.assign_coords(period_min=periods_min), parameters)


def _batteries(
    market: Market, parameters: Parameters, cases: Sequence[Scenario], threads: int = 1
) -> xr.Dataset:
    settings = parameters.battery
    capacity_mwh = settings.modules * settings.module_energy_mwh
    cycles_per_mw = settings.round_trip_efficiency**0.5 * HOURS_PER_YEAR / capacity_mwh

    def run(case: Scenario) -> Row:
        rows = []
        for index in range(len(market.farms)):
            battery = FarmBattery(Farm(market, index, case, parameters), settings)
            buy_below, sell_above = battery.best_prices()
            schedules = [battery.by_prices(buy_below, sell_above), battery.with_foresight()]
            charging_mw = [np.maximum(-each.battery_mw, 0).mean() for each in schedules]
            rows.append(
                {
                    "gain_per_module_year": list(map(battery.gain_per_module_year, schedules)),
                    "cycles_per_year": cycles_per_mw * np.array(charging_mw),
                    "buy_below_per_mwh": buy_below,
                    "sell_above_per_mwh": sell_above,
                }
            )
        return {name: [row[name] for row in rows] for name in rows[0]}

    result = _gather(run, cases, market, threads).assign_coords(strategy=["prices", "foresight"])
    cost = module_cost_per_year(settings)
    recovered = result["gain_per_module_year"] / cost
    price_per_kwh = settings.module_capital_cost / (1000 * settings.module_energy_mwh)
    fixed = settings.fixed_cost_per_module_year / cost
    result = result.assign(
        cost_per_module_year=cost,
        recovered_share=recovered,
        break_even_per_kwh=price_per_kwh * recovered,
        break_even_after_fixed_per_kwh=price_per_kwh * (recovered - fixed) / (1 - fixed),
    )
    return _labelled(result, parameters)


def _spectra(market: Market, parameters: Parameters, example: xr.Dataset) -> xr.Dataset:
    """The example farm's spectrum when it must run and when it may curtail."""
    series = np.array([example["available_mw"], example["economic_mw"]])
    frequency_hz, density = power_spectrum(series, market.step_s, parameters.variability.segments)
    periods_min = [each for each in (30.0, 60.0, 240.0) if each >= market.step_s / 30]
    measure = (market.step_s, periods_min, parameters.variability)
    at_periods = np.array([variability.amplitudes(each, *measure) for each in series])
    return xr.Dataset(
        {
            "density": (("scenario", "frequency_hz"), density),
            "amplitude": (("scenario", "period_min"), at_periods),
        },
        coords={
            "scenario": [MUST_RUN.label, BASE.label],
            "frequency_hz": frequency_hz,
            "period_min": periods_min,
        },
        attrs={"farm": example.attrs["farm"]},
    )


def _joined(parameters: Parameters, inputs: Mapping[str, xr.Dataset]) -> Market:
    market = join(inputs, parameters)
    level = logging.WARNING if short_overlap(market.overlap) else logging.INFO
    logging.getLogger(__name__).log(level, "market_rules: %s", overlap_sentence(market.overlap))
    return market


def compare_rules(
    parameters: Parameters, threads: int = 1, **inputs: xr.Dataset
) -> dict[str, xr.Dataset]:
    """Every scenario with economic curtailment and with a reserve, and the example farm."""
    market = _joined(parameters, inputs)
    example = example_traces(market, parameters)
    return {
        "overlap": _labelled(market.overlap, parameters),
        "rules": _outcomes(market, parameters, scenarios(parameters), threads),
        "example": _labelled(example, parameters),
        "spectra": _labelled(_spectra(market, parameters, example), parameters),
    }


def value_batteries(parameters: Parameters, threads: int = 1, **inputs: xr.Dataset) -> xr.Dataset:
    """A battery at each farm under every setting of the six rules, run in both ways."""
    cases = [case for case in scenarios(parameters) if case.rule in MAIN_RULES]
    return _batteries(join(inputs, parameters), parameters, cases, threads)


def run_headline(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Only the results, and the scenarios, that `summary.summarise` reads."""
    market = _joined(parameters, inputs)
    return {
        "overlap": _labelled(market.overlap, parameters),
        "rules": _outcomes(market, parameters, [BASE, MUST_RUN, PREFERRED]),
        "battery": _batteries(market, parameters, [BASE]),
    }


def run_all(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Every result of the study, by the stem of its file."""
    results = compare_rules(parameters, 1, **inputs)
    return results | {"battery": value_batteries(parameters, 1, **inputs)}
