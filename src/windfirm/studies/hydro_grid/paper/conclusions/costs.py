"""What the paper concludes about the cost of wind, and of the CO2 that it saves."""

import numpy as np

from windfirm.framework.conclusion import EVERY_RUN, Cause, Conclusions, Finding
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
from windfirm.studies.hydro_grid.paper.scope import (
    albertas_grid,
    every_case,
    papers_prices,
)
from windfirm.studies.hydro_grid.results import against_base, money_of

CONCLUSIONS = Conclusions()

_RANGE_TOLERANCE = 0.1
"""The paper says "some $37-$68", and its two statements of the cost of CO2 differ by 11%."""
_ALBERTAS_COSTS = [albertas_grid, papers_prices]


def _finding(results: Results, holds: bool | np.bool_, computed: str) -> Finding:
    """A cost for each MWh or tonne follows from the capacity factors, where those were fitted."""
    return Finding(bool(holds), computed, basis="calibrated" if has_fitted_wind(results) else None)


def _range(results: Results, key: str, per: str) -> tuple[float, float, str]:
    """The lowest and highest of the wind cases, and both in words."""
    costs, money = values(against_base(results)[key], wind_cases(results)), money_of(results)
    words = money(costs.max(), per)
    if len(costs) > 1:
        words = f"{money(costs.min())} to {words}"
    return costs.min(), costs.max(), words


def _spans(results: Results, key: str, per: str, printed: tuple[float, float]) -> Finding:
    low, high, computed = _range(results, key, per)
    return _finding(results, np.allclose((low, high), printed, _RANGE_TOLERANCE), computed)


def _peak_cost_pct(results: Results, farms: str) -> np.ndarray:
    change = against_base(results)
    peak = change["generator_cost"].sel(generator=plant_in_role(results, "peak")["generator"])
    return values(100 * peak / change["wind_investment"], wind_cases(results, farms))


@CONCLUSIONS.add(
    "Wind's net cost to Alberta's grid is C$37 to C$68/MWh.",
    where="Abstract, Table 3",
    paper="$37 to $68/MWh",
    test="the lowest and the highest case are each within 10% of the paper's",
    scope=[*_ALBERTAS_COSTS, every_case],
    main=True,
)
def wind_costs_37_to_68(results: Results) -> Finding:
    return _spans(results, "wind_cost_per_mwh", "MWh", (37, 68))


@CONCLUSIONS.add(
    "Wind's net cost for each MWh depends more on the sites' wind than on how much is built.",
    where="Abstract, section 4.3",
    paper="sites move it by $26 to $29/MWh, and size by $2 to $5",
    test="every gap between one farm and two exceeds every gap between sizes",
    scope=[albertas_grid],
    main=True,
)
def sites_matter_more_than_size(results: Results) -> Finding:
    cost, money = against_base(results)["wind_cost_per_mwh"], money_of(results)
    one, two = (values(cost, names) for names in twins(results))
    by_site = np.abs(two - one).min()
    by_size = max(np.ptp(values(cost, ladder)) for ladder in ladders(results))
    computed = f"sites by {money(by_site, 'MWh')} or more, size by {money(by_size)} or less"
    return _finding(results, by_site > by_size, computed)


@CONCLUSIONS.add(
    "Adding a second, less windy site makes wind, and the CO2 that it saves, more expensive.",
    where="Sections 4.3 and 5",
    paper="$63 and $68 against $37 and $39/MWh",
    test="both costs are higher at each size",
    scope=[albertas_grid],
)
def two_sites_cost_more(results: Results) -> Finding:
    change, unit = against_base(results), f" {money_of(results).per('MWh')}"
    one, two = (values(change["wind_cost_per_mwh"], names) for names in twins(results))
    one_t, two_t = (values(change["cost_per_t_co2"], names) for names in twins(results))
    holds = (two > one).all() and (two_t > one_t).all()
    return _finding(results, holds, f"{listed(two)} against {listed(one, unit)}")


@CONCLUSIONS.add(
    "Saving a tonne of CO2 with wind costs Alberta C$40 to C$63.",
    where="Abstract, section 4.3, Table 3",
    paper="$40 to $63/t (the abstract has $41 to $56)",
    test="the lowest and the highest case are each within 10% of the paper's",
    scope=[*_ALBERTAS_COSTS, every_case],
    main=True,
)
def co2_costs_40_to_63(results: Results) -> Finding:
    return _spans(results, "cost_per_t_co2", "t", (40, 63))


@CONCLUSIONS.add(
    "Saving CO2 with wind costs more than CO2 was priced at in Canada or Europe in 2006.",
    where="Section 4.3",
    paper="above $15 and $30/t",
    test="every wind case is above $30/t",
    scope=_ALBERTAS_COSTS,
)
def co2_is_dearer_than_permits(results: Results) -> Finding:
    low, _, computed = _range(results, "cost_per_t_co2", "t")
    return _finding(results, low > 30, computed)


@CONCLUSIONS.add(
    "The wind turbines, and not their backup, are the largest part of wind's cost.",
    where="Section 4.3",
    paper="other plants add at most 26% as much",
    test="in every wind case, no thermal plant's cost rises by as much as the turbines cost",
    scope=[albertas_grid],
)
def turbines_are_the_main_cost(results: Results) -> Finding:
    change = against_base(results)
    share = change["generator_cost"].max("generator") / change["wind_investment"]
    most = 100 * values(share, wind_cases(results)).max()
    return Finding(bool(most < 100), f"at most {listed([max(most, 0)], '%')}")


@CONCLUSIONS.add(
    "With one wind farm, the peaker adds 15% to 30% to the cost of the wind turbines.",
    where="Sections 4.3 and 5",
    paper="15% and 29% (its Table 3 gives 13% and 18%)",
    test="every case with one farm rounds to 15% to 30%",
    scope=_ALBERTAS_COSTS,
    causes={
        EVERY_RUN: Cause(
            "paper",
            "Its own Table 3 does not give this range: 57.5 over 429.4 is 13%, and 157.1 over "
            "858.8 is 18%.",
        )
    },
)
def peak_plant_adds_15_to_30_pct(results: Results) -> Finding:
    pct = _peak_cost_pct(results, "one")
    return Finding(bool(pct.min() >= 14.5 and pct.max() < 30.5), listed(pct, "%"))


@CONCLUSIONS.add(
    "With two wind farms, the peaker adds under 3% to the cost of the wind turbines.",
    where="Section 4.3",
    paper="under 3% (its Table 3 gives 5.8% and 13%)",
    test="every case with two farms is under 3%",
    scope=_ALBERTAS_COSTS,
    causes={
        EVERY_RUN: Cause(
            "paper",
            "Its own Table 3 contradicts this: 25.2 over 434.8 is 5.8%, and 113.9 over 869.6 "
            "is 13%.",
        )
    },
)
def peak_plant_adds_under_3_pct(results: Results) -> Finding:
    pct = _peak_cost_pct(results, "two")
    return Finding(bool(pct.max() < 3), listed(pct, "%"))
