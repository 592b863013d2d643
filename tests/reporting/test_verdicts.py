"""The manual's verdicts are those of the runs."""

import pandas as pd
import pytest

from windfirm.devtools import verdicts
from windfirm.framework.files import workflow_root
from windfirm.framework.outline import outline, study_names
from windfirm.reporting.formats import markdown_text
from windfirm.reporting.stored import read_conclusions

PAPERS = [study for study in study_names() if outline(study).paper]


def write_run(folder, studies, outcomes):
    words = {"where": "Abstract", "paper": "9", "test": "over 8", "note": "A | B."}
    rows = [
        words | {"study": study, "conclusion": f"Claim {n}.", "computed": "$9", **outcome}
        for study in studies
        for n, outcome in enumerate(outcomes)
    ]
    folder.mkdir()
    pd.DataFrame(rows).to_csv(folder / "conclusions.csv", index=False)


def test_what_could_not_fail_or_be_tested_is_left_out_of_the_counts(tmp_path):
    holds, fails, untestable = (
        {"verdict": verdict, "basis": "tested"} for verdict in ("holds", "fails", "untestable")
    )
    fitted = {"verdict": "holds", "basis": "calibrated"}
    write_run(tmp_path / "default", PAPERS, [holds, fitted, fails])
    write_run(tmp_path / "public", PAPERS, [untestable, holds, fails])
    with pytest.raises(SystemExit, match="public-fleet: is not built"):
        verdicts.read_verdicts(tmp_path)
    write_run(tmp_path / "public-fleet", ["market_rules"], [holds] * 3)
    write_run(tmp_path / "today", PAPERS, [fails] * 3)
    page = verdicts.verdicts_page(verdicts.read_verdicts(tmp_path))
    assert page.count("| 1 of 2 | 1 of 2 | 0 of 3 |") == len(PAPERS) - 1
    assert "| 1 of 2 | 1 of 2; nine farms, 3 of 3 | 0 of 3 |" in page
    assert r"| holds by calibration: \$9 | holds: \$9 | **fails**: \$9 |" in page
    assert "- **3** (`default`, `public`, `today`): A \\| B.\n" in page


def test_the_readme_has_the_manuals_counts():
    readme, page = (
        (workflow_root() / name).read_text("utf-8") for name in ("README.md", "docs/conclusions.md")
    )
    counts = verdicts.COUNTS.search(readme)[0].strip().replace("docs/studies", "studies")
    assert counts.count("\n") == len(PAPERS) + 1 and counts in page


def test_the_manual_has_the_verdicts_of_the_built_run(built):
    lines = (workflow_root() / "docs/conclusions.md").read_text("utf-8").splitlines()
    for row in read_conclusions(built):
        start = markdown_text("{conclusion} ({where})".format_map(row))
        (line,) = (line for line in lines if f"| {start} |" in line)
        default_cell = line.split(" | ")[3]
        assert default_cell.strip("*").startswith(row["verdict"]), f"run `make conclusions`: {line}"
