"""Where the power goes: step by step on a record, or on average over an outlook."""

from typing import Any, NamedTuple

import numpy as np

from windfirm.studies.power_to_gas.model.forecast_errors import Outlook
from windfirm.studies.power_to_gas.model.gas_fleet import Array, run_park, turbines_needed
from windfirm.studies.power_to_gas.parameters import TurbineClass


class Design(NamedTuple):
    """The three things that are chosen. The first two may be arrays."""

    electrolyser_mw: Any
    turbines: Any
    factor: float
    """Declared power is this times the forecast, plus the turbines' capacity."""


class Flows(NamedTuple):
    """Powers, as numbers or arrays. The first three sum to the wind that was available."""

    wind_delivered_mw: Any
    electrolyser_mw: Any
    lost_wind_mw: Any
    """Surplus that no electrolyser takes. It is curtailed, unless it has a price."""
    turbine_mw: Any
    fuel_mw: Any
    shortfall_mw: Any
    short: Any
    """Share of the time with a shortfall, and so with every turbine at full load."""
    electrolyser_full: Any
    """Share of the time with more excess than the electrolysers can take."""

    def mean(self) -> "Flows":
        """The means of flows that were found step by step."""
        return Flows(*(float(np.mean(flow)) for flow in self))


def dispatch(design: Design, turbine: TurbineClass, forecast_mw: Array, actual_mw: Array) -> Flows:
    """The flows at each step of a time series, MW (Guandalini et al. 2015, section 3.3).

    Turbines fill the gap below the declared power, and electrolysers take the excess above it. Wind
    that must give way to one turbine at its minimum load is lost.
    """
    park_mw = design.turbines * turbine.unit_mw
    deficit_mw = design.factor * forecast_mw - actual_mw
    wanted_mw = np.clip(deficit_mw + park_mw, 0, park_mw)
    turbine_mw, fuel_mw = run_park(turbine, wanted_mw, turbines_needed(turbine, wanted_mw))
    excess_mw = np.maximum(-deficit_mw - park_mw, 0)
    taken_mw = np.minimum(excess_mw, design.electrolyser_mw)
    displaced_mw = np.maximum(turbine_mw - wanted_mw, 0)
    return Flows(
        wind_delivered_mw=actual_mw - excess_mw - displaced_mw,
        electrolyser_mw=taken_mw,
        lost_wind_mw=excess_mw - taken_mw + displaced_mw,
        turbine_mw=turbine_mw,
        fuel_mw=fuel_mw,
        shortfall_mw=np.maximum(deficit_mw, 0),
        short=deficit_mw > 0,
        electrolyser_full=-deficit_mw >= park_mw + design.electrolyser_mw,
    )


def surplus(outlook: Outlook, factor: float, beyond_mw: Any) -> tuple[Array, Array]:
    """How often, and by how many MW on average, wind passes `factor` × forecast + `beyond_mw`."""
    tail = outlook.tail(factor, -beyond_mw)
    mean_deficit_mw = factor * outlook.mean_forecast_mw - outlook.mean_actual_mw
    return 1 - tail.probability, np.maximum(tail.mean_mw - mean_deficit_mw - beyond_mw, 0)


class Integrator:
    """Mean flows over an outlook, MW, for fleets of up to `most` turbines.

    It integrates equations 4 and 5 of Guandalini et al. (2015).

    Every flow but fuel is piecewise linear in the deficit, so the outlook's tail gives it exactly.
    Fuel jumps wherever a turbine starts, and bends at the minimum load. Panels end at just those
    points, and within each a straight line stands for the fuel curve and is integrated exactly.
    """

    def __init__(self, outlook: Outlook, turbine: TurbineClass, panels: int, most: int) -> None:
        self.outlook, self.turbine = outlook, turbine
        steps = np.append(np.linspace(0, 1, panels + 1), turbine.minimum_load)
        steps = np.unique(steps.round(9))
        running = np.arange(1.0, most + 1)[:, None]
        self._curves = run_park(turbine, (running - 1 + steps) * turbine.unit_mw, running)
        self._edges_mw = (steps - running) * turbine.unit_mw
        self._widths_mw = np.diff(steps) * turbine.unit_mw

    def _parks(self, factor: float, most: int, short: float) -> list[Array]:
        """Mean output and mean fuel of parks of 0 to `most` turbines."""
        if not most:
            return [np.zeros(1), np.zeros(1)]
        above, mean_mw = self.outlook.tail(factor, self._edges_mw[:most])
        upper = -np.diff(mean_mw) / self._widths_mw - above[:, 1:]
        weights = np.zeros_like(above)
        weights[:, 1:] += upper
        weights[:, :-1] += -np.diff(above) - upper
        means = []
        for curve in self._curves:
            # One more turbine moves each tooth one unit down the deficit: a convolution.
            teeth = sum(map(np.convolve, weights.T, curve[:most].T), np.zeros(2 * most - 1))
            means.append(np.append(0, teeth[:most] + short * curve[:most, -1]))
        return means

    def flows(self, design: Design) -> Flows:
        """The mean flows of a design."""
        outlook, factor = self.outlook, design.factor
        park_mw = design.turbines * self.turbine.unit_mw
        short, shortfall_mw = map(float, outlook.tail(factor, 0.0))
        parks = self._parks(factor, int(np.max(design.turbines)), short)
        turbine_mw, fuel_mw = (means[design.turbines] for means in parks)
        _, excess_mw = surplus(outlook, factor, park_mw)
        full, overflow_mw = surplus(outlook, factor, park_mw + design.electrolyser_mw)
        delivered_mw = factor * outlook.mean_forecast_mw + park_mw - shortfall_mw - turbine_mw
        displaced_mw = outlook.mean_actual_mw - excess_mw - delivered_mw
        return Flows(
            wind_delivered_mw=delivered_mw,
            electrolyser_mw=excess_mw - overflow_mw,
            lost_wind_mw=overflow_mw + displaced_mw,
            turbine_mw=turbine_mw,
            fuel_mw=fuel_mw,
            shortfall_mw=shortfall_mw,
            short=short,
            electrolyser_full=full,
        )
