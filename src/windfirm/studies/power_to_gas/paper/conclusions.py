"""The conclusions of Guandalini, Campanari & Romano (2015), each as a test on a run's results."""

import numpy as np
import xarray as xr

from windfirm.common.numerals import percent, significant
from windfirm.errors import Unsupported
from windfirm.framework.conclusion import Basis, Cause, Conclusions, Finding
from windfirm.framework.provenance import Results, input_kind
from windfirm.studies.power_to_gas.exhibits.summary import power
from windfirm.studies.power_to_gas.paper.scope import business_as_usual, papers_costs, papers_market
from windfirm.studies.power_to_gas.parameters.scope import PAPER_SCENARIOS
from windfirm.studies.power_to_gas.results import settings_of
from windfirm.studies.power_to_gas.results.views import designs_of

CONCLUSIONS = Conclusions()

_ALL_SCENARIOS = [papers_market, papers_costs()]
_AT_THE_PAPERS_COSTS = ("default", "public")


def _optima(results: Results, *scenarios: str) -> xr.Dataset:
    """The optima of some of the paper's scenarios, or of all six."""
    best, wanted = designs_of(results), list(scenarios or PAPER_SCENARIOS)
    if missing := [name for name in wanted if name not in best["scenario"]]:
        raise Unsupported(f"This run leaves out the paper's scenario {missing[0]}.")
    best = best.sel(scenario=wanted)
    if best["at_park_limit"].any():
        raise Unsupported(
            "Turbines pay as base load in one of its scenarios, which has no optimum."
        )
    return best


def _both_classes(results: Results) -> xr.Dataset:
    best = _optima(results)
    if not {"ad", "hd"} <= set(best["turbine"].to_numpy()):
        raise Unsupported("This run leaves out one of the paper's two classes of turbine.")
    return best.sel(turbine=["ad", "hd"])


def _span(values: xr.DataArray, unit: str, digits: int = 3) -> str:
    ends = (significant(float(end), digits) for end in (values.min(), values.max()))
    return " to ".join(dict.fromkeys(ends)) + unit


def _sizes(best: xr.Dataset) -> str:
    electrolysers, turbines = (_span(best[f"{x}_mw"], " MW") for x in ("electrolyser", "turbine"))
    return f"{electrolysers} of electrolysers, {turbines} of turbines"


def _fitted(results: Results) -> Basis | None:
    """The basis of an amount that rests on the synthetic distribution, fitted to Table 5."""
    return "calibrated" if input_kind(results.values(), "fleet_wind") == "synthetic" else None


def _most(values: xr.DataArray, unit: str) -> tuple[str, str]:
    """The scenario in which a quantity is highest, and words for that."""
    by_scenario = values.max("turbine")
    name = str(by_scenario.idxmax().item())
    return name, f"{name}, with {significant(float(by_scenario.max()))} {unit}"


@CONCLUSIONS.add(
    "At business-as-usual prices, gas turbines are the best cover for wind forecast errors, and "
    "electrolysers do not pay.",
    where="Sections 4 and 5",
    paper="none, beside 720 to 840 MW of turbines",
    test="in scenario Ref, the optimum of every class has turbines and no electrolysers",
    scope=[papers_market, business_as_usual],
    main=True,
)
def no_electrolysers_at_reference_prices(results: Results) -> Finding:
    best = _optima(results, "Ref")
    holds = (best["electrolyser_mw"] == 0) & (best["turbine_mw"] > 0)
    return Finding(bool(holds.all()), _sizes(best))


@CONCLUSIONS.add(
    "Electrolysers at €270/kW are not enough, on their own, to outgrow the gas turbines.",
    where="Sections 4 and 5",
    paper="0 to 60 MW against 720 to 875 MW",
    test="with cheaper plant (scenario A), turbines of every class are the larger",
    scope=[papers_market, papers_costs("A")],
)
def cheap_electrolysers_do_not_suffice(results: Results) -> Finding:
    best = _optima(results, "A")
    return Finding(bool((best["turbine_mw"] > best["electrolyser_mw"]).all()), _sizes(best))


@CONCLUSIONS.add(
    "The best balancing system has some gas turbines in every scenario.",
    where="Section 4",
    paper="200 MW or more",
    test="all optima of the six scenarios have at least one turbine",
    scope=_ALL_SCENARIOS,
)
def turbines_never_vanish(results: Results) -> Finding:
    turbine_mw = _optima(results)["turbine_mw"]
    return Finding(bool((turbine_mw > 0).all()), _span(turbine_mw, " MW"))


def _electrolysers_lead(results: Results, scenario: str) -> Finding:
    best = _optima(results, scenario)
    return Finding(bool((best["electrolyser_mw"] > best["turbine_mw"]).all()), _sizes(best))


@CONCLUSIONS.add(
    "With cheap electrolysers and expensive gas, electrolysers outgrow the gas turbines.",
    where="Section 4, scenario B",
    paper="520 to 620 MW against 240 to 315 MW",
    test="in scenario B electrolysers are the larger plant with every class",
    scope=[papers_market, papers_costs("B")],
)
def electrolysers_lead_with_dear_gas(results: Results) -> Finding:
    return _electrolysers_lead(results, "B")


@CONCLUSIONS.add(
    "With cheap electrolysers, an incentive and a carbon tax, electrolysers outgrow the gas "
    "turbines.",
    where="Section 4, scenario C",
    paper="660 to 740 MW against 440 to 490 MW",
    test="in scenario C electrolysers are the larger plant with every class",
    scope=[papers_market, papers_costs("C")],
)
def electrolysers_lead_with_incentives(results: Results) -> Finding:
    return _electrolysers_lead(results, "C")


@CONCLUSIONS.add(
    "Cheap electrolysers and gas turbines are equal in size when electricity costs 1.8 to 2 times "
    "as much as gas.",
    where="Abstract, section 4",
    paper="1.8 at €65/MWh (scenario A), and 2.0 at €100/MWh (D)",
    test="with aero-derivative turbines, both ratios round to between 1.8 and 2.0",
    scope=[papers_market, papers_costs("A", "D")],
    main=True,
    causes={
        "public": Cause(
            "input",
            "Finland's output has a lower mean and a wider spread than the paper's fleet. It holds "
            "on the distribution that is calibrated to Table 5.",
            "default",
        )
    },
)
def sizes_are_equal_near_two(results: Results) -> Finding:
    ratios = results["parity"]["parity_ratio"]
    if not ({"A", "D"} <= set(ratios["scenario"].to_numpy()) and "ad" in ratios["turbine"]):
        raise Unsupported("This run does not move the gas price in scenarios A and D.")
    ratios = ratios.sel(scenario=["A", "D"], turbine="ad").to_series()
    words = [f"{'none' if np.isnan(x) else f'{x:.2f}'} in {name}" for name, x in ratios.items()]
    holds = bool(ratios.between(1.75, 2.05).all())
    return Finding(holds, " and ".join(words), basis=_fitted(results))


@CONCLUSIONS.add(
    "Aero-derivative turbines give a higher NPV than heavy-duty ones.",
    where="Section 4",
    paper="in all six scenarios",
    test="their optimum's NPV is the higher in all six scenarios",
    scope=_ALL_SCENARIOS,
)
def aero_derivatives_are_worth_more(results: Results) -> Finding:
    npv = _both_classes(results)["npv_meur"]
    higher = npv.sel(turbine="ad") > npv.sel(turbine="hd")
    return Finding(bool(higher.all()), f"in {int(higher.sum())} of {higher.size} scenarios")


@CONCLUSIONS.add(
    "Balancing raises the probability of delivering the declared power to about 90% at reference "
    "prices, and above that in many cases.",
    where="Sections 4 and 5",
    paper="87% to 93%, from 75% to 81%",
    test="it rounds to 90% in scenario Ref, passes 90% in a quarter of optima, and rises in all",
    scope=_ALL_SCENARIOS,
)
def probability_rises_to_90pct(results: Results) -> Finding:
    met = _optima(results)["probability_pct"]
    before = designs_of(results, "unbalanced")["probability_pct"].sel(scenario=met["scenario"])
    reference, above = met.sel(scenario="Ref"), int((met > 90).sum())
    holds = (abs(reference - 90) <= 5).all() and above >= met.size / 4 and (met > before).all()
    computed = f"{_span(reference, '%')} in Ref; above 90% in {above} of {met.size}"
    return Finding(bool(holds), computed)


@CONCLUSIONS.add(
    "The best balancing system curtails less wind than no balancing does.",
    where="Abstract, section 4, Figure 14",
    paper="1.3% to 3.2% lost, from 6.5% to 7.9%",
    test="every optimum with any plant curtails less than its scenario does with no balancing",
    scope=[papers_market],
    main=True,
)
def less_wind_is_lost(results: Results) -> Finding:
    best = _optima(results)
    lost = best["lost_wind_pct"].where(best["turbine_mw"] + best["electrolyser_mw"] > 0)
    if lost.isnull().all():
        raise Unsupported("No balancing system pays in any scenario.")
    before = designs_of(results, "unbalanced")["lost_wind_pct"].sel(scenario=lost["scenario"])
    computed = f"{_span(lost, '%', 2)} lost, from {_span(before, '%', 2)}"
    return Finding(not (lost >= before - 1e-9).any(), computed)


@CONCLUSIONS.add(
    "Balancing systems that are mostly gas turbines add CO2.",
    where="Sections 4 and 5",
    paper="650 to 1,460 kt a year",
    test="every optimum with more turbines than electrolysers adds CO2, by the paper's accounting",
    scope=_ALL_SCENARIOS,
)
def turbines_add_co2(results: Results) -> Finding:
    best = _optima(results)
    added = -best["avoided_co2_kt"].where(best["turbine_mw"] > best["electrolyser_mw"])
    if added.isnull().all():
        raise Unsupported("No optimum is mostly turbines.")
    credited = best["avoided_with_turbine_credit_co2_kt"].where(added.notnull())
    note = ""
    if saving := int((credited > 0).sum()):
        note = (
            f"With credit for the turbines' electricity, {saving} of {int(added.count())} save CO2."
        )
    return Finding(bool(added.min() > 0), _span(added, " kt a year"), note)


@CONCLUSIONS.add(
    "Cheap electrolysers with expensive gas (scenario B) avoid the most CO2.",
    where="Section 4",
    paper="B, with 147 kt a year",
    test="no other scenario's optimum avoids as much",
    scope=_ALL_SCENARIOS,
    causes=dict.fromkeys(
        _AT_THE_PAPERS_COSTS,
        Cause(
            "paper",
            "Table 5's own sizes, hours and losses imply that scenario E avoids about 250 kt a "
            "year, not the 36.5 printed, and so more than B. The same sum gives the other ten "
            "columns to within 15 kt.",
        ),
    ),
)
def b_avoids_most_co2(results: Results) -> Finding:
    name, computed = _most(_optima(results)["avoided_co2_kt"], "kt a year")
    return Finding(name == "B", computed)


@CONCLUSIONS.add(
    "Expensive gas and shortfall with green incentives (scenario E) bring most electrolysers.",
    where="Section 4",
    paper="E, with 1,020 MW",
    test="no other scenario's optimum has as many",
    scope=_ALL_SCENARIOS,
)
def e_has_most_electrolysers(results: Results) -> Finding:
    size_mw = _optima(results)["electrolyser_mw"]
    if not size_mw.any():
        return Finding(False, "no scenario has any")
    name, computed = _most(size_mw, "MW")
    return Finding(name == "E", computed)


@CONCLUSIONS.add(
    "In the most favourable scenario, electrolysers come to about 6% of the wind capacity.",
    where="Abstract, section 5",
    paper="about 6%",
    test="the largest of the six scenarios is within a point of 6%",
    scope=_ALL_SCENARIOS,
    main=True,
    causes=dict.fromkeys(
        _AT_THE_PAPERS_COSTS,
        Cause(
            "paper",
            "The 6% is Table 5's design for scenario E, which is no optimum. Its last MW of "
            "electrolysers runs 1,350 to 1,463 hours a year, and at the paper's prices pays from "
            "960, so more would pay.",
        ),
    ),
)
def electrolysers_reach_6pct(results: Results) -> Finding:
    most_mw = float(_optima(results)["electrolyser_mw"].max())
    share = most_mw / settings_of(results).wind_capacity_mw
    computed = f"{percent(share)}, or {power(most_mw)}"
    return Finding(0.05 <= share <= 0.07, computed, basis=_fitted(results))


@CONCLUSIONS.add(
    "A mix of electrolysers and gas turbines generally pays better than either alone.",
    where="Abstract",
    paper="8 of the 12 optima have both",
    test="most optima of the six scenarios have both",
    scope=_ALL_SCENARIOS,
    main=True,
)
def hybrids_generally_win(results: Results) -> Finding:
    best = _optima(results)
    both = (best["electrolyser_mw"] > 0) & (best["turbine_mw"] > 0)
    return Finding(float(both.mean()) > 0.5, f"{int(both.sum())} of {both.size} have both")


@CONCLUSIONS.add(
    "Where electrolysers lead, the gas turbines' emissions offset or limit the CO2 that hydrogen "
    "saves.",
    where="Abstract, Figure 15",
    paper="net savings of -3 to 147 kt a year",
    test="every optimum with more electrolysers than turbines avoids less than its hydrogen does",
    scope=_ALL_SCENARIOS,
    main=True,
)
def turbines_offset_hydrogen(results: Results) -> Finding:
    best = _optima(results)
    if not (leads := best["electrolyser_mw"] > best["turbine_mw"]).any():
        raise Unsupported("No optimum is mostly electrolysers.")
    net, gross = (best[f"{name}_co2_kt"].where(leads) for name in ("avoided", "hydrogen"))
    computed = f"{_span(net, ' kt a year', 2)} net, of {_span(gross, '', 2)} by hydrogen"
    return Finding(not (net >= gross).any(), computed)
