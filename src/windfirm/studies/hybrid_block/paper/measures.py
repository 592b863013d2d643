"""Readings of stored results on which conclusions rest. Each is a number, or `Unsupported`."""

import math

import xarray as xr

from windfirm.common.numerals import percent
from windfirm.errors import Unsupported
from windfirm.framework.conclusion import Basis
from windfirm.framework.provenance import Results, inputs_of, parameters_of
from windfirm.studies.hybrid_block.parameters import PAPER_PRICE_YEAR, Parameters
from windfirm.studies.hybrid_block.results import at_wind_share, cheapest_designs, swept


def settings(results: Results) -> Parameters:
    """The settings of the run."""
    return parameters_of(results["scan"], Parameters)


def fitted_steps(results: Results) -> Basis | None:
    """The basis of what follows from the wind's steps: the synthetic ones are fitted to Table 4."""
    kinds = {record["kind"] for record in inputs_of([results["scan"]]).values()}
    return "calibrated" if "synthetic" in kinds else None


def other_dollars(results: Results) -> str:
    """A note for a sum that is held against one of the paper's, if their years differ."""
    year = settings(results).price_year
    if year == PAPER_PRICE_YEAR:
        return ""
    return f"These dollars are of {year} and the paper's of {PAPER_PRICE_YEAR}, unconverted."


def at_share(designs: xr.Dataset, name: str, wind_share: float) -> float:
    """A variable of a row of designs, interpolated to a share of energy from wind."""
    value = at_wind_share(designs, designs[name], wind_share)
    if math.isnan(value):
        raise Unsupported(
            f"No block of this run gets {percent(wind_share)} of its energy from wind."
        )
    return value


def with_wind(designs: xr.Dataset) -> xr.Dataset:
    """A row of designs without the turbine alone."""
    return designs.isel(wind_capacity_share=slice(1, None))


def blocks(results: Results) -> xr.Dataset:
    """The cheapest block at each wind capacity above zero."""
    return with_wind(cheapest_designs(results))


def case(results: Results, sweep: str, wanted: float, within: float = 1e-9) -> xr.Dataset:
    """The cheapest designs at one value of a swept setting."""
    designs = swept(results, sweep)
    distance = abs(designs[sweep].to_numpy() - wanted)
    if distance.min() > within:
        raise Unsupported(f"This run has no case with a {sweep} of {wanted:g}.")
    return designs.isel({sweep: int(distance.argmin())})


def cost_change(results: Results, sweep: str, wanted: float, wind_share: float) -> float:
    """How the cost at a share of wind moves from the base case, as a share of that cost."""
    designs = case(results, sweep, wanted)
    if designs["is_base"]:
        raise Unsupported(f"A {sweep} of {wanted:g} is this run's base case.")
    base = at_share(cheapest_designs(results), "cost_per_mwh", wind_share)
    return at_share(designs, "cost_per_mwh", wind_share) / base - 1


def stores(results: Results) -> xr.Dataset:
    """The cheapest designs with each technology, where there are several."""
    sweep = results["sweep_technology"]
    if sweep.sizes["technology"] < 2:
        raise Unsupported("This run has one storage technology.")
    return sweep
