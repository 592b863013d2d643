"""The fleets that are dispatched and compared."""

from windfirm.common.schema import Count, NonNegative, Positive
from windfirm.studies.hydro_grid.parameters.plants import BatterySize, Labelled, WindFarm


class Case(Labelled):
    """One fleet of plants."""

    capacity_mw: dict[str, NonNegative] = {}
    """Existing capacity by generator, where it differs from that in `generators`."""
    turbines: dict[str, Count] = {}
    """Number of turbines by wind farm."""
    wind_mw: dict[str, Positive] = {}
    """Capacity by wind farm, in place of a number of turbines."""
    wind_capacity_mw: Positive | None = None
    """The wind capacity that is paid for. Null is the sum of the farms' ratings."""
    battery: BatterySize | None = None
    """Its battery, of the kind in `hydro_grid.battery`. Null is none."""

    @property
    def farms(self) -> list[str]:
        """The names of the wind farms that it has."""
        return [*self.turbines, *self.wind_mw]

    def rated_mw(self, farm: WindFarm) -> float:
        """Its capacity at one farm."""
        return self.wind_mw.get(farm.name, self.turbines.get(farm.name, 0) * (farm.turbine_mw or 0))


class HydroAlternative(Labelled):
    """A case with a changed dam. The change itself is not costed."""

    case: str | None = None
    """The case that it changes. Null is the first with wind."""
    turbine_factor: Positive = 1.0
    """Multiplies the most water through the turbines."""
    storage_factor: Positive = 1.0
    """Multiplies the upper reservoir's volume, over the same range of head."""
    pumping: bool | None = None
    """Whether there are pumps. Null is as in `hydro`."""
