"""A fleet of equal gas turbines: the fewest that can give the power, all at the same load."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from windfirm.studies.power_to_gas.parameters import TurbineClass

Array = NDArray[np.float64]


def efficiency_ratio(turbine: TurbineClass, load: ArrayLike) -> Array:
    """One turbine's efficiency over its nominal efficiency at a `load` of 0 to 1.

    Guandalini et al. (2015), equation 3.
    """
    return np.polyval(turbine.part_load_coefficients[::-1], np.asarray(load, dtype=float))


def turbines_needed(turbine: TurbineClass, power_mw: Array) -> Array:
    """The fewest turbines that can give `power_mw`. Rounding error starts no further one."""
    return np.ceil(power_mw / turbine.unit_mw - 1e-9).clip(min=0)


def run_park(turbine: TurbineClass, power_mw: Array, running: Array) -> tuple[Array, Array]:
    """Output and fuel, in MW, when `running` turbines are asked for `power_mw`.

    This is the fuel curve in equation 4 of Guandalini et al. (2015). No turbine runs below its
    minimum stable load. Asked for less, a lone one runs at that minimum for the part of the step
    that gives the energy, or throughout if its `small_gaps` is "spill".
    """
    capacity_mw = running * turbine.unit_mw
    load = np.maximum(power_mw / np.maximum(capacity_mw, turbine.unit_mw), turbine.minimum_load)
    output_mw = power_mw if turbine.small_gaps == "cycle" else load * capacity_mw
    return output_mw, output_mw / (turbine.efficiency * efficiency_ratio(turbine, load))
