"""Results of format 1 in today's layout. What they did not store is NaN."""

import numpy as np
import xarray as xr

from windfirm.framework.provenance import parameters_of
from windfirm.studies.hybrid_block.parameters import HEADLINE_SHARE, KEPT_OF_A_BLOCK, Parameters


def _with_chosen_blocks(scan: xr.Dataset) -> xr.Dataset:
    """The headline's block and those that the turbine can carry, from among the stored runs."""
    gas_mw = parameters_of(scan, Parameters).turbine.capacity_mw
    runs = scan[list(KEPT_OF_A_BLOCK)].drop_vars("run")
    block = runs.isel(run=scan["cheapest_run"]).sel(wind_capacity_share=HEADLINE_SHARE, drop=True)
    carried = runs.where((runs["target_mw"] <= gas_mw) & runs["cost_per_mwh"].notnull())
    firm = carried.isel(run=carried["cost_per_mwh"].fillna(np.inf).argmin("run"))
    gas_alone = runs["cost_per_mwh"].sel(wind_capacity_share=0).min()
    return scan.assign(
        {f"block_{name}": block[name].variable for name in KEPT_OF_A_BLOCK}
        | {f"firm_{name}": firm[name].variable for name in KEPT_OF_A_BLOCK}
        | {"block_gas_only_cost_per_mwh": gas_alone.variable}
    )


def upgraded(stem: str, result: xr.Dataset) -> xr.Dataset:
    """`result` with the variables that were added since format 1."""
    if result.attrs.get("format_version", 1) > 1:
        return result
    if "events" not in result or "event_time_share" in result:
        return result
    in_events = result["mean_event_s"] / result["event_spacing_s"]
    unknown = xr.full_like(result["events"], np.nan).drop_attrs()
    result = result.assign(
        event_time_share=in_events.where(result["events"] != 0, 0).drop_attrs(),
        spell_spacing_s=unknown,
        mean_spell_s=unknown,
    )
    if stem != "scan":
        return result
    record = dict.fromkeys(["record_nameplate_mw", "record_days", "record_step_s"], np.nan)
    return (
        _with_chosen_blocks(result).assign(record).assign_attrs(wind_share_leaves_out_maintenance=1)
    )
