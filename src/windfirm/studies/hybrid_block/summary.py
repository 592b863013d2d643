"""The study's headline numbers, and the views of its results that its outputs share."""

import numpy as np
import xarray as xr

from windfirm.provenance import Results
from windfirm.studies.hybrid_block.parameters import HEADLINE_SHARE

SENSITIVITIES = {
    "gas_price_per_mmbtu": "Gas price ($/MMBtu)",
    "cost_of_capital": "Cost of capital",
    "capacity_factor": "Wind capacity factor",
    "deadband": "Deadband",
}
WIND_SHARES = (0.0, 0.3, 0.6)
"""The shares of energy at which the paper reads off its sensitivities."""


def cheapest_designs(results: Results) -> xr.Dataset:
    """The scan's cheapest design at each wind capacity."""
    scan = results["scan"]
    return scan.isel(run=scan["cheapest_run"]).drop_vars(["run", "cheapest_run"])


def cost_at_wind_share(designs: xr.Dataset, wind_share: float) -> float:
    """Cost where a row of designs first reaches a share of energy from wind; NaN if none does."""
    shares, costs = designs["wind_share"].to_numpy(), designs["cost_per_mwh"].to_numpy()
    reached = np.flatnonzero(shares >= wind_share)
    if not reached.size:
        return np.nan
    pair = slice(max(reached[0] - 1, 0), reached[0] + 1)
    return float(np.interp(wind_share, shares[pair], costs[pair]))


def swept(results: Results, sweep: str) -> xr.Dataset:
    """A sweep's designs, without the values that the wind record could not supply."""
    return results[f"sweep_{sweep}"].dropna(sweep, subset=["record_days"])


def cost_changes_pct(results: Results, sweep: str, wind_share: float) -> tuple[float, float]:
    """Change in cost from the base case at a sweep's lowest and at its highest value."""
    designs = swept(results, sweep)
    low, high, base = (
        cost_at_wind_share(designs.isel({sweep: index}), wind_share)
        for index in (0, -1, int(designs["is_base"].to_numpy().argmax()))
    )
    return 100 * (low / base - 1), 100 * (high / base - 1)


def summarise(results: Results) -> dict[str, float]:
    """Flat headline numbers."""
    designs = cheapest_designs(results)
    headline = designs.sel(wind_capacity_share=HEADLINE_SHARE)
    names = ["cost_per_mwh", "wind_share", "storage_power_mw", "storage_energy_mwh", "modules"]
    return {
        "gas_only_cost_per_mwh": float(designs["cost_per_mwh"].sel(wind_capacity_share=0)),
        **{f"{name}_at_40pct_wind_capacity": float(headline[name]) for name in names},
        "raw_wind_cost_per_mwh": float(designs["raw_wind_cost_per_mwh"]),
        "wind_capacity_factor": float(designs["capacity_factor"]),
    }


def headline(summary: dict[str, float]) -> str:
    """The finding in a sentence or two, from the numbers of `summarise`."""
    return (
        f"With wind as 40% of its capacity, the block delivers flat power at "
        f"${summary['cost_per_mwh_at_40pct_wind_capacity']:.0f}/MWh, "
        f"{summary['wind_share_at_40pct_wind_capacity']:.0%} of it from wind, with "
        f"{summary['storage_power_mw_at_40pct_wind_capacity']:.1f} MW of storage. "
        f"Gas alone costs ${summary['gas_only_cost_per_mwh']:.0f}/MWh."
    )
