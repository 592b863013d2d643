"""The manual's verdicts are those of the runs."""

import pandas as pd
import pytest

from windfirm.devtools import verdicts
from windfirm.ensemble.gather import gather
from windfirm.framework.files import workflow_root, write_dataset
from windfirm.framework.outline import outline, study_names

PAPERS = [study for study in study_names() if outline(study).paper]


HOLDS, UNTESTABLE = {"verdict": "holds"}, {"verdict": "untestable"}
FITTED_MISS = {"verdict": "fails", "basis": "calibrated", "cause": "unknown"}
SLIP = {"verdict": "fails", "cause": "paper", "note": "Table 2 | 3."}
CALM = {"verdict": "fails", "cause": "input", "shown_by": "windier", "note": "Calm."}


def rows_of(studies, outcomes):
    words = {"where": "Abstract", "paper": "9", "test": "over 8", "computed": "$9", "note": ""}
    usual = words | {"basis": "tested", "claim": "main", "cause": "", "shown_by": ""}
    return [
        usual | {"study": study, "conclusion": f"Claim {n}.", "key": f"c{n}"} | outcome
        for study in studies
        for n, outcome in enumerate(outcomes, 1)
    ]


def write(file, studies, outcomes):
    file.parent.mkdir(parents=True, exist_ok=True)
    pd.DataFrame(rows_of(studies, outcomes)).to_csv(file, index=False)


@pytest.fixture
def results(tmp_path):
    first = [HOLDS, HOLDS, FITTED_MISS, SLIP]
    write(tmp_path / "default/conclusions.csv", PAPERS, first)
    write(tmp_path / "public/conclusions.csv", PAPERS, [UNTESTABLE, CALM, FITTED_MISS, SLIP])
    write(
        tmp_path / "public-fleet/conclusions.csv",
        ["market_rules"],
        [HOLDS, HOLDS, FITTED_MISS, SLIP],
    )
    write(tmp_path / "today/conclusions.csv", PAPERS, [SLIP | {"cause": "unknown"}] * 4)
    for study in PAPERS:
        write(tmp_path / f"experiments/{study}/windier.csv", [study], [HOLDS] * 4)
        seeds = [first] * 4 + [[HOLDS, CALM, FITTED_MISS, SLIP]]
        blank = {"draw": 0, "values": {}, "summary": {}, "demands": [], "inputs": {}}
        members = [
            blank | {"name": str(n), "conclusions": rows_of([study], each)}
            for n, each in enumerate(seeds)
        ]
        write_dataset(gather(members), tmp_path / f"seeds/ensemble/{study}/ensemble.nc")
    return tmp_path


def test_each_claim_is_listed_by_how_it_fares(results):
    page = verdicts.verdicts_page(verdicts.read_verdicts(results))
    sections = {each.split("\n")[0]: each for each in page.split("\n## ")}
    assert "| Claim 1. | holds on 5 of 5 | untestable |" in sections["Main claims that replicate"]
    assert (
        "| Claim 2. | holds on 4 of 5 | fails |" in sections["Main claims that depend on the input"]
    )
    assert "Claim 3." in sections["Main claims with no independent test"]
    assert r"| Claim 4. | Table 2 \| 3. |" in sections["Where a paper contradicts itself"]
    assert page.count("| 1 to 2 of 3 | 0 of 2 | 0 of 4 |") == len(PAPERS) - 1
    assert "| 0 of 2; nine farms, 2 of 3 |" in page
    assert "- **2** (`public`): *The input.* Calm. It holds in `windier`: \\$9.\n" in page


def test_a_cause_that_its_experiment_does_not_bear_out_stops_the_page(results):
    write(results / "experiments/hydro_grid/windier.csv", ["hydro_grid"], [HOLDS, CALM])
    with pytest.raises(SystemExit, match="hydro_grid, c2: its cause on `public` is not borne out"):
        verdicts.read_verdicts(results)


def test_the_readme_has_the_manuals_counts():
    readme, page = (
        (workflow_root() / name).read_text("utf-8") for name in ("README.md", "docs/conclusions.md")
    )
    counts = verdicts.COUNTS.search(readme)[0].strip().replace("docs/studies", "studies")
    assert counts.count("\n") == len(PAPERS) + 1 and counts in page
