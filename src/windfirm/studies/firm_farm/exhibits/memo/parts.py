"""What the memo says. The terminal, the page and the workbook each lay it out."""

from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from windfirm.common.declared import Inherited, inherited
from windfirm.common.numerals import amount
from windfirm.inputs.messages import duration
from windfirm.reporting.tables import Table, settings_table
from windfirm.studies.firm_farm.exhibits import tables
from windfirm.studies.firm_farm.exhibits.memo.facts import Facts
from windfirm.studies.firm_farm.exhibits.wording import basis
from windfirm.studies.firm_farm.exhibits.wording.decision import (
    is_distinct,
    sentences,
    unused_technologies,
)
from windfirm.studies.firm_farm.exhibits.wording.phrases import buys, capitalised, listed
from windfirm.studies.firm_farm.parameters import Parameters

_INPUT_WORDS = {
    "long_wind": "Wind",
    "fast_wind": "Wind",
    "wind_forecast": "Forecast",
    "day_ahead_price": "Price",
    "short_price": "Short price",
    "long_price": "Long price",
    "demand": "Demand",
}
_OF_THE_STUDY_ALONE = ("curve_shares", "synthetic_step_min", "farm", "forecast")
_TERMS = {
    "schedule": ("kept", "enforced", "period_min", "notice_min", "tolerance"),
    "ramp": ("kept", "limit", "window_min"),
    "floor": ("kept", "floor_mw"),
    "demand": ("kept", "enforced", "demand_mw", "per"),
    "bid": ("period_min",),
    "none": (),
}
"""The keys of `promise` that each kind reads."""
_BRIEF_YEARS = (0, 1, 2, 5, 10)


class Part(NamedTuple):
    """One headed part of the memo."""

    title: str
    lines: list[str]
    table: Table | None = None


def synthetic_notice(facts: Facts) -> str:
    """What stands above an answer that rests on synthetic series; or nothing."""
    kinds = {name: each["kind"] for name, each in facts["inputs"].items()}
    invented = [_INPUT_WORDS[name].lower() for name, kind in kinds.items() if kind == "synthetic"]
    if not invented:
        return ""
    return f"Synthetic input ({', '.join(invented)}): this shows the method, and no real farm."


def opening(facts: Facts, parameters: Parameters) -> list[str]:
    """The decision, and then the sentences behind it."""
    return sentences(facts, parameters, bool(facts["searched"]))


def _options(facts: Facts, parameters: Parameters) -> Part:
    """A table if there is a choice to show. An NPV is already against buying nothing."""
    mixes = facts["mixes"]
    purchases = sum(buys(row) and is_distinct(mix, row) for mix, row in mixes.items())
    if len(mixes) < 2 or purchases < (1 if parameters.has_target else 2):
        is_said = not (parameters.has_target or buys(facts))
        return Part("Options", [] if is_said else unused_technologies(mixes))
    table = tables.mix_table(pd.DataFrame.from_dict(mixes, orient="index"), parameters)
    return Part("The best of each option", [table.note], table)


def _cash_flow(facts: Facts, parameters: Parameters, brief: bool) -> Part:
    flows = pd.DataFrame(facts["cash_flow"]).set_index("year")
    if brief:
        is_special = (flows.index == flows.index[-1]) | (flows["replacement"] != 0)
        flows = flows[flows.index.isin(_BRIEF_YEARS) | is_special]
    table = tables.cash_flow_table(flows, parameters)
    title = "Cash flow in selected years" if brief else "Cash flow"
    return Part(title, [table.note, *basis.costs(facts, parameters)], table)


def _bears_on(each: Inherited, facts: Facts) -> bool:
    is_bought = each.key.startswith("gas.") and facts["gas_mw"] > 0
    return each.main or (is_bought and each.money is not None)


def _assumed(facts: Facts, parameters: Parameters, brief: bool) -> Iterator[str]:
    if own := basis.own_assumptions(parameters, facts["typed"]):
        yield f"Your own: {'; '.join(each.what for each in own)}."
    defaults = inherited(parameters, facts["typed"])
    shown = [each.what for each in defaults if _bears_on(each, facts)]
    if rest := len(defaults) - len(shown):
        where = "which --report and --xlsx list" if brief else "in the list of every setting"
        shown.append(f"{rest} {'more' if shown else 'settings'}, {where}")
    if shown:
        yield f"Defaults: {'; '.join(shown)}."
    credit = ""
    if any(each.money and "capital" in each.key for each in defaults):
        credit = " Default capital costs are from NREL's Annual Technology Baseline 2025."
    yield f"Money is in {facts['money']}.{credit}"


def _data(facts: Facts, brief: bool) -> Iterator[str]:
    yield (
        f"{amount(facts['record_days'], 'days')} at steps of {duration(facts['step_s'])}, with "
        f"a capacity factor of {facts['capacity_factor']:.2f}."
    )
    names_by_text: dict[str, list[str]] = {}
    told: dict[str, set[str]] = {}
    for name, series in facts["inputs"].items():
        origin = series["credit"] or ", ".join(list(series["files"])[:3])
        earlier, said = told.setdefault(origin, set()), [f"{origin.rstrip('.')}."]
        if series["kind"] == "user":
            # What holds for a whole file is said once.
            said += [each for each in series.get("assumptions", []) if each not in earlier]
            earlier.update(said)
        said += [
            f"{capitalised(each['finding'])} ({each['count']:,}): {each['action']}."
            for each in series["findings"]
        ]
        if series["kind"] != "synthetic" or not brief:
            names_by_text.setdefault(" ".join(said), []).append(_INPUT_WORDS[name].lower())
    for text, names in names_by_text.items():
        yield f"{capitalised(listed(names))}: {text}"


def parts(facts: Facts, parameters: Parameters, brief: bool = True) -> list[Part]:
    """All that follows the opening and its warnings. A `brief` memo suits a terminal."""
    found = [_options(facts, parameters)]
    changes = list(basis.changes(facts, parameters))
    if parameters.has_target:
        found.append(Part("What changes", changes, tables.changes_table(facts, parameters)))
    else:
        found.append(Part("Operation", changes))
    if buys(facts) and (parameters.market.is_given or parameters.trades):
        found.append(_cash_flow(facts, parameters, brief))
    else:
        found.append(Part("Cost", list(basis.costs(facts, parameters))))
    found += [
        Part("Evidence", list(basis.evidence(facts, parameters))),
        Part("Left out", list(basis.left_out(facts, parameters))),
        Part("Assumptions", list(_assumed(facts, parameters, brief))),
        Part("Data", list(_data(facts, brief))),
    ]
    return [part for part in found if part.lines or part.table]


def used_settings(parameters: Parameters) -> Table:
    """Every setting that bears on the answer, with its value and its meaning."""
    promise = parameters.promise
    terms = type(promise).model_fields.keys() - {"kind", *_TERMS[promise.kind]}
    unused = {*_OF_THE_STUDY_ALONE, *parameters.unused_keys(), *(f"promise.{x}" for x in terms)}
    if not parameters.has_target:
        unused |= {"promise.kept", "confidence"}
    frame = settings_table(parameters).frame
    sections = frame["Setting"].str.partition(".")[0]
    return Table(frame[~frame["Setting"].isin(unused) & ~sections.isin(unused)])
