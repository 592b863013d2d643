"""Money of one currency and year. windfirm labels sums with it, and never converts them."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field

from windfirm.common.numerals import money

Currency = Annotated[str, Field(min_length=1, max_length=12)]
"""A setting that holds a currency's code, such as EUR, or its symbol."""
PriceYear = Annotated[int, Field(ge=1900, le=2200)]

_SYMBOLS_AND_NAMES = {
    "USD": ("$", "US dollars"),
    "EUR": ("€", "euros"),
    "GBP": ("£", "pounds sterling"),
    "CAD": ("C$", "Canadian dollars"),
    "AUD": ("A$", "Australian dollars"),
    "INR": ("₹", "Indian rupees"),
}
_CODES = {symbol: code for code, (symbol, _) in _SYMBOLS_AND_NAMES.items()}


def currency_code(currency: str) -> str:
    """The code for a known symbol or code, in any case. Any other text is left as it is."""
    if currency.upper() in _SYMBOLS_AND_NAMES:
        return currency.upper()
    return _CODES.get(currency, currency)


@dataclass(frozen=True)
class Money:
    """A currency and a price year. Call it to print a sum: ``Money("EUR", 2015)(65, "MWh")``."""

    currency: str
    year: int

    def __post_init__(self) -> None:
        object.__setattr__(self, "currency", currency_code(self.currency))

    @classmethod
    def of(cls, settings: Any) -> "Money":
        """The money of a study's settings, which have a `currency` and a `price_year`."""
        return cls(settings.currency, settings.price_year)

    @property
    def symbol(self) -> str:
        """Such as "€", or the code of a currency that has no known symbol."""
        return _SYMBOLS_AND_NAMES.get(self.currency, (self.currency,))[0]

    @property
    def label(self) -> str:
        """Such as "US dollars of 2010"."""
        return f"{_SYMBOLS_AND_NAMES.get(self.currency, (self.currency,))[-1]} of {self.year}"

    def per(self, unit: str) -> str:
        """A unit for an axis or a heading, such as "$/MWh"."""
        return f"{self.symbol}/{unit}"

    def __call__(self, value: float, per: str = "", digits: int = 3) -> str:
        """A sum in words, such as "$51.1 million" or "CHF 66.4/MWh"."""
        return money(value, self.symbol, per, digits)
