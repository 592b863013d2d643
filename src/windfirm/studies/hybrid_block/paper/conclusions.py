"""The conclusions of Hittinger, Whitacre & Apt (2010), each as a test on a run's results."""

from windfirm.common.money import Money
from windfirm.common.numerals import amount, percent, significant
from windfirm.errors import Unsupported
from windfirm.framework.conclusion import Conclusions, Finding
from windfirm.framework.provenance import Results
from windfirm.studies.hybrid_block.paper import causes, measures
from windfirm.studies.hybrid_block.paper.measures import at_share, blocks, case, cost_change
from windfirm.studies.hybrid_block.paper.scope import (
    BASE_CASE,
    good_wind,
    papers_plant,
    papers_prices,
    papers_rivals,
    papers_texas,
)
from windfirm.studies.hybrid_block.parameters import HEADLINE_SHARE
from windfirm.studies.hybrid_block.results import cheapest_designs
from windfirm.studies.hybrid_block.results.warnings import COARSE_STEP_S

CONCLUSIONS = Conclusions()

_COST = "cost_per_mwh"


def _per_mwh(results: Results, cost: float) -> str:
    return Money.of(measures.settings(results))(cost, "MWh")


def _signed(share: float) -> str:
    return f"+{percent(share)}" if share > 0 else percent(share)


@CONCLUSIONS.add(
    "Hourly time steps make a gas turbine look perfect, and hide the need for storage.",
    where="Section 1",
    paper="no limit of the turbine shows in hourly steps",
    test="with wind as 40% of capacity, storage is needed at the input's step and none at 1 h",
    scope=[papers_plant],
    main=True,
)
def hourly_steps_hide_the_store(results: Results) -> Finding:
    power = results["time_steps"]["storage_power_mw"].sel(wind_capacity_share=HEADLINE_SHARE)
    power = power.dropna("step_s").to_series()
    if 3600 not in power.index or power.index[0] > COARSE_STEP_S:
        raise Unsupported("It needs both steps of a minute or less and steps of an hour.")
    fine, hourly = (amount(x, "MW") if x else "none" for x in (power.iloc[0], power[3600]))
    computed = f"{fine} at {amount(power.index[0], 's')}, {hourly} at 1 h"
    return Finding(power.iloc[0] > 0 == power[3600], computed, basis=measures.fitted_steps(results))


@CONCLUSIONS.add(
    "Wind, gas and storage give flat power with 30% wind energy for about $70/MWh.",
    where="Abstract",
    paper="about $70/MWh",
    test="the cost at 30% wind energy rounds to 70: from 65 to 75",
    scope=[*BASE_CASE, good_wind],
    main=True,
)
def flat_power_costs_70(results: Results) -> Finding:
    cost = at_share(cheapest_designs(results), _COST, 0.3)
    return Finding(65 <= cost <= 75, _per_mwh(results, cost), measures.other_dollars(results))


@CONCLUSIONS.add(
    "A little storage is enough for flat power: up to 30% wind energy, its cost is negligible.",
    where="Section 3, Table 2",
    paper="1% of the cost",
    test="storage's part of the cost at 30% wind energy rounds to 1% or less",
    causes=causes.ROUGH_AND_CALM,
    scope=BASE_CASE,
    main=True,
)
def a_small_store_is_enough(results: Results) -> Finding:
    designs = cheapest_designs(results)
    part = at_share(designs, "storage_cost_per_mwh", 0.3) / at_share(designs, _COST, 0.3)
    return Finding(part < 0.015, percent(part), basis=measures.fitted_steps(results))


@CONCLUSIONS.add(
    "Flat power needs no storage until about a tenth of its energy comes from wind.",
    where="Sections 4 and 5",
    paper="none up to 12%",
    test="a block with 10% wind energy or more has no storage, and none with under 12% has any",
    causes=causes.ROUGH_AND_CALM,
    scope=[papers_plant],
    main=True,
)
def no_store_up_to_12pct(results: Results) -> Finding:
    designs = cheapest_designs(results)
    share, stored = designs["wind_share"], designs["storage_power_mw"] > 0
    most, early = float(share.where(~stored, 0).max()), bool((stored & (share < 0.12)).any())
    if most < 0.1 and not early:
        raise Unsupported("The scan has no block near 12% wind energy.")
    computed = f"none up to {percent(most)}"
    if stored.any():
        computed += f"; storage at {percent(float(share.where(stored).min()))}"
    return Finding(not early, computed, basis=measures.fitted_steps(results))


@CONCLUSIONS.add(
    "With no deadband, flat power needs storage at any share of wind.",
    where="Sections 4 and 5",
    paper="storage at every share of wind",
    test="with a deadband of 0, every block with wind has storage",
    causes=causes.RAMP_COVERS,
    scope=[papers_plant],
)
def any_wind_needs_a_store(results: Results) -> Finding:
    stored = measures.with_wind(case(results, "deadband", 0))["storage_power_mw"] > 0
    return Finding(bool(stored.all()), f"storage in {int(stored.sum())} of {stored.size} blocks")


@CONCLUSIONS.add(
    "Flat power is cheapest at an output very close to the gas turbine's capacity.",
    where="Section 3, Figure 4",
    paper="always very close to 100 MW",
    test="every cheapest target is within 5% of the gas turbine's capacity",
    causes=causes.NO_LONG_CALM,
    scope=BASE_CASE,
)
def target_is_near_the_turbine(results: Results) -> Finding:
    ratio = blocks(results)["target_mw"] / measures.settings(results).turbine.capacity_mw
    low, high = float(ratio.min()), float(ratio.max())
    computed = f"{percent(low, 3)} to {percent(high, 3)} of its capacity"
    return Finding(low >= 0.95 and high <= 1.05, computed)


@CONCLUSIONS.add(
    "The cost of flat power stays fairly constant up to 30% wind energy.",
    where="Section 3, Figure 5",
    paper="+8%, from $62 to $67/MWh",
    test="the cost at 30% wind energy is within 10% of gas alone",
    scope=[*BASE_CASE, good_wind],
)
def cost_is_flat_up_to_30pct(results: Results) -> Finding:
    alone, mixed = (at_share(cheapest_designs(results), _COST, share) for share in (0, 0.3))
    computed = (
        f"{_signed(mixed / alone - 1)}, from {significant(alone)} to {_per_mwh(results, mixed)}"
    )
    return Finding(abs(mixed / alone - 1) <= 0.1, computed)


@CONCLUSIONS.add(
    "Beyond 30% wind energy, the cost of flat power rises rapidly.",
    where="Section 3, Figure 5",
    paper="storage alone adds 17% from 30% to 50% wind energy (Table 4)",
    test="over that range the cost rises by 17% or more, and more steeply than below 30%",
    scope=BASE_CASE,
)
def cost_rises_beyond_30pct(results: Results) -> Finding:
    alone, middle, high = (at_share(cheapest_designs(results), _COST, x) for x in (0, 0.3, 0.5))
    before, after = (middle - alone) / 30, (high - middle) / 20
    rise = high / middle - 1
    computed = (
        f"{_signed(rise)}: {_per_mwh(results, after)} for each point of wind, "
        f"against {_per_mwh(results, before)} below 30%"
    )
    return Finding(rise >= 0.17 and after > before, computed)


@CONCLUSIONS.add(
    "Wind forces the gas turbine to shut down only in blocks with over 67 MW of wind.",
    where="Section 3, Figure 5",
    paper="none with 67 MW, which gives it 30% wind energy; some with more",
    test="no block with up to 67 MW of wind restarts its turbine, and one with up to 150 MW does",
    basis="construction",
    scope=[papers_plant],
)
def shutdowns_begin_past_30pct(results: Results) -> Finding:
    designs = blocks(results)
    shares, stopping = designs["wind_capacity_share"], designs["starts"] > 0
    if 0.6 not in shares.to_numpy():
        raise Unsupported("The scan has no block with wind as 60% of capacity.")
    if not stopping.any():
        return Finding(False, "no block restarts its gas turbine")
    first = designs.isel(wind_capacity_share=int(stopping.to_numpy().argmax()))
    wind, starts = amount(float(first["wind_mw"]), "MW"), significant(float(first["starts"]))
    holds = HEADLINE_SHARE < float(first["wind_capacity_share"]) <= 0.6
    return Finding(holds, f"first with {wind} of wind (restarts: {starts})")


@CONCLUSIONS.add(
    "Flat power costs more than the same mix of gas and unsmoothed wind.",
    where="Section 5, Figure 6",
    paper="$67 against $60/MWh at 30% wind energy",
    test="the block at 30% wind energy is more expensive than the plain mix",
    scope=[papers_plant],
    basis="construction",
)
def smoothing_has_a_premium(results: Results) -> Finding:
    designs = cheapest_designs(results)
    flat = at_share(designs, _COST, 0.3)
    mix = 0.7 * at_share(designs, _COST, 0) + 0.3 * float(designs["raw_wind_cost_per_mwh"])
    return Finding(flat > mix, f"{_per_mwh(results, flat)} against {_per_mwh(results, mix)}")


@CONCLUSIONS.add(
    "NaS batteries always give cheaper flat power than flywheels or supercapacitors.",
    where="Section 2.1, Figure 7",
    paper="cheapest at all points",
    test="at no wind capacity does either of the others give cheaper power",
    causes=causes.CALM,
    scope=[papers_plant, papers_rivals, papers_prices],
)
def nas_is_cheapest(results: Results) -> Finding:
    cost = measures.with_wind(measures.stores(results))[_COST]
    if "nas" not in cost["technology"].to_numpy():
        raise Unsupported("This run has no NaS battery.")
    beats = cost < cost.sel(technology="nas", drop=True) - 1e-6
    beaten, kinds = beats.any("technology"), measures.settings(results).technologies
    rivals = [kinds[str(key)].label for key in cost["technology"][beats.any(beaten.dims)].values]
    computed = f"unbeaten at {int((~beaten).sum())} of {beaten.size} wind capacities"
    if not rivals:
        return Finding(True, computed)
    lead = float((1 - cost / cost.sel(technology="nas", drop=True)).max())
    return Finding(False, computed, f"Cheaper by {percent(lead)} at most: {', '.join(rivals)}.")


@CONCLUSIONS.add(
    "With little wind, the storage technology hardly changes the cost of flat power.",
    where="Figure 7",
    paper="little effect",
    test="at 20% wind energy the most expensive technology's block is within 5% of the cheapest",
    scope=[papers_plant, papers_rivals, papers_prices],
)
def store_hardly_matters_with_little_wind(results: Results) -> Finding:
    sweep = measures.stores(results)
    keys = sweep["technology"].to_numpy()
    if (sweep["wind_share"].max("wind_capacity_share") < 0.2).any():
        raise Unsupported(
            "With one of the technologies, no block gets 20% of its energy from wind."
        )
    costs = [at_share(sweep.sel(technology=key), _COST, 0.2) for key in keys]
    spread = max(costs) / min(costs) - 1
    return Finding(spread <= 0.05, f"{percent(spread)} apart", basis=measures.fitted_steps(results))


@CONCLUSIONS.add(
    "Storage beside a gas turbine is cycled lightly.",
    where="Section 3",
    paper="14 to 240 full cycles a year",
    test="no cheapest block's storage makes more than 240 full cycles a year",
    scope=BASE_CASE,
)
def the_store_is_cycled_lightly(results: Results) -> Finding:
    cycles = blocks(results)["cycles_per_year"]
    if cycles.isnull().all():
        raise Unsupported("No block of this run has storage.")
    fewest, most = float(cycles.min()), float(cycles.max())
    return Finding(most <= 240, f"{significant(fewest, 2)} to {significant(most, 2)} a year")


@CONCLUSIONS.add(
    "With a gas turbine filling in for wind, CO2 falls by less than wind's share of energy.",
    where="Section 3, Table 2",
    paper="-24% at 30% wind energy",
    test="CO2 for each MWh falls by under 30% at 30% wind energy",
    basis="calibrated",
    scope=[papers_plant],
)
def co2_falls_less_than_in_proportion(results: Results) -> Finding:
    alone, mixed = (at_share(cheapest_designs(results), "co2_t_per_mwh", x) for x in (0, 0.3))
    if not alone:
        raise Unsupported("This turbine emits no CO2.")
    return Finding(mixed / alone > 0.7 + 1e-9, f"{_signed(mixed / alone - 1)} at 30% wind energy")


@CONCLUSIONS.add(
    "With a gas turbine filling in for wind, more wind can raise NOx.",
    where="Section 3, Table 2",
    paper="164 g/MWh, against 50 for gas alone",
    test="some block emits more NOx for each MWh than gas alone",
    basis="calibrated",
    scope=[papers_plant],
)
def nox_can_rise(results: Results) -> Finding:
    nox = cheapest_designs(results)["nox_g_per_mwh"]
    alone, most = float(nox[0]), float(nox[1:].max())
    return Finding(most > alone, f"up to {amount(most, 'g/MWh')}, against {significant(alone)}")


@CONCLUSIONS.add(
    "With the tax credit, flat power in the west Texas example costs only 5% more than gas alone.",
    where="Section 3",
    paper="+5%",
    test="the premium rounds to 5% or less: under 5.5%",
    causes=causes.TEXAS_SUM,
    scope=[*BASE_CASE, papers_texas],
)
def texas_costs_little_more(results: Results) -> Finding:
    texas = results["texas"].sel(tax_credit="with")
    given, sized = texas.sel(battery="given"), texas.sel(battery="sized")
    if given[_COST].isnull():
        raise Unsupported("This run leaves out the example, or no storage can hold it.")
    if abs((found := float(texas["capacity_factor"])) - 0.3) > 0.02:
        raise Unsupported(f"It needs a capacity factor of 0.30. The nearest here is {found:.2f}.")
    premium = float(given[_COST]) / at_share(cheapest_designs(results), _COST, 0) - 1
    note = ""
    if sized["modules"] > given["modules"]:
        note = f"Its {given['modules']:.0f} modules are too few: it needs {sized['modules']:.0f}."
    return Finding(premium < 0.055, _signed(premium), note)


@CONCLUSIONS.add(
    "With expensive gas, adding wind lowers the cost of flat power, up to 30% wind energy.",
    where="Section 4, Figure 8",
    paper="at $8 and at $10/MMBtu",
    test="at both prices, 30% wind energy is cheaper than gas alone",
    causes=causes.CALM,
    scope=BASE_CASE,
)
def wind_pays_with_dear_gas(results: Results) -> Finding:
    cases = [case(results, "gas_price_per_mmbtu", price) for price in (8, 10)]
    changes = [at_share(each, _COST, 0.3) / at_share(each, _COST, 0) - 1 for each in cases]
    return Finding(max(changes) < 0, "{} at $8, {} at $10".format(*map(_signed, changes)))


@CONCLUSIONS.add(
    "More wind makes flat power less sensitive to the gas price, and more to the discount rate.",
    where="Section 4, Table 3",
    paper="gas at $10: +72%, then +52%; capital at 12%: +4%, then +9%",
    test="from no wind to 30% wind energy, the first effect shrinks and the second grows",
    basis="construction",
    scope=BASE_CASE,
)
def wind_shifts_risk_from_gas_to_capital(results: Results) -> Finding:
    gas = [cost_change(results, "gas_price_per_mmbtu", 10, share) for share in (0, 0.3)]
    capital = [cost_change(results, "cost_of_capital", 0.12, share) for share in (0, 0.3)]
    computed = "gas at $10: {}, then {}; capital at 12%: {}, then {}"
    shifts = abs(gas[1]) < abs(gas[0]) and abs(capital[1]) > abs(capital[0])
    return Finding(shifts, computed.format(*map(_signed, gas + capital)))


@CONCLUSIONS.add(
    "A capacity factor of 0.20 in place of 0.46 triples the cost of flat power at 30% wind energy.",
    where="Section 4, Table 3",
    paper="3.1 times",
    test="the ratio of the two costs rounds to 3",
    scope=BASE_CASE,
)
def poor_wind_triples_the_cost(results: Results) -> Finding:
    poor, good = (case(results, "capacity_factor", factor, 0.02) for factor in (0.2, 0.46))
    ratio = at_share(poor, _COST, 0.3) / at_share(good, _COST, 0.3)
    last = poor.isel(wind_capacity_share=-1)
    note = (
        f"Our curve's last point, at {percent(float(last['wind_share']))} wind energy, gives "
        f"{significant(float(last[_COST]) / at_share(good, _COST, 0.3), 2)} times."
    )
    return Finding(2.5 <= ratio < 3.5, f"{significant(ratio, 2)} times", note)


@CONCLUSIONS.add(
    "At a capacity factor of 0.20, flat power cannot get 60% of its energy from wind.",
    where="Table 3",
    paper="unfeasible",
    test="with wind as up to 90% of capacity, no block of the scan reaches 60%, at any cost",
    causes=causes.SELDOM_CALM,
    scope=BASE_CASE,
)
def poor_wind_cannot_reach_60pct(results: Results) -> Finding:
    designs = case(results, "capacity_factor", 0.2, 0.02)
    most = float(designs["wind_share"].sel(wind_capacity_share=slice(0, 0.9)).max())
    if "highest_wind_share" in designs and designs["wind_capacity_share"].max() == 0.9:
        most = max(most, float(designs["highest_wind_share"]))
    elif most < 0.6:
        raise Unsupported("It needs every target of a scan that ends at wind as 90% of capacity.")
    close = "It is within 2 points of the threshold." if abs(most - 0.6) < 0.02 else ""
    return Finding(most < 0.6, f"at most {percent(most, 3)}", close)


@CONCLUSIONS.add(
    "A wider deadband lowers the cost of flat power, and more so with more wind.",
    where="Section 4, Figure 11",
    paper="-4% at 30% wind energy, -13% at 60%",
    test="a 10% deadband lowers the cost at 30% wind energy, and lowers it further at 60%",
    scope=BASE_CASE,
)
def a_wider_deadband_is_cheaper(results: Results) -> Finding:
    some, much = (cost_change(results, "deadband", 0.1, share) for share in (0.3, 0.6))
    return Finding(much < some < 0, f"{_signed(some)} at 30% wind energy, {_signed(much)} at 60%")
