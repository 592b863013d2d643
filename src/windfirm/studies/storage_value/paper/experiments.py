"""The experiments that show why a conclusion fails on a shipped run."""

import xarray as xr

from windfirm.framework.experiment import Experiment


def with_less_throughput(signal: xr.Dataset) -> xr.Dataset:
    """The signal times its own size. It still reaches ±1, and moves less energy on the way."""
    return signal.assign(value=signal["value"].copy(data=signal["value"] * abs(signal["value"])))


_NO_CURVES = {"curve_factors": [1]}
"""No conclusion reads the curves of Figure 3.2."""

_GENTLER = "the regulation signal squared, so that it has the same peaks and less throughput"
_LONGER_STEP = "each property improved by 10%, and not by 5%"

EXPERIMENTS: dict[str, Experiment] = {
    "gentler_synthetic_signal": Experiment(
        "default", _GENTLER, {"variation": _NO_CURVES}, {"regulation_signal": with_less_throughput}
    ),
    "gentler_measured_signal": Experiment(
        "public", _GENTLER, {"variation": _NO_CURVES}, {"regulation_signal": with_less_throughput}
    ),
    "longer_step_synthetic": Experiment(
        "default", _LONGER_STEP, {"variation": _NO_CURVES | {"step": 0.1}}
    ),
    "longer_step_measured": Experiment(
        "public", _LONGER_STEP, {"variation": _NO_CURVES | {"step": 0.1}}
    ),
}
