"""The views of the study's stored results that all their readers share."""

import numpy as np
import xarray as xr

from windfirm.common.money import Money
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.hybrid_block.parameters import Parameters

SENSITIVITIES = {
    "gas_price_per_mmbtu": "Gas price ($/MMBtu)",
    "cost_of_capital": "Discount rate",
    "capacity_factor": "Wind capacity factor",
    "deadband": "Deadband",
}

WIND_SHARES = (0.0, 0.3, 0.6)
"""The shares of energy at which the paper reads off its sensitivities."""


def money_of(result: xr.Dataset) -> Money:
    """The money of a stored result's sums."""
    return Money.of(parameters_of(result, Parameters))


def sweep_title(sweep: str, money: Money) -> str:
    """A swept setting's name for readers, with its unit."""
    return SENSITIVITIES[sweep].replace("$", money.symbol)


def cheapest_designs(results: Results) -> xr.Dataset:
    """The scan's cheapest design at each wind capacity."""
    scan = results["scan"]
    return scan.isel(run=scan["cheapest_run"]).drop_vars(["run", "cheapest_run"])


def fails_in_a_calm(designs: xr.Dataset) -> xr.DataArray:
    """Which of a stored result's designs have a target above the turbine's capacity."""
    return designs["target_mw"] > parameters_of(designs, Parameters).turbine.capacity_mw


def at_wind_share(designs: xr.Dataset, values: xr.DataArray, wind_share: float) -> float:
    """`values` where a row of designs first reaches a share of energy from wind; else NaN."""
    shares = designs["wind_share"].to_numpy()
    reached = np.flatnonzero(shares >= wind_share)
    if not reached.size:
        return np.nan
    pair = slice(max(reached[0] - 1, 0), reached[0] + 1)
    return float(np.interp(wind_share, shares[pair], values.to_numpy()[pair]))


def cost_at_wind_share(designs: xr.Dataset, wind_share: float) -> float:
    """Cost where a row of designs first reaches a share of energy from wind; NaN if none does."""
    return at_wind_share(designs, designs["cost_per_mwh"], wind_share)


def swept(results: Results, sweep: str) -> xr.Dataset:
    """A sweep's designs, without the values that the wind time series could not supply."""
    return results[f"sweep_{sweep}"].dropna(sweep, subset=["record_days"])


def cost_changes_pct(results: Results, sweep: str, wind_share: float) -> tuple[float, float]:
    """Change in cost from the base case at a sweep's lowest and at its highest value."""
    designs = swept(results, sweep)
    low, high, base = (
        cost_at_wind_share(designs.isel({sweep: index}), wind_share)
        for index in (0, -1, int(designs["is_base"].to_numpy().argmax()))
    )
    return 100 * (low / base - 1), 100 * (high / base - 1)
