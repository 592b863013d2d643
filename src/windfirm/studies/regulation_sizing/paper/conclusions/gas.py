"""The report's conclusions on stored gas and the tie line: sections 6 and 7 of EPS (2014)."""

import numpy as np
import xarray as xr

from windfirm.common.numerals import amount, percent, significant
from windfirm.errors import Unsupported
from windfirm.framework.conclusion import Basis, Cause, Conclusions, Finding
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.regulation_sizing.paper.measures import (
    ONCE_A_MONTH,
    RARE_EVENTS,
    in_proportion,
    need_a_year,
    on_measured_wind,
    shortfalls_per_year,
)
from windfirm.studies.regulation_sizing.paper.scope import (
    quoted_batteries,
    railbelt_farms,
    railbelt_tie,
)
from windfirm.studies.regulation_sizing.parameters import METHODS, Parameters
from windfirm.studies.regulation_sizing.parameters.tie import Tie
from windfirm.studies.regulation_sizing.results.designs import LEAST_DAYS, farm_names
from windfirm.studies.regulation_sizing.results.views import described_tie, money_of

CONCLUSIONS = Conclusions()

_MEASURES = {"feathered_mwh": "curtailment", "shortfall_mwh": "shortfall", "discharged_mwh": "use"}
_FULL_OUTPUT = Cause(
    "input",
    "The synthetic 52 MW farm reaches its nameplate, and overfills the gas storage. The report's "
    "largest swing, from full output to none, is 48.25 MW. Capped there, the claim holds.",
    "capped-output",
)


@CONCLUSIONS.add(
    "To hold a wind farm to six-hour schedules, stored gas costs less than a battery.",
    where="Sections 6.1 and 6.3",
    paper="$18.2 million for 262.5 MWh, whose packs would cost $223 million",
    test="the largest farm's gas storage costs less than the cheapest packs of the same energy",
    basis="construction",
    scope=[quoted_batteries],
    main=True,
)
def gas_beats_a_six_hour_battery(results: Results) -> Finding:
    """It follows from the printed prices. The converter and the gas turbine are both left out."""
    plan = results["plans"].sel(farm=farm_names(results)[0], sizing="smallest", purpose="wind")
    size_mwh, gas_cost = float(plan["gas_mwh"]), float(plan["gas_cost"])
    if np.isnan(size_mwh):
        raise Unsupported("No gas storage that was tried keeps the limit.")
    makes = parameters_of(results["plans"], Parameters).offered.values()
    pack_cost = size_mwh * min(make.pack_cost_per_mwh for make in makes)
    computed = (
        f"{money_of(results)(gas_cost)} for {amount(size_mwh, 'MWh')}, "
        f"whose packs would cost {money_of(results)(pack_cost)}"
    )
    return Finding(gas_cost < pack_cost, computed)


def _beaten_by(gas: xr.Dataset) -> str:
    """Each measure on which another method beats the last five minutes, summed over `gas`."""
    totals = gas[list(_MEASURES)].sum(set(gas.dims) - {"scheduling"})
    return "; ".join(
        f"{word} {amount(float(totals[name].sel(scheduling='recent')), 'MWh')}, against "
        f"{significant(float(totals[name].min()))} by "
        f"{METHODS[totals[name].idxmin('scheduling').item()].lower()}"
        for name, word in _MEASURES.items()
        if totals[name].min() < totals[name].sel(scheduling="recent") - 1e-9
    )


@CONCLUSIONS.add(
    "With no forecast, the last five minutes of wind make the best six-hour schedule.",
    where="Section 6.1",
    paper="least curtailment, least shortfall and least use of storage",
    test="no method does better on any of the three, with the storage and factor of Table 6",
    scope=[railbelt_farms],
    causes={"default": _FULL_OUTPUT},
)
def five_minutes_schedule_best(results: Results) -> Finding:
    """The report compares the methods on the run of Table 6: its largest storage and factor."""
    need_a_year(results)
    gas = results["gas"].sel(farm=farm_names(results)[0])
    gas = gas.dropna("size_mwh", subset=["shortfalls"], how="all")
    beaten = _beaten_by(gas.isel(size_mwh=-1, factor=-1))
    note = ""
    if overall := _beaten_by(gas):
        note = f"Over all tabulated sizes and factors it is beaten: {overall}."
    return Finding(not beaten, beaten or "no method does better on any", note)


@CONCLUSIONS.add(
    "300 MWh of stored gas can hold a 52 MW farm to every six-hour schedule of a year.",
    where="Section 6.1",
    paper="no curtailment and no shortfall in one year of two",
    test="some whole year and tabulated factor has neither",
    basis="calibrated",
    scope=[railbelt_farms],
    causes={"default": _FULL_OUTPUT},
)
def gas_of_300_mwh_holds_all(results: Results) -> Finding:
    """Table 7, case 1. On measured wind it holds only with the line calibrated to Table 6."""
    need_a_year(results)
    _, runs = in_proportion(results, "gas", 52, [300])
    missed = (runs["feathered_mwh"] + runs["shortfall_mwh"]).where(runs["days"] >= LEAST_DAYS)
    least_mwh = float(missed.min())
    if np.isnan(least_mwh):
        raise Unsupported("No year of the record is whole.")
    # The report prints tenths of a MWh.
    holds = least_mwh < 0.05 * float(runs["size_mwh"][0]) / 300
    return Finding(holds, f"{amount(round(least_mwh, 6), 'MWh')} missed in the best year")


@CONCLUSIONS.add(
    "200 MWh of stored gas is enough to hold a 52 MW farm to six-hour schedules.",
    where="Section 6.1",
    paper="3.8 schedules short a year",
    test="at most 12, as a mean over the tabulated factors and years",
    scope=[railbelt_farms],
)
def gas_of_200_mwh_suffices(results: Results) -> Finding:
    """Table 7, cases 7 and 8."""
    need_a_year(results)
    _, runs = in_proportion(results, "gas", 52, [200])
    rate, size_mwh = shortfalls_per_year(runs).item(), runs["size_mwh"].item()
    computed = f"{significant(rate, 2)} schedules short a year with {size_mwh:g} MWh"
    return Finding(rate <= ONCE_A_MONTH, computed)


@CONCLUSIONS.add(
    "A 17 MW farm needs at least 65 MWh of stored gas: less would fall short too often.",
    where="Section 6.1",
    paper="12 schedules short a year with 65 MWh",
    test="no storage smaller by a tenth keeps the limit, as a mean over the tabulated factors",
    scope=[railbelt_farms],
    causes={
        "default": RARE_EVENTS,
        **on_measured_wind(
            Cause(
                "input",
                "The measured farm's capacity factor is 0.17. At the report's 0.39, it holds.",
                "windier",
            )
        ),
    },
)
def small_farm_needs_65_mwh_of_gas(results: Results) -> Finding:
    """Table 8."""
    need_a_year(results)
    farm, runs = in_proportion(results, "gas", 17, [65])
    smallest, note = results["smallest"].sel(farm=farm, store="gas"), ""
    if "mean_factor_size_mwh" not in smallest:
        note = "These results hold only the size at the best factor, which is smaller."
    least_mwh = float(smallest.get("mean_factor_size_mwh", smallest["size_mwh"]))
    if np.isnan(least_mwh):
        raise Unsupported("No gas storage that was tried keeps the limit.")
    rate, size_mwh = shortfalls_per_year(runs).item(), runs["size_mwh"].item()
    computed = (
        f"{significant(rate, 2)} a year with {size_mwh:g} MWh; "
        f"{amount(least_mwh, 'MWh')} keeps the limit"
    )
    return Finding(least_mwh > 0.9 * size_mwh, computed, note)


@CONCLUSIONS.add(
    "With gas storage in proportion to its size, the 17 MW farm curtails more than the 52 MW farm.",
    where="Section 6.1",
    paper="4.7% with 65 MWh, against 2.8% with 200",
    test="its mean share is higher by a quarter: half the least margin in Tables 7 and 8",
    scope=[railbelt_farms],
    causes={"default": _FULL_OUTPUT},
)
def small_farm_feathers_more(results: Results) -> Finding:
    """Table 8 against Table 7."""
    pair = [in_proportion(results, "gas", mw, [mwh]) for mw, mwh in ((17, 65), (52, 200))]
    series = results["farms"]["series"].sel(farm=[farm for farm, _ in pair]).to_numpy()
    if series[0] == series[1]:
        raise Unsupported("It needs the time series of two farms, and this run has one.")
    small, large = (
        float(runs["feathered_mwh"].sum("year").mean() / runs["wind_mwh"].sum()) for _, runs in pair
    )
    if np.isnan(small + large):
        raise Unsupported("A farm has no wind.")
    return Finding(small > 1.25 * large, f"{percent(small)}, against {percent(large)}")


def _prevents_shedding(results: Results, outage: str) -> Finding:
    tie = described_tie(results)
    if outage not in tie.outages:
        raise Unsupported("This run describes no second line.")
    trip = results["frequency"].sel(outage=outage)
    shed_mw = float(trip["shed_mw"].sel(battery="with").max())
    computed = (
        f"{amount(shed_mw, 'MW') if shed_mw else 'no load'} shed with a battery of "
        f"{amount(float(trip['battery_rating_mw']), 'MW')}"
    )
    basis: Basis = "calibrated" if tie.grid == Tie().grid else "tested"
    return Finding(shed_mw == 0, computed, basis=basis)


@CONCLUSIONS.add(
    "A 50 MW battery prevents load shedding when the Railbelt's only tie line trips.",
    where="Section 6.2",
    paper="no load shed",
    test="no load is shed",
    basis="calibrated",
    scope=[railbelt_tie],
)
def battery_covers_the_single_line(results: Results) -> Finding:
    """Figure 7. The default grid was chosen to give this."""
    return _prevents_shedding(results, "single_line")


@CONCLUSIONS.add(
    "With a second tie line, a 17 MW battery prevents load shedding when the first trips.",
    where="Section 6.2",
    paper="no load shed",
    test="no load is shed",
    basis="calibrated",
    scope=[railbelt_tie],
)
def battery_covers_the_second_line(results: Results) -> Finding:
    """Figure 8. The default grid was chosen to give this."""
    return _prevents_shedding(results, "second_line")


@CONCLUSIONS.add(
    "With a second tie line, a 25 MW, 14 MWh battery and 262.5 MWh of stored gas cover both a "
    "17 MW farm and the loss of a line.",
    where="Summary",
    paper="25 MW, 14 MWh and 262.5 MWh",
    test="the smallest storage for that farm, with the reserve, is no larger",
    scope=[railbelt_farms, railbelt_tie, quoted_batteries],
    main=True,
)
def recommended_design_suffices(results: Results) -> Finding:
    """The report's one recommendation."""
    need_a_year(results)
    farms = results["farms"]["nameplate_mw"].to_series()
    if "second_line" not in described_tie(results).outages or not (farms == 17).any():
        raise Unsupported("It needs a farm of 17 MW and a second line.")
    plan = results["plans"].sel(farm=(farms == 17).idxmax(), sizing="smallest")
    plan = plan.sel(purpose="second_line")
    power, energy, gas = (float(plan[name]) for name in ("battery_mw", "battery_mwh", "gas_mwh"))
    if np.isnan(energy + gas):
        raise Unsupported("No storage that was tried keeps the limit.")
    computed = f"{amount(power, 'MW')}, {amount(energy, 'MWh')} and {amount(gas, 'MWh')}"
    return Finding(power <= 25 and energy <= 14 and gas <= 262.5, computed)
