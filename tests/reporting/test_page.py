"""The report in a real browser: a small page with awkward names, and the default run's own."""

import base64
import csv
import hashlib
import io
import json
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
from windfirm.reporting.plan import settings_json
from windfirm.reporting.scorecard import COLUMNS, EXTRA_COLUMNS, NOT_APPLICABLE, score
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


def write_exhibit(stem):
    stem.parent.mkdir(parents=True, exist_ok=True)
    if stem.parent.name == "figures":
        Image.fromarray(PIXELS).save(stem.with_suffix(".png"))
        stem.with_suffix(".csv").write_text("x\n1\n")
    else:
        frame = pd.DataFrame({NAME: [NAME], **{f"Cost {n} ($/MWh)": [1234.5] for n in range(20)}})
        write_table(Table(frame, note=NAME), stem, "user's input")


def write_page(folder, scorecard):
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
    write_text(results / "reproduction.csv", to_csv(scorecard))

    raw = folder / "<b id=markup>Île & co.csv"
    times = pd.date_range("2024-01-01", periods=500, freq="10s", tz="UTC")
    power_mw = np.r_[[-0.01] * 3, np.linspace(0, 2, 497)]
    pd.DataFrame({"time": times, "power": power_mw}).to_csv(raw, index=False)
    entry = {"path": str(raw), "name": NAME, "units": "MW", "nameplate_mw": 2}
    write_dataset(ingest("fast_wind", entry), folder / "fast_wind.nc")
    config = load_config({"run": RUN, "studies": [STUDY], "inputs": {"fast_wind": entry}})
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            f"windfirm.studies.{STUDY}.exhibits.summary.headline", lambda s: f"{s['cost']} {NAME}"
        )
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


def test_a_phone_can_enlarge_a_figure(tab, small):
    tab.open(small, 360)
    assert max(tab.each("img", "e.width")) <= 360
    tab.each(".enlarge", "e.click()")
    assert min(tab.each("img", "e.width")) > 720


def test_a_screen_reader_finds_names_and_ordered_headings(tab, page):
    tab.open(page)
    levels = tab.each("h1, h2, h3, h4", "+e.tagName[1]")
    assert levels.count(1) == 1 and max(np.diff(levels)) == 1
    assert all(tab.each("img", "e.alt") + tab.each("a, summary") + tab.each("th", "e.scope"))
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
    assert tab.each("article p")[0].startswith(f"nan {NAME}")
    assert tab.each("figure .notice") == [f"Not available: {NAME}"]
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
        f"{each.paper or 'Extra'}. {each.caption}" for each in shape.figures + shape.tables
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
    assert not tab.each(".bar, .bases, #scorecard table, .synthetic, #findings .notice")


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
    assert len(tab.each("figure img")) == len(list(built.glob("*/figures/*.png")))
    tables = [file.read_text("utf-8") for file in built.glob("*/tables/*.csv")]
    assert len(tab.each("figure table")) == sum(not x.startswith("Not available") for x in tables)
    with (built / "reproduction.csv").open(encoding="utf-8") as file:
        assert len(tab.each("tr.score")) == sum(
            row["agrees"] != "n/a" for row in csv.DictReader(file)
        )
    with (built / "conclusions.csv").open(encoding="utf-8") as file:
        verdicts = [row["verdict"] for row in csv.DictReader(file)]
    assert [text.split()[0] for text in tab.each("#conclusions .verdict")] == verdicts
    assert len(tab.each("#findings .verdict")) == verdicts.count("fails")
    assert (built / "report.html").stat().st_size < 12e6
