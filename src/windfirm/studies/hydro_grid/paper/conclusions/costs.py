"""What the paper concludes about the cost of wind, and of the CO2 that it saves."""

import numpy as np

from windfirm.common.numerals import money
from windfirm.errors import Unsupported
from windfirm.framework.conclusion import TODAYS_COSTS, Conclusions, Finding
from windfirm.framework.provenance import Results
from windfirm.studies.hydro_grid.paper.conclusions.groups import (
    has_fitted_wind,
    ladders,
    listed,
    plant_in_role,
    twins,
    values,
    wind_cases,
)
from windfirm.studies.hydro_grid.results import against_base, settings

CONCLUSIONS = Conclusions()


def _finding(results: Results, holds: bool | np.bool_, computed: str) -> Finding:
    """A cost for each MWh or tonne follows from the capacity factors, where those were fitted."""
    return Finding(bool(holds), computed, basis="calibrated" if has_fitted_wind(results) else None)


def _dollars(results: Results, key: str, per: str) -> tuple[float, float, str]:
    """The lowest and highest of the wind cases, and both in words."""
    if settings(results).symbol != "$":
        raise Unsupported("The paper's sums are in dollars, and this run's are not.")
    costs = values(against_base(results)[key], wind_cases(results))
    start = f"{money(costs.min())} to " * (len(costs) > 1)
    return costs.min(), costs.max(), f"{start}{money(costs.max(), per=per)}"


def _peak_cost_pct(results: Results, farms: str) -> np.ndarray:
    change = against_base(results)
    peak = change["generator_cost"].sel(generator=plant_in_role(results, "peak")["generator"])
    return values(100 * peak / change["wind_investment"], wind_cases(results, farms))


@CONCLUSIONS.add(
    "Wind's net cost to the grid is $37 to $68 for each MWh.",
    where="Abstract, Table 3",
    paper="$37 to $68/MWh",
    test="every wind case lies in that range, widened by 5%",
    causes=TODAYS_COSTS,
)
def wind_costs_37_to_68(results: Results) -> Finding:
    low, high, computed = _dollars(results, "wind_cost_per_mwh", "MWh")
    return _finding(results, low >= 0.95 * 37 and high <= 1.05 * 68, computed)


@CONCLUSIONS.add(
    "That cost depends on the sites' wind more than on how much is built.",
    where="Abstract, section 4.3",
    paper="sites move it by $26 to $29/MWh, and size by $2 to $5",
    test="every gap between one farm and two exceeds every gap between sizes",
)
def sites_matter_more_than_size(results: Results) -> Finding:
    cost, symbol = against_base(results)["wind_cost_per_mwh"], settings(results).symbol
    one, two = (values(cost, names) for names in twins(results))
    by_site = np.abs(two - one).min()
    by_size = max(np.ptp(values(cost, ladder)) for ladder in ladders(results))
    computed = (
        f"sites by {money(by_site, symbol, 'MWh')} or more, "
        f"size by {money(by_size, symbol)} or less"
    )
    return _finding(results, by_site > by_size, computed)


@CONCLUSIONS.add(
    "Two sites make wind, and the CO2 that it saves, dearer than the better site alone.",
    where="Sections 4.3 and 5",
    paper="$63 and $68 against $37 and $39/MWh",
    test="both costs are higher at each size",
)
def two_sites_cost_more(results: Results) -> Finding:
    change, unit = against_base(results), f" {settings(results).symbol}/MWh"
    one, two = (values(change["wind_cost_per_mwh"], names) for names in twins(results))
    one_t, two_t = (values(change["cost_per_t_co2"], names) for names in twins(results))
    holds = (two > one).all() and (two_t > one_t).all()
    return _finding(results, holds, f"{listed(two)} against {listed(one, unit)}")


@CONCLUSIONS.add(
    "Saving a tonne of CO2 with wind costs $40 to $63.",
    where="Section 4.3, Table 3",
    paper="$40 to $63/t (the abstract has $41 to $56)",
    test="every wind case lies in that range, widened by 5%",
    causes=TODAYS_COSTS,
)
def co2_costs_40_to_63(results: Results) -> Finding:
    low, high, computed = _dollars(results, "cost_per_t_co2", "t")
    return _finding(results, low >= 0.95 * 40 and high <= 1.05 * 63, computed)


@CONCLUSIONS.add(
    "That is more than CO2 was priced at in Canada or Europe in 2006.",
    where="Section 4.3",
    paper="above $15 and $30/t",
    test="every wind case is above $30/t",
)
def co2_is_dearer_than_permits(results: Results) -> Finding:
    low, _, computed = _dollars(results, "cost_per_t_co2", "t")
    return _finding(results, low > 30, computed)


@CONCLUSIONS.add(
    "The turbines are the largest part of wind's cost.",
    where="Section 4.3",
    paper="other plants add at most 26% as much",
    test="in every wind case, no thermal plant's cost rises by as much as the turbines cost",
)
def turbines_are_the_main_cost(results: Results) -> Finding:
    change = against_base(results)
    share = change["generator_cost"].max("generator") / change["wind_investment"]
    most = 100 * values(share, wind_cases(results)).max()
    return Finding(bool(most < 100), f"at most {listed([max(most, 0)], '%')}")


@CONCLUSIONS.add(
    "With one farm, the peak plant adds 15% to 30% to the cost of the turbines.",
    where="Sections 4.3 and 5",
    paper="15% and 29% (its Table 3 gives 13% and 18%)",
    test="every case with one farm rounds to 15% to 30%",
)
def peak_plant_adds_15_to_30_pct(results: Results) -> Finding:
    pct = _peak_cost_pct(results, "one")
    return Finding(bool(pct.min() >= 14.5 and pct.max() < 30.5), listed(pct, "%"))


@CONCLUSIONS.add(
    "With two farms, it adds under 3%.",
    where="Section 4.3",
    paper="under 3% (its Table 3 gives 5.8% and 13%)",
    test="every case with two farms is under 3%",
)
def peak_plant_adds_under_3_pct(results: Results) -> Finding:
    pct = _peak_cost_pct(results, "two")
    return Finding(bool(pct.max() < 3), listed(pct, "%"))
