"""What could make the answer wrong, or absurd, for this farm."""

import math
from collections.abc import Iterator

from windfirm.common.money import Money
from windfirm.common.numerals import amount, percent
from windfirm.studies.firm_farm.exhibits.wording.phrases import (
    Numbers,
    buys,
    curtailed_share,
    share,
)
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.results import FEWEST_VIOLATIONS, SOUND_DAYS

_FINE_STEPS = 4
_MUCH = 0.2
"""Of the wind that is curtailed, or of the periods in which nothing is declared."""
_FORECAST_COVERAGE = 0.9
_FEW_DAYS_SHARE = 0.3


def _of_length(numbers: Numbers, parameters: Parameters) -> Iterator[str]:
    promise, days = parameters.promise, numbers["record_days"]
    if days < SOUND_DAYS:
        yield (
            f"The record is short: {amount(days, 'days')} cannot show the other seasons, and "
            "yearly figures are scaled up from it. Give a year or more."
        )
    if numbers["gap_days"] > 0.05 * days:
        yield f"Gaps of {amount(numbers['gap_days'], 'days')} are left out, and may hide calms."
    if not parameters.has_target:
        return
    allowed = numbers["counted"] * (1 - promise.kept)
    if promise.kept == 1:
        yield "No time series can show that a promise never fails: another year may be worse."
    elif allowed < FEWEST_VIOLATIONS and promise.kind != "demand":
        yield (
            f"The time series is too short to tell {percent(promise.kept, 6)}: its "
            f"{numbers['counted']:,.0f} {promise.counted_in} allow {allowed:.2g} violations."
        )


def _of_step(numbers: Numbers, parameters: Parameters) -> Iterator[str]:
    promise, step_min = parameters.promise, numbers["step_s"] / 60
    steps = f"Steps of {amount(step_min, 'min')}"

    def lengthened(minutes: float) -> str:
        """Its length in whole steps, if that is another."""
        whole = math.ceil(minutes / step_min - 1e-9) * step_min
        return "" if math.isclose(whole, minutes) else amount(whole, "min")

    if promise.kind == "ramp" and (window := lengthened(promise.window_min)):
        yield (
            f"{steps} are too coarse for a window of {amount(promise.window_min, 'min')}, so the "
            f"limit was held over {window}. The real cost may be far from this. Give finer data."
        )
    elif promise.kind == "ramp" and promise.window_min < _FINE_STEPS * step_min:
        yield (
            f"{steps} are too coarse to show ramps within the window, so the real compliance rate "
            "is probably lower. Give finer data."
        )
    elif promise.kind == "schedule" and promise.period_min < _FINE_STEPS * step_min:
        if parameters.has_target:
            yield (
                f"{steps} are too coarse to show swings within a period. If output must be flat "
                "within it, the plant is probably too small. Give finer data."
            )
    elif promise.kind == "floor" and step_min > 15:
        yield f"{steps} are coarse: shorter lulls are unseen, and would break the floor more often."
    if promise.kind == "schedule" and (lead_time := lengthened(promise.notice_min)):
        yield f"{steps} lengthen the lead time to {lead_time}."
    if "gas" in parameters.offered and (start_up := lengthened(parameters.gas.startup_min)):
        asked = amount(parameters.gas.startup_min, "min")
        yield f"{steps} lengthen the gas turbine's start-up from {asked} to {start_up}."


def _of_operation(numbers: Numbers, parameters: Parameters) -> Iterator[str]:
    money, price = Money.of(parameters), parameters.market.price
    if (curtailed := curtailed_share(numbers)) > _MUCH:
        text = f"This answer curtails {percent(curtailed)} of the wind."
        if parameters.has_target and numbers["cost_per_delivered_mwh"] > 0:
            text += f" Per MWh delivered, it costs {money(numbers['cost_per_delivered_mwh'])}."
        yield text
    if parameters.has_target and numbers["zero_declared_share"] > _MUCH:
        yield (
            f"The schedule is zero in {percent(numbers['zero_declared_share'])} of "
            f"{parameters.promise.counted_in}, and each of those counts as kept."
        )
    flat_price = parameters.energy_price_per_mwh if price is None else price
    if isinstance(flat_price, float) and flat_price <= 0:
        yield f"Energy is valued at {money(flat_price, 'MWh')}, so curtailing it costs nothing."
    if numbers["gas_mw"] and numbers["cost_per_year"] < 0:
        yield "The gas turbine profits on its own sales, so the promise does not set its size."
    if numbers["forecast_coverage_share"] < _FORECAST_COVERAGE:
        covered = percent(numbers["forecast_coverage_share"])
        yield f"The forecast covers only {covered} of the wind's time series. Give all of it."


def _of_search(numbers: Numbers, parameters: Parameters) -> Iterator[str]:
    unseen = numbers["held_out_kept_share"]
    if parameters.has_target and numbers["keeps"] and unseen < parameters.promise.kept:
        yield (
            f"The method failed its out-of-sample test: designs sized on each half of the time "
            f"series reached only {share(unseen)} on the other half. Give a longer one, or raise "
            "`confidence`."
        )
    if not parameters.has_target and buys(numbers) and numbers["npv"] > 0:
        if numbers["held_out_gain_per_year"] < 0:
            yield (
                "The method failed its out-of-sample test: designs sized on each half of the time "
                "series lost money on the other half. Give more years of data."
            )
        if numbers["best_days_gain_share"] > _FEW_DAYS_SHARE:
            yield (
                f"Ten days give {percent(numbers['best_days_gain_share'])} of the gain, and other "
                "years may have none like them."
            )
    if numbers["at_longest_battery"]:
        yield "The battery has the most hours that the search tries, so a longer one may do better."
    if numbers["at_largest_battery"] > 0:
        yield "The battery is the largest that the search tries, so a larger one may do better."


def warnings(numbers: Numbers, parameters: Parameters) -> Iterator[str]:
    """A sentence or two on each doubt, with the gravest first."""
    for doubts in (_of_operation, _of_search, _of_length, _of_step):
        yield from doubts(numbers, parameters)
