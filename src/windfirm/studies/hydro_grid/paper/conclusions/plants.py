"""What the paper concludes about wind's effect on the thermal plants."""

import numpy as np
import xarray as xr

from windfirm.errors import Unsupported
from windfirm.framework.conclusion import Conclusions, Finding
from windfirm.framework.provenance import Results
from windfirm.studies.hydro_grid.paper.conclusions.groups import (
    has_fitted_wind,
    is_synthetic,
    ladders,
    listed,
    plant_in_role,
    twins,
    values,
    wind_cases,
)
from windfirm.studies.hydro_grid.results import idle_hours, record_hours

CONCLUSIONS = Conclusions()


def _peak_mw(results: Results) -> xr.DataArray:
    plant_in_role(results, "peak")
    return results["cases"]["peak_mw"].round(6)


def _rises(results: Results, by_case: xr.DataArray, unit: str) -> Finding:
    base = str(results["cases"]["case"][0].item())
    steps = [values(by_case, [base, *ladder]) for ladder in ladders(results)]
    holds = all((np.diff(step) > 0).all() for step in steps)
    return Finding(holds, "from the base: " + "; ".join(listed(step, unit) for step in steps))


def _less_with_two_farms(results: Results, by_case: xr.DataArray, unit: str) -> Finding:
    one, two = (values(by_case, names) for names in twins(results))
    return Finding(bool((two < one).all()), f"{listed(two, unit)} against {listed(one, unit)}")


@CONCLUSIONS.add(
    "Without wind, the grid needs no new peak plant.",
    where="Section 4.2",
    paper="0 MW",
    test="the base case builds none",
)
def base_needs_no_peak_plant(results: Results) -> Finding:
    peak_mw = float(_peak_mw(results)[0])
    return Finding(peak_mw == 0, listed([peak_mw], " MW") if peak_mw else "none")


@CONCLUSIONS.add(
    "Wind in the place of coal needs a new peak plant, which grows with the wind.",
    where="Abstract, section 4.2",
    paper="867 and 1,876 MW with one farm; 379 and 1,423 MW with two",
    test="for each set of farms, the peak plant grows from the base with each size",
)
def peak_plant_grows_with_wind(results: Results) -> Finding:
    return _rises(results, _peak_mw(results), " MW")


@CONCLUSIONS.add(
    "The peak plant runs for little of the year.",
    where="Sections 4.2 and 5",
    paper="under 1% and nearly 10% of the time, with two farms",
    test="with two farms, under 1% of the time at the smallest size and under 10% at any",
)
def peak_plant_runs_rarely(results: Results) -> Finding:
    hours = values(plant_in_role(results, "peak")["running_h"], wind_cases(results, "two"))
    pct = 100 * hours / record_hours(results)
    return Finding(bool(pct[0] < 1 and pct.max() < 10), listed(pct, "% of the time"))


@CONCLUSIONS.add(
    "Two sites are without power far less often than one.",
    where="Section 3",
    paper="596 against 1,954 hours",
    test="fewer hours with no wind power at each size",
)
def two_sites_are_idle_less(results: Results) -> Finding:
    finding = _less_with_two_farms(results, idle_hours(results), " h")
    return finding._replace(basis="calibrated" if is_synthetic(results, "mast_wind") else None)


@CONCLUSIONS.add(
    "Two sites need a smaller peak plant than one.",
    where="Section 4.2",
    paper="379 and 1,423 MW against 867 and 1,876 MW",
    test="smaller at each size",
)
def two_sites_need_less_peak_plant(results: Results) -> Finding:
    return _less_with_two_farms(results, _peak_mw(results), " MW")


@CONCLUSIONS.add(
    "The more wind, the more often the combined-cycle plant is shut down.",
    where="Section 4.1",
    paper="34 and 209 times with one farm; 4 and 29 with two",
    test="for each set of farms, shutdowns rise from the base with each size",
)
def gas_stops_more_with_wind(results: Results) -> Finding:
    return _rises(results, plant_in_role(results, "mid")["shutdowns"], " times")


@CONCLUSIONS.add(
    "Two sites shut the combined-cycle plant down less often than one.",
    where="Sections 4.1 and 5",
    paper="4 and 29 times against 34 and 209",
    test="fewer shutdowns at each size",
)
def two_sites_stop_gas_less(results: Results) -> Finding:
    return _less_with_two_farms(results, plant_in_role(results, "mid")["shutdowns"], " times")


@CONCLUSIONS.add(
    "With two sites the combined-cycle plant makes more energy, as the second is less windy.",
    where="Section 4.1",
    paper="27.1 against 24.8 TWh",
    test="more energy at each size",
)
def two_sites_burn_more_gas(results: Results) -> Finding:
    energy_twh = plant_in_role(results, "mid")["energy_mwh"] / 1e6
    one, two = (values(energy_twh, names) for names in twins(results))
    computed = f"{listed(two, ' TWh')} against {listed(one, ' TWh')}"
    holds = bool((two > one).all())
    return Finding(holds, computed, basis="calibrated" if has_fitted_wind(results) else None)


def _hours_below_full(results: Results, names: list[str]) -> np.ndarray:
    coal = plant_in_role(results, "base")
    if not values(coal["capacity_mw"], names).all():
        raise Unsupported("A case has no base-load plant.")
    return values(coal["part_load_h"] + coal["off_h"], names)


@CONCLUSIONS.add(
    "With two farms, coal runs at full output all year.",
    where="Section 4.1",
    paper="no hour at part load",
    test="no hour below full output in any case with two farms",
)
def coal_stays_full_with_two_farms(results: Results) -> Finding:
    hours = _hours_below_full(results, wind_cases(results, "two"))
    return Finding(not hours.any(), listed(hours, " h below full output"))


@CONCLUSIONS.add(
    "Much wind at one farm drives coal to part load.",
    where="Section 4.1, Figure 3",
    paper="several times in the year",
    test="three hours or more below full output, in the largest case with one farm",
)
def one_large_farm_turns_coal_down(results: Results) -> Finding:
    hours = _hours_below_full(results, wind_cases(results, "one")[-1:])
    return Finding(bool(hours[0] >= 3), listed(hours, " h below full output"))
