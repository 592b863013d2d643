"""Designs and traces as Datasets."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import xarray as xr

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.framework.datasets import labelled
from windfirm.studies.hybrid_block.model import kernels
from windfirm.studies.hybrid_block.model.costs import Design
from windfirm.studies.hybrid_block.model.operation import Simulator
from windfirm.studies.hybrid_block.results.labels import TRACE_LABELS


def _per(total: float, count: float) -> float:
    return total / count if count else np.nan


def _cycles_per_year(design: Design) -> float:
    yearly_mwh = design.operation.discharged_mwh * HOURS_PER_YEAR / design.operation.hours
    return _per(yearly_mwh, design.store.energy_mwh)


def _event_spacing_s(design: Design) -> float:
    return _per(design.operation.hours * 3600, design.operation.events.count)


_QUANTITIES: dict[str, Callable[[Design], float]] = {
    "target_mw": lambda d: d.operation.target_mw,
    "cost_per_mwh": lambda d: d.cost_per_mwh,
    "gas_cost_per_mwh": lambda d: d.gas_cost_per_mwh,
    "wind_cost_per_mwh": lambda d: d.wind_cost_per_mwh,
    "storage_cost_per_mwh": lambda d: d.storage_cost_per_mwh,
    "wind_share": lambda d: d.wind_share,
    "curtailed_share": lambda d: (
        1 - _per(d.operation.wind_used_mwh, d.operation.wind_available_mwh)
    ),
    "co2_t_per_mwh": lambda d: d.co2_t_per_mwh,
    "nox_g_per_mwh": lambda d: d.nox_g_per_mwh,
    "storage_power_mw": lambda d: d.operation.duty.power_mw,
    "storage_energy_mwh": lambda d: d.operation.duty.energy_mwh,
    "drawdown_mwh": lambda d: d.operation.drawdown_mwh,
    "modules": lambda d: d.store.modules,
    "installed_energy_mwh": lambda d: d.store.energy_mwh,
    "cycles_per_year": _cycles_per_year,
    "starts": lambda d: d.operation.starts,
    "events": lambda d: d.operation.events.count,
    "event_spacing_s": _event_spacing_s,
    "mean_event_s": lambda d: _per(d.operation.events.duration_s, d.operation.events.count),
    "mean_event_kwh": lambda d: _per(d.operation.events.energy_kwh, d.operation.events.count),
    "largest_event_kwh": lambda d: d.operation.events.largest_kwh,
    "largest_event_mw": lambda d: d.operation.events.largest_mw,
    "event_time_share": lambda d: d.operation.events.duration_s / 3600 / d.operation.hours,
    "spell_spacing_s": lambda d: _per(d.operation.hours * 3600, d.operation.events.spells),
    "mean_spell_s": lambda d: _per(d.operation.events.spell_duration_s, d.operation.events.spells),
}


def design_numbers(design: Design) -> dict[str, float]:
    """Everything that is reported of one design, by name."""
    return {name: value(design) for name, value in _QUANTITIES.items()}


def designs_dataset(designs: Sequence[Design | None], **coordinates: Sequence[Any]) -> xr.Dataset:
    """Designs laid out over `coordinates`, the last varying fastest. None becomes NaN."""
    shape = [len(values) for values in coordinates.values()]
    variables = {}
    for name, value in _QUANTITIES.items():
        values = np.reshape([float(value(d)) if d else np.nan for d in designs], shape)
        variables[name] = (list(coordinates), values)
    return xr.Dataset(variables, {name: list(values) for name, values in coordinates.items()})


def trace_dataset(simulator: Simulator, design: Design) -> xr.Dataset:
    """A design's every step. The storage is full at its energy rating."""
    operation, record = design.operation, simulator.record
    trace = simulator.trace(operation)
    wind = operation.wind_mw * record.share
    gas, storage, curtailed = trace[kernels.GAS], trace[kernels.STORAGE], trace[kernels.CURTAILED]
    stored = operation.duty.energy_mwh - trace[kernels.DRAWDOWN]
    variables = {
        "wind_mw": wind,
        "gas_mw": gas,
        "storage_mw": storage,
        "curtailed_mw": curtailed,
        "output_mw": wind + gas + storage - curtailed,
        "stored_mwh": stored,
    }
    steps = xr.Dataset(
        {name: ("time", values) for name, values in variables.items()},
        {"time": record.time_of(np.arange(wind.size))},
        {
            "step_s": record.step_s,
            "wind_capacity_mw": operation.wind_mw,
            "target_mw": operation.target_mw,
            "deadband": simulator.block.deadband,
            "storage_power_mw": operation.duty.power_mw,
            "storage_energy_mwh": operation.duty.energy_mwh,
            "maintenance_mw": design.store.maintenance_mw,
        },
    )
    return labelled(steps, TRACE_LABELS)
