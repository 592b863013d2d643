"""Units as people write them, and their conversion to windfirm's own."""

import re
import unicodedata
from dataclasses import dataclass

from windfirm.inputs.kinds import Quantity

BASE: dict[Quantity, str] = {
    "power": "MW",
    "price": "$/MWh",
    "speed": "m/s",
    "flow": "m3/s",
    "signal": "1",
}


@dataclass(frozen=True)
class Unit:
    """One unit, and the factor that turns it into its quantity's base unit."""

    name: str
    quantity: Quantity
    factor: float
    per_interval: bool = False
    """An energy, which the step's length turns into a power."""
    relative: bool = False
    """A share of capacity."""


_MONEY = r"(?:us\$|\$|usd|cad|aud|eur|euro|€|£|gbp|dkk|sek|nok)?"
_SPELLINGS: dict[str, Unit] = {
    "w|watts?": Unit("W", "power", 1e-6),
    "kw(?:ac|e)?|kilowatts?": Unit("kW", "power", 1e-3),
    "mw(?:ac|e)?|megawatts?|mwh/h": Unit("MW", "power", 1),
    "gw": Unit("GW", "power", 1e3),
    "wh": Unit("Wh", "power", 1e-6, per_interval=True),
    "kwh": Unit("kWh", "power", 1e-3, per_interval=True),
    "mwh": Unit("MWh", "power", 1, per_interval=True),
    "gwh": Unit("GWh", "power", 1e3, per_interval=True),
    r"p\.?u\.?|per-?unit": Unit("pu", "power", 1, relative=True),
    "%|percent": Unit("percent", "power", 0.01, relative=True),
    f"{_MONEY}/mw-?h?": Unit("/MWh", "price", 1),
    f"{_MONEY}/kwh": Unit("/kWh", "price", 1e3),
    "(?:c|ct|¢|p|cents?)/kwh": Unit("cents/kWh", "price", 10),
    r"m/s(?:ec)?|ms\^?-1|mps": Unit("m/s", "speed", 1),
    "km/hr?|kph|kmh": Unit("km/h", "speed", 1 / 3.6),
    "mph|mi/h": Unit("mph", "speed", 0.44704),
    "knots?|kts?|kn": Unit("knots", "speed", 1852 / 3600),
    r"m\^?3/s(?:ec)?|m3s-1|cms|cumecs?": Unit("m3/s", "flow", 1),
    r"cfs|ft\^?3/s": Unit("cfs", "flow", 0.3048**3),
    "l/s": Unit("L/s", "flow", 1e-3),
}
_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")


def parse_unit(text: str) -> Unit | None:
    """The unit that `text` spells, if any."""
    plain = unicodedata.normalize("NFKC", text).lower().strip("()[]{} ")
    plain = re.sub(r"[ _]per[ _](?!unit)", "/", plain).removeprefix("in ").replace(" ", "")
    return next((unit for key, unit in _SPELLINGS.items() if re.fullmatch(key, plain)), None)


def split_header(header: str) -> tuple[str, Unit | None]:
    """A header such as "Power (kW)" or "price_per_mwh" as its name and its unit."""
    for match in _BRACKETS.finditer(header):
        if unit := parse_unit(re.split("[;,]", match[1])[0]):
            return (header[: match.start()] + header[match.end() :]).strip(), unit
    if unit := parse_unit(header):
        return "", unit
    for match in re.finditer(r"[ _,]+(?:in )?", header):
        tail = re.sub(r"^per[ _](?!unit)", "/", header[match.end() :], flags=re.IGNORECASE)
        # A lone "W" at the end is as often "west" as it is watts.
        if tail.strip().lower() != "w" and (unit := parse_unit(tail)):
            return header[: match.start()], unit
    return header, None


def names_for(quantity: Quantity | None) -> str:
    """The units that can be given for a quantity."""
    fitting = (unit for unit in _SPELLINGS.values() if quantity in (None, unit.quantity))
    return ", ".join(unit.name for unit in fitting) or "pu, percent"
