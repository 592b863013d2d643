"""The experiments that show why a conclusion fails on a shipped run."""

import xarray as xr

from windfirm.framework.experiment import Experiment


def with_less_throughput(signal: xr.Dataset) -> xr.Dataset:
    """The signal times its own size. It still reaches ±1, and moves less energy on the way."""
    return signal.assign(value=signal["value"].copy(data=signal["value"] * abs(signal["value"])))


_NO_CURVES = {"variation": {"curve_factors": [1]}}
"""No conclusion reads the curves of Figure 3.2."""

EXPERIMENTS: dict[str, Experiment] = {
    "gentler_signal": Experiment(
        "default",
        "the synthetic regulation signal squared, which keeps its peaks and cuts its throughput",
        _NO_CURVES,
        {"regulation_signal": with_less_throughput},
    ),
    "dips_first": Experiment(
        "public",
        "the wind blocks recharge in the dips of the gas turbine's output first, as in the thesis",
        _NO_CURVES | {"recharge": "dips_first"},
    ),
}
