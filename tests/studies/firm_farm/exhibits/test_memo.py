"""The workbook's formulas give the values that it shows, and a user's text stays text."""

import re
import zipfile
from xml.etree import ElementTree

import pytest
from python_calamine import CalamineWorkbook
from scipy.optimize import brentq

from windfirm.studies.firm_farm.exhibits.memo.page import write_page
from windfirm.studies.firm_farm.exhibits.memo.workbook import write_workbook
from windfirm.studies.firm_farm.results import settings

REFERENCE = re.compile(r"(?:'?([A-Z][a-z ]+)'?!)?([A-Z])(\d+)(?::([A-Z])(\d+))?")


def npv(rate, flows):
    """As a spreadsheet has it: the first flow is a year away."""
    return sum(flow / (1 + rate) ** year for year, flow in enumerate(flows, 1))


FUNCTIONS = {
    "SUM": lambda cells: sum(cell or 0 for cell in cells),
    "NPV": npv,
    "IRR": lambda flows, _: brentq(npv, -0.9, 100, (flows,)),
    "IFERROR": lambda value, _: value,
}


def formulas_of(path):
    """Each formula, the value that is stored with it, and what it computes from the other cells."""
    book = CalamineWorkbook.from_path(path)
    sheets = {
        x: book.get_sheet_by_name(x).to_python(skip_empty_area=False) for x in book.sheet_names
    }

    def cells(text, here):
        sheet, left, top, right, bottom = REFERENCE.fullmatch(text).groups()
        rows = sheets[sheet or here][int(top) - 1 : int(bottom or top)]
        found = [x for row in rows for x in row[ord(left) - 65 : ord(right or left) - 64]]
        return found if right else found[0]

    with zipfile.ZipFile(path) as packed:
        for number, name in enumerate(sheets, 1):
            tree = ElementTree.fromstring(packed.read(f"xl/worksheets/sheet{number}.xml"))
            for cell in tree.iterfind(".//{*}c[{*}f]"):
                formula = cell.findtext("{*}f")
                code = REFERENCE.sub(lambda x, name=name: f"({cells(x[0], name)!r})", formula)
                yield formula, cells(cell.get("r"), name), eval(code, dict(FUNCTIONS))


@pytest.mark.parametrize("case", ["schedule", "priced"])
def test_every_formula_computes_to_its_stored_value(case, request, tmp_path):
    facts, results = request.getfixturevalue(case)
    write_workbook(facts, settings(results), path := tmp_path / "answer.xlsx")
    found = list(formulas_of(path))
    assert len(found) > 50
    for formula, stored, computed in found:
        assert computed == pytest.approx(stored, rel=1e-9, abs=1e-6), formula
        assert "<b>" not in formula
    for function, key in (("NPV(", "npv"), ("IRR(", "irr")):
        assert [x for formula, _, x in found if function in formula] == [pytest.approx(facts[key])]
    book = CalamineWorkbook.from_path(path)
    assert book.sheet_names == ["Answer", "Assumptions", "Monthly", "Cash flow"]
    given = {row[0]: row[1:3] for row in book.get_sheet_by_name("Assumptions").to_python()}
    assert given["cost_of_capital"] == [0.07, "default"]
    assert given["currency"] == (["=1+<b>", "given"] if case == "priced" else ["$", "default"])


@pytest.mark.slow
def test_the_page_needs_no_network_and_shows_a_users_text_as_text(priced, tmp_path):
    write_page(*priced, tmp_path / "answer.html")
    page = (tmp_path / "answer.html").read_text("utf-8")
    assert "=1+&lt;b&gt;" in page and "<b>" not in page
    assert {link[:5] for link in re.findall(r'(?:src|srcset|href)="([^"]*)', page)} == {"data:"}
    assert page.count("<figure>") == 4
    assert "battery.fade_factor" in page and "gas.minimum_load" not in page
