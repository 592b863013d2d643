"""The computed counterparts of the numbers in config/published/power_to_gas.yaml."""

import xarray as xr

from windfirm.framework.provenance import Results, parameters_of
from windfirm.reporting.scorecard import Computed
from windfirm.studies.power_to_gas.parameters import Parameters
from windfirm.studies.power_to_gas.results.views import designs_of


def _by_case(values: xr.DataArray) -> dict[str, float]:
    series = values.transpose("scenario", "turbine").to_series()
    return {f"{name} {key.upper()}": value for (name, key), value in series.to_dict().items()}


def computed(results: Results) -> Computed:
    """Our value of each printed quantity."""
    curves, parity = results["curves"], results["parity"].sel(turbine="ad")
    best, unbalanced = designs_of(results), designs_of(results, "unbalanced").sel(turbine="ad")
    capacity_mw = parameters_of(curves, Parameters).wind_capacity_mw
    numbers: Computed = {}
    for prefix, designs in (("best", best), ("given", designs_of(results, "given"))):
        numbers |= {f"{prefix}_{name}": _by_case(values) for name, values in designs.items()}
    numbers |= {f"unbalanced_{name}": x.to_series().to_dict() for name, x in unbalanced.items()}
    return numbers | {
        "storable_twh": curves["storable_twh"].to_series().to_dict(),
        "available_twh": float(curves["energy_twh"].sum()),
        "within_20_pct": float(curves["within_20_pct"]),
        "parity_ratio": parity["parity_ratio"].to_series().to_dict(),
        "parity_gas_price": float(parity["parity_gas_price_per_mwh"].sel(scenario="A")),
        "largest_electrolyser_pct": 100 * float(best["electrolyser_mw"].max()) / capacity_mw,
    }
