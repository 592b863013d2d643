"""The designs that a search may try, as points of a unit cube."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from windfirm.studies.firm_farm.model.market import trading
from windfirm.studies.firm_farm.model.obligation import DEMAND, FLOOR, RAMP, SCHEDULE, TRADE
from windfirm.studies.firm_farm.model.simulator import Simulator
from windfirm.studies.firm_farm.model.wind import Array
from windfirm.studies.firm_farm.parameters.design import Mix

LONGEST_H = {False: 100.0, True: 2000.0}
"""The most hours at full power that a battery is tried with: for a floor or a demand (True), and
otherwise."""
SMALLEST = 0.002
"""The smallest battery or gas turbine that is tried, as a share of nameplate."""
_LONGEST_TRADED_H = 16.0


class Axis(NamedTuple):
    """One setting that is searched."""

    name: str
    value: Callable[[Array], Array]
    """Its value at each place from 0 to 1."""
    start: float = 0.5
    reach: float = 1.0
    """How widely a descent first spreads along it, against the other axes."""


def _linear(name: str, low: float, high: float, start: float = 0.5, reach: float = 1.0) -> Axis:
    return Axis(name, lambda place: low + (high - low) * place, start, reach)


def _quadratic(name: str, low: float, high: float, start: float = 0.5) -> Axis:
    return Axis(name, lambda place: low + (high - low) * place**2, start)


def _logarithmic(name: str, low: float, high: float, start: float = 0.5) -> Axis:
    return Axis(name, lambda place: low * (high / low) ** place, start)


def _hours(shortest_h: float, longest_h: float, start: float) -> Axis:
    """Most batteries are short, so most of the axis is."""
    return Axis("hours", lambda place: shortest_h * (longest_h / shortest_h) ** (place**2), start)


def _power(name: str, simulator: Simulator, most: float, start: float) -> Axis:
    """A power, up to `most`. A floor is met in a calm only by a size that equals it, so a stretch
    of the axis stands for exactly that."""
    if simulator.rules.kind == RAMP:
        return _logarithmic(name, min(SMALLEST, most / 10), most, start)
    if simulator.rules.kind != FLOOR:
        return _quadratic(name, min(SMALLEST, most / 10), most, start)
    level = min(simulator.rules.level, most)
    places = [0, 0.2, 0.35, 1] if most > level else [0, 0.5, 1, 1]
    sizes = [min(SMALLEST, level / 10), level, level, most]
    return Axis(name, lambda place: np.interp(place, places, sizes), start)


def _wind_axes(simulator: Simulator) -> list[Axis]:
    kind = simulator.rules.kind
    if kind == RAMP:
        # Precaution pays only within a narrow range, beside a plateau on which it never binds.
        return [
            _linear("smoothing", 0, 1),
            _linear("wind_trust", 0, 1.2, 0.72, reach=0.25),
            _linear("swing_allowance", 0, 10, 0.25, reach=0.3),
            _linear("reserve", -0.3, 0.3, 0.35, reach=0.25),
        ]
    if kind != SCHEDULE:
        return []
    axes = [
        _linear("smoothing", 0, 1, 0.2),
        _linear("wind_trust", 0, 1.2),
        _quadratic("swing_allowance", 0, 8, 0.4),
        _quadratic("reserve", -0.1, 0.7, 0.4),
        _linear("offer", 0.2, 1.4, 0.65),
    ]
    if simulator.record.forecast is not None:
        axes.append(_linear("forecast_weight", 0, 1, 0.8))
    if not simulator.parameters.has_target:
        axes.append(_quadratic("spill", 0, 1, 0.9))
    return axes


def _battery_sizes(simulator: Simulator, beside_gas: bool) -> list[Axis]:
    battery, fixed, kind = (
        simulator.parameters.battery,
        simulator.parameters.fixed,
        simulator.rules.kind,
    )
    most = 1.0
    if fixed.battery_mwh:
        most = min(most, battery.max_c_rate * fixed.battery_mwh / simulator.record.nameplate_mw)
    # Below this, the C-rate limit sets what is bought, and fewer hours would save nothing.
    shortest_h = battery.window * battery.worn_out_capacity / battery.max_c_rate
    longest_h = _LONGEST_TRADED_H if kind == TRADE else LONGEST_H[kind in (FLOOR, DEMAND)]
    starts = {FLOOR: 0.3 if beside_gas else 0.7, DEMAND: 0.6, TRADE: 0.6}
    axes = []
    if not fixed.battery_mw:
        axes.append(_power("power", simulator, most, 0.3 if kind == FLOOR and beside_gas else 0.45))
    if not fixed.battery_mwh:
        longest_h = max(longest_h, 2 * shortest_h)
        axes.append(_hours(shortest_h, longest_h, starts.get(kind, 0.25)))
    return axes


def _battery_control(simulator: Simulator) -> list[Axis]:
    rules = simulator.rules
    if rules.kind not in (SCHEDULE, RAMP):
        return []
    # A correction is repeated in every period of the lead time before it shows.
    periods = 1 + rules.notice / rules.horizon
    gentlest = 1e-3 if rules.kind == RAMP else 0.03 / periods
    return [
        _logarithmic("endurance", 0.1, 100 if rules.kind == RAMP else 10 * periods),
        _linear("target_charge", 0.1, 1, 0.75),
        _logarithmic("correction", gentlest, 5),
    ]


def _gas_axes(simulator: Simulator, beside_battery: bool) -> list[Axis]:
    most, start = 1.0, 0.2 if beside_battery else 0.4
    if simulator.rules.kind == FLOOR:
        most, start = simulator.rules.level, 0.6
    elif simulator.record.demand is not None:
        most, start = min(float(simulator.record.demand.max()), simulator.rules.export), 0.7
    axes = [] if simulator.parameters.fixed.gas_mw else [_power("gas_size", simulator, most, start)]
    axes += [_linear("gas_trust", 0, 1, 0.8), _linear("gas_hold", 0, 1, 0.7)]
    if simulator.rules.kind == SCHEDULE:
        axes.append(_linear("gas_offer", 0, 1, 0.3))
    if beside_battery:
        axes.append(_linear("gas_charge", 0, 1))
    return axes


def axes_of(bench: Simulator, mix: Mix) -> list[Axis]:
    """All that sets the cost and the violations of a `mix`, but for the sizes that are fixed."""
    has_battery, has_gas = "battery" in mix.means, "gas" in mix.means
    axes = _wind_axes(bench)
    if has_battery:
        axes += _battery_sizes(bench, beside_gas=has_gas) + _battery_control(bench)
    if has_gas:
        axes += _gas_axes(bench, beside_battery=has_battery)
    if trading.controls(bench.parameters, has_gas):
        axes += [_linear(*x) for x in trading.axes(bench.parameters, bench.record, has_battery)]
    return axes


def settings_at(
    bench: Simulator, axes: list[Axis], points: Array, mix: Mix | None = None
) -> dict[str, Array]:
    """The simulator's settings at `points`, which are one a row, with the fixed sizes of `mix`.

    A fixed capacity is given as `energy`, since what is usable of it follows from its use.
    """
    settings = {axis.name: axis.value(places) for axis, places in zip(axes, points.T, strict=True)}
    fixed, means = bench.parameters.fixed, mix.means if mix else frozenset()
    for technology, name, size in (
        ("battery", "power", fixed.battery_mw),
        ("battery", "energy", fixed.battery_mwh),
        ("gas", "gas_size", fixed.gas_mw),
    ):
        if size and technology in means:
            settings[name] = np.full(len(points), size / bench.record.nameplate_mw)
    nothing = np.zeros(len(points))
    power, hours = settings.get("power", nothing), settings.pop("hours", 0.0)
    # Under a floor, power beyond it only charges faster, so hours are counted at the floor.
    drain = np.minimum(power, bench.rules.level) if bench.rules.kind == FLOOR else power
    return {"power": power, "gas_size": nothing, "usable": drain * hours} | settings
