"""What a reader must know before acting on a block's cost."""

import math

import xarray as xr

from windfirm.common.numerals import amount
from windfirm.framework.caveat import Caveats
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.hybrid_block.parameters import Parameters
from windfirm.studies.hybrid_block.results.warnings import (
    record_warnings,
    scale_warning,
)


def _capacities(chosen: xr.DataArray) -> str:
    return f"{int(chosen.sum())} of {chosen.size} wind capacities"


def _scan_warnings(scan: xr.Dataset, parameters: Parameters) -> list[str]:
    warnings = []
    targets = scan["target_mw"]
    best = targets.isel(run=scan["cheapest_run"])
    if (above := best > parameters.turbine.capacity_mw).any():
        warnings.append(
            f"At {_capacities(above)}, the cheapest target is above the gas "
            "turbine's capacity, and fails in a calm. Table 2 gives targets that hold."
        )
    if (at_edge := (best == targets.min("run")) | (best == targets.max("run"))).any():
        warnings.append(
            f"At {_capacities(at_edge)}, the cheapest target is at the edge of "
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
        *_scan_warnings(scan, parameters),
    ]
    if not math.isnan(days := float(scan["record_days"])):
        warnings += record_warnings(float(scan["record_step_s"]), days)
    if scan.attrs.get("wind_share_leaves_out_maintenance"):
        warnings.append(
            "These stored shares of wind leave out the storage's auxiliary load. "
            "Build the study again to count it."
        )
    scaled = f"wind scaled{source} to each capacity"
    return Caveats.of(results, Parameters, scaled=scaled, warnings=warnings)
