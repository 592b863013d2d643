"""Designs and traces as labelled Datasets."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import xarray as xr

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.studies.hybrid_block.model import kernels
from windfirm.studies.hybrid_block.model.costs import Design
from windfirm.studies.hybrid_block.model.operation import Simulator


def _per(total: float, count: float) -> float:
    return total / count if count else np.nan


def _cycles_per_year(design: Design) -> float:
    yearly_mwh = design.operation.discharged_mwh * HOURS_PER_YEAR / design.operation.hours
    return _per(yearly_mwh, design.store.energy_mwh)


_QUANTITIES: dict[str, tuple[str, str, Callable[[Design], float]]] = {
    "target_mw": ("MW", "target output", lambda d: d.operation.target_mw),
    "cost_per_mwh": ("$/MWh", "average cost", lambda d: d.cost_per_mwh),
    "gas_cost_per_mwh": ("$/MWh", "turbine, fuel and emissions", lambda d: d.gas_cost_per_mwh),
    "wind_cost_per_mwh": ("$/MWh", "wind farm", lambda d: d.wind_cost_per_mwh),
    "storage_cost_per_mwh": ("$/MWh", "store", lambda d: d.storage_cost_per_mwh),
    "wind_share": ("1", "wind's share of delivered energy", lambda d: d.wind_share),
    "curtailed_share": (
        "1",
        "share of available wind that is curtailed",
        lambda d: 1 - _per(d.operation.wind_used_mwh, d.operation.wind_available_mwh),
    ),
    "co2_t_per_mwh": ("t/MWh", "CO2", lambda d: d.co2_t_per_mwh),
    "nox_g_per_mwh": ("g/MWh", "NOx", lambda d: d.nox_g_per_mwh),
    "storage_power_mw": ("MW", "power rating needed", lambda d: d.operation.duty.power_mw),
    "storage_energy_mwh": ("MWh", "energy rating needed", lambda d: d.operation.duty.energy_mwh),
    "drawdown_mwh": ("MWh", "deepest drawdown", lambda d: d.operation.drawdown_mwh),
    "modules": ("1", "storage modules", lambda d: d.store.modules),
    "installed_energy_mwh": ("MWh", "energy that the store holds", lambda d: d.store.energy_mwh),
    "cycles_per_year": ("1/year", "discharge over installed energy", _cycles_per_year),
    "starts": ("1", "turbine starts", lambda d: d.operation.starts),
    "events": ("1", "excursions from the band with no store", lambda d: d.operation.events.count),
    "event_spacing_s": (
        "s",
        "mean time from one event's start to the next",
        lambda d: _per(d.operation.hours * 3600, d.operation.events.count),
    ),
    "mean_event_s": (
        "s",
        "mean length of an event",
        lambda d: _per(d.operation.events.duration_s, d.operation.events.count),
    ),
    "mean_event_kwh": (
        "kWh",
        "mean energy of an event",
        lambda d: _per(d.operation.events.energy_kwh, d.operation.events.count),
    ),
    "largest_event_kwh": ("kWh", "largest event", lambda d: d.operation.events.largest_kwh),
    "largest_event_mw": ("MW", "largest event", lambda d: d.operation.events.largest_mw),
    "event_time_share": (
        "1",
        "share of the time that is in events",
        lambda d: d.operation.events.duration_s / 3600 / d.operation.hours,
    ),
    "spell_spacing_s": (
        "s",
        "mean time between spells outside the band, those at the low limit included",
        lambda d: _per(d.operation.hours * 3600, d.operation.events.spells),
    ),
    "mean_spell_s": (
        "s",
        "mean length of a spell",
        lambda d: _per(d.operation.events.spell_duration_s, d.operation.events.spells),
    ),
}


def design_numbers(design: Design) -> dict[str, float]:
    """Everything that is reported of one design, by name."""
    return {name: value(design) for name, (_, _, value) in _QUANTITIES.items()}


def designs_dataset(designs: Sequence[Design | None], **coordinates: Sequence[Any]) -> xr.Dataset:
    """Designs laid out over `coordinates`, the last varying fastest. None becomes NaN."""
    shape = [len(values) for values in coordinates.values()]
    variables = {}
    for name, (units, long_name, value) in _QUANTITIES.items():
        values = np.reshape([float(value(d)) if d else np.nan for d in designs], shape)
        variables[name] = (list(coordinates), values, {"units": units, "long_name": long_name})
    return xr.Dataset(variables, {name: list(values) for name, values in coordinates.items()})


def trace_dataset(simulator: Simulator, design: Design) -> xr.Dataset:
    """A design's every step. The store is full at its energy rating."""
    operation, record = design.operation, simulator.record
    trace = simulator.trace(operation)
    wind = operation.wind_mw * record.share
    gas, storage, curtailed = trace[kernels.GAS], trace[kernels.STORAGE], trace[kernels.CURTAILED]
    stored = operation.duty.energy_mwh - trace[kernels.DRAWDOWN]
    variables = {
        "wind_mw": (wind, "MW", "available wind"),
        "gas_mw": (gas, "MW", "turbine output, without the store's maintenance power"),
        "storage_mw": (storage, "MW", "store output; positive is discharge"),
        "curtailed_mw": (curtailed, "MW", "surplus thrown away: wind first, then gas"),
        "output_mw": (wind + gas + storage - curtailed, "MW", "power delivered"),
        "stored_mwh": (stored, "MWh", "energy in the store at the step's end"),
    }
    return xr.Dataset(
        {
            name: ("time", values, {"units": units, "long_name": long_name})
            for name, (values, units, long_name) in variables.items()
        },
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
