"""Units as people write them, and their conversion to windfirm's own."""

import re
import unicodedata
from dataclasses import dataclass, field, replace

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
    currency: str = field(default="", compare=False)
    """Of a price, where the spelling names one."""


_CODES = (
    "usd|cad|aud|nzd|eur|gbp|chf|dkk|sek|nok|isk|pln|czk|huf|ron|bgn|rsd|uah|try|rub|jpy|cny|rmb|"
    "krw|inr|pkr|php|sgd|hkd|twd|thb|vnd|idr|myr|zar|egp|mad|kes|ils|aed|sar|brl|mxn|clp|cop|ars|"
    "pen|uyu|ngn|ghs|kzt|uzs|gel|azn|mkd|bam|hrk|mdl|byn|bdt|lkr|npr|mnt|qar|omr|kwd|jod|tnd|dzd|"
    "etb|tzs|ugx|zmw|nad|xof|xaf|crc|dop|gtq|hnl|nio|pab|bob|pyg|jmd|irr"
)
_MONEY = (
    rf"(?:{_CODES}|(?:us|ca?|au?|nz|r|s|hk)?\$|[€£¥₹₩₺₽₱₴₪฿₫₦₸]|euros?|dollars?|pounds?|francs?|s?fr\.?|"
    r"[dns]?kr\.?|z[lł]|kč|ft|lei|yen|yuan|rs\.?|rupees?|tl|lira|rand|r|rm|reais|"
    r"pesos?|baht|won|kron(?:e|er|or|a)|元|円|원|руб\.?|грн|лв\.?)"
)
_CENT = (
    r"(?:c|cts?\.?|¢|cents?|centimes?|c[eé]ntimos?|centavos?|snt|p|pence|gbx|[øöo]re|rp\.?|rappen|"
    r"gr|grosz[ey]?|paise|fen|sen)"
)
_HUNDREDTH = rf"(?:(?:{_MONEY}|us)-?)?{_CENT}|{_CENT}-?{_MONEY}"
_METRES, _SECOND = "m(?:et(?:er|re)s?)?", "(?:/s(?:ec(?:ond)?)?|s-1)"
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
    f"{_MONEY}?/mw-?h?(?:/h)?|mills?/kwh": Unit("/MWh", "price", 1),
    f"{_MONEY}?/kwh": Unit("/kWh", "price", 1e3),
    f"(?:{_HUNDREDTH})/kwh": Unit("cents/kWh", "price", 10),
    f"(?:{_HUNDREDTH})/mwh": Unit("cents/MWh", "price", 0.01),
    f"{_METRES}{_SECOND}|mps": Unit("m/s", "speed", 1),
    "km/hr?|kph|kmh": Unit("km/h", "speed", 1 / 3.6),
    "mph|mi/h": Unit("mph", "speed", 0.44704),
    "knots?|kts?|kn": Unit("knots", "speed", 1852 / 3600),
    f"(?:m3|cubic{_METRES}){_SECOND}|cms|cumecs?": Unit("m3/s", "flow", 1),
    f"cfs|(?:ft3|cubicf(?:ee|oo)t){_SECOND}": Unit("cfs", "flow", 0.3048**3),
    "l/s": Unit("L/s", "flow", 1e-3),
    "ml/d(?:ay)?": Unit("ML/day", "flow", 1 / 86.4),
}
_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")
_MULTIPLE = re.compile(
    r"thousand|million|[(\[]\s*[x×*/]?\s*(0\.0*1|10+|1,000|1e\d|10\^\d|'?000s?)\b|per[ _]\d",
    re.IGNORECASE,
)
_CURRENCIES = {r"usd|us\$": "USD", r"\$|dollars?": "$", "eur(os?)?|€": "EUR", "£|pounds?": "GBP"}
_CURRENCIES |= {"tl|lira|₺": "TRY", "円|yen": "JPY", "元|yuan|rmb": "CNY", "원|won|₩": "KRW"}
_CURRENCIES |= {"r|rand": "ZAR", "reais": "BRL", "z[lł]": "PLN", r"руб\.?|₽": "RUB"}


def _currency(money: str) -> str:
    """The currency that is named, where hundredths alone name none."""
    if re.fullmatch("p|pence|gbx", money):
        return "GBP"
    if re.fullmatch(f"{_CENT}|mills?", money) or not re.search(_MONEY, money):
        return ""
    whole = re.fullmatch(_MONEY, money) or re.search(_MONEY, re.sub(f"-?{_CENT}$", "", money))
    if not (whole := whole or re.search(f"{_CODES}|[€£$]|euro", money)):
        return ""
    known = (code for key, code in _CURRENCIES.items() if re.fullmatch(key, whole[0]))
    return next(known, whole[0].upper())


def currency_in(name: str) -> str:
    """The currency in a name such as SpotPriceEUR or "price (€)", or "" if it has none."""
    for word in re.findall(r"(?:US|CA?|AU?|NZ|R)?\$|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[^\0-\x7f]", name):
        # In lower case, codes such as "try", "mad" and "cop" are more often words.
        coded = re.fullmatch(f"{_CODES}|tl", word.lower()) and word.isupper()
        common = re.fullmatch(r"eur(os?)?|usd|gbp|[dns][koe]k|chf|[ac][ua]d|pln", word.lower())
        if coded or common or re.fullmatch(r".*\$|[€£¥₹₩₺₽₱元円]", word):
            return _currency(word.lower())
    return ""


def parse_unit(text: str) -> Unit | None:
    """The unit that `text` spells, if any."""
    written = unicodedata.normalize("NFKC", text).strip("()[]{} ")
    plain = re.sub(r"\bGBp\b", "pence", written).lower().replace("−", "-")
    plain = re.sub(r"(^|[ _])per[ _](?!unit)", "/", plain).removeprefix("in ")
    plain = re.sub(r"[ ^·]|\*\*|(?<=m)\.(?=s)", "", plain)
    # In a name such as price_eur_mwh, an underscore stands for the stroke.
    plain = re.sub(r"_(?=[km]wh$)", "/", plain).replace("_", "")
    unit = next((unit for key, unit in _SPELLINGS.items() if re.fullmatch(key, plain)), None)
    if unit and unit.quantity == "price":
        return replace(unit, currency=_currency(plain.partition("/")[0]))
    return unit


def split_header(header: str) -> tuple[str, Unit | None]:
    """A header such as "Power (kW)" or "price_per_mwh" as its name and its unit."""
    if _MULTIPLE.search(header):
        return header, None
    for match in _BRACKETS.finditer(header):
        if unit := parse_unit(re.split("[;,]", match[1])[0]):
            return (header[: match.start()] + header[match.end() :]).strip(), unit
    if unit := parse_unit(header):
        return "", unit
    for match in re.finditer(r"[ _,]+(?:in )?", header):
        head, tail = header[: match.start()], header[match.end() :]
        # What is left of a unit that is not known, as in "(mills per kWh)", is not that unit.
        if (re.search(r"[(\[][^)\]]*$", head) and re.match(r"per\b|/", tail)) or head.endswith("/"):
            break
        # A lone "W" at the end is as often "west" as it is watts.
        if tail.strip().lower() != "w" and (unit := parse_unit(tail)):
            return head, unit
    if glued := re.fullmatch(r"(.*[a-z_ ])([A-Z]{3}|Eur|Usd)_?(?:[Pp]er)?_?([kM]Wh)", header):
        return (
            (glued[1], unit)
            if (unit := parse_unit("/".join(glued.groups()[1:])))
            else (header, None)
        )
    return header, None


def unknown_unit(text: str) -> str:
    """The part of a header, with no unit that is known, that still looks like a unit."""
    looks = rf"/|\bper\b|_per_|[kmg]wh|\b{_CENT}(?!\w)"
    inside = [match[1] for match in _BRACKETS.finditer(text)]
    found = [each for each in inside if re.search(looks, each, re.IGNORECASE)]
    if not found and re.search(rf"{_MONEY} ?/|\bper\b|_per_|[kmg]wh|cents|pence", text.lower()):
        found = [text]
    if found:
        return found[0]
    return text if _MULTIPLE.search(text) else ""


def names_for(quantity: Quantity | None) -> str:
    """The units that can be given for a quantity."""
    fitting = (unit for unit in _SPELLINGS.values() if quantity in (None, unit.quantity))
    return ", ".join(unit.name for unit in fitting) or "pu, percent"
