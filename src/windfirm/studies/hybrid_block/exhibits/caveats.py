"""What a reader must know before acting on a block's cost."""

import math

import xarray as xr

from windfirm.common.declared import Inherited
from windfirm.common.numerals import amount, significant
from windfirm.framework.caveat import Caveats, unchanged
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.hybrid_block.parameters import Parameters
from windfirm.studies.hybrid_block.results.inherited import (
    from_the_paper,
    other_stores,
)
from windfirm.studies.hybrid_block.results.warnings import (
    mixed_years_warning,
    record_warnings,
    scale_warning,
)


def _capacities(scan: xr.Dataset, chosen: xr.DataArray) -> str:
    return ", ".join(map(significant, scan["wind_mw"].to_numpy()[chosen.to_numpy()]))


def _scan_warnings(scan: xr.Dataset, parameters: Parameters) -> list[str]:
    warnings = []
    targets = scan["target_mw"]
    best = targets.isel(run=scan["cheapest_run"])
    if (above := best > parameters.turbine.capacity_mw).any():
        warnings.append(
            f"With {_capacities(scan, above)} MW of wind, the cheapest target is above the "
            "turbine's capacity and fails in a calm. Table 2 has the cheapest that it can carry."
        )
    if (at_edge := (best == targets.min("run")) | (best == targets.max("run"))).any():
        warnings.append(
            f"With {_capacities(scan, at_edge)} MW of wind, the cheapest target is at the edge of "
            "those that were tried. `windfirm size` searches further."
        )
    return warnings


def caveats(results: Results) -> Caveats:
    """The money, scale, inherited plant and warnings of a run."""
    scan = results["scan"]
    parameters = parameters_of(scan, Parameters)
    nameplate_mw = float(scan["record_nameplate_mw"])
    source = "" if math.isnan(nameplate_mw) else f" from {amount(nameplate_mw, 'MW')}"
    wind_mw = float(scan["wind_mw"].sel(wind_capacity_share=parameters.headline_share))
    warnings = [
        scale_warning(parameters, wind_mw, float(scan["block_target_mw"]), "turbine.capacity_mw"),
        mixed_years_warning(parameters, other_stores(parameters)),
        *_scan_warnings(scan, parameters),
    ]
    if not math.isnan(days := float(scan["record_days"])):
        warnings += record_warnings(float(scan["record_step_s"]), days)
    if scan.attrs.get("wind_share_leaves_out_maintenance"):
        warnings.append(
            "These stored shares of wind leave out the store's maintenance power. "
            "Build the study again to count it."
        )
    scale = Inherited("wind_mw", f"a wind farm of {amount(wind_mw, 'MW')}, 40% of all capacity")
    return Caveats(
        money=f"US dollars of {parameters.price_year}",
        scaled=f"wind scaled{source} to each capacity",
        inherited=[
            *unchanged(parameters, [scale]),
            *from_the_paper(parameters),
            *other_stores(parameters),
        ],
        warnings=[warning for warning in warnings if warning],
    )
