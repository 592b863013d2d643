"""How a battery degrades, how much of it to buy so that enough is left, and what it costs a year.

Degradation follows the model of a 250 Ah prismatic LFP cell in Gasper et al. (2023), Journal of
Energy Storage, doi:10.1016/j.est.2023.109042, with the coefficients of NREL's BLAST-Lite 1.1.1.

Sizes and uses may be arrays, with one value for each of several batteries.
"""

import math
from typing import NamedTuple

import numpy as np

from windfirm.components.battery import Battery
from windfirm.components.finance import HOURS_PER_YEAR, capital_recovery_factor

_CALENDAR_EXPONENT, _CYCLE_EXPONENT = 0.526, 0.828
_MOST_ITERATIONS = 40
_TINY = 1e-100


class Use(NamedTuple):
    """How hard a battery works."""

    cycles_per_year: float
    """Energy drawn from the cells in a year, over their capacity when new."""
    mean_charge: float = 0.5
    """Mean state of charge, from 0 to 1."""


class Installed(NamedTuple):
    """A battery as it is bought, and what is left of it when its cells are retired."""

    power_mw: float
    energy_mwh: float
    """Capacity when new."""
    life_years: float
    """Life of one set of cells."""
    capacity_left: float
    """Share of the capacity that is left at the end of that life."""


class YearlyCost(NamedTuple):
    """Money a year."""

    capital: float
    upkeep: float
    replacement: float


def anode_potential_v(charge: float) -> float:
    """Graphite's potential against lithium, V, at a state of `charge` from 0 to 1.

    The curve is that of Safari and Delacourt (2011), over the range of Schimpe et al. (2018).
    """
    filled = 0.0085 + charge * (0.78 - 0.0085)
    return (
        0.6379
        + 0.5416 * np.exp(-305.5309 * filled)
        + 0.044 * np.tanh(-(filled - 0.1958) / 0.1088)
        - 0.1978 * np.tanh((filled - 1.0571) / 0.0854)
        - 0.6875 * np.tanh((filled + 0.0117) / 0.0529)
        - 0.0175 * np.tanh((filled - 0.5692) / 0.0875)
    )


def calendar_fade(battery: Battery, use: Use, years: float) -> float:
    """Share of the capacity that `years` of age take, at the mean state of charge."""
    kelvin = battery.temperature_c + 273.15
    rate = 8.37e4 * np.exp(-(5210 + 3560 * anode_potential_v(use.mean_charge)) / kelvin)
    return battery.fade_factor * rate * (365 * years) ** _CALENDAR_EXPONENT


def cycle_fade(battery: Battery, use: Use, years: float) -> float:
    """Share of the capacity that `years` of cycling take, as if each cycle spanned the window."""
    kelvin = battery.temperature_c + 273.15
    mean_c_rate = 2 * use.cycles_per_year / HOURS_PER_YEAR
    rate = (4.38e-8 + 1.55e-8 * battery.window + 1.68e-7 * mean_c_rate) * math.exp(2190 / kelvin)
    return battery.fade_factor * rate * (use.cycles_per_year * years) ** _CYCLE_EXPONENT


def capacity_left(battery: Battery, use: Use, years: float) -> float:
    """Share of the new capacity that is left after `years`."""
    return np.maximum(0.0, 1 - calendar_fade(battery, use, years) - cycle_fade(battery, use, years))


def _life_years(battery: Battery, calendar: float, cycle: float) -> float:
    """The cells' life, given the fade of age and of cycling over the whole investment."""
    allowed, share = 1 - battery.worn_out_capacity, np.ones_like(calendar + cycle)
    # Newton's method on the logarithm of the life, in which fade is convex.
    for _ in range(_MOST_ITERATIONS):
        by_age, by_use = calendar * share**_CALENDAR_EXPONENT, cycle * share**_CYCLE_EXPONENT
        excess = np.maximum(by_age + by_use - allowed, 0)
        if excess.max() < 1e-13:
            break
        slope = _CALENDAR_EXPONENT * by_age + _CYCLE_EXPONENT * by_use
        share = share * np.exp(-excess / (slope + _TINY))
    return battery.lifetime_years * share[()]


def life_years(battery: Battery, use: Use) -> float:
    """Years until the cells are worn out, or the investment ends if that comes first."""
    years = battery.lifetime_years
    return _life_years(battery, calendar_fade(battery, use, years), cycle_fade(battery, use, years))


def aged(battery: Battery, power_mw: float, energy_mwh: float, use: Use) -> Installed:
    """A battery of these sizes when new, with the life that it has in this `use`."""
    years, exists = battery.lifetime_years, energy_mwh > 0
    calendar = np.where(exists, calendar_fade(battery, use, years), 0.0)[()]
    cycle = cycle_fade(battery, use, years)
    left = np.maximum(1 - calendar - cycle, battery.worn_out_capacity)
    return Installed(power_mw, energy_mwh, _life_years(battery, calendar, cycle), left)  # type: ignore[arg-type]


def install(
    battery: Battery,
    power_mw: float,
    usable_mwh: float,
    drawn_mwh_per_year: float,
    mean_charge: float = 0.5,
    age_years: float | None = None,
) -> Installed:
    """The smallest battery of `power_mw` that still has `usable_mwh` at the end of its life.

    `drawn_mwh_per_year` leaves the cells, before the loss of discharging. `mean_charge` is from 0
    to 1. The battery is larger than the energy asks if the C-rate limit does. With `age_years`,
    it must have `usable_mwh` only at that age.
    """
    years = battery.lifetime_years if age_years is None else age_years
    needed_mwh = usable_mwh / battery.window
    after_age = 1 - calendar_fade(battery, Use(0.0, mean_charge), years)
    # Cells are replaced when worn out, so no more than this is ever needed. A larger battery
    # cycles less and so keeps more, and Newton's method goes from here to the one that fits.
    energy_mwh = most_mwh = needed_mwh / battery.worn_out_capacity
    for _ in range(_MOST_ITERATIONS):
        cycle = cycle_fade(battery, Use(drawn_mwh_per_year / (energy_mwh + _TINY)), years)
        excess_mwh = energy_mwh * (after_age - cycle) - needed_mwh
        slope = np.maximum(after_age - (1 - _CYCLE_EXPONENT) * cycle, battery.worn_out_capacity)
        before, energy_mwh = energy_mwh, np.minimum(energy_mwh - excess_mwh / slope, most_mwh)
        if (np.abs(energy_mwh - before) <= 1e-8 * before).all():
            break
    energy_mwh = np.maximum(energy_mwh, power_mw / battery.max_c_rate)
    use = Use(drawn_mwh_per_year / (energy_mwh + _TINY), mean_charge)
    return aged(battery, power_mw, energy_mwh, use)


def price(battery: Battery, power_mw: float, energy_mwh: float) -> float:
    """The cost to buy a battery of `power_mw` and of `energy_mwh` when new."""
    per_kw, per_kwh = battery.capital_cost_per_kw, battery.capital_cost_per_kwh
    return 1000 * (power_mw * per_kw + energy_mwh * per_kwh)


def oversize_mwh(battery: Battery, installed: Installed, capacity_share: float) -> float:
    """Capacity that is bought only because no more than `capacity_share` of it will be left.

    What the C-rate limit asks for would be bought without degradation too.
    """
    least_mwh = installed.power_mw / battery.max_c_rate
    needed_mwh = np.maximum(installed.energy_mwh * capacity_share, least_mwh)
    return np.maximum(installed.energy_mwh - needed_mwh, 0)


def yearly_cost(
    battery: Battery, installed: Installed, cost_of_capital: float, spare_mwh: float | None = None
) -> YearlyCost:
    """Capital, O&M and replacement, a year. `cost_of_capital` is a fraction a year.

    Capacity that will degrade is bought at the start: `spare_mwh`, or by default all that the cells
    lose. Where the O&M already pays for such capacity, its cost is taken off the O&M, so that it
    counts once. Cells that wear out early are repaid over their own life, and replacement is what
    that adds.
    """
    recovery = capital_recovery_factor(cost_of_capital, battery.lifetime_years)
    whole = price(battery, installed.power_mw, installed.energy_mwh)
    cells = price(battery, 0.0, installed.energy_mwh)
    if spare_mwh is None:
        spare_mwh = installed.energy_mwh * (1 - installed.capacity_left)
    augmented_mwh = np.minimum(spare_mwh, installed.energy_mwh * battery.fade_paid_by_upkeep)
    paid_twice = price(battery, 0.0, augmented_mwh) * recovery
    cell_recovery = capital_recovery_factor(cost_of_capital, installed.life_years)
    return YearlyCost(
        capital=whole * recovery,
        upkeep=np.maximum(0.0, whole * battery.fixed_cost_share - paid_twice),
        # Array and scalar powers may differ in their last digit.
        replacement=cells * np.round(cell_recovery - recovery, 14),
    )
