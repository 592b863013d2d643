"""The conclusions of Hittinger (2012), chapter 3, as tests on the stored results.

The thesis puts its sensitivities on a scale of zero to one, and ranks them in words. Here "little"
or "small" is the lowest tenth of that scale, and "important" its upper half. They are judged by
the thesis's method, in which modules are whole and a slightly better efficiency saves none.
"""

from windfirm.common.numerals import amount, percent, significant
from windfirm.errors import Unsupported
from windfirm.framework.conclusion import Conclusions, Finding
from windfirm.framework.provenance import Results
from windfirm.studies.storage_value.paper import causes
from windfirm.studies.storage_value.paper.measures import (
    MOST_CASES,
    best_rank,
    counted,
    slopes_of,
    span,
    total,
    with_capital_as_one,
)
from windfirm.studies.storage_value.paper.scope import of_thesis, thesis_block_prices, thesis_method
from windfirm.studies.storage_value.parameters.names import (
    CAPITAL_COSTS,
    EFFICIENCY,
    ENERGY,
    LIFETIME,
    MAINTENANCE,
    POWER,
)
from windfirm.studies.storage_value.results import settings

LITTLE, IMPORTANT = 0.1, 0.5

CONCLUSIONS = Conclusions()


def _if_modules_were_saved(results: Results, key: str, jobs: list[str] | None = None) -> str:
    """The correction to the thesis's method, which lets no gain in efficiency save a module."""
    efficiency = total(slopes_of(results, key, jobs=jobs, rounding="fractional"), EFFICIENCY)
    return f"Counting the modules that efficiency saves, its sensitivity is {span(efficiency)}."


@CONCLUSIONS.add(
    "Capital cost is important to the cost of every storage technology in every application.",
    where="Sections 3.1 and 3.6",
    paper="consistently important",
    test="the sensitivity to all of a technology's capital costs is at least 0.5 in every case",
    scope=of_thesis(),
    main=True,
)
def capital_cost_matters_everywhere(results: Results) -> Finding:
    capital = total(slopes_of(results), *CAPITAL_COSTS)
    return counted(capital >= IMPORTANT, span(capital))


@CONCLUSIONS.add(
    "The storage property most worth improving is capital cost, or a power or energy limit.",
    where="Section 3.6",
    paper="most limiting",
    test="with all capital costs as one, it or a limit ranks first in three cases of four or more",
    scope=of_thesis(),
    main=True,
)
def capital_or_a_limit_leads(results: Results) -> Finding:
    rank = best_rank(with_capital_as_one(slopes_of(results)), CAPITAL_COSTS[0], POWER, ENERGY)
    return counted(rank == 1, f"rank {span(rank)}", MOST_CASES)


@CONCLUSIONS.add(
    "The capital cost of NaS batteries and flywheels is still worth cutting at its cost target.",
    where="Section 3.5",
    paper="ranks first or second",
    test="at the cost targets, a capital cost ranks first or second in every case",
    scope=[*of_thesis("nas", "flywheel"), thesis_method],
)
def capital_cost_matters_at_the_targets(results: Results) -> Finding:
    rank = best_rank(slopes_of(results, "nas", "flywheel", stem="cost_targets"), *CAPITAL_COSTS)
    return counted(rank <= 2, f"rank {span(rank)}")


@CONCLUSIONS.add(
    "In modular storage, only one of the power and energy limits matters at a time.",
    where="Section 3.5",
    paper="only one at a time",
    test="the lesser of the two sensitivities is under 0.1 in every case",
    scope=of_thesis("nas", "flywheel"),
    basis="construction",
)
def one_limit_matters_at_a_time(results: Results) -> Finding:
    lesser = slopes_of(results).sel(property=[POWER, ENERGY]).min("property")
    cases = total(lesser.expand_dims(property=[POWER]), POWER)
    return counted(cases < LITTLE, span(cases))


def _nas_is_bound_by(results: Results, job: str, limit: str, slack: str) -> Finding:
    slopes = slopes_of(results, "nas", jobs=[job])
    case = {"technology": "nas", "application": job}
    binding = results["services"]["binding"].sel(case).sel(rounding="whole").item()
    power, energy = (span(total(slopes, name)) for name in (POWER, ENERGY))
    holds = binding == limit and bool(total(slopes, slack).item() < LITTLE)
    note = ""
    if "readings" in results and "nas_handbook" in results["readings"]["reading"]:
        other = results["readings"]["binding"].sel(case).sel(reading="nas_handbook").item()
        if other != binding:
            note = f"With the handbook's pulse limits, {other} binds."
    return Finding(holds, f"{binding} binds; power {power}, energy {energy}", note)


@CONCLUSIONS.add(
    "Power binds NaS batteries in frequency regulation, and their energy does not matter.",
    where="Section 3.4",
    paper="energy is non-binding",
    test="the power limit sets the modules, and the sensitivity to energy is under 0.1",
    scope=of_thesis("nas"),
    main=True,
)
def power_binds_nas_in_regulation(results: Results) -> Finding:
    return _nas_is_bound_by(results, "regulation", "power", ENERGY)


@CONCLUSIONS.add(
    "Energy binds NaS batteries in peak shaving, and their power does not matter.",
    where="Section 3.4",
    paper="power is non-binding",
    test="energy capacity sets the modules, and the sensitivity to power is under 0.1",
    scope=of_thesis("nas"),
    main=True,
)
def energy_binds_nas_in_peak_shaving(results: Results) -> Finding:
    return _nas_is_bound_by(results, "peak_shaving", "energy", POWER)


@CONCLUSIONS.add(
    "A module limit is the most valuable NaS property in regulation and in peak shaving.",
    where="Section 3.4",
    paper="most important",
    test="the power or the energy limit ranks first in both",
    basis="construction",
    scope=of_thesis("nas"),
)
def a_limit_leads_for_nas(results: Results) -> Finding:
    rank = best_rank(slopes_of(results, "nas", jobs=["regulation", "peak_shaving"]), POWER, ENERGY)
    return counted(rank == 1, f"rank {span(rank)}")


@CONCLUSIONS.add(
    "The cost of NaS batteries is relatively insensitive to efficiency in every application.",
    where="Section 3.4",
    paper="relatively insensitive",
    test="the sensitivity to efficiency is at most the median of the properties' in every case",
    causes=causes.THROUGHPUT,
    scope=[*of_thesis("nas"), thesis_method],
)
def nas_is_insensitive_to_efficiency(results: Results) -> Finding:
    slopes = slopes_of(results, "nas")
    above_median = total(slopes - slopes.median("property"), EFFICIENCY)
    note = _if_modules_were_saved(results, "nas")
    return counted(above_median <= 0, span(total(slopes, EFFICIENCY)), note=note)


@CONCLUSIONS.add(
    "The heating of NaS batteries has little effect on cost.",
    where="Section 3.4",
    paper="little effect",
    test="under 0.1 in every case; the printed prices alone keep it so",
    scope=of_thesis("nas"),
    basis="construction",
)
def nas_maintenance_is_minor(results: Results) -> Finding:
    heating = total(slopes_of(results, "nas"), MAINTENANCE)
    return counted(heating < LITTLE, span(heating))


@CONCLUSIONS.add(
    "For Li-ion batteries, capital cost and life matter, and fixed O&M has a small effect.",
    where="Section 3.4",
    paper="fixed cost has a small effect",
    test="fixed O&M counts for under half of either in every case; the printed prices keep it so",
    basis="construction",
    scope=of_thesis("li_ion"),
)
def li_ion_capital_and_life_matter(results: Results) -> Finding:
    slopes = slopes_of(results, "li_ion")
    capital, life = total(slopes, *CAPITAL_COSTS), total(slopes, LIFETIME)
    fixed = total(slopes, "fixed_cost_per_mw_year", "fixed_cost_per_mwh_year")
    met = (2 * fixed < capital) & (2 * fixed < life)
    return counted(met, f"capital {span(capital)}, life {span(life)}, fixed {span(fixed)}")


@CONCLUSIONS.add(
    "For Li-ion batteries, the value of efficiency depends strongly on the application.",
    where="Section 3.4",
    paper="depends strongly",
    test="the highest sensitivity is at least twice the lowest, and 0.1 above it",
    scope=of_thesis("li_ion"),
)
def li_ion_efficiency_depends_on_the_job(results: Results) -> Finding:
    efficiency = total(slopes_of(results, "li_ion"), EFFICIENCY)
    if efficiency.size < 2:
        raise Unsupported("This run has only one application.")
    low, high = float(efficiency.min()), float(efficiency.max())
    return Finding(high >= max(2 * low, low + LITTLE), span(efficiency))


@CONCLUSIONS.add(
    "Efficiency matters less to modular storage than to storage that can be bought in any size.",
    where="Section 3.4",
    paper="modules have a strong effect",
    test="the mean sensitivity to efficiency with modules is under half of that without",
    scope=[*of_thesis(), thesis_method],
)
def efficiency_matters_less_in_modules(results: Results) -> Finding:
    slopes, divisible = slopes_of(results), slopes_of(results, rounding="fractional")
    has_modules = slopes.sel(property=POWER, drop=True).notnull()
    if has_modules.all() or not has_modules.any():
        raise Unsupported("This run does not have storage both with and without modules.")
    modular, free = (total(slopes.where(x), EFFICIENCY).mean() for x in (has_modules, ~has_modules))
    corrected = total(divisible.where(has_modules), EFFICIENCY).mean()
    note = (
        f"Counting the modules that efficiency saves, it is {span(corrected)} against {span(free)}."
    )
    return Finding(bool(modular < free / 2), f"{span(modular)} against {span(free)}", note)


@CONCLUSIONS.add(
    "Capital cost is the flywheel property most worth improving in every application.",
    where="Section 3.4",
    paper="ranks first",
    test="it ranks first in every case",
    basis="construction",
    causes=causes.LIMIT_BEATS_CAPITAL,
    scope=of_thesis("flywheel"),
)
def capital_cost_leads_for_flywheels(results: Results) -> Finding:
    rank = best_rank(slopes_of(results, "flywheel"), *CAPITAL_COSTS)
    return counted(rank == 1, f"rank {span(rank)}")


@CONCLUSIONS.add(
    "Outside load following, a flywheel's efficiency and friction are of little importance.",
    where="Section 3.4",
    paper="little importance",
    test="both are under 0.1 in regulation, peak shaving and baseload wind",
    causes=causes.THROUGHPUT,
    scope=[*of_thesis("flywheel"), thesis_method],
)
def flywheel_losses_are_minor(results: Results) -> Finding:
    jobs = ["regulation", "peak_shaving", "baseload_wind"]
    slopes = slopes_of(results, "flywheel", jobs=jobs)
    efficiency, friction = total(slopes, EFFICIENCY), total(slopes, MAINTENANCE)
    met = (efficiency < LITTLE) & (friction < LITTLE)
    computed = f"efficiency {span(efficiency)}, friction {span(friction)}"
    return counted(met, computed, note=_if_modules_were_saved(results, "flywheel", jobs))


@CONCLUSIONS.add(
    "A flywheel's ratio of power to energy suits frequency regulation.",
    where="Section 3.8.3",
    paper="power binds, but not with 25% more of it",
    test="25% more of the limit that binds would make the other bind: 80% of each is needed",
    scope=of_thesis("flywheel"),
    basis="calibrated",
)
def flywheels_suit_regulation(results: Results) -> Finding:
    slopes_of(results, "flywheel", jobs=["regulation"])
    store = results["services"].sel(
        technology="flywheel", application="regulation", rounding="whole"
    )
    power = float(store["needed_power_mw"] / store["power_mw"])
    energy = float(store["needed_energy_mwh"] / store["energy_mwh"])
    computed = f"{percent(power)} of the power and {percent(energy)} of the energy are needed"
    return Finding(min(power, energy) >= 1 / 1.25, computed)


@CONCLUSIONS.add(
    "For supercapacitors, the cost of energy and life overshadow the costs of power and O&M.",
    where="Section 3.4",
    paper="overshadow",
    test="the lesser of the first two is above the greater of the others in every case",
    scope=of_thesis("supercapacitor"),
)
def energy_cost_rules_supercapacitors(results: Results) -> Finding:
    slopes = slopes_of(results, "supercapacitor")
    energy, life = total(slopes, "capital_cost_per_mwh"), total(slopes, LIFETIME)
    power, fixed = total(slopes, "capital_cost_per_mw"), total(slopes, "fixed_cost_per_mw_year")
    met = (energy > power) & (energy > fixed) & (life > power) & (life > fixed)
    return counted(met, f"cost of energy {span(energy)}, of power {span(power)}")


@CONCLUSIONS.add(
    "Efficiency is relatively important to the cost of supercapacitors.",
    where="Section 3.4",
    paper="relatively important",
    test="its sensitivity is at least 0.25 in three applications of four or more",
    scope=of_thesis("supercapacitor"),
)
def efficiency_matters_to_supercapacitors(results: Results) -> Finding:
    efficiency = total(slopes_of(results, "supercapacitor"), EFFICIENCY)
    return counted(efficiency >= IMPORTANT / 2, span(efficiency), MOST_CASES)


@CONCLUSIONS.add(
    "Changing one storage property by 25% changes the sensitivities little.",
    where="Section 3.4",
    paper="0.02 on average; the order stays in almost all cases",
    test="the mean change rounds to 0.02 or less, and the leading property stays in 90% of cases",
    causes=causes.NEAR_BALANCE,
    scope=[*of_thesis(), thesis_method],
)
def changes_of_a_quarter_move_little(results: Results) -> Finding:
    base, varied = slopes_of(results), slopes_of(results, stem="reanalysis")
    if settings(results).variation.reanalysis != 0.25:
        raise Unsupported("This run's re-analysis changes each property by another share.")
    former_leader = varied.where(base == base.max("property")).max("property")
    behind = varied.max("property") - former_leader
    kept = float((behind == 0).sum() / behind.count())
    change = float(abs(varied - base).mean())
    computed = f"{significant(change, 2)} on average; the leader stays in {percent(kept)}"
    return Finding(change < 0.025 and kept >= 0.9, computed)


@CONCLUSIONS.add(
    "Flat power from wind, gas and storage is cheapest very near the gas turbine's capacity.",
    where="Section 3.8.2.3",
    paper="very close to 100 MW",
    test="every technology's target is within 5% of the turbine's capacity",
    scope=[*of_thesis(), thesis_block_prices],
)
def the_cheapest_target_is_the_turbines(results: Results) -> Finding:
    parameters = settings(results)
    if "baseload_wind" not in parameters.block_jobs or parameters.wind_smoothing.target == "firm":
        raise Unsupported("This run does not search for the cheapest baseload block.")
    targets = results["services"]["target_mw"].sel(application="baseload_wind", rounding="whole")
    targets = targets.sel(technology=slopes_of(results)["technology"])
    capacity_mw = parameters.turbine.capacity_mw
    farthest_mw = float(targets[abs(targets - capacity_mw).argmax("technology")])
    computed = f"farthest {amount(farthest_mw, 'MW', 4)} on {amount(capacity_mw, 'MW')}"
    return counted(abs(targets / capacity_mw - 1) <= 0.05, computed)


@CONCLUSIONS.add(
    "No one storage property is the most worth improving for every technology and application.",
    where="Sections 3.1 and 3.6",
    paper="each combination is different",
    test="for some technology, the leading property differs between applications",
    scope=of_thesis(),
    main=True,
)
def the_leader_depends_on_the_application(results: Results) -> Finding:
    slopes = slopes_of(results)
    if slopes.sizes["application"] < 2:
        raise Unsupported("This run has only one application.")
    leaders = (slopes == slopes.max("property")).any("application").sum("property")
    differing = int((leaders > 1).sum())
    return Finding(differing > 0, f"it differs for {differing} of {leaders.size} technologies")
