"""The experiments that show why a conclusion fails on a shipped run."""

import numpy as np
import xarray as xr

from windfirm.framework.experiment import Experiment

_BRIEF = {"battery": {"generations": 1, "foresight_h": 1}}
"""No experiment is about the battery, which takes half of a run's time."""
_STEADY = _BRIEF | {"constant_regulation": {"up_per_mw_h": 16, "down_per_mw_h": 13}}
_BIAS = 1.4
"""At the tightest band our synthetic farms declare 78% of capacity, and the thesis's 54%."""
_SHUFFLED_STEPS = 16
_ABOVE_BREAK_EVEN_PER_MWH = -20


def biased_high(forecast: xr.Dataset) -> xr.Dataset:
    """The forecast raised by 40%, but never above the capacity that it is a share of."""
    highest = forecast["value"].max("time")
    capacity = forecast["nameplate_mw"].fillna(highest) if "nameplate_mw" in forecast else highest
    return forecast.assign(value=(_BIAS * forecast["value"]).clip(max=capacity))


def less_persistent(price: xr.Dataset) -> xr.Dataset:
    """The same prices, shuffled within each four hours, so that they cross break-even more."""
    values = price["value"].to_numpy().copy()
    whole = len(values) - len(values) % _SHUFFLED_STEPS
    blocks = values[:whole, 0].reshape(-1, _SHUFFLED_STEPS)
    values[:whole, 0] = np.random.default_rng(0).permuted(blocks, axis=1).ravel()
    return price.assign(value=price["value"].copy(data=values))


def above_break_even(price: xr.Dataset) -> xr.Dataset:
    """Prices with a floor that the subsidy always covers."""
    return price.assign(value=price["value"].clip(min=_ABOVE_BREAK_EVEN_PER_MWH))


_MEAN_REGULATION = "regulation prices held at the thesis's means of $16 and $13"
_BIASED = "the forecast raised by 40%"
_SHUFFLED = "energy prices shuffled within each four hours"

EXPERIMENTS: dict[str, Experiment] = {
    "steady_regulation": Experiment("default", _MEAN_REGULATION, _STEADY),
    "biased_forecast": Experiment("default", _BIASED, _BRIEF, {"wind_forecast": biased_high}),
    "price_floor": Experiment(
        "default", "no energy price below -$20/MWh", _BRIEF, {"energy_price": above_break_even}
    ),
    "measured_steady_regulation": Experiment("public", _MEAN_REGULATION, _STEADY),
    "measured_biased_forecast": Experiment(
        "public", _BIASED, _BRIEF, {"wind_forecast": biased_high}
    ),
    "measured_shuffled_prices": Experiment(
        "public", _SHUFFLED, _BRIEF, {"energy_price": less_persistent}
    ),
    "measured_steady_and_shuffled": Experiment(
        "public", f"{_MEAN_REGULATION}, and {_SHUFFLED}", _STEADY, {"energy_price": less_persistent}
    ),
}
