"""What stands behind the answer: its evidence, its assumptions, and what it leaves out."""

import math
from collections.abc import Collection, Iterator

from windfirm.common.declared import Inherited, Priced, declared_settings, inherited
from windfirm.common.money import Money
from windfirm.common.numerals import amount, percent, significant
from windfirm.inputs.messages import duration
from windfirm.studies.firm_farm.exhibits.wording.phrases import (
    PARTS,
    Numbers,
    buys,
    share,
    small_share,
)
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.market import SERIES

_NEGLIGIBLE = 1e-4
_BINDING = 0.05
"""The margin sets the size if its bound uses all but this share of the violations allowed."""
_OUT_OF_SAMPLE = (
    "Out-of-sample test of the method: two other designs, each sized on one half of the time "
    "series,"
)


def _in_a_sentence(label: str) -> str:
    return label if label.isupper() else label.lower()


def costs(numbers: Numbers, parameters: Parameters) -> Iterator[str]:
    """Where the money goes, and how the battery wears."""
    money = Money.of(parameters)
    if parameters.has_target:
        parts = {label: numbers[f"{part}_per_year"] for part, label in PARTS.items()}
        least = _NEGLIGIBLE * abs(numbers["cost_per_year"])
        if numbers["first_cost"]:
            yield f"The plant costs {money(numbers['first_cost'])} to build."
        if shown := [f"{_in_a_sentence(k)} {money(x)}" for k, x in parts.items() if abs(x) > least]:
            each = money(numbers["cost_per_delivered_mwh"])
            yield f"Each year: {'; '.join(shown)}. In all, that is {each} per MWh delivered."
    if numbers["battery_mwh"]:
        text = (
            f"The battery makes {significant(numbers['cycles_per_year'])} cycles a year, and has "
            f"{percent(numbers['capacity_left_share'])} of its capacity after "
            f"{amount(numbers['life_years'], 'years')}."
        )
        yield f"{text} Compliance is tested at that capacity." if parameters.has_target else text


def changes(numbers: Numbers, parameters: Parameters) -> Iterator[str]:
    """What the compliance rate does not show."""
    promise = parameters.promise
    if parameters.has_target:
        if (worst := numbers["worst_month_kept_share"]) < numbers["kept_share"] - 1e-9:
            yield f"Compliance in the worst month is {share(worst)}."
        if math.isfinite(without := numbers["battery_out_kept_share"]):
            yield (
                f"With the battery known to be out of service, compliance is {share(without)} and "
                f"{small_share(numbers['battery_out_curtailed_share'])} of the wind is curtailed."
            )
        if numbers["shortfalls_per_year"] > 0:
            yield (
                f"There are {significant(numbers['shortfalls_per_year'], 2)} "
                f"{'violations' if promise.kind == 'ramp' else 'shortfalls'} a year, of "
                f"{amount(numbers['mean_shortfall_mw'], 'MW', 2)} on average, and the longest "
                f"lasts {duration(3600 * numbers['longest_shortfall_h'])}."
            )
        if (zero := numbers["zero_declared_share"]) > 0:
            yield f"The schedule is zero in {percent(zero)} of {promise.counted_in}."
    if numbers["gas_mw"]:
        yield (
            f"The gas turbine starts {significant(numbers['gas_starts_per_year'])} times a year, "
            f"and emits {amount(numbers['co2_t_per_year'], 't')} of CO2."
        )


def _of_compliance(numbers: Numbers, parameters: Parameters) -> Iterator[str]:
    promise = parameters.promise
    if math.isfinite(unseen := numbers["held_out_kept_share"]):
        yield f"{_OUT_OF_SAMPLE} reached {share(unseen)} on the other half."
    if not (numbers["searched"] and numbers["keeps"] and parameters.confidence > 0.5):
        return
    if promise.kind == "demand" and promise.per == "month":
        yield "A monthly share is sized with no margin, so a calmer month may fall short."
    elif numbers["margin_supported"] > 0:
        yield (
            f"With its margin, this design is about {percent(parameters.confidence, 3)} sure to "
            "comply in another year with wind like this."
        )
    else:
        yield "This time series cannot show how sure the design is to comply in another year."
    if numbers["bound_kept_share"] - promise.kept < _BINDING * (1 - promise.kept):
        yield (
            f"The margin above {percent(promise.kept, 6)} is part of the cost. To size with none, "
            "set `confidence: 0.5`."
        )


def _of_revenue(numbers: Numbers, parameters: Parameters) -> Iterator[str]:
    money = Money.of(parameters)
    gain = numbers["revenue_per_year"] - numbers["baseline_revenue_per_year"]
    if buys(numbers) and gain > 0 and math.isfinite(days := numbers["best_days_gain_share"]):
        yield f"The ten best days give {percent(days)} of the gain in revenue."
    if math.isfinite(bound := numbers["foresight_revenue_per_year"]):
        more = bound - numbers["revenue_per_year"]
        added = f"at most {money(more)}" if more > _NEGLIGIBLE * abs(bound) else "next to nothing"
        held = ", with the gas turbine run as it is" if numbers["gas_mw"] else ""
        yield (
            f"With perfect foresight, revenue would be {money(bound)} a year. So a better "
            f"controller or forecast could add {added}{held}."
        )
    unseen, seen = numbers["held_out_gain_per_year"], numbers["in_sample_gain_per_year"]
    if buys(numbers) and math.isfinite(unseen) and not parameters.has_target:
        yield (
            f"{_OUT_OF_SAMPLE} netted {money(unseen)} a year on the other half, after all costs. "
            f"This design nets {money(seen)} in sample."
        )


def evidence(numbers: Numbers, parameters: Parameters) -> Iterator[str]:
    """How far the answer can be trusted."""
    if parameters.has_target:
        yield from _of_compliance(numbers, parameters)
    if parameters.market.is_given or parameters.trades:
        yield from _of_revenue(numbers, parameters)


def left_out(numbers: Numbers, parameters: Parameters) -> Iterator[str]:
    """What the model does not count."""
    market = parameters.market
    if market.is_given or parameters.trades:
        yield (
            "Outages, tax, subsidies, charging from the grid and ancillary services. Every year "
            "has this wind and these prices, and the farm does not move them."
        )
        if "battery" in parameters.offered and not parameters.trades:
            yield "Arbitrage, since the battery only serves the promise. --promise none values it."
    else:
        yield (
            "Outages, tax, and any income from trading or ancillary services. Energy has one "
            "price at all hours, unless you give --price."
        )
    if parameters.promise.kind == "schedule" and not market.prices_deviations:
        yield (
            "Imbalance prices. If your market settles deviations, paying for them may be far "
            "cheaper than this: give --short-price and --long-price."
        )


def _market_terms(parameters: Parameters) -> Iterator[Inherited]:
    market, money = parameters.market, Money.of(parameters)
    for key in ("price", "short_price", "long_price"):
        if (value := getattr(market, key)) not in (None, SERIES):
            shown = f"{value} the price" if isinstance(value, str) else money(value, "MWh", 4)
            yield Inherited(f"market.{key}", f"{key.replace('_', ' ')} of {shown}")
    for band in market.bands:
        words = f"{band.short:g}x short and {band.long:g}x long beyond {percent(band.beyond, 3)}"
        yield Inherited("market.bands", f"{words} of nameplate")


def assumptions(parameters: Parameters) -> list[Inherited]:
    """Each setting that bears on the answer, with its value."""
    money, found = Money.of(parameters), list(_market_terms(parameters))
    for key, declared, value, is_default, _ in declared_settings(parameters, Parameters()):
        if isinstance(declared, Priced):
            if value or not is_default:
                found.append(Inherited(key, declared.words(value, money), declared.main, money))
        elif is_default or not isinstance(value, str):
            found.append(Inherited(key, declared.words(value), declared.main))
        else:
            found.append(Inherited(key, f"{key} of {value}"))
    return found


def own_assumptions(parameters: Parameters, typed: Collection[str] = ()) -> list[Inherited]:
    """Those that the user gave."""
    assumed = {each.key for each in inherited(parameters, typed)}
    return [each for each in assumptions(parameters) if each.key not in assumed]
