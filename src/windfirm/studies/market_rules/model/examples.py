"""One farm's traces for the figures, each in a window that a stated rule picks."""

import numpy as np
import pandas as pd
import xarray as xr

from windfirm.studies.market_rules.model.battery import FarmBattery
from windfirm.studies.market_rules.model.kernels import Array
from windfirm.studies.market_rules.model.market import Market
from windfirm.studies.market_rules.model.operation import Farm
from windfirm.studies.market_rules.parameters import Parameters
from windfirm.studies.market_rules.parameters.scenarios import BASE, MODERATE, Scenario

TRACED = {
    "economic_mw": BASE,
    "tight_up_ramp_mw": Scenario("up_ramp", 0.01, 1.0),
    "loose_up_ramp_mw": Scenario("up_ramp", 0.2, 1.0),
    "up_ramp_mw": Scenario("up_ramp", 0.02, 1.0),
    "anchored_up_ramp_mw": Scenario("anchored_up_ramp", 0.02, 1.0),
    "ramp_mw": MODERATE,
    "hard_ramp_mw": Scenario("hard_ramp", MODERATE.setting),
}


def _steps(market: Market, hours: float) -> int:
    return min(max(round(hours / market.step_h), 1), market.time.size)


def _highest(market: Market, score: Array, hours: float) -> tuple[int, int]:
    """The first step and the length of the window in which `score` sums highest."""
    size = _steps(market, hours)
    total = np.concatenate([[0], score.cumsum()])
    # Windows that hold the same events tie; the middle one shows them with room on both sides.
    sums = total[size:] - total[:-size]
    first = int(sums.argmax())
    tied = np.append(sums[first : first + size] == sums[first], False)
    return first + (int(tied.argmin()) - 1) // 2, size


def _typical_prices(market: Market, hours: float) -> tuple[int, int]:
    """The window whose prices have the median spread."""
    size = _steps(market, hours)
    spread = pd.Series(market.price_per_mwh).rolling(size).std(ddof=0).to_numpy()[size - 1 :]
    return int(np.argsort(spread, kind="stable")[spread.size // 2]), size


def _change(series: Array) -> Array:
    return np.diff(series, prepend=series[0])


def example_traces(market: Market, parameters: Parameters) -> xr.Dataset:
    """The example farm's output under several rules, and the windows that figures show."""
    index = market.example_farm(parameters.example_farm)
    mw = {
        name: Farm(market, index, scenario, parameters).operate().output_mw
        for name, scenario in TRACED.items()
    }
    mw["available_mw"] = market.available_mw[index]
    battery = FarmBattery(Farm(market, index, BASE, parameters), parameters.battery)
    buy_below, sell_above = battery.best_prices()
    mw["prices_battery_mw"] = battery.by_prices(buy_below, sell_above).battery_mw
    mw["foresight_battery_mw"] = battery.with_foresight().battery_mw

    switched = np.abs(_change(mw["available_mw"] - mw["economic_mw"]))
    tight, loose = (_change(mw[f"{limit}_up_ramp_mw"]).clip(0) for limit in ("tight", "loose"))
    sharper = np.maximum(tight - loose, 0)
    rougher = np.abs(_change(mw["anchored_up_ramp_mw"])) - np.abs(_change(mw["up_ramp_mw"]))
    windows = {
        "prices": _typical_prices(market, 240),
        "curtailment": _highest(market, switched, 17),
        "tight_limit": _highest(market, sharper**2, 9),
        "battery": _highest(market, np.maximum(mw["prices_battery_mw"], 0), 60),
        "anchoring": _highest(market, rougher, 10),
    }
    names = ("price_per_mwh", "subsidy_per_mwh", "up_per_mw_h", "down_per_mw_h")
    series = mw | {name: getattr(market, name) for name in names}
    first, size = zip(*windows.values(), strict=True)
    result = xr.Dataset(
        {name: ("time", values) for name, values in series.items()},
        coords={"time": market.time, "window": list(windows)},
        attrs={"farm": market.farms[index], "step_s": market.step_s},
    )
    for name, scenario in TRACED.items():
        result[name].attrs["scenario"] = scenario.label
    return result.assign(
        first_step=("window", list(first)),
        steps=("window", list(size)),
        buy_below_per_mwh=((), buy_below),
        sell_above_per_mwh=((), sell_above),
    )
