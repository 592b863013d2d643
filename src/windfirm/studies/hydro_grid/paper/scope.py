"""What Benitez et al. (2007) make their claims for. Each function says why a run lies outside."""

from windfirm.common.money import Money
from windfirm.framework.provenance import Results
from windfirm.studies.hydro_grid.parameters import Parameters
from windfirm.studies.hydro_grid.parameters.plants import Generator
from windfirm.studies.hydro_grid.results import record_hours, settings

_PAPER = Parameters()
_PEAK_LOAD_MW = 8786
_NEAR = 0.15
"""A grid counts as Alberta's while each size is within this share of the paper's."""
_COAL_CO2_T_PER_GJ = 0.085
"""Coal emits about 0.094 t of CO2 for each GJ, oil 0.074 and gas 0.056."""


def burns_coal(plant: Generator) -> bool:
    """Whether a plant's fuel emits as much as coal, whatever the plant is named."""
    return plant.co2_t_per_gj >= _COAL_CO2_T_PER_GJ


def _sizes_mw(parameters: Parameters) -> list[float]:
    """The base case's coal, other thermal plant and hydropower."""
    coal_mw = other_mw = 0.0
    for plant in parameters.generators:
        capacity_mw = parameters.cases[0].capacity_mw.get(plant.name, plant.capacity_mw)
        if burns_coal(plant):
            coal_mw += capacity_mw
        else:
            other_mw += capacity_mw
    return [coal_mw, other_mw, parameters.hydro.capacity_mw if parameters.hydro else 0.0]


def albertas_grid(results: Results) -> str:
    """Section 4 reports on a year of one grid, with the cases of Table 1."""
    parameters = settings(results)
    ours = [*_sizes_mw(parameters), float(results["series"]["load_mw"].max())]
    theirs = [*_sizes_mw(_PAPER), _PEAK_LOAD_MW]
    is_near = all(abs(own / mw - 1) <= _NEAR for own, mw in zip(ours, theirs, strict=True))
    fleets = [(case.capacity_mw, case.turbines, case.wind_mw) for case in _PAPER.cases]
    has_its_cases = all((x.capacity_mw, x.turbines, x.wind_mw) in fleets for x in parameters.cases)
    if not (is_near and has_its_cases and record_hours(results) >= 8760):
        return "The paper claims this for a year of Alberta's grid, with the cases of its Table 1."
    return ""


def every_case(results: Results) -> str:
    """Its ranges of cost, and its "high" wind, need all four wind cases of Table 1."""
    built = [case.turbines for case in settings(results).cases]
    if any(case.turbines not in built for case in _PAPER.cases):
        return "The paper claims this over all the cases of its Table 1, and some are missing."
    return ""


def wind_replaces_plant(results: Results) -> str:
    """The paper studies "only the special case where existing thermal capacity is displaced"."""
    parameters, thermal_mw = settings(results), results["cases"]["capacity_mw"].sum("generator")
    base_mw = parameters.rated_wind_mw(parameters.cases[0])
    windy = [case.name for case in parameters.cases if parameters.rated_wind_mw(case) > base_mw]
    if (thermal_mw.sel(case=windy) >= thermal_mw.isel(case=0, drop=True)).any():
        return "The paper claims this only for wind that replaces thermal capacity."
    return ""


def coal_runs_first(results: Results) -> str:
    """In the paper, coal is the cheapest plant to run, and gas follows the load."""
    parameters = settings(results)

    def running_cost(plant: Generator) -> float:
        return plant.cost_per_mwh + parameters.carbon_price_per_t * plant.co2_t_per_mwh

    if not burns_coal(min(parameters.generators, key=running_cost)):
        return "The paper claims this for a grid in which coal is the cheapest plant to run."
    return ""


def papers_prices(results: Results) -> str:
    """Its sums are Canadian dollars, at the prices of its Table 2."""

    def prices(parameters: Parameters) -> list[object]:
        plants = [(x.cost_per_mwh, x.new_capacity_cost_per_mw_year) for x in parameters.generators]
        general = [parameters.wind_cost_per_mw_year, parameters.carbon_price_per_t]
        return [Money.of(parameters), *general, *plants]

    if prices(settings(results)) != prices(_PAPER):
        return "The paper claims this at the prices of its Table 2, in Canadian dollars."
    return ""
