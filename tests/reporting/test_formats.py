import csv
import io

import pandas as pd
from markdown_it import MarkdownIt

from windfirm.reporting.formats import to_csv, to_latex, to_markdown
from windfirm.reporting.tables import Table


def test_formulas_stay_text_in_csv_and_numbers_stay_numbers():
    frame = pd.DataFrame({"=name": ["=1+1", "@farm", "-3.5%", "plain"], "x": [-1.5, 2, 3, 4]})
    header, *rows = csv.reader(io.StringIO(to_csv(frame)))
    assert header == ["'=name", "x"]
    assert rows == [["'=1+1", "-1.5"], ["'@farm", "2"], ["-3.5%", "3"], ["plain", "4"]]


def test_markup_stays_text_in_markdown():
    text = to_markdown([["name"], ["<b>a|b</b> *c* [d](e)"]], "note")
    html = MarkdownIt().enable("table").render(text)
    assert "&lt;b&gt;a|b&lt;/b&gt; *c* [d](e)</td>" in html


def test_commands_stay_text_in_latex():
    text = to_latex([["name"], [r"\input{x} 5% & $_"]], "")
    assert r"\textbackslash{}input\{x\} 5\% \& \$\_" in text


def test_cells_are_formatted_by_column():
    frame = pd.DataFrame({"a": [1234.56, float("nan"), -0.01], "b": [True, False, True]})
    rows = Table(frame, {"a": ",.1f"}).rows()
    assert rows == [["a", "b"], ["1,234.6", "yes"], ["–", "no"], ["0.0", "yes"]]
