"""The conclusions of Hittinger (2012), chapter 3, as tests on the stored results.

The thesis puts its sensitivities on a scale of zero to one, and ranks them in words. Here "little"
or "small" is the lowest tenth of that scale, and "important" its upper half. Modules are whole.
"""

import xarray as xr

from windfirm.common.numerals import amount, percent, significant
from windfirm.errors import Unsupported
from windfirm.framework.conclusion import TODAYS_COSTS, Conclusions, Finding
from windfirm.framework.provenance import Results
from windfirm.studies.storage_value.parameters.names import (
    APPLICATIONS,
    CAPITAL_COSTS,
    EFFICIENCY,
    ENERGY,
    LIFETIME,
    MAINTENANCE,
    POWER,
)
from windfirm.studies.storage_value.results import reanalysis_changes, settings, technology

LITTLE, IMPORTANT = 0.1, 0.5

CONCLUSIONS = Conclusions()


def _slopes(
    results: Results,
    key: str | None = None,
    jobs: list[str] | None = None,
    stem: str = "sensitivities",
) -> xr.DataArray:
    """The sensitivities of one technology or all, in those of the `jobs` that cost anything."""
    found = results[stem]["sensitivity"].sel(rounding="whole", drop=True)
    if key:
        technology(results, key)
        found = found.sel(technology=[key])
    costed = found.dropna("application", how="all")["application"].to_numpy().tolist()
    chosen = [job for job in jobs or APPLICATIONS if job in costed]
    if not chosen:
        wanted = " or ".join(APPLICATIONS[job].lower() for job in jobs or APPLICATIONS)
        raise Unsupported(f"This run has no store with a cost in {wanted}.")
    return found.sel(application=chosen)


def _of(slopes: xr.DataArray, *names: str) -> xr.DataArray:
    """The sensitivity to the named properties together, for each case that has any of them."""
    total = slopes.sel(property=list(names)).sum("property", min_count=1)
    cases = total.stack(case=["technology", "application"]).dropna("case")
    if not cases.size:
        raise Unsupported(f"No store of this run has a sensitivity to {' or '.join(names)}.")
    return cases


def _rank(slopes: xr.DataArray, *names: str) -> xr.DataArray:
    """The best rank of any of the named properties in each case. The most sensitive is 1."""
    ranks = 1 + (slopes.rename(property="rival") > slopes).sum("rival")
    best = ranks.where(slopes.notnull()).sel(property=list(names)).min("property")
    return _of(best.expand_dims(property=[names[0]]), names[0])


def _span(values: xr.DataArray) -> str:
    low, high = (f"{round(float(end), 2) + 0.0:g}" for end in (values.min(), values.max()))
    return low if low == high else f"{low} to {high}"


def _everywhere(met: xr.DataArray, computed: str) -> Finding:
    """A claim about every case, with the count of those in which it is met."""
    return Finding(bool(met.all()), f"{computed}; met in {int(met.sum())} of {met.size} cases")


@CONCLUSIONS.add(
    "Capital cost is important for every technology in every application.",
    where="Sections 3.1 and 3.6",
    paper="consistently important",
    test="the sensitivity to all of a store's capital costs is at least 0.5 in every case",
)
def capital_cost_matters_everywhere(results: Results) -> Finding:
    capital = _of(_slopes(results), *CAPITAL_COSTS)
    return _everywhere(capital >= IMPORTANT, _span(capital))


@CONCLUSIONS.add(
    "The most limiting property is a capital cost, or a power or energy limit.",
    where="Section 3.6",
    paper="most limiting",
    test="one of these ranks first in every case",
)
def capital_or_a_limit_leads(results: Results) -> Finding:
    rank = _rank(_slopes(results), *CAPITAL_COSTS, POWER, ENERGY)
    return _everywhere(rank == 1, f"rank {_span(rank)}")


@CONCLUSIONS.add(
    "Capital cost is still worth cutting once it has met its target.",
    where="Section 3.5",
    paper="ranks first or second",
    test="at the cost targets, a capital cost ranks first or second in every case",
)
def capital_cost_matters_at_the_targets(results: Results) -> Finding:
    rank = _rank(_slopes(results, stem="cost_targets"), *CAPITAL_COSTS)
    return _everywhere(rank <= 2, f"rank {_span(rank)}")


@CONCLUSIONS.add(
    "In a store of modules, only one of the power and energy limits matters at a time.",
    where="Section 3.5",
    paper="only one at a time",
    test="the lesser of the two sensitivities is under 0.1 in every case",
    basis="construction",
)
def one_limit_matters_at_a_time(results: Results) -> Finding:
    lesser = _slopes(results).sel(property=[POWER, ENERGY]).min("property")
    cases = _of(lesser.expand_dims(property=[POWER]), POWER)
    return _everywhere(cases < LITTLE, _span(cases))


def _nas_is_bound_by(results: Results, job: str, limit: str, slack: str) -> Finding:
    slopes = _slopes(results, "nas", [job])
    case = {"technology": "nas", "application": job}
    binding = results["services"]["binding"].sel(case).sel(rounding="whole").item()
    power, energy = (_span(_of(slopes, name)) for name in (POWER, ENERGY))
    holds = binding == limit and bool(_of(slopes, slack).item() < LITTLE)
    note = ""
    if "readings" in results and "nas_handbook" in results["readings"]["reading"]:
        other = results["readings"]["binding"].sel(case).sel(reading="nas_handbook").item()
        note = f"With the handbook's pulse limits, {other} binds." * (other != binding)
    return Finding(holds, f"{binding} binds; power {power}, energy {energy}", note)


@CONCLUSIONS.add(
    "Power binds NaS batteries in frequency regulation, and their energy does not matter.",
    where="Section 3.4",
    paper="energy is non-binding",
    test="the power limit sets the modules, and the sensitivity to energy is under 0.1",
)
def power_binds_nas_in_regulation(results: Results) -> Finding:
    return _nas_is_bound_by(results, "regulation", "power", ENERGY)


@CONCLUSIONS.add(
    "Energy binds NaS batteries in peak shaving, and their power does not matter.",
    where="Section 3.4",
    paper="power is non-binding",
    test="energy capacity sets the modules, and the sensitivity to power is under 0.1",
)
def energy_binds_nas_in_peak_shaving(results: Results) -> Finding:
    return _nas_is_bound_by(results, "peak_shaving", "energy", POWER)


@CONCLUSIONS.add(
    "A module limit is the most valuable NaS property in regulation and in peak shaving.",
    where="Section 3.4",
    paper="most important",
    test="the power or the energy limit ranks first in both",
)
def a_limit_leads_for_nas(results: Results) -> Finding:
    rank = _rank(_slopes(results, "nas", ["regulation", "peak_shaving"]), POWER, ENERGY)
    return _everywhere(rank == 1, f"rank {_span(rank)}")


@CONCLUSIONS.add(
    "NaS batteries are relatively insensitive to efficiency in every application.",
    where="Section 3.4",
    paper="relatively insensitive",
    test="the sensitivity to efficiency is at most the median of the properties' in every case",
)
def nas_is_insensitive_to_efficiency(results: Results) -> Finding:
    slopes = _slopes(results, "nas")
    above_median = _of(slopes - slopes.median("property"), EFFICIENCY)
    return _everywhere(above_median <= 0, _span(_of(slopes, EFFICIENCY)))


@CONCLUSIONS.add(
    "The heating of NaS batteries has little effect on cost.",
    where="Section 3.4",
    paper="little effect",
    test="under 0.1 in every case; the printed prices alone keep it so",
    basis="construction",
)
def nas_maintenance_is_minor(results: Results) -> Finding:
    heating = _of(_slopes(results, "nas"), MAINTENANCE)
    return _everywhere(heating < LITTLE, _span(heating))


@CONCLUSIONS.add(
    "For Li-ion batteries, capital cost and life matter, and fixed operating cost does not.",
    where="Section 3.4",
    paper="fixed cost has a small effect",
    test="fixed cost is under 0.1, and capital cost and life are above it, in every case",
)
def li_ion_capital_and_life_matter(results: Results) -> Finding:
    slopes = _slopes(results, "li_ion")
    capital, life = _of(slopes, *CAPITAL_COSTS), _of(slopes, LIFETIME)
    fixed = _of(slopes, "fixed_cost_per_mw_year", "fixed_cost_per_mwh_year")
    met = (fixed < LITTLE) & (capital > LITTLE) & (life > LITTLE)
    return _everywhere(met, f"capital {_span(capital)}, life {_span(life)}, fixed {_span(fixed)}")


@CONCLUSIONS.add(
    "For Li-ion batteries, the worth of efficiency depends strongly on the application.",
    where="Section 3.4",
    paper="depends strongly",
    test="the highest sensitivity is at least twice the lowest, and 0.1 above it",
)
def li_ion_efficiency_depends_on_the_job(results: Results) -> Finding:
    efficiency = _of(_slopes(results, "li_ion"), EFFICIENCY)
    if efficiency.size < 2:
        raise Unsupported("This run has only one application.")
    low, high = float(efficiency.min()), float(efficiency.max())
    return Finding(high >= max(2 * low, low + LITTLE), _span(efficiency))


@CONCLUSIONS.add(
    "Efficiency matters less to stores of modules than to stores of any size.",
    where="Section 3.4",
    paper="less sensitive",
    test="the mean sensitivity to efficiency is lower for the technologies with modules",
)
def efficiency_matters_less_in_modules(results: Results) -> Finding:
    slopes = _slopes(results)
    has_modules = slopes.sel(property=POWER, drop=True).notnull()
    if has_modules.all() or not has_modules.any():
        raise Unsupported("This run does not have stores both with and without modules.")
    modular, free = (_of(slopes.where(x), EFFICIENCY).mean() for x in (has_modules, ~has_modules))
    return Finding(bool(modular < free), f"{_span(modular)} against {_span(free)}")


@CONCLUSIONS.add(
    "Capital cost is the most valuable flywheel property in every application.",
    where="Section 3.4",
    paper="ranks first",
    test="it ranks first in every case",
    causes={
        "default": "A better binding limit saves fixed cost and friction as well as capital. "
        "Without those two, capital cost ranks first in three of four."
    },
)
def capital_cost_leads_for_flywheels(results: Results) -> Finding:
    rank = _rank(_slopes(results, "flywheel"), *CAPITAL_COSTS)
    return _everywhere(rank == 1, f"rank {_span(rank)}")


@CONCLUSIONS.add(
    "Outside load following, a flywheel's efficiency and friction are of little importance.",
    where="Section 3.4",
    paper="little importance",
    test="both are under 0.1 in regulation, peak shaving and baseload wind",
)
def flywheel_losses_are_minor(results: Results) -> Finding:
    slopes = _slopes(results, "flywheel", ["regulation", "peak_shaving", "baseload_wind"])
    efficiency, friction = _of(slopes, EFFICIENCY), _of(slopes, MAINTENANCE)
    met = (efficiency < LITTLE) & (friction < LITTLE)
    return _everywhere(met, f"efficiency {_span(efficiency)}, friction {_span(friction)}")


@CONCLUSIONS.add(
    "A flywheel's ratio of power to energy suits frequency regulation.",
    where="Section 3.8.3",
    paper="power binds, but not with 25% more of it",
    test="power sets the modules, and at least 80% of their energy is needed",
    basis="calibrated",
)
def flywheels_suit_regulation(results: Results) -> Finding:
    _slopes(results, "flywheel", ["regulation"])
    store = results["services"].sel(
        technology="flywheel", application="regulation", rounding="whole"
    )
    binding, used = store["binding"].item(), float(store["needed_energy_mwh"] / store["energy_mwh"])
    computed = f"{binding} binds; {percent(used)} of the energy is needed"
    return Finding(binding == "power" and used >= 1 / 1.25, computed)


@CONCLUSIONS.add(
    "For supercapacitors, the cost of energy and life overshadow the costs of power and upkeep.",
    where="Section 3.4",
    paper="overshadow",
    test="the lesser of the first two is above the greater of the others in every case",
)
def energy_cost_rules_supercapacitors(results: Results) -> Finding:
    slopes = _slopes(results, "supercapacitor")
    energy, life = _of(slopes, "capital_cost_per_mwh"), _of(slopes, LIFETIME)
    power, fixed = _of(slopes, "capital_cost_per_mw"), _of(slopes, "fixed_cost_per_mw_year")
    met = (energy > power) & (energy > fixed) & (life > power) & (life > fixed)
    return _everywhere(met, f"cost of energy {_span(energy)}, of power {_span(power)}")


@CONCLUSIONS.add(
    "Efficiency is relatively important for supercapacitors.",
    where="Section 3.4",
    paper="relatively important",
    test="its mean sensitivity over the applications is at least the median of the properties'",
)
def efficiency_matters_to_supercapacitors(results: Results) -> Finding:
    slopes = _slopes(results, "supercapacitor")
    efficiency, median = _of(slopes, EFFICIENCY).mean(), slopes.mean("application").median()
    computed = f"{_span(efficiency)} against a median of {_span(median)}"
    return Finding(bool(efficiency >= median), computed)


@CONCLUSIONS.add(
    "Changing one property by 25% changes the results little.",
    where="Section 3.4",
    paper="0.02 on average; the order stays in almost all cases",
    test="the mean change is under 0.1, and the leading property stays in 90% of re-analyses",
    causes=TODAYS_COSTS,
)
def changes_of_a_quarter_move_little(results: Results) -> Finding:
    base, varied = _slopes(results), _slopes(results, stem="reanalysis")
    if settings(results).variation.reanalysis != 0.25:
        raise Unsupported("This run's re-analysis changes each property by another share.")
    former_leader = varied.where(base == base.max("property")).max("property")
    behind = varied.max("property") - former_leader
    kept = float((behind == 0).sum() / behind.count())
    change = float(reanalysis_changes(results, "whole")[0].mean())
    computed = f"{significant(change, 2)} on average; the leader stays in {percent(kept)}"
    return Finding(change < LITTLE and kept >= 0.9, computed)


@CONCLUSIONS.add(
    "The cheapest baseload block delivers very nearly its turbine's capacity.",
    where="Section 3.8.2.3",
    paper="very close to 100 MW",
    test="every technology's target is within 5% of the turbine's capacity",
)
def the_cheapest_target_is_the_turbines(results: Results) -> Finding:
    parameters = settings(results)
    if "baseload_wind" not in parameters.block_jobs or parameters.wind_smoothing.target == "firm":
        raise Unsupported("This run does not search for the cheapest baseload block.")
    targets = results["services"]["target_mw"].sel(application="baseload_wind", rounding="whole")
    capacity_mw = parameters.turbine.capacity_mw
    farthest_mw = float(targets[abs(targets - capacity_mw).argmax("technology")])
    computed = f"farthest {amount(farthest_mw, 'MW', 4)} on {amount(capacity_mw, 'MW')}"
    return _everywhere(abs(targets / capacity_mw - 1) <= 0.05, computed)
