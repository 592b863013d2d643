"""What the paper concludes about wind's effect on the thermal plants."""

import numpy as np
import xarray as xr

from windfirm.errors import Unsupported
from windfirm.framework.conclusion import EVERY_RUN, Cause, Conclusions, Finding
from windfirm.framework.provenance import Results, input_kind
from windfirm.studies.hydro_grid.paper.conclusions.groups import (
    has_fitted_wind,
    ladders,
    listed,
    plant_in_role,
    twins,
    values,
    wind_cases,
)
from windfirm.studies.hydro_grid.paper.scope import (
    albertas_grid,
    burns_coal,
    coal_runs_first,
    every_case,
    wind_replaces_plant,
)
from windfirm.studies.hydro_grid.results import idle_hours, record_hours, settings

CONCLUSIONS = Conclusions()


def _peak_mw(results: Results) -> xr.DataArray:
    plant_in_role(results, "peak")
    return results["cases"]["peak_mw"].round(6)


def _rises(results: Results, by_case: xr.DataArray, unit: str, from_base: bool = True) -> Finding:
    base = str(results["cases"]["case"][0].item())
    steps = [values(by_case, [base, *ladder]) for ladder in ladders(results)]
    rises = np.array([np.diff(step)[0] for step in steps])
    holds = bool((rises > 0 if from_base else rises >= 0).all())
    holds = holds and all((np.diff(step[1:]) > 0).all() for step in steps)
    return Finding(holds, "from the base: " + "; ".join(listed(step, unit) for step in steps))


def _less_with_two_farms(
    results: Results, by_case: xr.DataArray, unit: str, share: float = 1
) -> Finding:
    one, two = (values(by_case, names) for names in twins(results))
    return Finding(
        bool((two < share * one).all()), f"{listed(two, unit)} against {listed(one, unit)}"
    )


@CONCLUSIONS.add(
    "Without wind, Alberta's grid needs no new peaker.",
    where="Section 4.2",
    paper="0 MW",
    test="the base case builds none",
    scope=[albertas_grid],
)
def base_needs_no_peak_plant(results: Results) -> Finding:
    peak_mw = float(_peak_mw(results)[0])
    return Finding(peak_mw == 0, listed([peak_mw], " MW") if peak_mw else "none")


@CONCLUSIONS.add(
    "Replacing thermal capacity with wind calls for new peakers, and more wind calls for more.",
    where="Abstract, section 4.2",
    paper="867 and 1,876 MW with one farm; 379 and 1,423 MW with two",
    test="for each set of farms, the peaker grows from the base with each size",
    scope=[wind_replaces_plant],
    main=True,
)
def peak_plant_grows_with_wind(results: Results) -> Finding:
    return _rises(results, _peak_mw(results), " MW")


@CONCLUSIONS.add(
    "With two wind farms, the new peaker runs for under a tenth of the year.",
    where="Sections 4.2 and 5",
    paper="under 1% and nearly 10% of the time, with two farms",
    test="with two farms, under 1% of the time at the smallest size and under 10% at any",
    scope=[albertas_grid, coal_runs_first],
    causes={
        EVERY_RUN: Cause(
            "paper",
            "Its peaker's figures come from runs that disagree: for one case, Table 3's cost "
            "implies under 4 GWh and Table 4 prints 100 GWh. Its few running hours fit a grid with "
            "500 MW more gas than it prints.",
            "more-gas",
        )
    },
)
def peak_plant_runs_rarely(results: Results) -> Finding:
    hours = values(plant_in_role(results, "peak")["running_h"], wind_cases(results, "two"))
    pct = 100 * hours / record_hours(results)
    return Finding(bool(pct[0] < 1 and pct.max() < 10), listed(pct, "% of the time"))


@CONCLUSIONS.add(
    "Two distant wind farms are without power far less often than one.",
    where="Section 3",
    paper="596 against 1,954 hours",
    test="at most half as many hours with no wind power, at each size",
    scope=[albertas_grid],
)
def two_sites_are_idle_less(results: Results) -> Finding:
    finding = _less_with_two_farms(results, idle_hours(results), " h", share=0.5)
    is_fitted = input_kind(results.values(), "mast_wind") == "synthetic"
    return finding._replace(basis="calibrated" if is_fitted else None)


@CONCLUSIONS.add(
    "Two distant wind farms need a smaller peaker than one farm of the same capacity.",
    where="Section 4.2",
    paper="379 and 1,423 MW against 867 and 1,876 MW",
    test="smaller at each size",
    scope=[albertas_grid],
)
def two_sites_need_less_peak_plant(results: Results) -> Finding:
    return _less_with_two_farms(results, _peak_mw(results), " MW")


@CONCLUSIONS.add(
    "The more wind, the more often the combined-cycle plant is shut down.",
    where="Section 4.1",
    paper="34 and 209 times with one farm; 4 and 29 with two",
    test="for each set of farms, shutdowns rise with size, and are never below the base's",
    scope=[albertas_grid, coal_runs_first],
)
def gas_stops_more_with_wind(results: Results) -> Finding:
    return _rises(results, plant_in_role(results, "mid")["shutdowns"], " times", from_base=False)


@CONCLUSIONS.add(
    "Two distant wind farms shut the combined-cycle plant down less often than one.",
    where="Sections 4.1 and 5",
    paper="4 and 29 times against 34 and 209",
    test="fewer shutdowns at each size",
    scope=[albertas_grid, coal_runs_first],
)
def two_sites_stop_gas_less(results: Results) -> Finding:
    return _less_with_two_farms(results, plant_in_role(results, "mid")["shutdowns"], " times")


@CONCLUSIONS.add(
    "With two farms, the combined-cycle plant makes more energy, as the second site is less windy.",
    where="Section 4.1",
    paper="27.1 against 24.8 TWh",
    test="more energy at each size",
    scope=[albertas_grid, coal_runs_first],
)
def two_sites_burn_more_gas(results: Results) -> Finding:
    energy_twh = plant_in_role(results, "mid")["energy_mwh"] / 1e6
    one, two = (values(energy_twh, names) for names in twins(results))
    computed = f"{listed(two, ' TWh')} against {listed(one, ' TWh')}"
    holds = bool((two > one).all())
    return Finding(holds, computed, basis="calibrated" if has_fitted_wind(results) else None)


def _hours_below_full(results: Results, names: list[str]) -> np.ndarray:
    plants = [plant.name for plant in settings(results).generators if burns_coal(plant)]
    if not plants:
        raise Unsupported("The grid has no coal plant.")
    coal = results["cases"].drop_dims("time").sel(generator=plants[0])
    if not values(coal["capacity_mw"], names).all():
        raise Unsupported("A case has no coal plant.")
    return values(coal["part_load_h"] + coal["off_h"], names)


@CONCLUSIONS.add(
    "With two wind farms, coal runs at full output all year.",
    where="Section 4.1",
    paper="no hour at part load",
    test="no hour below full output in any case with two farms",
    scope=[albertas_grid, coal_runs_first],
)
def coal_stays_full_with_two_farms(results: Results) -> Finding:
    names = wind_cases(results, "two")
    hours, largest = _hours_below_full(results, names), results["cases"].sel(case=names[-1])
    is_coal = [burns_coal(plant) for plant in settings(results).generators]
    supply_mw = largest["capacity_mw"][is_coal].sum() + largest["wind_available_mw"]
    surplus_h = record_hours(results) * float((supply_mw > results["series"]["demand_mw"]).mean())
    note = (
        f"In the largest case, coal and wind alone exceed demand for {listed([surplus_h], ' h')}."
    )
    return Finding(
        not hours.any(), listed(hours, " h below full output"), note if surplus_h else ""
    )


@CONCLUSIONS.add(
    "Much wind at one farm drives coal to part load.",
    where="Section 4.1, Figure 3",
    paper="several times in the year",
    test="three hours or more below full output, in the largest case with one farm",
    scope=[albertas_grid, every_case, coal_runs_first],
)
def one_large_farm_turns_coal_down(results: Results) -> Finding:
    hours = _hours_below_full(results, wind_cases(results, "one")[-1:])
    return Finding(bool(hours[0] >= 3), listed(hours, " h below full output"))
