"""The headline block's storage, at the target that is cheapest on the run's own time series.

The scan's cheapest target moves from one time series to the next. That of a built plant does not.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

import xarray as xr

from windfirm.components.storage import size_store
from windfirm.ensemble.duties import Demand
from windfirm.framework.provenance import Results
from windfirm.studies.hybrid_block.model.operation import Simulator
from windfirm.studies.hybrid_block.model.search import cheapest_target
from windfirm.studies.hybrid_block.model.wind import WindRecord
from windfirm.studies.hybrid_block.parameters import Parameters

_LIMITS = (("Energy rating", "MWh"), ("Power rating", "MW"), ("Whole modules", "modules"))


def demands(
    inputs: Mapping[str, xr.Dataset],
    parameters: Parameters,
    results: Results,
    own: Callable[[str], xr.Dataset],
) -> list[Demand]:
    """The energy and power ratings, and the modules that meet both and every pulse limit."""
    technology = parameters.storage
    planned, met = (
        Simulator(WindRecord.from_input(wind), parameters, technology)
        for wind in (own("fast_wind"), inputs["fast_wind"])
    )
    gas_mw, share = parameters.turbine.capacity_mw, parameters.headline_share
    wind_mw = gas_mw * share / (1 - share)
    target_mw = (
        parameters.target_mw or cheapest_target(planned, wind_mw, parameters).operation.target_mw
    )
    sizes = [(math.inf, math.nan)] * 3
    if operation := met.operate(wind_mw, target_mw):
        duty, bare = operation.duty, replace(operation.duty, energy_mwh=operation.drawdown_mwh)
        sizes = [
            (bare.energy_mwh, duty.energy_mwh),
            (duty.power_mw, duty.power_mw),
            (size_store(technology, bare).modules, size_store(technology, duty).modules),
        ]
    plant = f"{target_mw:.4g} MW held with {wind_mw:.4g} MW of wind"
    if target_mw > gas_mw:
        plant += " (it fails in a calm)"
    found = [Demand(*limit, plant, *size) for limit, size in zip(_LIMITS, sizes, strict=True)]
    return found if technology.module_power_mw else found[:2]
