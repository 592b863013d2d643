"""Table 6 of EPS (2014), replayed on the wind that its own rows imply.

The report's wind is private, but a schedule less the energy drawn gives each period's mean wind,
and Equation 1 solved backwards gives the wind in its last five minutes. This is a calibration.
"""

from dataclasses import replace

import numpy as np
import xarray as xr
from numpy.typing import NDArray
from scipy.optimize import brentq

from windfirm.framework.datasets import from_rows
from windfirm.studies.regulation_sizing.model.control import Controller
from windfirm.studies.regulation_sizing.model.wind import GAS_HOURS, WindFarm, wind_farms
from windfirm.studies.regulation_sizing.parameters import LARGE_FARM, METHODS, Parameters

Array = NDArray[np.float64]

SIZE_MWH, FACTOR, NAMEPLATE_MW = 300.0, 0.8, 52.0
"""The storage and the farm of Table 6."""

# Its block for the five-minute average, by period.
_STORED_MWH = np.array([123, 64.2, 15.7, 6.8, 122.6, 229.5, 256.2, 58.7])
_SCHEDULE_MW = np.array([18.4, 8.4, 1.5, 0.3, 27.2, 41.1, 42.5, 7.3])
_USED_MWH = np.array([58.8, 48.6, 8.9, -115.8, -107.0, -26.7, 197.5, -49.5])

_STEPS = 12 * GAS_HOURS
"""Steps of five minutes in a period."""
_REPORT = Parameters()


def _opening_wind_mw() -> Array:
    """The wind of the five minutes before each period. Section 6.1 prints the first."""
    rate = FACTOR / GAS_HOURS
    correction_mw = (_STORED_MWH - (LARGE_FARM.gas_intercept_mwh or 0)) * rate
    wind_mw = (_SCHEDULE_MW - correction_mw) / (1 - _REPORT.gas.slope_h * rate)
    return np.append(_SCHEDULE_MW[0], wind_mw[1:].clip(0))


def _bridge(first_mw: float, last_mw: float, mean_mw: float) -> Array:
    """A parabola between two powers, cut at zero and nameplate, that has the given mean."""
    place = np.arange(1, _STEPS + 1) / _STEPS
    line_mw, arch = first_mw + (last_mw - first_mw) * place, 4 * place * (1 - place)

    def curve(height_mw: float) -> Array:
        return (line_mw + height_mw * arch).clip(0, NAMEPLATE_MW)

    return curve(brentq(lambda height: curve(height).mean() - mean_mw, -1e4, 1e4))


def implied_wind_mw() -> Array:
    """Two days of wind in steps of five minutes. The shape within each period is assumed."""
    mean_mw, opening_mw = _SCHEDULE_MW - _USED_MWH / GAS_HOURS, _opening_wind_mw()
    closing_mw = np.append(opening_mw[1:], mean_mw[-1])
    periods = zip(opening_mw, closing_mw, mean_mw, strict=True)
    return np.concatenate([_bridge(*period) for period in periods])


def _farm() -> WindFarm:
    wind_mw = implied_wind_mw()
    record = xr.Dataset(
        {
            "value": (("time", "series"), wind_mw[:, None]),
            "nameplate_mw": ("series", [NAMEPLATE_MW]),
        },
        {"time": np.datetime64(0, "s") + 300 * np.arange(wind_mw.size), "series": ["Table 6"]},
        {"step_s": 300},
    )
    return wind_farms(record, Parameters(farms=[LARGE_FARM]))[0]


def replay_table_6() -> xr.Dataset:
    """Each method's stored energy, schedule and draw, with the report's own settings.

    As in the table, the first schedule is given, and a draw is the schedule less the wind, whether
    or not storage has room for it.
    """
    farm, rows = _farm(), []
    wind_mwh = farm.periods(GAS_HOURS).mean(axis=1) * GAS_HOURS
    after_first_mwh = _STORED_MWH[0] + wind_mwh[0] - _SCHEDULE_MW[0] * GAS_HOURS
    for method in METHODS:
        controller = Controller.gas(farm, _REPORT, method)
        later = replace(controller, expected_mw=np.append(np.nan, controller.expected_mw[1:]))
        run = later.operate(SIZE_MWH, FACTOR, after_first_mwh)
        stored_mwh = np.append(_STORED_MWH[0], run.stored_mwh[1:])
        schedule_mw = np.append(_SCHEDULE_MW[0], run.schedule_mw[1:])
        rows += [
            {
                "scheduling": method,
                "start_h": period * GAS_HOURS,
                "stored_mwh": stored_mwh[period],
                "schedule_mw": schedule_mw[period],
                "used_mwh": schedule_mw[period] * GAS_HOURS - wind_mwh[period],
            }
            for period in range(wind_mwh.size)
        ]
    return from_rows(rows, ["scheduling", "start_h"])
