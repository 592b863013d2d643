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
from windfirm.reporting.diagram import Diagram
from windfirm.reporting.panels import letter_panels, unlettered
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
    assert subset.load_font.__module__.startswith("fontTools")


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


@pytest.mark.parametrize(
    ("words", "money", "shown"),
    [
        ("Power (MW)", "euros of 2025", False),
        ("Recent percentiles", "euros of 2025", False),
        ("Cost (€/MWh)", "euros of 2025", True),
        ("Cost (cents/kWh)", "US dollars of 2010", True),
        ("NPV (MCHF)", "CHF of 2025", True),
        ("Cost (kr/MWh)", "kr of 2025", True),
        ("Ukraine", "kr of 2025", False),
    ],
)
def test_the_footer_names_the_money_only_on_a_figure_that_shows_it(words, money, shown):
    toy = sys.modules["windfirm.studies.toy.exhibits.figures"]
    toy.caveats = lambda _: Caveats(money)
    places = [
        lambda ax: ax.set_ylabel(words),
        lambda ax: ax.yaxis.set_major_formatter(lambda *_: words),
    ]
    for place in places:

        def labelled(_, place=place):
            figure, ax = new_figure()
            ax.set_xscale("log")  # Its ticks are in mathtext, between dollar signs.
            place(ax)
            return figures.Plot(figure, pd.DataFrame())

        toy.line = labelled
        drawn = figures.draw("toy", Exhibit(name="fig-01_line", caption=""), RESULTS).figure
        footer = f"synthetic input; money in {money}" if shown else "synthetic input"
        assert [text.get_text() for text in drawn.texts] == [footer]


@pytest.mark.parametrize(("words", "named"), [("Cost, €/MWh", False), ("Fuel at €5/GJ", True)])
def test_a_flow_chart_names_the_money_only_if_it_shows_a_sum(words, named):
    def chart(_):
        diagram = Diagram()
        diagram.box((50, 50), (40, 20), words)
        return diagram.plot()

    sys.modules["windfirm.studies.toy.exhibits.figures"].line = chart
    drawn = figures.draw("toy", Exhibit(name="fig-01_line", caption=""), RESULTS).figure
    assert ("euros" in figures.caption(drawn)) == named


def test_for_a_journal_the_footer_moves_to_the_caption_and_the_metadata(tmp_path):
    settings = Figures(formats=["svg", "pdf"], footer="caption")
    figures.write_figures("toy", RESULTS, tmp_path, ["fig-01_line"], settings=settings)
    footer = "synthetic input; money in euros of 2025"
    assert (tmp_path / "fig-01_line.txt").read_text() == f"Built on {footer}.\n"
    head, _, image = (tmp_path / "fig-01_line.svg").read_text().partition("</metadata>")
    assert footer in head and "synthetic" not in image
    assert f"/Subject ({footer})".encode() in (tmp_path / "fig-01_line.pdf").read_bytes()


def test_panels_are_lettered_in_reading_order_but_no_colour_bar_twin_inset_or_blank():
    figure, axes = new_figure(2, 3)
    axes[0, 0].twinx()
    axes[0, 0].set_title("Wind")
    axes[0, 1].inset_axes((0.5, 0.5, 0.4, 0.4))
    image = axes[1, 0].imshow([[1, 2]])
    figure.colorbar(image, ax=axes[1, 0])
    figure.colorbar(image, cax=axes[0, 2])
    axes[1, 1].set_axis_off()
    unlettered(axes[1, 2])
    letter_panels(figure)
    titles = [ax.get_title("left") + ax.get_title() for ax in figure.axes]
    assert titles == ["(a) Wind", "(b)", "", "(c)", "", "", "", ""]
    figure, ax = new_figure()
    ax.twinx()
    letter_panels(figure)
    assert ax.get_title("left") == ""


def test_a_workers_fault_reaches_the_user(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(UserError, match="cannot be written"):
        figures.write_figures("toy", RESULTS, tmp_path / "file", threads=2)
