"""The prices that the farm is paid and charged, and the market's timetable."""

import math
import re
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from windfirm.common.declared import Assumed, Unlisted
from windfirm.common.schema import NonNegative, Section, Share
from windfirm.inputs.spec import time_zone

SERIES: Literal["series"] = "series"
"""In place of a number: read the input that the setting names."""
PRICE_INPUTS = {
    "price": "day_ahead_price",
    "short_price": "short_price",
    "long_price": "long_price",
}
"""The input that each price is read from, when it is a series."""

_MULTIPLE = re.compile(r"(\d+\.?\d*|\.\d+)\s*[x×]", re.IGNORECASE)
_LARGEST_PRICE = 1e12
_GIVEN = Unlisted("It has no default: a value is always the user's own.")


def multiple_of(price: object) -> float | None:
    """The 1.5 of "1.5x", or None if `price` is not written as a multiple."""
    found = _MULTIPLE.fullmatch(price.strip()) if isinstance(price, str) else None
    return float(found[1]) if found else None


def _number_or_series(value: Any, forms: str = "a number or 'series'") -> float | str:
    if value == SERIES:
        return SERIES
    try:
        number = math.nan if isinstance(value, bool) else float(value)
    except (TypeError, ValueError):
        number = math.nan
    if not abs(number) <= _LARGEST_PRICE:
        raise ValueError(f"needs {forms}")
    return number


def _imbalance_price(value: Any) -> float | str:
    if (multiple := multiple_of(value)) is not None and multiple <= _LARGEST_PRICE:
        return f"{multiple:.12f}".rstrip("0").rstrip(".") + "x"
    return _number_or_series(value, "a number, a multiple of the price such as 1.5x, or 'series'")


def _time_of_day(value: Any) -> str:
    # YAML reads an unquoted 12:00 as 720, a number in base 60.
    if type(value) is int and value >= 60:
        value = f"{value // 60}:{value % 60:02}"
    found = re.fullmatch(r"([01]?\d|2[0-3]):([0-5]\d)", str(value).strip())
    if not found:
        raise ValueError("needs a time of day from 00:00 to 23:59, such as '12:00'")
    return f"{int(found[1]):02}:{found[2]}"


def _known_zone(name: str) -> str:
    time_zone(name)
    return name


TimeOfDay = Annotated[str, BeforeValidator(_time_of_day)]
EnergyPrice = Annotated[float | str, BeforeValidator(_number_or_series)]
ImbalancePrice = Annotated[float | str, BeforeValidator(_imbalance_price)]


class Band(Section):
    """The prices of the part of a deviation that lies beyond a given size."""

    beyond: Annotated[Share, Field(gt=0)]
    """Where the band begins, as a share of nameplate. It ends where the next one begins."""
    short: Annotated[NonNegative, Field(le=1000)]
    """What a MWh of shortfall in this band costs, as a multiple of the price."""
    long: Annotated[NonNegative, Field(le=1000)]
    """What a MWh of surplus in this band earns, as a multiple of the price."""


class Market(Section):
    """Revenue is the position at the price, less shortfall at the short price, plus surplus at the
    long price. docs/market.md has the method."""

    price: Annotated[EnergyPrice | None, _GIVEN] = None
    """What a MWh earns: a number, or `series` for the input `day_ahead_price`. If null, energy is
    valued at `energy_price_per_mwh`."""
    short_price: Annotated[ImbalancePrice | None, _GIVEN] = None
    """What a MWh under the position costs: a number, a multiple of the price such as `1.5x`, or
    `series` for the input `short_price`. If null, it only forgoes the price."""
    long_price: Annotated[ImbalancePrice | None, _GIVEN] = None
    """What a MWh over the position earns, in the same forms; `series` reads the input `long_price`.
    If null, it earns the price."""
    bands: Annotated[list[Band], Field(max_length=4)] = []
    """Harsher prices for larger deviations, smallest first. `short_price` and `long_price` apply
    up to the first band."""
    gate: Annotated[TimeOfDay, Assumed("gate closure at 12:00 on the day before")] = "12:00"
    """Bid: the local time at which the next day's position is fixed."""
    published: Annotated[
        TimeOfDay, Assumed("prices known from 13:00 on the day before", main=True)
    ] = "13:00"
    """The local time from which the controller knows the next day's prices."""
    timezone: Annotated[str, AfterValidator(_known_zone)] | None = None
    """The market's time zone, which sets its days and months. If null, it is that of the price
    series, or else that of the wind."""

    @model_validator(mode="after")
    def _bands_grow_harsher(self) -> Self:
        for inner, outer in pairwise(self.bands):
            if outer.beyond <= inner.beyond:
                raise ValueError("bands: list them in rising order of `beyond`")
            if outer.short < inner.short or outer.long > inner.long:
                raise ValueError(
                    "bands: a larger deviation may not have a better price. From one band to the "
                    "next, `short` must not fall and `long` must not rise"
                )
        return self

    @property
    def prices_deviations(self) -> bool:
        """Whether a shortfall has a price of its own, so that paying it is an option."""
        return self.short_price is not None or bool(self.bands)

    @property
    def is_given(self) -> bool:
        """Whether the user gave any price, so that the answer is one of revenue."""
        return self.price is not None or self.long_price is not None or self.prices_deviations

    def unused_inputs(self) -> set[str]:
        """The inputs of prices that are not series here."""
        return {name for key, name in PRICE_INPUTS.items() if getattr(self, key) != SERIES}

    def unused_keys(self) -> set[str]:
        """Only a series of prices is published."""
        return set() if self.price == SERIES else {"published"}


def minutes_of(time_of_day: str) -> int:
    """Minutes since midnight on the clock."""
    hours, minutes = time_of_day.split(":")
    return 60 * int(hours) + int(minutes)


class Trading(Section):
    """The controller of `none` and `bid`. With no battery, its defaults bid the forecast."""

    offer: Annotated[NonNegative, Field(le=100)] = 1.0
    """Share of the forecast that is bid."""
    battery_offer: Share = 1.0
    """Share of the battery's planned charge and discharge that is bid."""
    hurdle: Annotated[NonNegative, Field(le=_LARGEST_PRICE)] = 0.0
    """The least gain for each MWh drawn from the cells, which stands for their wear."""
    low_reserve: Share = 0.0
    """Share of the usable energy that is kept for a shortfall that costs more than the price."""
    high_reserve: Share = 0.0
    """Share of the usable energy that is kept empty for surplus that earns less than the price."""
