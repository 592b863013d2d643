"""The conclusions of Hittinger, Whitacre & Apt (2010), each as a test on a run's results."""

from windfirm.common.numerals import amount, money, percent, significant
from windfirm.errors import Unsupported
from windfirm.framework.conclusion import Conclusions, Finding
from windfirm.framework.provenance import Results
from windfirm.studies.hybrid_block.paper import measures
from windfirm.studies.hybrid_block.paper.causes import CALM, RAMP_COVERS
from windfirm.studies.hybrid_block.paper.measures import at_share, blocks, case, cost_change
from windfirm.studies.hybrid_block.parameters import HEADLINE_SHARE
from windfirm.studies.hybrid_block.results import cheapest_designs
from windfirm.studies.hybrid_block.results.warnings import COARSE_STEP_S

CONCLUSIONS = Conclusions()

_COST = "cost_per_mwh"


def _dollars(per_mwh: float) -> str:
    return money(per_mwh, per="MWh")


def _signed(share: float) -> str:
    return f"{'+' * bool(share > 0)}{percent(share)}"


@CONCLUSIONS.add(
    "Hourly steps make the turbine look perfect, and hide the need for a store.",
    where="Section 1",
    paper="no limit of the turbine shows in hourly steps",
    test="with wind as 40% of capacity, a store is needed at the record's step and none at 1 h",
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
    "Flat power with 30% of its energy from wind costs about $70/MWh.",
    where="Abstract",
    paper="about $70/MWh",
    test="the cost at 30% wind energy rounds to 70: from 65 to 75",
    causes=CALM,
)
def flat_power_costs_70(results: Results) -> Finding:
    cost = at_share(cheapest_designs(results), _COST, 0.3)
    return Finding(65 <= cost <= 75, _dollars(cost), measures.other_dollars(results))


@CONCLUSIONS.add(
    "A small store is enough: it is a negligible part of the cost up to 30% wind energy.",
    where="Section 3, Table 2",
    paper="1% of the cost",
    test="the store's part of the cost at 30% wind energy rounds to 1% or less",
    causes=CALM,
)
def a_small_store_is_enough(results: Results) -> Finding:
    designs = cheapest_designs(results)
    part = at_share(designs, "storage_cost_per_mwh", 0.3) / at_share(designs, _COST, 0.3)
    return Finding(part < 0.015, percent(part), basis=measures.fitted_steps(results))


@CONCLUSIONS.add(
    "No store is needed until about a tenth of the energy comes from wind.",
    where="Sections 4 and 5",
    paper="none up to 12%",
    test="a block with 10% wind energy or more has no store, and none with under 12% has one",
    causes=CALM,
)
def no_store_up_to_12pct(results: Results) -> Finding:
    designs = cheapest_designs(results)
    share, stored = designs["wind_share"], designs["storage_power_mw"] > 0
    most, early = float(share.where(~stored, 0).max()), bool((stored & (share < 0.12)).any())
    if most < 0.1 and not early:
        raise Unsupported("The scan has no block near 12% wind energy.")
    computed = f"none up to {percent(most)}"
    if stored.any():
        computed += f"; a store at {percent(float(share.where(stored).min()))}"
    return Finding(not early, computed, basis=measures.fitted_steps(results))


@CONCLUSIONS.add(
    "With no deadband, any amount of wind needs a store.",
    where="Sections 4 and 5",
    paper="a store at every share of wind",
    test="with a deadband of 0, every block with wind has a store",
    causes=RAMP_COVERS,
)
def any_wind_needs_a_store(results: Results) -> Finding:
    stored = measures.with_wind(case(results, "deadband", 0))["storage_power_mw"] > 0
    return Finding(bool(stored.all()), f"a store in {int(stored.sum())} of {stored.size} blocks")


@CONCLUSIONS.add(
    "Power is cheapest at a target very close to the turbine's capacity.",
    where="Section 3, Figure 4",
    paper="always very close to 100 MW",
    test="every cheapest target is within 5% of the turbine's capacity",
)
def target_is_near_the_turbine(results: Results) -> Finding:
    ratio = blocks(results)["target_mw"] / measures.settings(results).turbine.capacity_mw
    low, high = float(ratio.min()), float(ratio.max())
    computed = f"{percent(low, 3)} to {percent(high, 3)} of its capacity"
    return Finding(low >= 0.95 and high <= 1.05, computed)


@CONCLUSIONS.add(
    "The cost stays fairly constant up to 30% wind energy.",
    where="Section 3, Figure 5",
    paper="+8%, from $62 to $67/MWh",
    test="the cost at 30% wind energy is within 10% of gas alone",
    causes=CALM,
)
def cost_is_flat_up_to_30pct(results: Results) -> Finding:
    alone, mixed = (at_share(cheapest_designs(results), _COST, share) for share in (0, 0.3))
    computed = f"{_signed(mixed / alone - 1)}, from {money(alone)} to {_dollars(mixed)}"
    return Finding(abs(mixed / alone - 1) <= 0.1, computed)


@CONCLUSIONS.add(
    "Beyond 30% wind energy the cost rises rapidly.",
    where="Section 3, Figure 5",
    paper="a rapid rise",
    test="the cost rises at least twice as steeply from 30% to 50% wind energy as below 30%",
)
def cost_rises_beyond_30pct(results: Results) -> Finding:
    alone, middle, high = (at_share(cheapest_designs(results), _COST, x) for x in (0, 0.3, 0.5))
    before, after = (middle - alone) / 30, (high - middle) / 20
    computed = f"{_dollars(after)} for each point of wind, against {_dollars(before)} below 30%"
    return Finding(after > 0 and after >= 2 * before, computed)


@CONCLUSIONS.add(
    "The turbine is first forced to shut down just past 30% wind energy.",
    where="Section 3, Figure 5",
    paper="none at 30%, some at 36%",
    test="no block restarts its turbine up to 30% wind energy, and one does by 36%, as rounded",
    causes=CALM,
)
def shutdowns_begin_past_30pct(results: Results) -> Finding:
    if measures.settings(results).must_run:
        raise Unsupported("This turbine must run.")
    designs = blocks(results)
    at_share(designs, _COST, 0.305)  # Untestable where no block has that much wind.
    if not (stopping := designs["starts"] > 0).any():
        return Finding(False, "no block restarts its turbine")
    first = float(designs["wind_share"].where(stopping).min())
    last_without = float(designs["wind_share"].where(~stopping, 0).max())
    if first > 0.365 and last_without < 0.305:
        raise Unsupported("The scan has no block between 30% and 36% wind energy.")
    starts = float(designs["starts"][int(stopping.to_numpy().argmax())])
    computed = f"first at {percent(first)} (restarts: {significant(starts)})"
    return Finding(0.305 <= first <= 0.365, computed)


@CONCLUSIONS.add(
    "Flat power costs more than the same mix of gas and unsmoothed wind.",
    where="Section 5, Figure 6",
    paper="$67 against $60/MWh at 30% wind energy",
    test="the block at 30% wind energy is dearer than the plain mix",
    basis="construction",
)
def smoothing_has_a_premium(results: Results) -> Finding:
    designs = cheapest_designs(results)
    flat = at_share(designs, _COST, 0.3)
    mix = 0.7 * at_share(designs, _COST, 0) + 0.3 * float(designs["raw_wind_cost_per_mwh"])
    return Finding(flat > mix, f"{money(flat)} against {_dollars(mix)}")


@CONCLUSIONS.add(
    "NaS batteries are the cheapest store at every share of wind.",
    where="Section 2.1, Figure 7",
    paper="cheapest at all points",
    test="at no wind capacity does another store of the run give cheaper power",
    causes=CALM,
)
def nas_is_cheapest(results: Results) -> Finding:
    cost = measures.with_wind(measures.stores(results))[_COST]
    if "nas" not in cost["technology"].to_numpy():
        raise Unsupported("This run has no NaS battery.")
    beats = cost < cost.sel(technology="nas", drop=True) - 1e-6
    beaten, kinds = beats.any("technology"), measures.settings(results).technologies
    rivals = [kinds[str(key)].label for key in cost["technology"][beats.any(beaten.dims)].values]
    computed = f"unbeaten at {int((~beaten).sum())} of {beaten.size} wind capacities"
    return Finding(not rivals, computed, f"Cheaper: {', '.join(rivals)}." if rivals else "")


@CONCLUSIONS.add(
    "With little wind, the choice of store hardly changes the cost.",
    where="Figure 7",
    paper="little effect",
    test="at 20% wind energy the dearest store's block is within 5% of the cheapest's",
)
def store_hardly_matters_with_little_wind(results: Results) -> Finding:
    sweep = measures.stores(results)
    keys = sweep["technology"].to_numpy()
    if (sweep["wind_share"].max("wind_capacity_share") < 0.2).any():
        raise Unsupported("With one of the stores, no block gets 20% of its energy from wind.")
    costs = [at_share(sweep.sel(technology=key), _COST, 0.2) for key in keys]
    spread = max(costs) / min(costs) - 1
    return Finding(spread <= 0.05, f"{percent(spread)} apart", basis=measures.fitted_steps(results))


@CONCLUSIONS.add(
    "The store is cycled lightly.",
    where="Section 3",
    paper="14 to 240 full cycles a year",
    test="no cheapest block's store makes more than 240 full cycles a year",
)
def the_store_is_cycled_lightly(results: Results) -> Finding:
    cycles = blocks(results)["cycles_per_year"]
    if cycles.isnull().all():
        raise Unsupported("No block of this run has a store.")
    fewest, most = float(cycles.min()), float(cycles.max())
    return Finding(most <= 240, f"{significant(fewest, 2)} to {significant(most, 2)} a year")


@CONCLUSIONS.add(
    "CO2 falls less than in proportion to the energy from wind.",
    where="Section 3, Table 2",
    paper="-24% at 30% wind energy",
    test="CO2 for each MWh falls by under 30% at 30% wind energy",
    basis="calibrated",
)
def co2_falls_less_than_in_proportion(results: Results) -> Finding:
    alone, mixed = (at_share(cheapest_designs(results), "co2_t_per_mwh", x) for x in (0, 0.3))
    if not alone:
        raise Unsupported("This turbine emits no CO2.")
    return Finding(mixed / alone > 0.7 + 1e-9, f"{_signed(mixed / alone - 1)} at 30% wind energy")


@CONCLUSIONS.add(
    "More wind can raise NOx.",
    where="Section 3, Table 2",
    paper="164 g/MWh, against 50 for gas alone",
    test="some block emits more NOx for each MWh than gas alone",
    basis="calibrated",
)
def nox_can_rise(results: Results) -> Finding:
    nox = cheapest_designs(results)["nox_g_per_mwh"]
    alone, most = float(nox[0]), float(nox[1:].max())
    return Finding(most > alone, f"up to {amount(most, 'g/MWh')}, against {significant(alone)}")


@CONCLUSIONS.add(
    "With the tax credit, the west Texas block costs little more than gas alone.",
    where="Section 3",
    paper="+5%",
    test="the premium rounds to 5% or less: under 7.5%",
)
def texas_costs_little_more(results: Results) -> Finding:
    texas = results["texas"].sel(tax_credit="with")
    given, sized = texas.sel(battery="given"), texas.sel(battery="sized")
    if given[_COST].isnull():
        raise Unsupported("This run leaves out the example, or no store can hold it.")
    if abs((found := float(texas["capacity_factor"])) - 0.3) > 0.02:
        raise Unsupported(f"It needs a capacity factor of 0.30. The nearest here is {found:.2f}.")
    premium = float(given[_COST]) / at_share(cheapest_designs(results), _COST, 0) - 1
    too_few = f"Its {given['modules']:.0f} modules are too few: it needs {sized['modules']:.0f}."
    return Finding(
        premium < 0.075, _signed(premium), too_few * bool(sized["modules"] > given["modules"])
    )


@CONCLUSIONS.add(
    "With dear gas, wind lowers the cost up to 30% of the energy.",
    where="Section 4, Figure 8",
    paper="at $8 and at $10/MMBtu",
    test="at both prices, 30% wind energy is cheaper than gas alone",
    causes=CALM,
)
def wind_pays_with_dear_gas(results: Results) -> Finding:
    cases = [case(results, "gas_price_per_mmbtu", price) for price in (8, 10)]
    changes = [at_share(each, _COST, 0.3) / at_share(each, _COST, 0) - 1 for each in cases]
    return Finding(max(changes) < 0, "{} at $8, {} at $10".format(*map(_signed, changes)))


@CONCLUSIONS.add(
    "More wind makes the cost less sensitive to gas, and more to the cost of capital.",
    where="Section 4, Table 3",
    paper="gas at $10: +72%, then +52%; capital at 12%: +4%, then +9%",
    test="from no wind to 30% wind energy, the first effect shrinks and the second grows",
)
def wind_shifts_risk_from_gas_to_capital(results: Results) -> Finding:
    gas = [cost_change(results, "gas_price_per_mmbtu", 10, share) for share in (0, 0.3)]
    capital = [cost_change(results, "cost_of_capital", 0.12, share) for share in (0, 0.3)]
    computed = "gas at $10: {}, then {}; capital at 12%: {}, then {}"
    shifts = abs(gas[1]) < abs(gas[0]) and abs(capital[1]) > abs(capital[0])
    return Finding(shifts, computed.format(*map(_signed, gas + capital)))


@CONCLUSIONS.add(
    "A capacity factor of 0.20 in place of 0.46 triples the cost at 30% wind energy.",
    where="Section 4, Table 3",
    paper="3.1 times",
    test="the ratio of the two costs rounds to 3",
)
def poor_wind_triples_the_cost(results: Results) -> Finding:
    poor, good = (case(results, "capacity_factor", factor, 0.02) for factor in (0.2, 0.46))
    ratio = at_share(poor, _COST, 0.3) / at_share(good, _COST, 0.3)
    return Finding(2.5 <= ratio < 3.5, f"{significant(ratio, 2)} times")


@CONCLUSIONS.add(
    "At a capacity factor of 0.20, no block gets 60% of its energy from wind.",
    where="Table 3",
    paper="unfeasible",
    test="with wind as up to 90% of capacity, no cheapest block reaches 60%",
)
def poor_wind_cannot_reach_60pct(results: Results) -> Finding:
    designs = case(results, "capacity_factor", 0.2, 0.02)
    most = float(designs["wind_share"].sel(wind_capacity_share=slice(0, 0.9)).max())
    if most < 0.6 and designs["wind_capacity_share"].max() < 0.9:
        raise Unsupported("The scan stops short of wind as 90% of capacity.")
    close = "It is within 2 points of the threshold." * (abs(most - 0.6) < 0.02)
    return Finding(most < 0.6, f"at most {percent(most, 3)}", close)


@CONCLUSIONS.add(
    "A wider deadband lowers the cost, and more so with more wind.",
    where="Section 4, Figure 11",
    paper="-4% at 30% wind energy, -13% at 60%",
    test="a 10% deadband lowers the cost at 30% wind energy, and lowers it further at 60%",
)
def a_wider_deadband_is_cheaper(results: Results) -> Finding:
    some, much = (cost_change(results, "deadband", 0.1, share) for share in (0.3, 0.6))
    return Finding(much < some < 0, f"{_signed(some)} at 30% wind energy, {_signed(much)} at 60%")
