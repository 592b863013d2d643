"""Tables as TeX sets them, on a page 6.7 inches wide."""

import re
import shutil
import subprocess

import pytest

from windfirm.framework.outline import outline, study_names
from windfirm.reporting.formats import to_latex

PREAMBLE = r"""\documentclass[11pt]{article}\usepackage{booktabs}
\setlength{\textwidth}{6.7in}\setlength{\textheight}{9in}\begin{document}"""


def overfull(tables, folder):
    """Compile each text, and name those that leave a box overfull."""
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex and booktabs")
    pages = [rf"\typeout{{TABLE {name}}}" + f"\n{text}\\clearpage" for name, text in tables.items()]
    (folder / "all.tex").write_text("\n".join([PREAMBLE, *pages, r"\end{document}"]), "utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    parts = re.split(r"^TABLE (\S+)", (folder / "all.log").read_text("latin-1"), flags=re.M)
    assert parts[1::2] == list(tables)
    return [name for name, log in zip(parts[1::2], parts[2::2], strict=True) if "Overfull" in log]


AWKWARD = {
    "wide": [["Case", *(f"Cost {n} ($/MWh)" for n in range(40))], ["base", *["12,345.6"] * 40]],
    "tall": [["Hour", "Remark"], *([str(n), "a long remark " * (n % 20)] for n in range(200))],
    "capitals": [["Name", *["WWW MMM OOO"] * 12], ["W" * 150, *["MW%MW%"] * 12]],
    "keys": [["Key", "Meaning"], ["technologies.supercapacitor.capital_per_kwh" * 4, "a " * 200]],
}


def test_awkward_tables_fit_and_a_plain_tabular_would_not(tmp_path):
    tables = {name: to_latex(rows, "A note. " * 40) for name, rows in AWKWARD.items()}
    tables["plain"] = r"\begin{tabular}{l}" + "word " * 40 + r"\end{tabular}"
    assert overfull(tables, tmp_path) == ["plain"]


def test_a_table_in_parts_keeps_each_cell_once_and_names_its_rows_in_each():
    rows = [["Farm", "Year", *(f"c{n}" for n in range(30))]]
    rows += [["A", year, *(f"{year}.{n:02}" for n in range(30))] for year in ("2014", "2015")]
    text = to_latex(rows, "")
    assert all(text.count(cell) == 1 for row in rows[1:] for cell in row[2:])
    assert text.count("A & 2015 &") == text.count(r"\toprule") > 1


def test_every_built_table_fits_the_page(built, tmp_path):
    files = sorted(built.glob("*/tables/*.tex"))
    assert len(files) == sum(len(outline(study).tables) for study in study_names())
    tables = {f"{file.parts[-3]}/{file.stem}": file.read_text("utf-8") for file in files}
    assert not overfull(tables, tmp_path)
