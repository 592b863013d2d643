"""The experiments that show why a conclusion fails on a shipped run."""

import xarray as xr
from scipy.optimize import brentq

from windfirm.framework.experiment import Experiment
from windfirm.studies.regulation_sizing.parameters import LARGE_FARM, SMALL_FARM

_LARGEST_SWING_MW = 48.25
"""Of the 52 MW farm, from "maximum power output to zero" (section 4.1.1)."""
_CAPACITY_FACTOR = 0.39
"""Of the 17 MW farm: 56.3 and 59.1 GWh a year (Table 2)."""
_ONE_FACTOR = {"search": {"factors": [0.5]}}
"""The search plays no part in the verdicts that these experiments explain."""


def _capped(wind: xr.Dataset) -> xr.Dataset:
    return wind.assign(value=wind["value"].clip(max=_LARGEST_SWING_MW))


def _windier(wind: xr.Dataset) -> xr.Dataset:
    """Below rated power, a factor on wind speed is a factor on power."""

    def raised(factor: float) -> xr.DataArray:
        return (factor * wind["value"]).clip(max=wind["nameplate_mw"])

    def excess(factor: float) -> float:
        return float((raised(factor) / wind["nameplate_mw"]).mean()) - _CAPACITY_FACTOR

    return wind.assign(value=raised(brentq(excess, 1, 20)))


EXPERIMENTS = {
    "capped-output": Experiment(
        "default",
        "the 52 MW farm's output capped at 48.25 MW, the report's largest swing",
        _ONE_FACTOR,
        {"long_wind": _capped},
    ),
    "windier": Experiment(
        "public",
        "power raised, up to nameplate, to the report's capacity factor of 0.39",
        _ONE_FACTOR,
        {"long_wind": _windier},
    ),
    "scaled-intercept": Experiment(
        "public",
        "the 52 MW farm's target at no wind raised from 1.2 to 3.67 MWh, in proportion to its size",
        _ONE_FACTOR
        | {
            "farms": [
                LARGE_FARM.updated(intercept_mwh=1.2 * 52 / 17).model_dump(),
                SMALL_FARM.model_dump(),
            ]
        },
    ),
}
