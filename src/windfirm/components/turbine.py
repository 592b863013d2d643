"""A gas turbine: its limits, costs, and fuel and emission curves."""

from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, Field

from windfirm.common.declared import Assumed, Calibrated, Priced, Sized
from windfirm.common.schema import NonNegative, Positive, Section, Share

CURVE_UNIT_MW = 100.0
"""The curves describe a unit of this size, and scale with capacity."""


def _spans_all_loads(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    loads = [load for load, _ in points]
    if loads[0] != 0 or loads[-1] != 1 or loads[-2] == 1 or any(a > b for a, b in pairwise(loads)):
        raise ValueError("needs [load, flow] pairs whose loads rise from 0 to 1, with 1 given once")
    return points


Curve = Annotated[
    list[tuple[Share, NonNegative]],
    Field(min_length=2, max_length=100),
    AfterValidator(_spans_all_loads),
]
"""Hourly flow against load, joined by straight lines. A load given twice makes a step."""


class GasTurbine(Section):
    """The defaults are those of Hittinger (2012), Table 2.1."""

    capacity_mw: Annotated[Positive, Sized("gas turbine capacity", "MW", main=True)] = 100.0
    """Highest output."""
    low_limit: Annotated[Share, Assumed("minimum stable load", "%")] = 0.4
    """Minimum stable load, as a share of capacity."""
    ramp_per_min: Annotated[Positive, Assumed("ramp rate per minute", "%")] = 0.25
    """Fastest change of output, as a share of capacity."""
    startup_s: Annotated[NonNegative, Assumed("start-up time", "s")] = 600.0
    """Time from the order to start until it gives power."""
    minimum_run_s: Annotated[NonNegative, Assumed("minimum run time", "s")] = 3600.0
    """Time that it must give power before it may stop."""
    lifetime_years: Annotated[Positive, Assumed("gas turbine life", "years")] = 30.0
    """Length of the investment."""
    capital_cost_per_kw: Annotated[NonNegative, Priced("gas turbine", per="kW")] = 620.0
    """Capital cost."""
    fixed_cost_per_kw_year: Annotated[
        NonNegative, Priced("gas turbine fixed O&M", per="kW-year")
    ] = 10.0
    """Fixed O&M."""
    variable_cost_per_mwh: Annotated[NonNegative, Priced("gas turbine variable O&M", per="MWh")] = (
        1.4
    )
    """Variable O&M, without fuel and emissions."""
    fuel_mmbtu_per_h: Annotated[Curve, Calibrated("the fuel curve")] = [(0.0, 191.73), (1.0, 893.0)]
    """Fuel of a running 100 MW unit, as [load, flow] pairs. Calibrated to the paper's Table 3."""
    co2_t_per_h: Annotated[Curve, Calibrated("the CO2 curve")] = [(0.0, 7.3), (1.0, 34.0)]
    """CO2 of a running 100 MW unit, as [load, flow] pairs. Calibrated to the paper's Table 2."""
    nox_kg_per_h: Annotated[Curve, Calibrated("the NOx curve")] = [
        (0.0, 0.0),
        (0.52, 58.6),
        (0.52, 2.6),
        (1.0, 5.0),
    ]
    """NOx of a running 100 MW unit, as [load, flow] pairs. Calibrated to the paper's Table 2."""
    fuel_co2_t_per_mmbtu: NonNegative | None = None
    """If set, CO2 is this times the fuel and `co2_t_per_h` is unused. Natural gas gives 0.0531."""

    def unused_keys(self) -> set[str]:
        """The CO2 curve, where CO2 follows from the fuel."""
        return set() if self.fuel_co2_t_per_mmbtu is None else {"co2_t_per_h"}
