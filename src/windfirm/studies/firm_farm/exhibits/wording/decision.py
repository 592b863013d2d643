"""The answer itself: what to buy, what it costs or earns, and what is not worth buying."""

import math
from collections.abc import Mapping

from windfirm.common.money import Money
from windfirm.common.numerals import amount, percent
from windfirm.studies.firm_farm.exhibits.wording.phrases import (
    TECHNOLOGIES,
    Numbers,
    battery_prices,
    buys,
    capitalised,
    curtailed_words,
    farm_words,
    plant_words,
    promise_words,
    rate_words,
    share,
)
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import MIXES

_MIX_OF = {mix.name: mix for mix in MIXES}


def _verb(parameters: Parameters) -> str:
    return "meet" if parameters.promise.kind == "demand" else "keep"


def _plant_for_a_target(numbers: Numbers, parameters: Parameters, searched: bool) -> str:
    promise, verb = parameters.promise, _verb(parameters)
    rate = rate_words(percent(promise.kept, 6), promise)
    task = f"{promise_words(promise)}, {rate}, for {farm_words(numbers, parameters)}"
    curtailed = f"with {curtailed_words(numbers)} of the wind curtailed"
    if not searched:
        outcome = f"{verb}s" if numbers["keeps"] else f"does not {verb}"
        return f"This design {outcome} {task}. It has {plant_words(numbers)}, {curtailed}."
    plant = f"{plant_words(numbers) if buys(numbers) else 'to buy nothing'}, {curtailed}"
    fixed = "With the sizes that you fixed, " if parameters.fixed.bought else ""
    if numbers["keeps"]:
        return capitalised(f"{fixed}the cheapest way found to {verb} {task}, is {plant}.")
    margin = ", with a margin for other years" if numbers["kept_share"] >= promise.kept else ""
    return capitalised(f"{fixed}nothing on offer {verb}s {task}{margin}. The nearest is {plant}.")


def _yearly_cost(numbers: Numbers, money: Money) -> str:
    verb = "costs" if numbers["cost_per_year"] >= 0 else "gains"
    yearly, unit = (money(abs(numbers[key])) for key in ("cost_per_year", "cost_per_mwh"))
    return f"That {verb} {yearly} a year, or {unit} per MWh of available wind."


def _compliance(numbers: Numbers, parameters: Parameters) -> str:
    text = f"On this time series its compliance rate is {share(numbers['kept_share'])}"
    if math.isfinite(numbers["baseline_kept_share"]):
        text += f", against {share(numbers['baseline_kept_share'])} for the wind alone"
    return f"{text}."


def _returns(numbers: Numbers, parameters: Parameters) -> str:
    """NPV, IRR and payback."""
    years = amount(numbers["horizon_years"], "years")
    text = (
        f"Against buying nothing, its NPV is {Money.of(parameters)(numbers['npv'])} over {years} "
        f"at {percent(parameters.cost_of_capital, 3)}"
    )
    if math.isfinite(numbers["irr"]):
        text += f", its IRR is {percent(numbers['irr'], 3)}"
    if math.isfinite(numbers["payback_years"]):
        return f"{text}, and it pays back in {amount(numbers['payback_years'], 'years', 2)}."
    return f"{text}, and it does not pay back in that time."


def _business(numbers: Numbers, parameters: Parameters) -> str:
    """The farm, and how it sells."""
    farm, promise = farm_words(numbers, parameters), parameters.promise
    if promise.kind == "none":
        return f"{farm}, sold with no obligation"
    if promise.kind == "bid":
        return f"{farm}, bid a day ahead at {parameters.market.gate}"
    return f"{farm} that pays for its shortfalls against {promise_words(promise)}"


def _break_even(numbers: Numbers, parameters: Parameters) -> str:
    factor = numbers["break_even_price_share"]
    if not 0 < factor < 1:
        return ""
    return (
        f"{'It' if numbers['battery_mw'] else 'A battery'} would break even at about "
        f"{battery_prices(parameters, factor)}, which is {percent(factor)} of the "
        f"{battery_prices(parameters)} used here."
    )


def _nothing_pays(parameters: Parameters) -> str:
    names = " or ".join(TECHNOLOGIES[name][2:] for name in sorted(parameters.offered))
    return f"Buy nothing: no {names} pays" if names else "Nothing is bought"


def _investment(numbers: Numbers, parameters: Parameters, searched: bool) -> list[str]:
    money, business = Money.of(parameters), _business(numbers, parameters)
    revenue = money(numbers["revenue_per_year"])
    if not buys(numbers):
        opening = _nothing_pays(parameters) if searched else "This design buys nothing"
        earned = f"The farm earns {revenue} a year"
        if (imbalance := numbers["imbalance_per_year"]) > 0:
            each = money(imbalance / numbers["wind_mwh_per_year"], digits=2)
            earned += f", after imbalance costs of {money(imbalance)} ({each} per MWh of wind)"
        return [f"{opening} for {business}.", _break_even(numbers, parameters), f"{earned}."]
    plant, pays = plant_words(numbers), numbers["npv"] > 0
    if pays and numbers["held_out_gain_per_year"] < 0:
        opening = f"Do not buy yet: {plant} pays on this time series, but not out of sample,"
    elif searched and pays and not parameters.fixed.bought:
        opening = f"At these prices, buy {plant}"
    else:
        opening = f"At these prices, {plant} {'pays' if pays else 'does not pay'}"
    gain = numbers["revenue_per_year"] - numbers["baseline_revenue_per_year"]
    return [
        f"{opening} for {business}.",
        f"It costs {money(numbers['first_cost'])}, and {'adds' if gain >= 0 else 'loses'} "
        f"about {money(abs(gain))} a year in revenue.",
        _returns(numbers, parameters),
        _break_even(numbers, parameters),
    ]


def sentences(numbers: Numbers, parameters: Parameters, searched: bool = True) -> list[str]:
    """The decision, and then the figures behind it."""
    if not parameters.has_target:
        return [each for each in _investment(numbers, parameters, searched) if each]
    said = [
        _plant_for_a_target(numbers, parameters, searched),
        _yearly_cost(numbers, Money.of(parameters)),
        _compliance(numbers, parameters),
    ]
    if parameters.market.is_given and buys(numbers):
        said.append(_returns(numbers, parameters))
        if not numbers["baseline_keeps"]:
            said.append(f"Buying nothing does not {_verb(parameters)} the promise, however.")
    return said


def finding(numbers: Numbers, parameters: Parameters, searched: bool = True) -> str:
    """The answer as one paragraph that can be read alone."""
    return " ".join(sentences(numbers, parameters, searched))


def _short_promise(parameters: Parameters) -> str:
    promise = parameters.promise
    if promise.kind != "schedule":
        return promise_words(promise)
    period = "an hourly" if promise.period_min == 60 else f"a {promise.period_min:g}-minute"
    lead_time = f"{promise.notice_min:g} min of" if promise.notice_min else "no"
    return f"{period} schedule with {lead_time} lead time"


def headline_of(numbers: Numbers, parameters: Parameters) -> str:
    """The answer in two short sentences."""
    money, promise = Money.of(parameters), parameters.promise
    farm, plant = f"{amount(numbers['nameplate_mw'], 'MW')} of wind", plant_words(numbers)
    if not parameters.has_target:
        if buys(numbers):
            return (
                f"For {farm} in this market, {plant} has an NPV of {money(numbers['npv'])} at "
                f"{percent(parameters.cost_of_capital, 3)}. Batteries are priced at "
                f"{battery_prices(parameters)}."
            )
        then = f"The farm earns {money(numbers['revenue_per_year'])} a year."
        opening = f"{_nothing_pays(parameters)} for {farm} in this market."
        return f"{opening} {_break_even(numbers, parameters) or then}"
    task = f"{_short_promise(parameters)} {rate_words(percent(promise.kept, 6), promise)}"
    if not numbers["keeps"]:
        return (
            f"For {farm}, nothing on offer {_verb(parameters)}s {task} with a margin. The nearest "
            f"reaches {share(numbers['kept_share'])}."
        )
    means = plant if buys(numbers) else "nothing bought"
    return (
        f"For {farm}, it costs {money(numbers['cost_per_mwh'], 'MWh')} to {_verb(parameters)} "
        f"{task}. That takes {means}, with {curtailed_words(numbers)} of the wind curtailed."
    )


def is_distinct(mix: str, row: Numbers) -> bool:
    """Whether a mix's best plant has all its technologies. If not, it repeats a simpler mix's."""
    return all(row[f"{name}_mw"] > 0 for name in _MIX_OF[mix].means)


def unused_technologies(mixes: Mapping[str, Numbers]) -> list[str]:
    """A line for each technology that the search left out of a mix that allowed it."""
    lines = []
    verb = "pay" if any(row["keeps"] for row in mixes.values()) else "help"
    for name, words in TECHNOLOGIES.items():
        other = next(each for key, each in TECHNOLOGIES.items() if key != name)
        places = {name: "alone", "battery_and_gas": f"beside {other}"}
        tried = [mix for mix in places if mix in mixes]
        left_out = [places[mix] for mix in tried if not mixes[mix][f"{name}_mw"]]
        if left_out:
            where = "" if len(left_out) == len(tried) else f" {left_out[0]}"
            lines.append(capitalised(f"{words} does not {verb}{where}."))
    return lines
