"""The command itself. It imports no numerical library until it runs, so that help is quick."""

from enum import Enum

from windfirm.commands import reading
from windfirm.commands.firm import flags


def firm(
    file: flags.File = None,
    promise: flags.Promise = None,
    kept: flags.Kept = None,
    period_min: flags.PeriodMin = None,
    notice_min: flags.NoticeMin = None,
    tolerance: flags.Tolerance = None,
    limit: flags.Limit = None,
    window_min: flags.WindowMin = None,
    floor_mw: flags.FloorMw = None,
    forecast: flags.Forecast = None,
    forecast_file: flags.ForecastFile = None,
    as_json: flags.Json = False,
    design: flags.Design = None,
    trace: flags.Trace = None,
    configfile: flags.Configfile = None,
    column: reading.Column = None,
    units: reading.Units = None,
    nameplate_mw: reading.NameplateMw = None,
    timezone: reading.Timezone = None,
    step_s: reading.StepS = None,
    options: reading.Options = None,
    example: flags.Example = False,
    source: flags.Source = None,
    write_example: flags.WriteExample = None,
    demand: flags.Demand = None,
    per: flags.Per = None,
    gate: flags.Gate = None,
    price: flags.Price = None,
    short_price: flags.ShortPrice = None,
    long_price: flags.LongPrice = None,
    market: flags.Market = None,
    market_set: flags.MarketSet = None,
    export_mw: flags.ExportMw = None,
    battery_mw: flags.BatteryMw = None,
    battery_mwh: flags.BatteryMwh = None,
    gas_mw: flags.GasMw = None,
    battery_cost_per_kw: flags.CostPerKw = None,
    battery_cost_per_kwh: flags.CostPerKwh = None,
    fuel_price: flags.FuelPrice = None,
    discount_rate: flags.DiscountRate = None,
    currency: flags.Currency = None,
    price_year: flags.PriceYear = None,
    seed: flags.Seed = None,
    report: flags.Report = None,
    xlsx: flags.Xlsx = None,
) -> None:
    """Find what one farm should buy, to keep a promise or to earn the most.

    It weighs curtailment, a battery and a gas turbine.

    Example: windfirm firm --example

    Example: windfirm firm scada.csv --nameplate-mw 8.2 --kept 99% --report answer.html

    Example: windfirm firm scada.csv --nameplate-mw 8.2 --promise none --price DayAhead
    """
    given = {
        name: value.value if isinstance(value, Enum) else value
        for name, value in locals().items()
        if value is not None and value is not False and value != []
    }
    from windfirm.commands.firm.run import run

    run(given)
