"""The flags of `windfirm firm`, by the panel of its help in which they stand."""

from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer


class Kind(StrEnum):
    """The promises."""

    schedule = "schedule"
    ramp = "ramp"
    floor = "floor"
    demand = "demand"
    bid = "bid"
    none = "none"


class Span(StrEnum):
    """The spans over which a demand's share can be owed."""

    year = "year"
    month = "month"


def _share(text: str) -> float:
    written = str(text).strip()
    try:
        number = float(written.removesuffix("%"))
    except ValueError:
        raise typer.BadParameter(f"'{text}' is not a share. Write it as 0.99 or 99%.") from None
    return round(number / 100, 15) if written.endswith("%") else number


def _option(panel: str, metavar: str | None, text: str, *names: str) -> Any:
    parser = _share if metavar == "SHARE" else None
    return typer.Option(
        *names, help=text, metavar=metavar, parser=parser, rich_help_panel=panel, show_default=False
    )


_wind = partial(_option, "In place of FILE")
_promise = partial(_option, "The promise")
_market = partial(_option, "The market")
_plant = partial(_option, "The plant and its costs")
_output = partial(_option, "Output")

File = Annotated[
    Path | None,
    typer.Argument(metavar="FILE", help="A time series of wind power.", show_default=False),
]
Example = Annotated[bool, _wind(None, "A synthetic 50 MW farm and its market.", "--example")]
Source = Annotated[str | None, _wind("NAME", "A public data set, such as la_haute_borne.")]
WriteExample = Annotated[Path | None, _wind("OUT.csv", "Save the example's time series, and stop.")]

Promise = Annotated[
    Kind | None,
    _promise("KIND", "schedule (the default), ramp, floor, demand, bid, or none to earn the most."),
]
Kept = Annotated[float | None, _promise("SHARE", "The compliance rate. Default: 99%.")]
PeriodMin = Annotated[float | None, _promise("MIN", "Schedule: length of a period. Default: 60.")]
NoticeMin = Annotated[float | None, _promise("MIN", "Schedule: lead time. Default: 0.")]
Tolerance = Annotated[
    float | None, _promise("SHARE", "Schedule: allowed deviation, of nameplate. Default: 0.")
]
Limit = Annotated[float | None, _promise("SHARE", "Ramp: most change, of nameplate. Default: 10%.")]
WindowMin = Annotated[float | None, _promise("MIN", "Ramp: window of that change. Default: 1.")]
FloorMw = Annotated[float | None, _promise("MW", "Floor: the least output.")]
Demand = Annotated[str | None, _promise("MW|COLUMN", "Demand: the buyer's profile.")]
Per = Annotated[Span | None, _promise("year|month", "Demand: the span that --kept is owed over.")]
Gate = Annotated[str | None, _promise("HH:MM", "Bid: gate closure, local time. Default: 12:00.")]
Forecast = Annotated[str | None, _promise("COLUMN", "Schedule or bid: your own wind forecast.")]
ForecastFile = Annotated[Path | None, _promise("FILE", "The forecast's file, if it is another.")]

Price = Annotated[str | None, _market("P", "What a MWh earns: a number, or a column of prices.")]
ShortPrice = Annotated[
    str | None,
    _market("P", "What a MWh of shortfall costs: a number, a column, or a multiple such as 1.5x."),
]
LongPrice = Annotated[str | None, _market("P", "What a MWh of surplus earns, in the same forms.")]
Market = Annotated[
    list[str] | None,
    _market("FILE", "The file or public data set with those columns, if not FILE. Repeatable."),
]
MarketSet = Annotated[
    list[str] | None,
    _market("KEY=VALUE", "How to read those columns, such as units=EUR/MWh. Repeatable."),
]
ExportMw = Annotated[float | None, _market("MW", "The export limit. Default: the nameplate.")]

BatteryMw = Annotated[float | None, _plant("MW", "Fix the battery's power. 0 rules it out.")]
BatteryMwh = Annotated[float | None, _plant("MWH", "Fix the battery's energy capacity.")]
GasMw = Annotated[float | None, _plant("MW", "Fix the gas turbine's size. 0 rules it out.")]
CostPerKw = Annotated[float | None, _plant("COST", "Capital cost of battery power.")]
CostPerKwh = Annotated[float | None, _plant("COST", "Capital cost of battery energy.")]
FuelPrice = Annotated[float | None, _plant("PRICE", "Price of gas, per MMBtu.")]
DiscountRate = Annotated[float | None, _plant("SHARE", "Real, before tax. Default: 7%.")]
Currency = Annotated[str | None, _plant("CODE", "Such as EUR. A label: nothing is converted.")]
PriceYear = Annotated[int | None, _plant("YEAR", "The year of that money. A label too.")]
Configfile = Annotated[Path | None, _plant("FILE", "A config, for every other setting or input.")]
Seed = Annotated[int | None, _plant("N", "Seed of the search.")]
Design = Annotated[Path | None, _plant("FILE", "Replay what --json printed, with no search.")]

Json = Annotated[bool, _output(None, "Print JSON in place of the memo.", "--json")]
Report = Annotated[Path | None, _output("OUT.html", "Save one page, with figures.")]
Xlsx = Annotated[Path | None, _output("OUT.xlsx", "Save a workbook, with the cash flow.")]
Trace = Annotated[Path | None, _output("OUT", "Save every step, as .nc, .csv or .parquet.")]
