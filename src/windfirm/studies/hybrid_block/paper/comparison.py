"""The computed counterparts of the numbers in config/published/hybrid_block.yaml."""

import xarray as xr

from windfirm.framework.provenance import Results
from windfirm.reporting.scorecard import Computed
from windfirm.studies.hybrid_block.results import (
    SENSITIVITIES,
    WIND_SHARES,
    cheapest_designs,
    cost_at_wind_share,
    cost_changes_pct,
)


def _by_wind_mw(values: xr.DataArray) -> dict[int, float]:
    return dict(zip(values["wind_mw"].round().astype(int).values, values.values, strict=True))


def computed(results: Results) -> Computed:
    """Our value of each printed quantity."""
    designs = cheapest_designs(results)
    designs["wind_pct"] = 100 * designs["wind_share"]
    designs["storage_pct"] = 100 * designs["storage_cost_per_mwh"] / designs["cost_per_mwh"]
    numbers: Computed = {
        str(name): _by_wind_mw(values) for name, values in designs.items() if values.ndim
    }
    for sweep in SENSITIVITIES:
        changes = {round(100 * x): cost_changes_pct(results, sweep, x) for x in WIND_SHARES}
        numbers[f"{sweep}_low"] = {share: low for share, (low, _) in changes.items()}
        numbers[f"{sweep}_high"] = {share: high for share, (_, high) in changes.items()}
    texas = results["texas"].sel(battery="given")
    return numbers | {
        "cost_at_30pct_wind": cost_at_wind_share(designs, 0.3),
        "raw_wind_cost": float(designs["raw_wind_cost_per_mwh"]),
        "wind_pct_with_no_store": float(designs["wind_pct"].where(designs["modules"] == 0).max()),
        "fewest_cycles": float(designs["cycles_per_year"].min()),
        "most_cycles": float(designs["cycles_per_year"].max()),
        "texas_cost": texas["cost_per_mwh"].to_series().to_dict(),
        "texas_wind_pct": 100 * float(texas["wind_share"][0]),
    }
