"""`--xlsx`: the answer, its assumptions, its months and its cash flow, as a workbook.

Totals, NPV and IRR are formulas. Each also holds its value, for readers that do not calculate.
Text is only ever written as text, so that no label of a user's can become a formula.
"""

import io
import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from windfirm.common.declared import inherited
from windfirm.common.money import Money
from windfirm.framework.datasets import Labels
from windfirm.framework.files import atomic
from windfirm.reporting.tables import settings_table
from windfirm.studies.firm_farm.exhibits.memo.facts import Facts
from windfirm.studies.firm_farm.exhibits.memo.parts import (
    parts,
    synthetic_notice,
    used_settings,
)
from windfirm.studies.firm_farm.exhibits.tables import CASH_FLOW_PARTS
from windfirm.studies.firm_farm.exhibits.wording.basis import own_assumptions
from windfirm.studies.firm_farm.exhibits.wording.phrases import PARTS, buys, capitalised
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.results import LABELS, MONTHLY_LABELS

_WHOLE, _RATE = "#,##0", "0.00%"
_ANSWER_WIDTHS = (62, 16, 14, 32)
_LINE_POINTS = 15
_MONTHLY_RATES = {"kept_share": "missed", "baseline_kept_share": "baseline_missed"}
_OF_COMPLIANCE = {"promised_share", "counted", "missed", "baseline_missed", "window_steps"}


class Cell(NamedTuple):
    """A number or a text. With a formula, it is what that formula gives."""

    value: Any
    style: str = ""
    formula: str = ""


class _Sheet:
    """A worksheet that is filled from the top, a row at a time."""

    def __init__(self, book: xlsxwriter.Workbook, name: str, widths: Sequence[float]) -> None:
        self._book, self._widths, self.sheet = book, widths, book.add_worksheet(name)
        self.next_row = 1
        """Counted from 1, as in a formula."""
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)

    def add(self, *cells: Any, **look: Any) -> int:
        """Write a row, and return its number. What is not known is left blank."""
        for column, each in enumerate(cells):
            value, style, formula = each if isinstance(each, Cell) else Cell(each)
            place = self.next_row - 1, column
            form = self._book.add_format({"valign": "top", "num_format": style, **look})
            if formula:
                self.sheet.write_formula(*place, formula, form, value)
            elif isinstance(value, str):
                self.sheet.write_string(*place, value, form)
            elif isinstance(value, bool):
                self.sheet.write_boolean(*place, value, form)
            elif math.isfinite(value):
                self.sheet.write_number(*place, value, form)
        self.next_row += 1
        return self.next_row - 1

    def headings(self, *names: str) -> int:
        """Write a row of headings."""
        return self.add(*names, bold=True, bottom=1, text_wrap=True)

    def paragraph(self, text: str, **look: Any) -> None:
        """Write text across the sheet. A merged cell does not grow to fit it, so it is sized."""
        row, form = self.next_row - 1, {"text_wrap": True, "valign": "top", **look}
        self.sheet.merge_range(row, 0, row, len(self._widths) - 1, "", self._book.add_format(form))
        self.sheet.set_row(row, _LINE_POINTS * math.ceil(1.1 * len(text) / sum(self._widths) or 1))
        self.add(text.replace("`", ""), **form)

    def skip(self) -> None:
        """Leave a row empty."""
        self.next_row += 1


def _label(key: str, money: Money, labels: Labels = LABELS) -> tuple[str, str]:
    long_name, units = labels[key]
    return capitalised(long_name), "" if units == "1" else units.replace("{money}", money.currency)


def _applies(key: str, facts: Facts) -> bool:
    """Whether a number means anything for this answer."""
    if key.startswith(("gas_", "co2_")):
        return bool(facts["gas_mw"])
    return facts["has_target"] or not (key in _OF_COMPLIANCE or key.endswith("kept_share"))


def _style(key: str, value: float) -> str:
    if key.endswith("_share") or key == "irr":
        return _RATE
    return _WHOLE if abs(value) >= 1000 or float(value).is_integer() else "#,##0.00"


def _assumptions(sheet: _Sheet, facts: Facts, parameters: Parameters) -> str:
    """Write every setting, and return the discount rate's address."""
    defaults = {each.key for each in inherited(parameters, facts["typed"])}
    own = {each.key for each in own_assumptions(parameters, facts["typed"])}
    usual = dict(settings_table(Parameters()).frame[["Setting", "Value"]].to_numpy())
    sheet.headings("Setting, under firm_farm", "Value", "Origin", "Meaning")
    rows = {}
    for key, value, meaning in used_settings(parameters).frame.itertuples(index=False):
        is_own = key in own or (key not in defaults and value != usual.get(key))
        origin = "given" if is_own else "default"
        rows[key] = sheet.add(
            key, value, origin, meaning.replace("`", ""), text_wrap=True, align="left"
        )
    sheet.sheet.freeze_panes(1, 0)
    return f"Assumptions!B{rows['cost_of_capital']}"


def _total(column: int, rows: range, values: Sequence[float]) -> Cell:
    letter = xl_col_to_name(column)
    return Cell(math.fsum(values), _WHOLE, f"=SUM({letter}{rows[0]}:{letter}{rows[-1]})")


def _monthly(sheet: _Sheet, facts: Facts, money: Money) -> None:
    months = facts["monthly"]
    keys = [k for k in months[0] if k != "month" and any(math.isfinite(x[k]) for x in months)]
    keys = [key for key in keys if _applies(key, facts)]
    headings = [
        f"{name} ({unit})" if unit else name
        for name, unit in (_label(k, money, MONTHLY_LABELS) for k in keys)
    ]
    sheet.paragraph(f"Sums over each month of the time series, on {facts['input_kind']}.")
    sheet.sheet.set_row(sheet.headings("Month", *headings) - 1, 5 * _LINE_POINTS)
    rows = range(sheet.next_row, sheet.next_row + len(months))
    for month in months:
        sheet.add(
            month["month"],
            *(Cell(month[k], _RATE if k in _MONTHLY_RATES else _WHOLE) for k in keys),
        )
    totals = {
        key: _total(column, rows, [x[key] for x in months if math.isfinite(x[key])])
        for column, key in enumerate(keys, 1)
    }
    places = {key: f"{xl_col_to_name(n)}{sheet.next_row}" for n, key in enumerate(keys, 1)}
    for rate, missed in _MONTHLY_RATES.items():
        if rate in totals:
            value = 1 - totals[missed].value / totals["counted"].value
            totals[rate] = Cell(value, _RATE, f"=1-{places[missed]}/{places['counted']}")
    sheet.add("Total", *totals.values(), bold=True, top=1)
    sheet.sheet.freeze_panes(2, 1)


def _cash_flow(sheet: _Sheet, facts: Facts, rate: str) -> dict[str, str]:
    """Write the years, and return the formulas of NPV and IRR."""
    years, names = facts["cash_flow"], [*CASH_FLOW_PARTS, "net"]
    last_part, net, cumulative = (xl_col_to_name(len(names) + offset) for offset in (-1, 0, 1))
    sheet.paragraph(
        f"Against buying nothing, in {facts['money']}, real and before tax, on "
        f"{facts['input_kind']}. Changing a figure here, or the discount rate under Assumptions, "
        "changes NPV and IRR. It does not size the plant again."
    )
    if facts["has_target"] and not facts["baseline_keeps"]:
        sheet.paragraph("Buying nothing, however, does not reach the compliance rate.")
    sheet.headings("Year", *CASH_FLOW_PARTS.values(), "Net", "Cumulative", "Battery capacity")
    rows = range(sheet.next_row, sheet.next_row + len(years))
    for row, year in zip(rows, years, strict=True):
        so_far = f"={net}{row}" if row == rows[0] else f"={cumulative}{row - 1}+{net}{row}"
        sheet.add(
            Cell(year["year"], "0"),
            *(Cell(year[part], _WHOLE) for part in CASH_FLOW_PARTS),
            Cell(year["net"], _WHOLE, f"=SUM(B{row}:{last_part}{row})"),
            Cell(year["cumulative"], _WHOLE, so_far),
            Cell(year["capacity_left_share"], "0.0%"),
        )
    totals = (_total(n, rows, [year[name] for year in years]) for n, name in enumerate(names, 1))
    sheet.add("Total", *totals, bold=True, top=1)
    sheet.skip()
    npv = f"={net}{rows[0]}+NPV({rate},{net}{rows[1]}:{net}{rows[-1]})"
    places = {"npv": sheet.add("NPV", Cell(facts["npv"], _WHOLE, npv), bold=True)}
    has_irr = math.isfinite(facts["irr"])
    guess = f"{facts['irr']:.2f}" if has_irr and facts["irr"] > -0.99 else "0.1"
    irr = f'=IFERROR(IRR({net}{rows[0]}:{net}{rows[-1]},{guess}),"none")'
    places["irr"] = sheet.add(
        "IRR",
        Cell(facts["irr"] if has_irr else "none", _RATE, irr if buys(facts) else ""),
        bold=True,
    )
    return {key: f"='Cash flow'!B{row}" for key, row in places.items()}


def _numbers(sheet: _Sheet, facts: Facts, money: Money, linked: Mapping[str, str]) -> None:
    def add(key: str, formula: str = "", **look: Any) -> int:
        (name, unit), value = _label(key, money), float(facts[key])
        if key == "cost_per_year":
            name = "Net cost, against selling all the wind at its price"
        written.add(key)
        cell = Cell(value if math.isfinite(value) else "none", _style(key, value), formula)
        return sheet.add(name, cell, unit, key, **look)

    written: set[str] = set()
    sheet.headings("The plant", "Value", "Unit", "Name in --json")
    for key in ("battery_mw", "battery_mwh", "gas_mw", "first_cost", *linked):
        add(key, linked.get(key, ""))
    sheet.skip()
    sheet.headings("Yearly cost", "", "", "")
    rows = [add(f"{part}_per_year") for part in PARTS]
    total = add("cost_per_year", f"=SUM(B{rows[0]}:B{rows[-1]})", bold=True)
    add("cost_per_mwh", f"=B{total}/B{add('wind_mwh_per_year')}", bold=True)
    sheet.skip()
    sheet.headings("Other results", "", "", "")
    for key in (key for key in LABELS if key not in written and _applies(key, facts)):
        if isinstance(value := facts.get(key), float) and math.isfinite(value):
            add(key)


def _answer(sheet: _Sheet, facts: Facts, parameters: Parameters, linked: Mapping[str, str]) -> None:
    sheet.paragraph(synthetic_notice(facts) or f"windfirm firm, on {facts['input_kind']}.")
    sheet.paragraph(facts["answer"], bold=True)
    for warning in facts["warnings"]:
        sheet.paragraph(f"Warning: {warning}", font_color="#94141F")
    sheet.skip()
    _numbers(sheet, facts, Money.of(parameters), linked)
    for part in parts(facts, parameters, brief=False):
        if not part.table:
            sheet.skip()
            sheet.headings(part.title, "", "", "")
            for line in part.lines:
                sheet.paragraph(line)


def write_workbook(facts: Facts, parameters: Parameters, path: Path) -> None:
    """Write the workbook, whole or not at all."""
    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed, {"in_memory": True}) as book:
        answer = _Sheet(book, "Answer", _ANSWER_WIDTHS)
        rate = _assumptions(_Sheet(book, "Assumptions", (34, 16, 9, 90)), facts, parameters)
        monthly = _Sheet(book, "Monthly", [14] * len(facts["monthly"][0]))
        _monthly(monthly, facts, Money.of(parameters))
        linked = _cash_flow(_Sheet(book, "Cash flow", [8] + [16] * 9), facts, rate)
        _answer(answer, facts, parameters, linked)
    with atomic(path) as scratch:
        scratch.write_bytes(packed.getvalue())
