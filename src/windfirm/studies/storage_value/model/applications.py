"""The applications that a run costs, each on its own inputs."""

from collections.abc import Iterable, Mapping

import xarray as xr

from windfirm.studies.hybrid_block.model.wind import WindRecord
from windfirm.studies.storage_value.model.alignment import pair_load
from windfirm.studies.storage_value.model.peak_shaving import PeakShaving
from windfirm.studies.storage_value.model.regulation import Regulation
from windfirm.studies.storage_value.model.service import Application
from windfirm.studies.storage_value.model.wind_smoothing import BlockSmoothing, RampLimit
from windfirm.studies.storage_value.parameters import Parameters

Inputs = Mapping[str, xr.Dataset]


def _application(job: str, inputs: Inputs, parameters: Parameters) -> Application:
    if job == "regulation":
        return Regulation(inputs["regulation_signal"], parameters)
    if job == "peak_shaving":
        return PeakShaving(inputs["load"], parameters)
    record = WindRecord.from_input(inputs["fast_wind"])
    if parameters.wind_smoothing.model == "ramp_limit":
        return RampLimit(record, parameters)
    if job == "baseload_wind":
        return BlockSmoothing(record, parameters)
    paired = pair_load(inputs["fast_wind"], inputs["load"], parameters.wind_smoothing)
    return BlockSmoothing(record, parameters, paired.shape)


def set_up(jobs: Iterable[str], inputs: Inputs, parameters: Parameters) -> dict[str, Application]:
    """The application of each of the `jobs`, by its key."""
    return {job: _application(job, inputs, parameters) for job in jobs}


def describe_pairing(inputs: Inputs, parameters: Parameters) -> str:
    """Which stretch of the load the wind follows."""
    if "load_following_wind" not in parameters.block_jobs:
        return "not used"
    return pair_load(inputs["fast_wind"], inputs["load"], parameters.wind_smoothing).description


def input_facts(inputs: Inputs, parameters: Parameters) -> dict[str, float | str]:
    """The size of each series before it is scaled, and the load's clock."""
    facts: dict[str, float | str] = {}
    if "peak_shaving" in parameters.jobs:
        facts["load_peak_mw"] = float(inputs["load"]["value"].max())
        facts["load_timezone"] = inputs["load"].attrs["timezone"]
    if parameters.wind_jobs:
        facts["wind_nameplate_mw"] = float(inputs["fast_wind"]["nameplate_mw"].sum())
    return facts
