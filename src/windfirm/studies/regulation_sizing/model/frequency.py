"""Frequency after the loss of the tie, on one bus. It stands in for the report's network model."""

from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import NDArray
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from windfirm.errors import UserError
from windfirm.framework.datasets import labelled
from windfirm.studies.regulation_sizing.parameters import Parameters
from windfirm.studies.regulation_sizing.parameters.tie import Grid
from windfirm.studies.regulation_sizing.results.datasets import LABELS

Array = NDArray[np.float64]

SAMPLES = 1501
"""Times at which a response is stored."""


def respond(
    grid: Grid, lost_mw: float, battery_mw: float, time_s: Array, *, shedding: bool = True
) -> dict[str, Array]:
    """Frequency and the power that answers a loss at time zero, at each of `time_s`.

    The swing equation: 2 H S / f0 × df/dt = governors + battery + shed - lost - D L (f - f0) / f0,
    with powers in MW, f in Hz, the inertia H in s, the rating S in MVA, and L the load still
    connected. Governors and battery each follow their droop, within their limit, with a first-order
    lag. A stage of load is shed as its frequency is reached.
    """
    inertia_mws_per_hz = 2 * grid.inertia_s * grid.online_mva / grid.nominal_hz
    governor_mw_per_hz = grid.online_mva / grid.governor_droop / grid.nominal_hz

    def rates(_: float, state: Array, shed_mw: float, stage_hz: float) -> list[float]:
        drop_hz, governors, battery = state
        relief_mw = grid.load_damping * (grid.load_mw - shed_mw) * drop_hz / grid.nominal_hz
        asked_mw = min(governor_mw_per_hz * drop_hz, grid.spinning_reserve_mw)
        share = min(max(drop_hz / grid.battery_full_output_hz, -1), 1)
        return [
            (lost_mw - governors - battery - shed_mw - relief_mw) / inertia_mws_per_hz,
            (asked_mw - governors) / grid.governor_lag_s,
            (share * battery_mw - battery) / grid.battery_lag_s,
        ]

    def reached(_: float, state: Array, shed_mw: float, stage_hz: float) -> float:
        return state[0] - stage_hz

    event: Any = reached
    event.terminal = True
    trace = np.zeros((4, time_s.size))
    stages_hz = grid.shedding_drops_hz if shedding else []
    now_s, state = 0.0, np.zeros(3)
    for stage, stage_hz in enumerate([*stages_hz, np.inf]):
        shed_mw = stage * grid.shed_share * grid.load_mw
        part = solve_ivp(
            rates,
            (now_s, time_s[-1]),
            state,
            "LSODA",
            events=event,
            dense_output=True,
            args=(shed_mw, stage_hz),
            rtol=1e-7,
            atol=1e-9,
        )
        if not part.success:
            raise UserError(
                f"regulation_sizing.tie.grid: frequency cannot be followed ({part.message}). "
                "Check the inertia and the lags."
            )
        within = (time_s >= now_s) & (time_s <= part.t[-1])
        if within.any():
            trace[:3, within], trace[3, within] = part.sol(time_s[within]), shed_mw
        now_s, state = part.t[-1], part.y[:, -1]
        if part.status == 0:
            break
    trace[0] = grid.nominal_hz - trace[0]
    return dict(zip(("frequency_hz", "governor_mw", "battery_mw", "shed_mw"), trace, strict=True))


def least_battery_mw(grid: Grid, lost_mw: float, time_s: Array) -> float:
    """The least battery power with which no load is shed. NaN if ten times the loss will not do."""

    def margin_hz(battery_mw: float) -> float:
        lowest = respond(grid, lost_mw, battery_mw, time_s, shedding=False)["frequency_hz"].min()
        return lowest - grid.nominal_hz + grid.shedding_drops_hz[0]

    if margin_hz(0) >= 0:
        return 0.0
    enough = next((mw for mw in (lost_mw, 10 * lost_mw) if margin_hz(mw) > 0), None)
    return float(brentq(margin_hz, 0, enough, xtol=0.01)) if enough else np.nan


def trip_tie(parameters: Parameters) -> xr.Dataset:
    """The response to each outage, with and without its battery. It is empty with no tie."""
    tie = parameters.tie
    if tie is None:
        return xr.Dataset()
    time_s = np.linspace(0, tie.simulated_s, SAMPLES)
    outages = list(tie.outages.values())
    traces = [
        [respond(tie.grid, outage.lost_mw, mw, time_s) for mw in (outage.battery_mw, 0)]
        for outage in outages
    ]
    result = xr.Dataset(
        {
            name: (("outage", "battery", "time_s"), [[t[name] for t in pair] for pair in traces])
            for name in traces[0][0]
        },
        coords={"outage": list(tie.outages), "battery": ["with", "without"], "time_s": time_s},
    )
    least = [least_battery_mw(tie.grid, outage.lost_mw, time_s) for outage in outages]
    return labelled(
        result.assign(
            lost_mw=("outage", [outage.lost_mw for outage in outages]),
            battery_rating_mw=("outage", [outage.battery_mw for outage in outages]),
            least_battery_mw=("outage", least),
            shedding_hz=tie.grid.nominal_hz - tie.grid.shedding_drops_hz[0],
        ),
        LABELS,
    )
