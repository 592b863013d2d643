"""Fuel burnt and gases emitted by a turbine over a record of its output."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from windfirm.components.compiled import kernel
from windfirm.components.turbine import CURVE_UNIT_MW, GasTurbine

Array = NDArray[np.float64]


class Burn(NamedTuple):
    """Totals over a period."""

    fuel_mmbtu: float
    co2_t: float
    nox_t: float


@kernel
def _sum_by_segment(output_mw: Array, knots_mw: Array) -> tuple[Array, Array]:
    """Running steps, and the sum of their output, between each knot and the next."""
    steps = np.zeros(knots_mw.size - 1)
    total_mw = np.zeros(knots_mw.size - 1)
    segment = 0
    for power in output_mw:
        if power > 0:
            while power < knots_mw[segment]:
                segment -= 1
            while segment < steps.size - 1 and power >= knots_mw[segment + 1]:
                segment += 1
            steps[segment] += 1
            total_mw[segment] += power
    return steps, total_mw


def _burn(turbine: GasTurbine, fuel_mmbtu: float, co2_t: float, nox_kg: float) -> Burn:
    if turbine.fuel_co2_t_per_mmbtu is not None:
        co2_t = fuel_mmbtu * turbine.fuel_co2_t_per_mmbtu
    return Burn(fuel_mmbtu, co2_t, nox_kg / 1000)


def _curves(turbine: GasTurbine) -> list[Array]:
    curves = (turbine.fuel_mmbtu_per_h, turbine.co2_t_per_h, turbine.nox_kg_per_h)
    return [np.array(curve).T for curve in curves]


def burn(turbine: GasTurbine, output_mw: Array, step_s: float) -> Burn:
    """Fuel and emissions for `output_mw` held over steps of `step_s`. Zero output burns nothing."""
    curves = _curves(turbine)
    knots = np.unique(np.concatenate([loads for loads, _ in curves]))
    steps, total_mw = _sum_by_segment(output_mw, knots * turbine.capacity_mw)
    # Every curve is straight between knots, so a segment's mean load gives its mean flow.
    mean_load = total_mw / np.maximum(steps, 1) / turbine.capacity_mw
    mean_load = np.clip(mean_load, knots[:-1] + 1e-12, knots[1:] - 1e-12)
    unit_hours = steps * step_s / 3600 * turbine.capacity_mw / CURVE_UNIT_MW
    return _burn(turbine, *(float(unit_hours @ np.interp(mean_load, *curve)) for curve in curves))


def marginal_burn(turbine: GasTurbine) -> Burn:
    """Fuel and emissions of one more MWh from a turbine near full load."""
    slopes = ((flow[-1] - flow[-2]) / (load[-1] - load[-2]) for load, flow in _curves(turbine))
    return _burn(turbine, *(float(slope) / CURVE_UNIT_MW for slope in slopes))
