"""Cycles, life and cost of each tabulated battery: Tables 4 and 5 of EPS (2014)."""

import numpy as np
import xarray as xr

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.studies.regulation_sizing.model.control import Controller
from windfirm.studies.regulation_sizing.model.costs import BatteryCost, battery_cost, upkeep_cost
from windfirm.studies.regulation_sizing.model.cycles import (
    COUNTINGS,
    count_by_depth,
    depth_classes,
    life_years,
    rated_cycles,
    runs,
)
from windfirm.studies.regulation_sizing.model.wind import WindFarm
from windfirm.studies.regulation_sizing.parameters import LARGE_FARM, Parameters


def battery_lives(farm: WindFarm, parameters: Parameters) -> xr.Dataset:
    """One farm's batteries by size, counting and make, over the whole time series and by year."""
    controller = Controller.battery(farm, parameters)
    battery, makes, years = parameters.battery, parameters.offered, controller.simulated_years
    working = {size: size for size in farm.battery_mwh}
    if farm.reserve_battery_mwh:
        working[farm.reserve_battery_mwh] = farm.chosen_battery_mwh
    working = dict(sorted(working.items()))

    counts, charged = [], []
    for size_mwh, working_mwh in working.items():
        run = controller.operate(working_mwh, battery.life_factor)
        counts.append(
            [count_by_depth(farm, run.moved_mwh, size_mwh, c, battery.depth_bin) for c in COUNTINGS]
        )
        given = farm.costed_charge_mwh_per_year
        charged.append(run.charged_mwh.sum() / years if given is None else given)

    depths = depth_classes(battery.depth_bin)
    rated = np.array([rated_cycles(make, depths) for make in makes.values()])
    by_make = np.array(counts)[:, :, None]
    whole = life_years(by_make.sum(axis=3), rated, years)
    each = life_years(
        by_make, rated[:, None], controller.by_year(controller.whole) / HOURS_PER_YEAR
    )
    costed = whole[:, COUNTINGS.index(battery.counting)]
    costs = np.array(
        [
            [
                battery_cost(make, parameters.money, farm.converter_mw, size_mwh, life, charge)
                for make, life in zip(makes.values(), lives, strict=True)
            ]
            for size_mwh, lives, charge in zip(working, costed, charged, strict=True)
        ]
    )
    upkeep = [
        [upkeep_cost(make, parameters.money, farm.converter_mw, size) for make in makes.values()]
        for size in working
    ]
    parts = enumerate(BatteryCost._fields[:-1])
    return xr.Dataset(
        {
            "working_mwh": ("size_mwh", list(working.values())),
            "cycles": (("size_mwh", "counting", "year", "depth"), counts),
            "life_years": (("size_mwh", "counting", "make"), whole),
            "yearly_life_years": (("size_mwh", "counting", "make", "year"), each),
            "project_cost": (("size_mwh", "make"), costs.sum(axis=2) + upkeep),
            "upkeep_cost": (("size_mwh", "make"), upkeep),
        }
        | {name: (("size_mwh", "make"), costs[..., index]) for index, name in parts},
        coords={
            "size_mwh": np.array(list(working), float),
            "counting": list(COUNTINGS),
            "make": list(makes),
            "year": farm.years,
            "depth": depths,
        },
    )


def counting_example() -> xr.Dataset:
    """Five invented hours that behave as section 4.3 describes, counted by the model.

    Ripples under the threshold; a rise; a fall that outlasts its hour; then three small cycles.
    """
    minute = np.arange(300)
    knots = {0: 20, 60: 20, 119: 28, 180: 19, 195: 16.5, 210: 19, 225: 21, 240: 19}
    knots |= {255: 17, 270: 19, 285: 20.8, 300: 19}
    wind_mw = np.interp(minute, list(knots), list(knots.values()))
    wind_mw[:60] += 0.3 * np.sin(minute[:60] * np.pi / 10)
    schedule_mw = np.repeat(wind_mw[::60], 60)
    surplus_mw = wind_mw - schedule_mw
    threshold_mw = LARGE_FARM.cycle_threshold_mw or 0
    run_mwh, starts = runs(surplus_mw / 60, threshold_mw / 60)
    cycle = np.searchsorted(starts, minute, "right")
    cycle[np.abs(surplus_mw) < threshold_mw] = 0
    return xr.Dataset(
        {
            "wind_mw": ("time_h", wind_mw),
            "schedule_mw": ("time_h", schedule_mw),
            "in_cycle": ("time_h", cycle),
            "cycle_mwh": ("cycle", run_mwh),
            "threshold_mw": threshold_mw,
        },
        coords={"time_h": minute / 60, "cycle": np.arange(run_mwh.size) + 1},
    )
