"""What each of the inputs is: its quantity, and what it must come with."""

from dataclasses import dataclass
from typing import Literal

from windfirm.common.schema import suggest
from windfirm.errors import UserError

Quantity = Literal["power", "price", "speed", "flow", "signal"]


@dataclass(frozen=True)
class Kind:
    """The demands on one input."""

    name: str
    quantity: Quantity | None
    """None takes whatever the file's units show."""
    coarsest_step_s: float
    """The longest step at which its studies still mean something."""
    hints: tuple[str, ...] = ()
    """Patterns for the header of its column, best first. With `roles`, one for each role."""
    roles: tuple[str, ...] = ()
    """Names of its series, where each has a fixed meaning."""
    many: bool = False
    """Whether it may hold several series."""
    needs: Literal["nameplate", "capacity", "height"] | None = None
    wind_power: bool = False
    scaled: bool = False
    """Whether its studies use only its shape, at any step: then it needs no size if it is per
    unit, and `step_s` may ask for a coarser step."""


_OUTPUT = (r"^(?!.*(reactive|factor)).*(power|output|generation|production|actual)|^p(avg)?$",)
_LOAD = (r"load|demand|^(actualail|ercot|total|nd)$",)
_PRICE = (r"^(spp|lmp|rrp|settlementpointprice)$", "price")

_KINDS = (
    Kind("fast_wind", "power", 60, _OUTPUT, needs="nameplate", wind_power=True, scaled=True),
    Kind("regulation_signal", "signal", 60, (r"signal|^reg[ad]?$",)),
    Kind("load", "power", 3600, _LOAD),
    Kind("energy_price", "price", 3600, _PRICE),
    Kind(
        "regulation_price", "price", 3600, (r"^(reg.*)?up", r"^(reg.*)?(dn|down)"), ("up", "down")
    ),
    Kind("wind_farms", "power", 3600, _OUTPUT, many=True, needs="nameplate", wind_power=True),
    Kind("wind_forecast", "power", 3600, ("forecast|stwpf",), many=True, wind_power=True),
    Kind("grid_load", "power", 3600, _LOAD),
    Kind("river_flow", "flow", 86400, ("flow|discharge",), many=True),
    Kind(
        "mast_wind", "speed", 3600, (r"^(average|mean)?(wind)?speed$",), many=True, needs="height"
    ),
    Kind("long_wind", "power", 3600, _OUTPUT, many=True, needs="nameplate", wind_power=True),
    Kind("fleet_wind", "power", 3600, _OUTPUT, needs="capacity", wind_power=True),
    Kind(
        "fleet_forecast",
        "power",
        3600,
        ("forecast", "actual|measure|outturn"),
        ("forecast", "actual"),
        needs="capacity",
        wind_power=True,
    ),
    Kind("day_ahead_price", "price", 3600, ("dayahead|spot", *_PRICE)),
    Kind("short_price", "price", 3600, ("short|deficit|^up", "imbalance", *_PRICE)),
    Kind("long_price", "price", 3600, ("long|surplus|^down", "imbalance", *_PRICE)),
    Kind("demand", "power", 3600, _LOAD),
)
KINDS = {kind.name: kind for kind in _KINDS}

ANY = Kind("series", None, float("inf"), _OUTPUT, many=True)
"""A file that is inspected without saying what it is for."""


def kind_of(name: str) -> Kind:
    """The input called `name`."""
    if name not in KINDS:
        raise UserError(f"There is no input '{name}'. {suggest(name, KINDS)}")
    return KINDS[name]
