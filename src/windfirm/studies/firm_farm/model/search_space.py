"""The designs that a search may try, as points of a unit cube."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from windfirm.studies.firm_farm.model.obligation import FLOOR, RAMP
from windfirm.studies.firm_farm.model.simulator import Bench
from windfirm.studies.firm_farm.model.wind import Array
from windfirm.studies.firm_farm.parameters.design import Mix

LONGEST_H = {False: 100.0, True: 2000.0}
"""The most hours at full power that a battery is tried with: for a floor (True), and otherwise."""


class Axis(NamedTuple):
    """One setting that is searched."""

    name: str
    value: Callable[[Array], Array]
    """Its value at each place from 0 to 1."""
    start: float = 0.5


def _even(name: str, low: float, high: float, start: float = 0.5) -> Axis:
    return Axis(name, lambda place: low + (high - low) * place, start)


def _by_factors(name: str, low: float, high: float, start: float = 0.5) -> Axis:
    return Axis(name, lambda place: low * (high / low) ** place, start)


def _size(name: str, bench: Bench, most: float, start: float) -> Axis:
    """A power, up to `most`. A floor is met in a calm only by a size that equals it, so a stretch
    of the axis stands for exactly that."""
    if bench.rules.kind != FLOOR:
        return Axis(name, lambda place: most * place**2, start)
    level = bench.rules.level
    places = [0, 0.2, 0.35, 1] if most > level else [0, 0.5, 1, 1]
    return Axis(name, lambda place: np.interp(place, places, [0, level, level, most]), start)


def _of_wind(bench: Bench) -> list[Axis]:
    if bench.rules.kind == FLOOR:
        return []
    if bench.rules.kind == RAMP:
        return [
            _even("smoothing", 0, 1, 0.2),
            _even("wind_trust", 0, 1.2, 0.7),
            _even("swing_allowance", 0, 10, 0.2),
            _even("reserve", -0.3, 0.3),
        ]
    return [
        _even("smoothing", 0, 1, 0.2),
        _even("wind_trust", 0, 1.2),
        _even("swing_allowance", 0, 8, 0.2),
        _even("reserve", -0.1, 0.3, 0.3),
        _even("offer", 0.2, 1.4, 0.65),
        *[_even("forecast_weight", 0, 1)] * (bench.record.forecast is not None),
    ]


def _of_battery(bench: Bench, beside_gas: bool) -> list[Axis]:
    battery, floor = bench.parameters.battery, bench.rules.kind == FLOOR
    # Below this, the C-rate limit sets what is bought, and fewer hours would save nothing.
    shortest_h = battery.window * battery.worn_out_capacity / battery.max_c_rate
    longest_h = max(LONGEST_H[floor], 2 * shortest_h)
    sizes = [
        _size("power", bench, 1.0, 0.3 if floor and beside_gas else 0.45),
        _by_factors("hours", shortest_h, longest_h, 0.5 if floor and not beside_gas else 0.1),
    ]
    if floor:
        return sizes
    ramp = bench.rules.kind == RAMP
    return [
        *sizes,
        _by_factors("endurance", 0.1, 100 if ramp else 10),
        _even("target_charge", 0.1, 1, 0.75),
        _by_factors("correction", 1e-3 if ramp else 0.03, 5),
    ]


def _of_gas(bench: Bench, beside_battery: bool) -> list[Axis]:
    most, start = 1.0, 0.2 if beside_battery else 0.4
    if bench.rules.kind == FLOOR:
        most, start = bench.rules.level, 0.6
    return [
        _size("gas_size", bench, most, start),
        _even("gas_trust", 0, 1, 0.8),
        *[_even("gas_charge", 0, 1)] * beside_battery,
    ]


def axes_of(bench: Bench, mix: Mix) -> list[Axis]:
    """All that sets the cost and the misses of a `mix`."""
    battery, gas = "battery" in mix.means, "gas" in mix.means
    return _of_wind(bench) + _of_battery(bench, gas) * battery + _of_gas(bench, battery) * gas


def settings_at(bench: Bench, axes: list[Axis], points: Array) -> dict[str, Array]:
    """The settings of `dispatch` at `points`, which are one a row."""
    settings = {axis.name: axis.value(places) for axis, places in zip(axes, points.T, strict=True)}
    nothing = np.zeros(len(points))
    power, hours = settings.get("power", nothing), settings.pop("hours", 0.0)
    # Under a floor, power beyond it only charges faster, so hours are counted at the floor.
    drain = np.minimum(power, bench.rules.level) if bench.rules.kind == FLOOR else power
    return {"power": power, "gas_size": nothing, "usable": drain * hours} | settings
