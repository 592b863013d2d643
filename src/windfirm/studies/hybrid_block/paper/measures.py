"""The numbers on which conclusions rest. Each is read from stored results, or is `Unsupported`."""

import math

import xarray as xr

from windfirm.common.money import Money
from windfirm.common.numerals import percent
from windfirm.errors import Unsupported
from windfirm.framework.conclusion import Basis
from windfirm.framework.provenance import Results, input_kind, parameters_of
from windfirm.studies.hybrid_block.parameters import Parameters
from windfirm.studies.hybrid_block.results import at_wind_share, cheapest_designs, swept


def settings(results: Results) -> Parameters:
    """The settings of the run."""
    return parameters_of(results["scan"], Parameters)


def fitted_steps(results: Results) -> Basis | None:
    """The basis of what follows from the wind's steps: the synthetic ones are fitted to Table 4."""
    return "calibrated" if input_kind([results["scan"]], "fast_wind") == "synthetic" else None


def other_dollars(results: Results) -> str:
    """A note for a sum that is held against one of the paper's, if their money differs."""
    ours, papers = Money.of(settings(results)), Money.of(Parameters())
    return "" if ours == papers else f"These are {ours.label}, and the paper's are {papers.label}."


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
        raise Unsupported(f"This run has no case with a {sweep.replace('_', ' ')} of {wanted:g}.")
    return designs.isel({sweep: int(distance.argmin())})


def cost_change(results: Results, sweep: str, wanted: float, wind_share: float) -> float:
    """How the cost at a share of wind moves from the base case, as a share of that cost."""
    designs = case(results, sweep, wanted)
    if designs["is_base"]:
        raise Unsupported(f"A {sweep} of {wanted:g} is this run's base case.")
    base = at_share(cheapest_designs(results), "cost_per_mwh", wind_share)
    return at_share(designs, "cost_per_mwh", wind_share) / base - 1


def stores(results: Results) -> xr.Dataset:
    """The cheapest designs with each of the paper's technologies, where there are several."""
    sweep = results["sweep_technology"]
    keys = [key for key in Parameters().technologies if key in sweep["technology"].to_numpy()]
    if len(keys) < 2:
        raise Unsupported("This run has fewer than two of the paper's storage technologies.")
    return sweep.sel(technology=keys)
