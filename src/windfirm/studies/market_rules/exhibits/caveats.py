"""What the rules' answer still takes from the thesis, and what else its reader must know."""

from collections.abc import Iterator

from windfirm.common.declared import Inherited
from windfirm.common.numerals import amount, money, percent
from windfirm.framework.caveat import Caveats, unchanged
from windfirm.framework.provenance import Results, inputs_of, parameters_of
from windfirm.studies.market_rules.parameters import Parameters
from windfirm.studies.market_rules.parameters.scenarios import BASE
from windfirm.studies.market_rules.results.effects import at, untestable
from windfirm.studies.market_rules.results.overlap import shared_days

_WHOLE_YEAR_DAYS = 360
_EDGE = 0.99
"""The search for a farm's declared capacity leaves at most this share undeclared."""


def _inherited(parameters: Parameters) -> list[Inherited]:
    paper = Parameters()
    subsidy, battery = paper.subsidy, paper.battery
    candidates = [
        Inherited(
            "subsidy.tax_credit_per_mwh",
            f"a US tax credit of {money(subsidy.tax_credit_per_mwh, per='MWh')}",
        ),
        Inherited(
            "subsidy.renewable_credit_per_mwh",
            f"a Texas renewable credit of {money(subsidy.renewable_credit_per_mwh, per='MWh')}",
        ),
        Inherited(
            "battery.capital_cost_per_module",
            f"a sodium-sulfur battery at {money(battery.capital_cost_per_module)} for "
            f"{amount(battery.module_energy_mwh, 'MWh')}",
        ),
        Inherited("battery.cost_of_capital", f"{percent(battery.cost_of_capital)} cost of capital"),
        Inherited("price_year", f"subsidies, charges and costs labelled as of {paper.price_year}"),
    ]
    kept = unchanged(parameters, candidates)
    constant = parameters.constant_regulation
    if constant is not None and constant == type(constant)():
        prices = f"{money(constant.up_per_mw_h)} up and {money(constant.down_per_mw_h)} down"
        kept.insert(0, Inherited("constant_regulation", f"regulation prices of 2008-09, {prices}"))
    return kept


def _other_currency(results: Results) -> str:
    """The currency that the energy price names, if it is not the US dollar."""
    named = inputs_of(results.values()).get("energy_price", {}).get("currency", "")
    return "" if named in ("$", "USD") else named


def _warnings(results: Results) -> Iterator[str]:
    rules, days = results["rules"], shared_days(results["overlap"])
    if currency := _other_currency(results):
        yield (
            f"Energy prices are in {currency}, and nothing is converted. Give subsidies, charges, "
            f"regulation prices and battery costs in {currency} too, and read $ as {currency}."
        )
    if days < _WHOLE_YEAR_DAYS:
        yield (
            f"Yearly figures are scaled up from {amount(days, 'days')}. A battery earns mostly in "
            "a few price spikes, so one storm in those days can multiply its figure."
        )
    if skipped := untestable(results):
        limits = ", ".join(map(percent, sorted({each.setting for each in skipped})))
        yield (
            f"Steps of {amount(rules.attrs['step_s'] / 60, 'min')} cannot test a ramp limit of "
            f"{limits} in 15 minutes, which allows any change in so long a step. Those rows are "
            "left blank. Give the farms' power at 15 minutes or less."
        )
    if (rules["underforecast"] >= _EDGE).any():
        yield (
            f"Under some forecast rules a farm leaves {percent(_EDGE)} of its capacity undeclared, "
            "which is the edge of that search."
        )
    if (at(results["battery"], BASE)["cycles_per_year"] > 1000).any():
        yield "The battery cycles over 1,000 times a year, and its wear is not counted."


def caveats(results: Results) -> Caveats:
    """What a reader must know before acting on the headline."""
    parameters, overlap = parameters_of(results["rules"], Parameters), results["overlap"]
    middle = overlap["shared_start"] + (overlap["shared_end"] - overlap["shared_start"]) / 2
    year = int(middle.dt.year)
    currency = _other_currency(results)
    name = f"{currency} (printed as $)" if currency else "US dollars"
    dollars = f"{name} of {parameters.price_year}"
    if abs(year - parameters.price_year) > 1:
        dollars += f" for subsidies and costs, and of {year} for market prices"
    return Caveats(dollars, inherited=_inherited(parameters), warnings=list(_warnings(results)))
