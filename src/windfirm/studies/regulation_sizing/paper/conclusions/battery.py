"""The report's conclusions on the battery: sections 3 to 5 and 7 of EPS (2014)."""

import numpy as np
import xarray as xr

from windfirm.common.numerals import amount, percent, significant
from windfirm.errors import Unsupported
from windfirm.framework.conclusion import Cause, Conclusions, Finding
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.regulation_sizing.paper.measures import (
    ONCE_A_MONTH,
    RARE_EVENTS,
    calibrated_on_synthetic,
    in_proportion,
    need_a_year,
    on_measured_wind,
    runs_of,
    shortfalls_per_year,
)
from windfirm.studies.regulation_sizing.paper.scope import (
    curtails_ahead,
    quoted_batteries,
    railbelt_farms,
)
from windfirm.studies.regulation_sizing.parameters import Parameters
from windfirm.studies.regulation_sizing.results.designs import (
    cheapest_battery,
    converter_was_searched,
    farm_names,
)
from windfirm.studies.regulation_sizing.results.views import make_labels

CONCLUSIONS = Conclusions()

_MISSES = ["feathered_mwh", "shortfall_mwh", "shortfalls"]
_LEAD_ACID = "xtreme"
_COVERED_SHARE = {52.0: 30 / 52, 17.0: 12 / 17}
"""By nameplate, the share of it up to which the report says that its target covers every fall."""
_INTERCEPT = on_measured_wind(
    Cause(
        "interpretation",
        "The report prints no intercept for the 52 MW farm's target. We take the 17 MW farm's "
        "1.2 MWh, and the claim holds if that is scaled to the farm's size.",
        "scaled-intercept",
    )
)


def _totals(results: Results, along: str) -> list[xr.Dataset]:
    """Each farm's curtailment and shortfall over all years, by size and factor."""
    farms = farm_names(results)
    totals = [runs_of(results, "battery", farm)[_MISSES].sum("year") for farm in farms]
    if any(each.sizes[along] < 2 for each in totals):
        raise Unsupported("It needs two or more tabulated sizes and factors.")
    if not all(totals[0][name].any() for name in _MISSES):
        raise Unsupported("The tabulated batteries do not both curtail wind and fall short.")
    return totals


@CONCLUSIONS.add(
    "Flywheels cost too much to regulate a wind farm over a whole hour.",
    where="Section 3.8",
    paper="$69 million for 20 MW and 5 MWh",
    test="none: it rests on one project's price",
)
def flywheels_cost_too_much(results: Results) -> Finding:
    """The report dismisses them before it models anything."""
    raise Unsupported("Neither the report nor this study models a flywheel.")


@CONCLUSIONS.add(
    "A wind farm can go from almost full power to nothing within an hour.",
    where="Section 4.1",
    paper="93% and 100% of nameplate",
    test="each farm's largest swing within an hour is at least 90% of its nameplate",
    scope=[railbelt_farms],
)
def swing_nears_nameplate(results: Results) -> Finding:
    """The synthetic wind is fitted to this."""
    need_a_year(results)
    shares = (results["farms"]["swing_mw"] / results["farms"]["nameplate_mw"]).to_numpy()
    computed = f"{' and '.join(map(percent, shares))} of nameplate"
    return Finding(bool(shares.min() >= 0.9), computed, basis=calibrated_on_synthetic(results))


@CONCLUSIONS.add(
    "Storing 0.83 MWh for each MW of wind covers the worst hourly fall from low and medium power.",
    where="Section 4.2",
    paper="every fall from up to 30 MW of 52, and 12 MW of 17",
    test="in those ranges, no hour needs more than the controller's target",
    scope=[railbelt_farms],
    causes=_INTERCEPT,
)
def worst_hour_follows_a_line(results: Results) -> Finding:
    """Figures 1 and 2. The report chooses its line to lie above the worst case, and fits none."""
    need_a_year(results)
    slope_h = parameters_of(results["needs"], Parameters).battery.slope_h
    excesses_mwh = []
    for name in farm_names(results):
        farm = results["farms"].sel(farm=name)
        nameplate_mw = float(farm["nameplate_mw"])
        top_mw = _COVERED_SHARE.get(nameplate_mw, _COVERED_SHARE[52.0]) * nameplate_mw
        worst = results["needs"]["worst_mwh"].sel(farm=name, period_h=1)
        excess = worst - farm["intercept_mwh"] - slope_h * worst["start_mw"]
        excesses_mwh.append(float(excess.where(worst["start_mw"] <= top_mw + 1e-9).max()))
    most_mwh = float(np.max(excesses_mwh))
    if np.isnan(most_mwh):
        raise Unsupported("No hour starts at low or medium power.")
    side = "above" if most_mwh > 0 else "below"
    computed = f"the worst hour needs {amount(abs(most_mwh), 'MWh', 2)} {side} the target"
    return Finding(most_mwh <= 0, computed)


@CONCLUSIONS.add(
    "If its state of charge is controlled, a battery can be smaller than the worst hour needs.",
    where="Section 4.2",
    paper="25 MWh against 36",
    test="the smallest battery that keeps the limit is under the worst hour, for the largest farm",
)
def worst_hour_oversizes(results: Results) -> Finding:
    """The reason for the controller."""
    need_a_year(results)
    farm = farm_names(results)[0]
    worst_mwh = float(results["needs"]["worst_mwh"].sel(farm=farm, period_h=1).max())
    size_mwh = float(results["smallest"]["size_mwh"].sel(farm=farm, store="battery"))
    if np.isnan(size_mwh):
        raise Unsupported("No battery that was tried keeps the limit.")
    return Finding(size_mwh < worst_mwh, f"{amount(size_mwh, 'MWh')} against {worst_mwh:.3g}")


@CONCLUSIONS.add(
    "A smaller battery curtails more wind, and falls short of the schedule more often.",
    where="Section 4.2",
    paper="20 against 35 MWh: 10 times the curtailment, 159 hours short against 8",
    test="curtailment, shortfall and hours short never rise with size, at any tabulated factor",
)
def smaller_batteries_miss_more(results: Results) -> Finding:
    """Tables 1 and 2, summed over the years."""
    totals = _totals(results, "size_mwh")
    holds = all((each.diff("size_mwh").to_dataarray() <= 1e-9).all() for each in totals)
    small, large = (totals[0].isel(size_mwh=end).sum("factor") for end in (0, -1))
    computed = (
        f"{float(small['size_mwh']):g} against {float(large['size_mwh']):g} MWh: "
        f"{significant(float(small['feathered_mwh'] / large['feathered_mwh']), 2)} times the "
        f"curtailment, {int(small['shortfalls'])} hours short against {int(large['shortfalls'])}"
    )
    return Finding(holds, computed)


@CONCLUSIONS.add(
    "Correcting the state of charge more slowly curtails less wind, and falls short more.",
    where="Section 4.2",
    paper="the high factor has 2.1 times the curtailment and 0.63 times the shortfall",
    test="both hold for each farm, summed over the tabulated sizes",
)
def factor_trades_feathering_for_shortfall(results: Results) -> Finding:
    """The direction only: the report states no ratio."""
    totals = [each.sum("size_mwh") for each in _totals(results, "factor")]
    ratios = [each.isel(factor=-1, drop=True) / each.isel(factor=0, drop=True) for each in totals]
    holds = all(ratio["feathered_mwh"] > 1 > ratio["shortfall_mwh"] for ratio in ratios)
    curtailed, shortfall = (significant(float(ratios[0][name]), 2) for name in _MISSES[:2])
    return Finding(holds, f"{curtailed} times the curtailment, {shortfall} times the shortfall")


def _first_to_keep_the_limit(results: Results, nameplate_mw: float, sizes: list[float]) -> Finding:
    need_a_year(results)
    _, runs = in_proportion(results, "battery", nameplate_mw, sizes)
    rates = shortfalls_per_year(runs).to_series()
    computed = ", ".join(f"{significant(n, 2)} at {mwh:g} MWh" for mwh, n in rates.items())
    holds = bool(rates.iloc[0] > ONCE_A_MONTH >= rates.iloc[1])
    best = runs["shortfalls"].sum("year").min("factor") / runs["days"].sum() * 365
    note = f"With the best factor: {' and '.join(significant(n, 2) for n in best.to_numpy())}."
    return Finding(holds, f"hours short a year: {computed}", note)


@CONCLUSIONS.add(
    "A 52 MW farm needs a 25 MWh battery: 20 MWh falls short more than once a month.",
    where="Section 4.2.1",
    paper="hours short a year: 40 at 20 MWh, 11 at 25 MWh",
    test="over 12 at 20 MWh and at most 12 at 25, as means over the tabulated factors and years",
    scope=[railbelt_farms],
    causes={"default": RARE_EVENTS, **_INTERCEPT},
    main=True,
)
def large_farm_needs_25_mwh(results: Results) -> Finding:
    """Another farm is tested in proportion."""
    return _first_to_keep_the_limit(results, 52, [20, 25])


@CONCLUSIONS.add(
    "A 17 MW farm needs a 10 MWh battery: 8 MWh falls short more than once a month.",
    where="Section 4.2.2",
    paper="hours short a year: 18 at 8 MWh, 2.8 at 10 MWh",
    test="over 12 at 8 MWh and at most 12 at 10, as means over the tabulated factors and years",
    scope=[railbelt_farms],
    causes=on_measured_wind(
        Cause(
            "input",
            "On this wind 8 MWh is already enough. The claim holds on the synthetic wind, which "
            "has the report's yearly energy and largest swing.",
            "default",
        )
    ),
)
def small_farm_needs_10_mwh(results: Results) -> Finding:
    """Another farm is tested in proportion."""
    return _first_to_keep_the_limit(results, 17, [8, 10])


def _lives(results: Results, farm: str) -> xr.Dataset:
    return results["life"].sel(farm=farm).dropna("size_mwh", subset=["working_mwh"])


@CONCLUSIONS.add(
    "A larger battery lasts longer, because its cycles are shallower.",
    where="Sections 4.3 and 5.1",
    paper="from 25 to 35 MWh, life rises 1.2 to 1.5 times",
    test="life rises with each tabulated size, for every make and farm",
)
def larger_packs_last_longer(results: Results) -> Finding:
    """Table 4, by the report's count."""
    lives = [
        _lives(results, farm)["life_years"].sel(counting="published")
        for farm in farm_names(results)
    ]
    if not all(each.sizes["size_mwh"] > 1 and np.isfinite(each).all() for each in lives):
        raise Unsupported("It needs two or more sizes, each of which cycles.")
    sizes, gain = lives[0]["size_mwh"].to_numpy(), lives[0][-1] / lives[0][0]
    computed = (
        f"from {sizes[0]:g} to {sizes[-1]:g} MWh, life rises "
        f"{significant(float(gain.min()), 2)} to {significant(float(gain.max()), 2)} times"
    )
    return Finding(all((each.diff("size_mwh") > 0).all() for each in lives), computed)


@CONCLUSIONS.add(
    "The capital cost is most of a battery's cost over 20 years.",
    where="Section 5.2",
    paper="61% to 98%",
    test="it is over half, for every tabulated size and make",
    scope=[quoted_batteries],
)
def initial_cost_dominates(results: Results) -> Finding:
    """Table 5."""
    shares = results["life"]["initial_cost"] / results["life"]["project_cost"]
    least, most = float(shares.min()), float(shares.max())
    computed = f"{percent(least)} to {percent(most)}"
    return Finding(least > 0.5, computed, basis=calibrated_on_synthetic(results))


@CONCLUSIONS.add(
    "At the prices of 2014, lead-acid is cheapest: lithium's longer life does not repay its price.",
    where="Section 5.2",
    paper="the next make costs 2.0 to 2.3 times as much",
    test="Xtreme Power has the lowest project cost at every tabulated size",
    scope=[quoted_batteries],
    main=True,
)
def lead_acid_is_cheapest(results: Results) -> Finding:
    """Table 5."""
    costs, labels = results["life"]["project_cost"], make_labels(results)
    if _LEAD_ACID not in labels or len(labels) < 2:
        raise Unsupported("The run does not compare the report's lead-acid battery with another.")
    ratios = costs.drop_sel(make=_LEAD_ACID).min("make") / costs.sel(make=_LEAD_ACID)
    least, most = float(ratios.min()), float(ratios.max())
    computed = (
        f"the best other make costs {significant(least, 2)} to {significant(most, 2)} times as much"
    )
    return Finding(least > 1, computed, basis=calibrated_on_synthetic(results))


@CONCLUSIONS.add(
    "A reserve that takes the battery from 25 to 42 MWh is largely repaid by longer life.",
    where="Section 7",
    paper="30% more at first, 11.5% more over the project",
    test="for the cheapest make, the premium over the project is under half of that at first",
    scope=[railbelt_farms, quoted_batteries],
)
def reserve_is_largely_repaid(results: Results) -> Finding:
    """Table 5's last row against its first."""
    life = _lives(results, farm_names(results)[0])
    with_reserve = life.where(life["working_mwh"] < life["size_mwh"], drop=True)
    if not with_reserve.sizes["size_mwh"]:
        raise Unsupported("The largest farm has no reserve_battery_mwh.")
    larger = life.sel(size_mwh=with_reserve["size_mwh"].item())
    smaller = life.sel(size_mwh=float(larger["working_mwh"]))
    make = smaller["project_cost"].idxmin("make").item()
    first, whole = (
        float((larger[name] / smaller[name]).sel(make=make)) - 1
        for name in ("initial_cost", "project_cost")
    )
    computed = f"{percent(first)} more at first, {percent(whole)} more over the project"
    return Finding(whole < first / 2, computed, basis=calibrated_on_synthetic(results))


@CONCLUSIONS.add(
    "If wind is curtailed ahead of a fall, a 25 MW converter would regulate a 52 MW farm for less.",
    where="Section 7",
    paper="25 MW in place of 50, with wind curtailed ahead of a fall",
    test="the largest farm's cheapest converter is at most 25 MW for each 52 MW of nameplate",
    scope=[curtails_ahead],
)
def smaller_converter_saves(results: Results) -> Finding:
    """The report suggests this, and does not simulate it."""
    need_a_year(results)
    farm = farm_names(results)[0]
    best = cheapest_battery(results, farm)
    if best is None or not converter_was_searched(best):
        raise Unsupported("No battery was found by a search of the converter.")
    rating_mw = float(best["converter_mw"])
    swing_mw = float(results["farms"]["swing_mw"].sel(farm=farm))
    make = parameters_of(results["search"], Parameters).makes[best["make"].item()]
    added = make.converter_cost_per_mw * (swing_mw - rating_mw) / float(best["lifetime_cost"])
    computed = (
        f"{amount(rating_mw, 'MW')} in place of {significant(swing_mw)}, "
        f"which would add {percent(added)}"
    )
    nameplate_mw = float(results["farms"]["nameplate_mw"].sel(farm=farm))
    return Finding(rating_mw <= 25 / 52 * nameplate_mw, computed)
