"""The report in a real browser: a small page with awkward names, and the default run's own."""

import base64
import csv
import hashlib
import io
import json
import re
import shutil

import numpy as np
import pandas as pd
import pytest
import yaml
from PIL import Image

from windfirm.config.run import load_config
from windfirm.framework.files import write_dataset, write_text
from windfirm.framework.outline import outline, study_names
from windfirm.inputs.ingest import ingest
from windfirm.reporting.formats import to_csv
from windfirm.reporting.page.write import write_report
from windfirm.reporting.plan import place_of, settings_json
from windfirm.reporting.scorecard import COLUMNS, EXTRA_COLUMNS, NOT_APPLICABLE, score
from windfirm.reporting.stored import why_not_drawn
from windfirm.reporting.tables import Table, write_table

STUDY = "hybrid_block"
NAME = '<img src=x id="markup"> & *Île* | {{ 7 * 7 }} $5 \\'
RUN = "<u id=markup>Île & \"sons\" 'n' co"
PIXELS = np.random.default_rng(0).integers(0, 256, (40, 1340, 3), dtype=np.uint8)
SCORES = [
    ("cost", 62, 62.04, 3.1, "independent", "yes", "Table 2", ""),
    ("+25% case", -17, -14.4, 2, "independent", "no", "Table 3", "A misprint."),
    ("modules", 21, np.nan, 3.15, "stand-in", "no", "Table 2", "Not reached."),
    ("energy", 12345, 12999.6, 1234.5, "stand-in", "yes", "Table 4", ""),
    ("share", 30, 31, 2, "stand-in", "yes", "Table 4", ""),
]
VERDICTS = [
    ("holds", "tested", "detail", "", ""),
    ("holds", "tested", "main", "", ""),
    ("holds", "tested", "main", "", ""),
    ("fails", "tested", "main", "input", "calm"),
    ("fails", "tested", "detail", "paper", ""),
    ("fails", "calibrated", "detail", "unknown", ""),
    ("untestable", "tested", "detail", "", ""),
]


def write_exhibit(stem):
    stem.parent.mkdir(parents=True, exist_ok=True)
    if stem.parent.name == "figures":
        Image.fromarray(PIXELS).save(stem.with_suffix(".png"))
        stem.with_suffix(".csv").write_text("x\n1\n")
    else:
        frame = pd.DataFrame({NAME: [NAME], **{f"Cost {n} ($/MWh)": [1234.5] for n in range(20)}})
        write_table(Table(frame, note=NAME), stem, "user's input")


def write_page(folder, scorecard, without=()):
    """A page over made-up exhibits, and a user's file that goes through the real reader."""
    results = folder / "results"
    for kind in ("figures", "tables"):
        for exhibit in getattr(outline(STUDY), kind):
            write_exhibit(results / STUDY / kind / exhibit.name)
    unsupported = results / STUDY / "figures" / f"{outline(STUDY).figures[0].name}.csv"
    write_text(unsupported, to_csv(pd.DataFrame({"not_available": [NAME]})))
    ensemble = [
        results / "ensemble" / STUDY / name
        for name in ("figures/extra_spread.png", "tables/extra_percentiles.md")
    ]
    for file in ensemble:
        write_exhibit(file)
    summary = {"cost": None, "input_kind": "user's input"}
    write_text(results / STUDY / "summary.json", json.dumps(summary))
    said = {
        "headline": f"{NAME} Set `a.key`.",
        "input_kind": "user's input",
        "money": "",
        "scaled": "",
    }
    assumed = [{"key": "a.b", "what": what, "main": what == "fuel"} for what in ("fuel", "O&M")]
    said |= {"warnings": ["Set `b`."], "inherited": assumed}
    write_text(results / STUDY / "headline.json", json.dumps(said))
    words = dict.fromkeys(
        ["conclusion", "where", "test", "paper", "computed", "note"], "Some `words`"
    )
    columns = ["verdict", "basis", "claim", "cause", "shown_by"]
    conclusions = (
        pd.DataFrame(VERDICTS, columns=columns).assign(**words).drop(columns=list(without))
    )
    write_text(results / STUDY / "conclusions.csv", to_csv(conclusions))
    write_text(results / "reproduction.csv", to_csv(scorecard))

    raw = folder / "<b id=markup>Île & co.csv"
    times = pd.date_range("2024-01-01", periods=500, freq="10s", tz="UTC")
    power_mw = np.r_[[-0.01] * 3, np.linspace(0, 2, 497)]
    pd.DataFrame({"time": times, "power": power_mw}).to_csv(raw, index=False)
    entry = {"path": str(raw), "name": NAME, "units": "MW", "nameplate_mw": 2}
    write_dataset(ingest("fast_wind", entry), folder / "fast_wind.nc")
    config = load_config({"run": RUN, "studies": [STUDY], "inputs": {"fast_wind": entry}})
    settings = json.loads(settings_json(config))
    write_report(settings, results, [folder / "fast_wind.nc"], ensemble, threads=2)
    return results / "report.html"


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    rows = [(STUDY, *row, "user's input") for row in SCORES]
    scorecard = pd.DataFrame(rows, columns=COLUMNS + EXTRA_COLUMNS)
    return write_page(tmp_path_factory.mktemp("small"), scorecard)


@pytest.fixture(params=["small", "built"])
def page(request, tmp_path):
    """Each report, alone in an empty folder."""
    found = request.getfixturevalue(request.param)
    copy = tmp_path / "alone.html"
    shutil.copy(found if found.is_file() else found / "report.html", copy)
    return copy


def test_the_page_needs_no_other_file_and_no_network(tab, page):
    tab.open(page)
    widths = tab.each("img", "e.naturalWidth")
    assert len(widths) > 10 and all(widths)
    asked = {sent["request"]["url"] for sent in tab.seen("Network.requestWillBeSent")}
    assert {url for url in asked if not url.startswith("data:")} == {page.as_uri()}
    assert not tab.seen("Log.entryAdded")
    ids = tab.each("[id]", "'#' + e.id")
    assert len(ids) == len(set(ids))
    assert set(tab.each("a", "e.getAttribute('href')")) <= set(ids)


@pytest.mark.parametrize("width", [320, 768, 1366])
def test_nothing_is_wider_than_the_screen(tab, page, width):
    tab.open(page, width)
    tab.each("details", "e.open = true")
    tab.each(".enlarge input", "e.checked = true")
    assert tab.value("document.documentElement.scrollWidth") <= width


@pytest.mark.parametrize(("width", "screen"), [(390, 844), (1366, 768)])
def test_it_opens_on_the_cards_in_under_five_screens_and_the_rest_is_a_click_away(
    tab, page, width, screen
):
    tab.open(page, width)
    assert tab.each("#findings", "e.getBoundingClientRect().bottom")[0] < 5 * screen
    assert not any(tab.each("figure, table", "e.checkVisibility()"))
    tab.value("document.querySelector('.proportion a').click()")
    assert all(
        tab.each(".verdict", "e.checkVisibility() && e.getBoundingClientRect().right < innerWidth")
    )
    tab.value("document.querySelector('article .main a').click()")
    assert tab.each("figure:target", "e.checkVisibility()") == [True]


def test_all_of_it_prints_within_the_margins(tab, built):
    a4_text_px = 718
    tab.open(built / "report.html", a4_text_px)
    tab.call("Emulation.setEmulatedMedia", media="print")
    try:
        inside = f"e.checkVisibility() && e.getBoundingClientRect().right <= {a4_text_px + 1}"
        assert all(tab.each("img, table, pre, dl", inside))
    finally:
        tab.call("Emulation.setEmulatedMedia", media="")


def test_no_backtick_is_shown(tab, page):
    tab.open(page)
    tab.each("details", "e.open = true")
    assert "`" not in tab.value("document.body.innerText")


def test_verdicts_are_in_proportion_and_each_failure_says_whose_it_is(tab, small):
    tab.open(small)
    holds, fails = tab.each(".proportion .bar span", "e.offsetWidth")
    assert holds / fails == pytest.approx(3 / 2, rel=0.02)
    assert " ".join(tab.each(".proportion p")[0].split()) == (
        "3 of 5 tested conclusions of the paper hold. "
        "Failures: 1 from our input; 1 from the paper's own inconsistency."
    )
    assert tab.each(".verdict") == [
        *["holds", "holds", "fails from our input", "holds"],
        "fails from the paper's own inconsistency",
        "fails (calibrated) from an unknown cause",
        "untestable",
    ]
    assert tab.each("article .warnings li") == ["Set b."]
    assert "Main assumptions: fuel." in tab.each("article .note")


def test_an_earlier_releases_verdicts_are_shown_without_causes(tab, tmp_path):
    scorecard = score(STUDY, {}, applies=False)
    tab.open(write_page(tmp_path, scorecard, without=["claim", "cause", "shown_by"]))
    assert tab.each(".verdict.fails") == ["fails", "fails"]


def test_a_users_own_study_comes_first_and_then_the_planners():
    said = {study: {"input_kind": "synthetic input"} for study in study_names()}
    said["power_to_gas"]["input_kind"] = "synthetic input (a); user's input (b)"
    said["hydro_grid"]["as_shipped"] = False
    ordered = sorted(said, key=lambda study: place_of(study, said[study]))
    assert ordered[:4] == ["power_to_gas", "hydro_grid", "firm_farm", "hybrid_block"]


def test_a_phone_can_enlarge_a_figure(tab, small):
    tab.open(small, 360)
    tab.each("details", "e.open = true")
    assert max(tab.each("img", "e.width")) <= 360
    tab.each(".enlarge", "e.click()")
    assert min(tab.each("figure img", "e.width")) > 720


def test_a_screen_reader_finds_names_and_ordered_headings(tab, page):
    tab.open(page)
    levels = tab.each("h1, h2, h3, h4", "+e.tagName[1]")
    assert levels.count(1) == 1 and max(np.diff(levels)) == 1
    assert all(
        tab.each("img", "e.alt") + tab.each("a:not(:has(img)), summary") + tab.each("th", "e.scope")
    )
    assert all(tab.each(".scroll", "e.tabIndex === 0 && e.ariaLabel"))
    assert tab.value("document.documentElement.lang") == "en"


def test_text_has_the_contrast_that_wcag_aa_asks_for(tab, small):
    def luminance(colour):
        channels = np.array(colour[colour.index("(") + 1 : -1].split(",")[:3], float) / 255
        linear = np.where(channels < 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)
        return linear @ [0.2126, 0.7152, 0.0722]

    tab.open(small)
    ground = """(function ground(e) {
        const colour = getComputedStyle(e).backgroundColor;
        return colour === "rgba(0, 0, 0, 0)" ? ground(e.parentElement) : colour})(e)"""
    pairs = tab.each("body :not(:empty, .bar)", f"[getComputedStyle(e).color, {ground}]")
    for text, behind in set(map(tuple, pairs)):
        assert (luminance(behind) + 0.05) / (luminance(text) + 0.05) >= 4.5, (text, behind)


def test_names_and_labels_stay_text(tab, small):
    tab.open(small)
    assert not tab.each("#markup, script")
    assert tab.value("document.title") == f"windfirm: run {RUN}"
    assert tab.each(".answer") == [f"{NAME} Set a.key."] and tab.each(".answer code") == ["a.key"]
    assert tab.each(".missing") == [f"Not available ({outline(STUDY).figures[0].paper}): {NAME}"]
    assert set(tab.each("figure tr > :first-child")) == {NAME}
    assert f"{NAME} Built on user's input." in tab.each("figure .note")
    assert NAME in tab.each("#inputs dd")


def test_a_figure_keeps_every_pixel(tab, small):
    tab.open(small)
    packed = base64.b64decode(tab.each("img", "e.src")[0].partition(",")[2])
    assert np.array_equal(Image.open(io.BytesIO(packed)), PIXELS)


def test_every_exhibit_has_its_number_and_caption(tab, small):
    tab.open(small)
    shape = outline(STUDY)
    assert tab.each(f"#{STUDY} figcaption") == [
        f"{each.paper or 'Extra'}. {each.caption}" for each in shape.figures[1:] + shape.tables
    ]
    assert tab.each("#ensembles img, #ensembles table", "e.tagName") == ["IMG", "TABLE"]


def test_agreement_is_counted_for_each_basis_and_misses_are_shown(tab, small):
    tab.open(small)
    assert tab.each(".agreement dt") == ["independent", "stand-in", "calibrated"]
    assert tab.each(".agreement dd") == ["1 of 2", "2 of 3", "no cases"]
    rows = tab.each("#scorecard tbody tr", "[...e.cells].map(cell => cell.textContent)")
    assert rows[:4] == [
        ["A misprint."],
        ["+25% case Table 3", "-17", "-14.4", "±2", "independent"],
        ["Not reached."],
        ["modules Table 2", "21", "–", "±3.15", "stand-in"],
    ]
    assert ["energy", "12,345", "13,000", "±1,234", "stand-in"] in rows[4:]


def test_on_a_users_own_data_the_comparison_does_not_apply(tab, tmp_path):
    tab.open(write_page(tmp_path, score(STUDY, {}, applies=False)))
    assert tab.each(".agreement p") == [NOT_APPLICABLE]
    assert NOT_APPLICABLE in tab.each("#scorecard p")
    assert not tab.each("#scorecard .bar, .bases, #scorecard table, .synthetic, #findings .notice")


def test_quality_and_provenance_are_those_of_the_run(tab, small):
    tab.open(small)
    assert ["values below 0", "3", "clipped"] in tab.each(
        "#inputs tr", "[...e.cells].map(cell => cell.textContent)"
    )
    (raw,) = small.parents[1].glob("*.csv")
    assert tab.each(".hashes dd") == [hashlib.sha256(raw.read_bytes()).hexdigest()]
    shown = load_config(yaml.safe_load(tab.each("#config")[0]))
    assert (shown.run, shown.inputs.fast_wind.name) == (RUN, NAME)
    versions = zip(
        tab.each("#provenance .facts dt"), tab.each("#provenance .facts dd"), strict=True
    )
    assert dict(versions)["numpy"] == np.__version__


def test_the_default_report_opens_with_every_study_and_holds_every_exhibit(tab, built):
    tab.open(built / "report.html")
    assert tab.each("article .badge") == ["synthetic input"] * len(study_names())
    assert tab.each("#findings .notice")
    assert not [text for text in tab.each("article p") if "nan" in text.replace("$", " ").split()]
    drawn = [file for file in built.glob("*/figures/*.png") if not why_not_drawn(file)]
    assert len(tab.each("figure img")) == len(drawn)
    tables = [file.read_text("utf-8") for file in built.glob("*/tables/*.csv")]
    assert len(tab.each("figure table")) == sum(not x.startswith("Not available") for x in tables)
    with (built / "reproduction.csv").open(encoding="utf-8") as file:
        assert len(tab.each("tr.score")) == sum(
            row["agrees"] != "n/a" for row in csv.DictReader(file)
        )
    with (built / "conclusions.csv").open(encoding="utf-8") as file:
        verdicts = [row["verdict"] for row in csv.DictReader(file)]
    shown = [re.match(r"\w+", text)[0] for text in tab.each("#conclusions .verdict")]
    assert sorted(shown) == sorted(verdicts)
    assert tab.each("article h3 a", "e.hash")[0] == "#firm_farm"
    assert len(tab.each("article img")) == len(study_names())
    assert (built / "report.html").stat().st_size < 12e6
