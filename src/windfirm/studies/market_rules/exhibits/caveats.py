"""What a reader must know before acting on the comparison of rules."""

from collections.abc import Iterator
from dataclasses import replace

from windfirm.common.numerals import amount, percent
from windfirm.framework.caveat import Caveats
from windfirm.framework.provenance import Results
from windfirm.studies.market_rules.parameters import Parameters
from windfirm.studies.market_rules.parameters.scenarios import BASE
from windfirm.studies.market_rules.results import money_of
from windfirm.studies.market_rules.results.effects import at, untestable
from windfirm.studies.market_rules.results.overlap import SHORT_SHARE, farm_share_used, shared_days

_WHOLE_YEAR_DAYS = 360
_EDGE = 0.99
"""The search for a farm's declared capacity leaves at most this share undeclared."""


def _warnings(results: Results) -> Iterator[str]:
    rules, days = results["rules"], shared_days(results["overlap"])
    if (used := farm_share_used(results["overlap"])) < SHORT_SHARE:
        yield f"The inputs overlap for only {percent(used)} of the longest farm's time series."
    if days < _WHOLE_YEAR_DAYS:
        yield (
            f"Yearly figures are scaled up from {amount(days, 'days')}, so one price spike can "
            "multiply the battery's."
        )
    if skipped := untestable(results):
        limits = ", ".join(map(percent, sorted({each.setting for each in skipped})))
        yield (
            f"A ramp limit of {limits} in 15 minutes allows any change in a step of "
            f"{amount(rules.attrs['step_s'] / 60, 'min')}, so its rows are blank. Give the farms' "
            "power at 15 minutes or less."
        )
    if (rules["underforecast"] >= _EDGE).any():
        yield (
            f"Under some forecast rules a farm leaves {percent(_EDGE)} of its capacity undeclared, "
            "which is the edge of that search."
        )
    if (at(results["battery"], BASE)["cycles_per_year"] > 1000).any():
        yield "The battery cycles over 1,000 times a year, and its degradation is not counted."


def caveats(results: Results) -> Caveats:
    """What the run assumes, and the year of its market prices where that is not `price_year`."""
    found, overlap = (
        Caveats.of(results, Parameters, warnings=_warnings(results)),
        results["overlap"],
    )
    middle = overlap["shared_start"] + (overlap["shared_end"] - overlap["shared_start"]) / 2
    year = int(middle.dt.year)
    if abs(year - money_of(results).year) > 1:
        return replace(found, money=f"{found.money}, and market prices of {year}")
    return found
