"""The config entries that say where each input comes from and how to read it.

The Snakefile loads this module, so it imports no numerical library.
"""

import datetime as dt
import difflib
import re
import zoneinfo
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    TypeAdapter,
    WrapValidator,
    model_validator,
)

from windfirm.common.schema import Count, NonNegative, Number, Positive, Section
from windfirm.inputs.limits import too_long_to_generate

# Zone rules change by law every year. Only the pinned tzdata package is the same on every machine.
zoneinfo.reset_tzpath([])
zoneinfo.ZoneInfo.clear_cache()

_OFFSET = re.compile(r"(?:UTC|GMT)?([+-])([01]?\d)(?::?([0-5]\d))?", re.IGNORECASE)


def time_zone(name: str) -> dt.tzinfo:
    """The time zone called `name`: an IANA zone, or a fixed offset such as ``UTC-07:00``."""
    if name.upper() in ("UTC", "GMT", "Z"):
        return dt.UTC
    if offset := _OFFSET.fullmatch(name):
        span = dt.timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return dt.timezone(-span if offset[1] == "-" else span)
    try:
        return zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        known = sorted(zoneinfo.available_timezones())
        city = name.lower().replace(" ", "_")
        near = [zone for zone in known if city in (zone.lower(), zone.lower().split("/")[-1])]
        near += difflib.get_close_matches(name, known, n=1, cutoff=0.7)
        hint = f"Did you mean '{near[0]}'?" if near else "Write one such as America/Chicago or UTC."
        raise ValueError(f"'{name}' is not a time zone. {hint}") from None


def _zone_name(name: str) -> str:
    """Check a zone's name, and spell a fixed offset in the one way that pandas reads."""
    zone = time_zone(name)
    return zone.tzname(None) or name if isinstance(zone, dt.timezone) else name


DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}


def _delimiter(given: str) -> str:
    """Check a delimiter, and give its name if it has one."""
    names = {mark: name for name, mark in DELIMITERS.items()} | {r"\t": "tab", "pipe": "bar"}
    name = names.get(given.lower(), given.lower().removesuffix("s"))
    if name in DELIMITERS:
        return name
    if len(given) != 1 or not given.isascii() or given.isalnum() or given in '"\r\n\0':
        raise ValueError(f"'{given}' is no delimiter. Give one mark, or {', '.join(DELIMITERS)}")
    return given


def _as_text(value: Any) -> Any:
    """Undo YAML's reading of a bare name as a number or a date."""
    if isinstance(value, dt.date):
        return value.isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool):
        return str(value)
    return value.__fspath__() if hasattr(value, "__fspath__") else value


def _moment(value: Any) -> Any:
    text = str(_as_text(value))
    try:
        dt.datetime.fromisoformat(text)
    except ValueError:
        raise ValueError(
            f"'{text}' is not a date. Write it as 2024-01-31 or 2024-01-31 06:00"
        ) from None
    return text


def _one_or_list(item: Any) -> WrapValidator:
    """Validate one `item` or a list of them, and report only the fault of the form given."""
    adapters: dict[bool, TypeAdapter[Any]] = {}

    def validate(value: Any, _union: Any) -> Any:
        many = isinstance(value, list | tuple)
        if many not in adapters:
            adapters[many] = TypeAdapter(
                Annotated[list[item], Field(min_length=1)] if many else item
            )
        return adapters[many].validate_python(value)

    return WrapValidator(validate)


Text = Annotated[str, Field(min_length=1), BeforeValidator(_as_text)]
Texts = Annotated[Text | list[Text], _one_or_list(Text)]
Positives = Annotated[Positive | list[Positive], _one_or_list(Positive)]
Counts = Annotated[Count | list[Count], _one_or_list(Count)]
Numbers = Annotated[Number | list[Number], _one_or_list(Number)]
Moment = Annotated[str, BeforeValidator(_moment)]
Moments = Annotated[Moment | list[Moment], _one_or_list(Moment)]


def as_list(value: Any) -> list[Any]:
    """A setting that may be absent, single or a list, as a list."""
    if value is None:
        return []
    return list(value) if isinstance(value, list | tuple) else [value]


class Synthetic(Section):
    """Settings of a seeded generator."""

    seed: Annotated[int, Field(ge=0)] = 1
    """Seed of the random numbers. The same seed gives the same files."""
    days: Annotated[Positive, Field(le=7320)] | None = None
    """Length of the time series. Null is the generator's full length."""
    count: Annotated[Count, Field(le=500)] | None = None
    """Number of series, where the input has several. Null is the generator's full number."""


class InputSpec(Section):
    """Where one input comes from, and how to read it.

    Give exactly one of `path`, `source` and `synthetic`. A reading option left null takes the
    source's or the generator's value, else what the file itself shows, else the stated default.
    """

    path: Texts | None = None
    """Your own data: a file, a glob such as `scada/*.csv`, or a list of either. A relative path
    starts at the working folder."""
    source: Text | None = None
    """A public data set: a key of config/sources.yaml."""
    synthetic: Synthetic | None = None
    """Generate the input from a seed."""

    column: Texts | None = None
    """The column of values, or several. Case and spaces do not matter, and `*` matches any text.
    Needed when more than one column could be meant. `regulation_price` takes [up, down] and
    `fleet_forecast` takes [forecast, actual]."""
    select: Texts | None = None
    """In a long table, the series to keep: a price hub, a turbine, a gauge. `*` keeps all. Where
    several columns name a series, give a name from any of them, or one from each."""
    series_column: Texts | None = None
    """In a long table, the column or columns that name each row's series. Found automatically if
    null."""
    combine: Literal["sum", "mean"] | None = None
    """Turn the chosen series into one, such as turbines into a farm. A step at which one of them
    is missing is a gap."""
    name: Texts | None = None
    """Names for the series in results, in order. By default the names in the file."""
    units: Text | None = None
    """Units of the values, if the header does not give them. Power: W, kW, MW, GW, pu, percent,
    or energy per interval in Wh, kWh, MWh, GWh. Price: /MWh, /kWh, cents/kWh. Speed: m/s, km/h,
    mph, knots. Flow: m3/s, cfs, L/s."""
    nameplate_mw: Positives | None = None
    """Installed capacity: one number, or one for each series (after `combine`). It is never
    guessed from the data."""
    capacity_column: Text | None = None
    """For the fleet inputs, the column of installed capacity, in the units of the values."""
    height_m: Positives | None = None
    """For `mast_wind`, the height of the anemometer: one number, or one for each series."""

    timezone: Annotated[str, AfterValidator(_zone_name)] | None = None
    """The time zone of timestamps that carry no offset, and the local time of the studies: an IANA
    name such as America/Chicago, or a fixed offset such as UTC-07:00. Default: UTC, which is noted
    in the quality record."""
    step_s: Annotated[Number, Field(ge=1e-6, le=1e9)] | None = None
    """Average the values to this step. Also the step of a file that has no timestamps."""
    time_column: Texts | None = None
    """The column of timestamps, or the columns that make them, largest unit first: [date, time],
    [date, period], [year, day of year, time] or [year, month, day, hour]. Found automatically if
    null."""
    period_s: Annotated[Number, Field(ge=1, le=86400)] | None = None
    """Length of the periods, where each day's are numbered. By default it follows from how many
    a day has."""
    date_order: Literal["dmy", "mdy", "ymd"] | None = None
    """Order of day, month and year, for dates such as 01/02/2024 that do not show it."""
    time_format: Text | None = None
    """A strptime pattern such as `%d %b %Y %Hh%M`, for timestamps that are not recognised."""
    stamps: Literal["start", "end"] | None = None
    """Whether a timestamp marks the start or the end of its interval. Default: start, unless the
    header says "ending" or the days end at 24:00."""
    first_stamp: Moments | None = None
    """For files that have no dates, the time of the first row, or its date where the rows have
    times of day: one, or one for each file."""
    start: Moment | None = None
    """Drop what comes before this time, in local time unless it has an offset."""
    end: Moment | None = None
    """Drop this time and all after it: the year 2019 has `end: 2020-01-01`."""

    sheet: Texts | None = None
    """The sheets of a workbook, members of a zip, or variables of a MATLAB or R file to read. By
    default every one that holds a table."""
    header_row: Counts | None = None
    """The line of a text file, or row of a sheet, that has the columns' names, counted from 1. The
    names in a list of rows, such as [3, 4], are joined. Found automatically if null."""
    data_row: Count | None = None
    """With `header_row`, the first line or row of data. Found automatically if null."""
    last_row: Count | None = None
    """The last line or row to read, where another table follows. By default, the file's last."""
    delimiter: Annotated[str, AfterValidator(_delimiter)] | None = None
    """What separates the cells of a text file: one character, or comma, semicolon, tab, bar or
    space. By default, the one that gives the header and the rows the same width."""
    encoding: Text | None = None
    """Text encoding, such as cp1250. By default a byte-order mark decides, then UTF-8, then
    Windows-1252."""
    decimal: Literal[".", ","] | None = None
    """The decimal mark, for numbers such as 1,234 that do not show it."""

    fill_values: Numbers | None = None
    """Numbers that stand for a missing value, such as -9999. They become gaps."""
    quality_column: Text | None = None
    """The column that flags each reading as good or bad. Found automatically if null."""
    good_flags: Texts | None = None
    """The flags of the readings to use. The others become gaps, and `*` uses all. By default,
    flags such as Bad or Invalid become gaps, and codes are only counted."""
    running_total: bool | None = None
    """Whether the values are a meter's running total of energy, whose differences are wanted. It
    must be given for energies that only ever rise."""
    duplicates: Literal["stop", "first", "last", "mean"] | None = None
    """What to do when one time has different values. Default: stop. Exact repeats are dropped."""
    max_gap_s: NonNegative | None = None
    """Gaps up to this length are filled by a straight line. Default: six steps of the series."""
    gaps: Literal["stop", "interpolate", "hold", "zero", "longest", "keep"] | None = None
    """What to do with longer gaps: stop (the default), interpolate, hold the last value, fill
    with zero, use only the longest unbroken stretch, or keep them as missing values."""
    spikes: Literal["keep", "remove"] | None = None
    """What to do with lone readings far from both neighbours. They are always counted. Default:
    keep. Removed ones become gaps."""
    frozen: Literal["keep", "remove"] | None = None
    """What to do where a sensor repeats one value, or zero, for implausibly long. That is always
    counted. Default: keep. Removed ones become gaps."""
    out_of_range: Literal["stop", "clip", "remove"] | None = None
    """What to do with values far outside what is possible, such as power well above nameplate.
    Default: stop, since the usual cause is a wrong unit. Small excesses are always clipped."""

    @model_validator(mode="before")
    @classmethod
    def _not_a_bare_name(cls, entry: Any) -> Any:
        if entry is None or isinstance(entry, str):
            raise ValueError(f"needs an entry with keys, such as {{path: {entry or 'scada.csv'}}}")
        return entry

    @model_validator(mode="after")
    def _data_follow_the_header(self) -> Self:
        last = max(as_list(self.header_row), default=self.data_row or 0)
        if self.data_row is not None and self.data_row <= last:
            raise ValueError("data_row needs a header_row that comes before it")
        return self

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        given = [key for key in ORIGIN_KEYS if getattr(self, key) is not None]
        if len(given) != 1:
            found = f"has {' and '.join(given)}" if given else "has none"
            raise ValueError(f"needs exactly one of path, source and synthetic, but {found}")
        return self

    @property
    def kind(self) -> Literal["synthetic", "public", "user"]:
        """Which of the three kinds of input this is."""
        if self.synthetic is not None:
            return "synthetic"
        return "public" if self.source is not None else "user"

    def moment(self, text: str) -> int:
        """A time in this entry's time zone, in microseconds since 1970."""
        time = dt.datetime.fromisoformat(text)
        zoned = time if time.tzinfo else time.replace(tzinfo=time_zone(self.timezone or "UTC"))
        return round(zoned.timestamp() * 1e6)

    def options(self) -> dict[str, Any]:
        """The reading options that are set, without the origin."""
        return self.model_dump(mode="json", exclude_none=True, exclude=set(ORIGIN_KEYS))


ORIGIN_KEYS = ("path", "source", "synthetic")

InputSpecs = Annotated[InputSpec | list[InputSpec], _one_or_list(InputSpec)]
"""One entry, or a list whose series are put side by side, each with its own span."""


def _synthetic() -> Any:
    return Field(default_factory=lambda: InputSpec(synthetic=Synthetic()))


class Inputs(Section):
    """The series that the studies read. Each is synthetic unless it is given."""

    fast_wind: InputSpec = _synthetic()
    """Power of a wind farm every few seconds, with its nameplate."""
    regulation_signal: InputSpec = _synthetic()
    """A frequency regulation signal from -1 to 1, where positive asks for more power."""
    load: InputSpec = _synthetic()
    """A utility's load every few minutes."""
    energy_price: InputSpec = _synthetic()
    """The real-time price of energy at one place."""
    regulation_price: InputSpec = _synthetic()
    """Prices of up and down regulation."""
    wind_farms: InputSpecs = _synthetic()
    """Power of any number of wind farms, each with its nameplate."""
    wind_forecast: InputSpecs = _synthetic()
    """Forecast wind power: one series for the region, or one for each farm."""
    grid_load: InputSpec = _synthetic()
    """Hourly load of a whole grid."""
    river_flow: InputSpecs = _synthetic()
    """Daily flow of the rivers that feed the reservoirs."""
    mast_wind: InputSpecs = _synthetic()
    """Wind speed at one or more sites, each with its height."""
    long_wind: InputSpecs = _synthetic()
    """A year or more of the power of one or more wind farms, each with its nameplate."""
    fleet_wind: InputSpec = _synthetic()
    """Power and installed capacity of a region's wind fleet."""
    fleet_forecast: InputSpec = _synthetic()
    """Forecast and actual power of a wind fleet, with its installed capacity."""
    day_ahead_price: InputSpec = _synthetic()
    """What the farm's energy earns. It is read if `firm_farm.market.price` is `series`."""
    short_price: InputSpec = _synthetic()
    """What a shortfall costs. It is read if `firm_farm.market.short_price` is `series`."""
    long_price: InputSpec = _synthetic()
    """What a surplus earns. It is read if `firm_farm.market.long_price` is `series`."""
    demand: InputSpec = _synthetic()
    """The profile that the farm owes a buyer. It is read if the promise's demand is `series`."""

    @model_validator(mode="after")
    def _can_be_generated(self) -> Self:
        for name, entries in self:
            for asked in (each.synthetic for each in as_list(entries) if each.synthetic):
                if fault := too_long_to_generate(name, asked.days, asked.count):
                    raise ValueError(fault)
        return self
