"""Numbers in words for readers: to significant figures, at any scale."""

import math

UNKNOWN, UNBOUNDED = "not known", "unbounded"
_LARGE = ((1e9, " billion"), (1e6, " million"))


def significant(value: float, digits: int = 3) -> str:
    """`value` to `digits` figures, with whole units kept and no trailing zero: 0.0412, 1,234."""
    value = float(value)
    if not math.isfinite(value):
        return UNKNOWN if math.isnan(value) else UNBOUNDED
    if value == 0:
        return "0"
    decimals = digits - 1 - math.floor(math.log10(abs(value)))
    if decimals > 9:
        return f"{value:.{digits}g}"
    text = f"{value:,.{max(decimals, 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def amount(value: float, unit: str, digits: int = 3) -> str:
    """A quantity with its unit: "0.0412 MW"."""
    text = significant(value, digits)
    return f"{text} {unit}" if math.isfinite(value) else text


def percent(share: float, digits: int = 2) -> str:
    """A share as a percentage. One short of the whole never reads as 100%."""
    if not math.isfinite(share):
        return significant(share)
    while share != 1 and digits < 8 and significant(100 * share, digits) == "100":
        digits += 1
    return f"{significant(100 * share, digits)}%"


def money(value: float, symbol: str = "$", per: str = "", digits: int = 3) -> str:
    """A sum: "$51.1 million", "-€412,000", "CHF 66.4/MWh"."""
    if not math.isfinite(value):
        return significant(value)
    size = float(f"{abs(value):.{digits}g}") if abs(value) >= 1e4 else abs(value)
    scale, word = next((pair for pair in _LARGE if size >= pair[0]), (1.0, ""))
    figures = significant(size / scale, digits)
    if not word and len(figures.partition(".")[2]) == 1 and size < 10:
        figures += "0"
    lead = f"{symbol} " if symbol[-1:].isalpha() else symbol
    sign, unit = "-" if value < 0 else "", f"/{per}" if per else ""
    return f"{sign}{lead}{figures}{word}{unit}"
