"""The phrases from which the sentences are built."""

import math
from collections.abc import Mapping

from windfirm.common.money import Money
from windfirm.common.numerals import UNKNOWN, amount, percent
from windfirm.studies.firm_farm.parameters import Parameters, Promise
from windfirm.studies.firm_farm.parameters.market import SERIES

Numbers = Mapping[str, float]

PARTS = {
    "capital": "Capital",
    "upkeep": "O&M",
    "fuel": "Fuel",
    "replacement": "Cell replacement",
    "energy_not_delivered": "Curtailment and losses",
    "gas_credit": "Value of gas output",
    "imbalance": "Imbalance",
}
"""The parts of the yearly cost. Each is stored as `<part>_per_year`."""
TECHNOLOGIES = {"battery": "a battery", "gas": "a gas turbine"}


def rounded_down(rate: float) -> float:
    """A compliance rate to a hundredth of a point, so that it never reads as more than it is."""
    return math.floor(rate * 1e4 + 1e-7) / 1e4 if math.isfinite(rate) else rate


def share(value: float) -> str:
    """A compliance rate in words."""
    return percent(rounded_down(value), 4) if math.isfinite(value) else UNKNOWN


def money_name(parameters: Parameters) -> str:
    """The currency and year of the settings' prices."""
    return Money.of(parameters).label


def listed(items: list[str]) -> str:
    """Such as "a, b and c"."""
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def capitalised(text: str) -> str:
    """`text` with its first letter in upper case, and the rest as it is."""
    return text[:1].upper() + text[1:]


def _schedule_words(promise: Promise) -> str:
    lead_time = amount(promise.notice_min, "min") + " ahead"
    words = f"a flat schedule for each {amount(promise.period_min, 'min')}, declared "
    words += lead_time if promise.notice_min else "with no lead time"
    if promise.tolerance:
        words += f", to within {percent(promise.tolerance, 3)} of nameplate"
    return words


def promise_words(promise: Promise) -> str:
    """Such as "a floor of 2 MW"."""
    match promise.kind:
        case "schedule":
            return _schedule_words(promise)
        case "ramp":
            limit, window = percent(promise.limit, 3), amount(promise.window_min, "min")
            return f"a ramp limit of {limit} of nameplate in {window}"
        case "floor":
            return f"a floor of {amount(promise.floor_mw or 0, 'MW')}"
        case "demand" if promise.demand_mw == SERIES:
            return "a buyer's demand"
        case "demand":
            return f"a flat demand of {amount(float(promise.demand_mw or 0), 'MW')}"
    return "a day-ahead bid" if promise.kind == "bid" else "no obligation"


def rate_words(rate: str, promise: Promise) -> str:
    """Such as "in 99% of hours"."""
    return f"{'for' if promise.kind == 'demand' else 'in'} {rate} of {promise.counted_in}"


def farm_words(numbers: Numbers, parameters: Parameters) -> str:
    """Such as "160 MW of wind behind a 120 MW export limit"."""
    farm = f"{amount(numbers['nameplate_mw'], 'MW')} of wind"
    if parameters.export_mw:
        farm += f" behind a {amount(parameters.export_mw, 'MW')} export limit"
    return farm


def buys(numbers: Numbers) -> bool:
    """Whether there is a battery or a gas turbine."""
    return bool(numbers["battery_mw"] or numbers["gas_mw"])


def plant_words(numbers: Numbers) -> str:
    """What is bought."""
    bought = []
    if numbers["battery_mw"]:
        power, energy = amount(numbers["battery_mw"], "MW"), amount(numbers["battery_mwh"], "MWh")
        bought.append(f"a battery of {power} and {energy}")
    if numbers["gas_mw"]:
        bought.append(f"a gas turbine of {amount(numbers['gas_mw'], 'MW')}")
    return " plus ".join(bought) or "no battery and no gas"


def curtailed_share(numbers: Numbers) -> float:
    """The share of the available wind that is curtailed."""
    return numbers["curtailed_mwh_per_year"] / numbers["wind_mwh_per_year"]


def curtailed_words(numbers: Numbers) -> str:
    """That share, in words."""
    return small_share(curtailed_share(numbers))


def small_share(part: float) -> str:
    """A share that may be next to nothing, in words."""
    if part < 1e-4:
        return "under 0.01%" if part else "none"
    return percent(part)


def battery_prices(parameters: Parameters, factor: float = 1.0) -> str:
    """Such as "$356/kW plus $223/kWh"."""
    money, battery = Money.of(parameters), parameters.battery
    power, energy = factor * battery.capital_cost_per_kw, factor * battery.capital_cost_per_kwh
    return f"{money(power, 'kW')} plus {money(energy, 'kWh')}"
