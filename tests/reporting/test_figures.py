import json
import sys
from types import SimpleNamespace

import pandas as pd
import pytest
import xarray as xr
from fontTools import subset
from PIL import Image

from windfirm.config.figures import Figures
from windfirm.errors import Unsupported, UserError
from windfirm.framework.caveat import Caveats
from windfirm.framework.outline import Exhibit
from windfirm.reporting import figures
from windfirm.reporting.style import legend, new_figure

LABEL = r"=$\undefined{$ farm"
RESULTS = {
    "line": xr.Dataset(
        {"y": ("x", [1.0, 30.0, 2.0])}, attrs={"inputs": json.dumps({"a": {"kind": "synthetic"}})}
    )
}


def line(results):
    figure, ax = new_figure(height_in=1.5)
    ax.semilogy(results["line"]["y"], label=LABEL)
    legend(figure)
    return figures.Plot(figure, pd.DataFrame({LABEL: results["line"]["y"]}))


def absent(results):
    raise Unsupported("there is one farm.")


@pytest.fixture(autouse=True)
def toy_study(monkeypatch):
    module = SimpleNamespace(line=line, absent=absent)
    module.caveats = lambda _: Caveats("euros of 2025")
    for part in ("figures", "caveats"):
        monkeypatch.setitem(sys.modules, f"windfirm.studies.toy.exhibits.{part}", module)
    exhibits = [Exhibit(name=name, caption="") for name in ("fig-01_line", "extra_absent")]
    monkeypatch.setattr(figures, "outline", lambda _: SimpleNamespace(figures=exhibits))


def test_one_process_and_two_write_the_same_labelled_files(tmp_path):
    written = []
    for threads in (1, 2):
        figures.write_figures("toy", RESULTS, tmp_path / str(threads), threads=threads)
        written.append({file.name: file.read_bytes() for file in tmp_path.glob(f"{threads}/*")})
    one, two = written
    assert len(one) == 6 and one == two
    assert one["fig-01_line.csv"].startswith(f"'{LABEL},input_kind\n1,synthetic input".encode())
    assert b"there is one farm." in one["extra_absent.csv"]
    assert b"/Subject (synthetic input)" in one["fig-01_line.pdf"]
    assert b"/CIDFontType2" in one["fig-01_line.pdf"]  # Journals refuse Type 3 fonts.
    with Image.open(tmp_path / "1/fig-01_line.png") as image:
        assert (image.size, image.info["Description"]) == ((1340, 300), "synthetic input")
    assert "GPOS" not in subset.Options().drop_tables


def test_the_config_sets_width_and_formats_and_a_scaled_series_is_marked(tmp_path, monkeypatch):
    scaled = Caveats("euros of 2025", "scaled to 16 GW")
    monkeypatch.setattr(
        sys.modules["windfirm.studies.toy.exhibits.caveats"], "caveats", lambda _: scaled
    )
    settings = Figures(width_in=3.5, formats=["svg"], dpi=100)
    figures.write_figures("toy", RESULTS, tmp_path, ["fig-01_line"], settings=settings)
    files = {file.suffix: file for file in tmp_path.iterdir()}
    assert set(files) == {".png", ".svg", ".csv"}
    assert 'width="252pt"' in files[".svg"].read_text()
    assert "synthetic input; scaled to 16 GW; money in euros of 2025" in files[".svg"].read_text()
    assert ",scaled to 16 GW,synthetic input" in files[".csv"].read_text()
    with Image.open(files[".png"]) as image:
        assert image.width == 350


def test_a_workers_fault_reaches_the_user(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(UserError, match="cannot be written"):
        figures.write_figures("toy", RESULTS, tmp_path / "file", threads=2)
