"""Short names of the commonest settings: the flags of `windfirm firm`, and the API's keywords."""

from collections.abc import Mapping
from operator import attrgetter
from typing import Any

from windfirm.common.schema import Section, merged
from windfirm.studies.firm_farm.parameters.market import PRICE_INPUTS

KEYS = {
    "promise": "promise.kind",
    "kept": "promise.kept",
    "period_min": "promise.period_min",
    "notice_min": "promise.notice_min",
    "tolerance": "promise.tolerance",
    "limit": "promise.limit",
    "window_min": "promise.window_min",
    "floor_mw": "promise.floor_mw",
    "demand": "promise.demand_mw",
    "per": "promise.per",
    "price": "market.price",
    "short_price": "market.short_price",
    "long_price": "market.long_price",
    "gate": "market.gate",
    "export_mw": "export_mw",
    "battery_mw": "fixed.battery_mw",
    "battery_mwh": "fixed.battery_mwh",
    "gas_mw": "fixed.gas_mw",
    "battery_cost_per_kw": "battery.capital_cost_per_kw",
    "battery_cost_per_kwh": "battery.capital_cost_per_kwh",
    "fuel_price": "gas.fuel_price_per_mmbtu",
    "discount_rate": "cost_of_capital",
    "currency": "currency",
    "price_year": "price_year",
    "seed": "seed",
}
"""The key of the config's section that each name sets."""
INPUTS = PRICE_INPUTS | {"demand": "demand"}
"""The names that may stand for a series, and the input that each series is."""


def setting_of(parameters: Section, name: str) -> Any:
    """The value of the setting with this short name."""
    return attrgetter(KEYS[name])(parameters)


def settings_layer(terms: Mapping[str, Any]) -> dict[str, Any]:
    """Short names as changes to the config's section. Any other name is a key of `promise`.

    A compliance rate that is named must hold, even where a shortfall could be paid for.
    """
    layer: dict[str, Any] = {"promise": {"enforced": True}} if "kept" in terms else {}
    for name, value in terms.items():
        for key in reversed(KEYS.get(name, f"promise.{name}").split(".")):
            value = {key: value}
        layer = merged(layer, value)
    return layer


def money_of_series(inputs: Mapping[str, Any]) -> dict[str, Any]:
    """The currency and year of the measured prices, as settings for a user who gives none."""
    prices = [inputs[name] for name in PRICE_INPUTS.values() if name in inputs]
    named = [each.attrs["currency"] for each in prices if each.attrs.get("currency")]
    money = {"currency": named[0]} if named else {}
    if prices and prices[0].attrs["kind"] != "synthetic":
        time = prices[0].indexes["time"]
        money["price_year"] = min(max(time[time.size // 2].year, 1900), 2200)
    return money
