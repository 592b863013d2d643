"""Settings for the loss of the tie line."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from windfirm.common.declared import Assumed, Sized
from windfirm.common.schema import NonNegative, Positive, Section, Share

OUTAGES = {"single_line": "No second line", "second_line": "With a second line"}
"""The two networks, and their names for readers."""


class Outage(Section):
    """The trip of the tie in one network."""

    lost_mw: Positive
    """Import that is lost at once."""
    battery_mw: NonNegative
    """Battery power that answers it."""
    replaced_mw: NonNegative
    """Power that stored gas then makes, until gas can be scheduled again."""


class Grid(Section):
    """The power system as one bus. The report prints none of these: all are assumed."""

    nominal_hz: Positive = 60.0
    """Frequency before the trip."""
    load_mw: Positive = 450.0
    """Load before the trip."""
    online_mva: Positive = 600.0
    """Rating of the generators that stay connected."""
    inertia_s: Positive = 4.0
    """Their inertia constant, H."""
    load_damping: NonNegative = 1.5
    """Change in load over change in frequency, both per unit."""
    governor_droop: Positive = 0.05
    """Fall in frequency, per unit, that asks for the generators' whole rating."""
    governor_lag_s: Positive = 2.0
    """Time constant of governors and turbines."""
    spinning_reserve_mw: NonNegative = 15.0
    """Most that the governors can add."""
    battery_full_output_hz: Positive = 0.5
    """Fall in frequency at which the battery gives its whole rating."""
    battery_lag_s: Positive = 0.1
    """Time constant of the battery's converter."""
    shedding_drops_hz: Annotated[list[Positive], Field(min_length=1, max_length=20)] = [1, 1.3, 1.5]
    """Falls in frequency at which each stage of load is shed."""
    shed_share: Share = 0.07
    """Share of the load that one stage sheds."""

    @model_validator(mode="after")
    def _stages_make_sense(self) -> Self:
        if any(a >= b for a, b in pairwise(self.shedding_drops_hz)):
            raise ValueError("shedding_drops_hz must rise from stage to stage")
        if self.shed_share * len(self.shedding_drops_hz) > 1:
            raise ValueError("shed_share is too large: the stages would shed more than the load")
        return self


class Tie(Section):
    """The reserve for loss of the tie, and the frequency that follows it."""

    single_line: Annotated[Outage, Sized("the Railbelt's loss of its only tie line, 75 MW")] = (
        Outage(lost_mw=75, battery_mw=50, replaced_mw=60)
    )
    """The tie is the only line."""
    second_line: Annotated[
        Outage | None, Sized("the Railbelt's loss of one of two tie lines, 30 MW")
    ] = Outage(lost_mw=30, battery_mw=17, replaced_mw=30)
    """A second line takes most of the flow. Null leaves this network out."""
    start_up_min: Annotated[NonNegative, Assumed("gas turbine start-up time", "min")] = 20.0
    """Time for which the battery must carry on, until a gas turbine has started."""
    proposed_battery_mw: Annotated[
        Positive | None, Sized("the report's proposed battery", "MW")
    ] = 25.0
    """Power of a design to cost beside the computed ones: the report's, with a second line. Null
    is no such design."""
    proposed_battery_mwh: Positive = 14.0
    """Its battery's energy."""
    proposed_gas_mwh: Positive = 262.5
    """Its gas storage, margin included."""
    simulated_s: Annotated[Positive, Field(le=600)] = 30.0
    """Time after the trip for which frequency is followed."""
    grid: Annotated[Grid, Assumed("a one-bus grid with 450 MW of load")] = Grid()
    """The power system."""

    @property
    def outages(self) -> dict[str, Outage]:
        """The networks that are described, by their keys in `OUTAGES`."""
        return {name: outage for name in OUTAGES if (outage := getattr(self, name))}
