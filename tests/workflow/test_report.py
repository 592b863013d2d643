"""The notebooks, the scorecard and both reports, as the workflow builds them."""

import html
import json
import re
import shutil
import sys
import tempfile
from dataclasses import replace

import nbformat
import pandas as pd
import pytest

from windfirm import api
from windfirm.framework.files import sha256
from windfirm.framework.outline import outline, study_names
from windfirm.reporting.scorecard import NOT_APPLICABLE
from windfirm.workflow.notebook import execute_notebook

pytestmark = pytest.mark.slow

PROBE = """\
# %% tags=["parameters"]
run = "default"

# %%
import json, sys
from ipykernel import get_connection_info
print(json.dumps([run, sys.executable, get_connection_info(unpack=True)["transport"]]))
"""


def test_a_notebook_runs_over_unix_sockets_from_a_deep_folder(tmp_path, monkeypatch, capfd):
    deep = tmp_path / ("deep" * 30)
    deep.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(deep))
    (tmp_path / "probe.py").write_text(PROBE)
    run = "Île \"a\" 'b'"
    execute_notebook(tmp_path / "probe.py", tmp_path / "out.ipynb", run)
    printed = nbformat.read(tmp_path / "out.ipynb", 4).cells[-1].outputs[0].text
    assert json.loads(printed) == [run, sys.executable, "ipc"]
    assert "encryption" not in capfd.readouterr().err
    assert not list(deep.iterdir())


@pytest.mark.parametrize("study", study_names())
def test_each_notebook_ran_on_this_run_with_no_warning(quick_build, study):
    cells = nbformat.read(quick_build.results / study / "notebook.ipynb", 4).cells
    code = [cell for cell in cells if cell.cell_type == "code"]
    assert all(cell.execution_count for cell in code)
    assert any('run = "quick"' in cell.source for cell in code)
    outputs = [output for cell in code for output in cell.outputs]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert not [each for each in outputs if each.get("name") == "stderr" or "ename" in each]


def test_the_report_has_each_headline_exhibit_and_hash(quick_build):
    results = quick_build.results
    page = html.unescape((results / "report.html").read_text(encoding="utf-8"))
    page = re.sub("</?code>", "`", page)
    for study in study_names():
        built = api.open_study(study, results)
        assert built.headline in page and built.caveats.money in page
        assert all(text in page for text in built.conclusions["conclusion"])
    files = [*results.glob("**/figures/*.png"), *results.glob("**/tables/*.csv")]
    stems = {"-".join(file.relative_to(results).with_suffix("").parts) for file in files}
    assert set(re.findall('<(?:figure|span) id="(.*?)"', page)) == stems
    assert "ensemble-hybrid_block-tables-extra_percentiles" in stems
    assert sha256(quick_build.folder / "scada.csv") in page


def test_on_a_users_own_file_the_scorecard_says_that_it_does_not_apply(quick_build):
    rows = pd.read_csv(quick_build.results / "reproduction.csv", keep_default_na=False)
    columns = ["study", "quantity", "published", "computed", "tolerance", "basis", "agrees"]
    assert list(rows.columns[:7]) == columns
    assert list(rows["study"].unique()) == list(study_names())
    own = rows.loc[rows["study"] == "hybrid_block", ["agrees", "note", "input_kind"]]
    assert own.to_numpy().tolist() == [["n/a", NOT_APPLICABLE, "user's input"]]
    assert "hybrid_block" not in set(pd.read_csv(quick_build.results / "agreement.csv")["study"])


@pytest.fixture
def build(quick_build, tmp_path):
    """A copy of the finished run."""
    shutil.copytree(quick_build.folder, tmp_path / "copy")
    return replace(quick_build, folder=tmp_path / "copy")


def test_the_report_target_writes_the_same_page_again_and_prints_its_path(build):
    page = build.results / "report.html"
    before = page.read_bytes()
    page.unlink()
    output = build.run("report", "--cores", 1)
    assert re.findall(r"^Job \d+: (\w+):", output, re.MULTILINE) == ["write_report", "report"]
    assert f"\nReport: {page.resolve()}\n" in output
    assert page.read_bytes() == before


def test_snakemakes_own_report_of_one_figure_has_no_error(build):
    figure = next(build.results.glob("hybrid_block/figures/*.png")).relative_to(build.folder)
    assert "error" not in build.run(figure, "--report", "one.html").lower()
    assert figure.name in (build.folder / "one.html").read_text(encoding="utf-8")


def test_snakemakes_own_report_lists_the_outputs_by_study(build):
    build.run("--report", "workflow.html")
    page = (build.folder / "workflow.html").read_text(encoding="utf-8")
    listed = json.loads(re.search(r"^ *var categories = (.*);$", page, re.MULTILINE)[1])
    assert set(listed) == {*study_names(), "Whole run"}
    for study in study_names():
        for kind, end in (("figures", "png"), ("tables", "csv")):
            names = (each.name for each in getattr(outline(study), kind))
            expected = {f"results/quick/{study}/{kind}/{name}.{end}" for name in names}
            assert set(listed[study][kind.title()]) == expected
    assert listed["hybrid_block"]["Ensemble"]
