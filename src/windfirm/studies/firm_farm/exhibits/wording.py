"""An answer in words, from its numbers and settings."""

import math
from collections.abc import Iterator, Mapping
from operator import attrgetter

from windfirm.common.declared import Inherited
from windfirm.common.numerals import amount, money, percent
from windfirm.components.battery import PRICE_YEAR
from windfirm.framework.caveat import unchanged
from windfirm.studies.firm_farm.parameters import Parameters, Promise

Numbers = Mapping[str, float]

PARTS = {
    "capital": "Capital",
    "upkeep": "Upkeep",
    "fuel": "Fuel",
    "replacement": "New cells",
    "energy_not_delivered": "Energy not delivered",
}
_SOUND_DAYS = 330
_FEWEST_MISSES = 10
"""A share of misses means little on a record that allows fewer than this."""
_FINE_STEPS = 4


def share(value: float) -> str:
    """A share kept, to a hundredth of a point and never rounded up."""
    return percent(math.floor(value * 1e4 + 1e-7) / 1e4, 4) if math.isfinite(value) else "not known"


def money_name(parameters: Parameters) -> str:
    """The currency and year of the settings' prices."""
    name = {"$": "US dollars", "€": "euros", "£": "pounds"}.get(parameters.currency)
    return f"{name or parameters.currency} of {parameters.price_year}"


def promise_words(promise: Promise) -> str:
    """Such as "a floor of 2 MW"."""
    if promise.kind == "floor":
        return f"a floor of {amount(promise.floor_mw or 0, 'MW')}"
    if promise.kind == "ramp":
        return f"a ramp limit of {percent(promise.limit, 3)} in {amount(promise.window_min, 'min')}"
    ahead = f"{amount(promise.notice_min, 'min')} ahead" if promise.notice_min else "as it starts"
    within = f", to within {percent(promise.tolerance, 3)} of nameplate" * bool(promise.tolerance)
    return f"a flat schedule for each {amount(promise.period_min, 'min')}, declared {ahead}{within}"


def plant_words(numbers: Numbers) -> str:
    """What is bought."""
    bought = []
    if numbers["battery_mw"]:
        power, energy = amount(numbers["battery_mw"], "MW"), amount(numbers["battery_mwh"], "MWh")
        bought.append(f"a battery of {power} and {energy}")
    if numbers["gas_mw"]:
        bought.append(f"a gas unit of {amount(numbers['gas_mw'], 'MW')}")
    return " and ".join(bought) or "no battery and no gas"


def held_back(numbers: Numbers) -> str:
    """The share of the wind that is curtailed."""
    part = numbers["curtailed_mwh_per_year"] / numbers["wind_mwh_per_year"]
    return "none" if part == 0 else "under 0.01%" if part < 1e-4 else percent(part)


def finding(numbers: Numbers, parameters: Parameters, searched: bool = True) -> str:
    """The answer in three sentences."""
    promise, symbol = parameters.promise, parameters.currency
    task = (
        f"{promise_words(promise)}, in {percent(promise.kept, 6)} of {promise.counted_in}, "
        f"for {amount(numbers['nameplate_mw'], 'MW')} of wind"
    )
    plant = f"{plant_words(numbers)}, with {held_back(numbers)} of the wind held back"
    if not searched:
        opening = f"This design {'keeps' if numbers['keeps'] else 'does not keep'} {task}. It has"
    elif numbers["keeps"]:
        opening = f"The cheapest way to keep {task}, is"
    elif numbers["kept_share"] >= promise.kept:
        opening = f"Nothing on offer keeps {task}, with a margin for other years. The nearest is"
    else:
        opening = f"Nothing on offer keeps {task}. The nearest is"
    unseen = ""
    if math.isfinite(numbers["held_out_kept_share"]):
        unseen = f", and {share(numbers['held_out_kept_share'])} on wind that it was not sized on"
    return (
        f"{opening} {plant}. It costs {money(numbers['cost_per_year'], symbol)} a year, or "
        f"{money(numbers['cost_per_mwh'], symbol)} for each MWh of available wind. It keeps "
        f"{share(numbers['kept_share'])} of {promise.counted_in} on this record{unseen}."
    )


def _of_step(numbers: Numbers, parameters: Parameters) -> Iterator[str]:
    promise, step_min = parameters.promise, numbers["step_s"] / 60
    step = f"The record's steps of {amount(step_min, 'min')}"

    def made_up(minutes: float) -> float:
        return math.ceil(minutes / step_min - 1e-9) * step_min

    if promise.kind == "ramp" and not math.isclose(made_up(promise.window_min), promise.window_min):
        yield (
            f"{step} are too coarse to tell a window of {amount(promise.window_min, 'min')}. The "
            f"limit was held over {amount(made_up(promise.window_min), 'min')} instead, and swings "
            "within a step are unseen, so the real cost may be far from this. Give a finer record."
        )
    elif promise.kind == "schedule" and promise.period_min < _FINE_STEPS * step_min:
        yield (
            f"{step} are too coarse to show the swings within a period, so the battery is "
            "probably too small. Give a finer record."
        )
    elif promise.kind == "floor" and step_min > 15:
        yield f"{step} are coarse: shorter lulls are unseen, and would break the floor more often."
    notice_min = made_up(promise.notice_min)
    if promise.kind == "schedule" and not math.isclose(notice_min, promise.notice_min):
        yield f"{step} lengthen the notice to {amount(notice_min, 'min')}."


_PRICES = {
    "battery.capital_cost_per_kw": "battery {}/kW",
    "battery.capital_cost_per_kwh": "cells {}/kWh",
    "gas.capital_cost_per_kw": "gas unit {}/kW",
    "gas.fixed_cost_per_kw_year": "its upkeep {}/kW a year",
    "gas.variable_cost_per_mwh": "its running {}/MWh",
    "gas.fuel_price_per_mmbtu": "fuel {}/MMBtu",
    "energy_price_per_mwh": "energy not delivered {}/MWh",
}
_OTHERS = {
    "cost_of_capital": "cost of capital {:.1%}",
    "battery.lifetime_years": "battery life {:g} years",
    "battery.round_trip_efficiency": "round trip {:.0%}",
    "battery.max_c_rate": "at most {:g} MW for each MWh",
    "gas.startup_min": "gas starts in {:g} min",
    "gas.minimum_load": "its least load {:.0%}",
}


def _in_words(parameters: Parameters, words: Mapping[str, str]) -> list[Inherited]:
    """Those of some settings that bear on what may be bought, with their values."""
    listed = []
    for key, pattern in words.items():
        if "." not in key or key.partition(".")[0] in parameters.means:
            value = attrgetter(key)(parameters)
            shown = money(value, parameters.currency) if key in _PRICES else value
            listed.append(Inherited(key, pattern.format(shown)))
    return listed


def assumptions(parameters: Parameters) -> list[Inherited]:
    """Each setting that matters to the answer, with its value."""
    return _in_words(parameters, _PRICES | _OTHERS)


def warnings(numbers: Numbers, parameters: Parameters) -> Iterator[str]:
    """What could make the answer wrong for this farm."""
    promise, days = parameters.promise, numbers["record_days"]
    if days < _SOUND_DAYS:
        yield (
            f"The record is short: {amount(days, 'days')} cannot show the other seasons, which the "
            "margin does not cover. Yearly sums are scaled up from it. Give a year or more."
        )
    allowed = numbers["counted"] * (1 - promise.kept)
    if promise.kept == 1:
        yield "No record can show that a promise never fails: another year may have a worse spell."
    elif allowed < _FEWEST_MISSES:
        yield (
            f"The record is too short to tell {percent(promise.kept, 6)}: its "
            f"{numbers['counted']:,.0f} {promise.counted_in} allow {allowed:.2g} misses."
        )
    yield from _of_step(numbers, parameters)
    if numbers["keeps"] and numbers["held_out_kept_share"] < promise.kept:
        yield (
            f"Sized on each half of the record, this mix kept only "
            f"{share(numbers['held_out_kept_share'])} of the other half. Give a longer record, or "
            "raise `confidence`."
        )
    if numbers["at_longest_battery"]:
        yield "The battery has the most hours that the search tries, so a longer one may do better."
    if numbers["gap_days"] > 0.05 * days:
        yield f"Gaps of {amount(numbers['gap_days'], 'days')} are left out, and may hide calms."
    relabelled = parameters.currency not in ("$", "USD") or parameters.price_year != PRICE_YEAR
    if relabelled and (kept := unchanged(parameters, _in_words(parameters, _PRICES))):
        yield (
            f"These are still US dollars of {PRICE_YEAR}, added unconverted to "
            f"{money_name(parameters)}: {', '.join(each.key for each in kept)}."
        )
