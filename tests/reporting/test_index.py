"""Every figure and table of the papers is indexed, planned and built."""

import csv
import re
from collections import Counter

import pytest
from PIL import Image

from windfirm.devtools.index import index_file, index_page
from windfirm.framework.outline import LEFT_OUT, outline

# Counted in the papers, and on purpose not taken from the outlines: chapter, figures, tables.
PAPERS = {
    "hybrid_block": ("", range(1, 12), range(1, 5)),
    "storage_value": ("3.", range(1, 11), range(1, 10)),
    "market_rules": ("4.", range(3, 22), range(1, 5)),
    "hydro_grid": ("", range(1, 6), range(1, 5)),
    "regulation_sizing": ("", range(1, 9), [1, 2, 4, 5, 6, 7, 8]),
    "power_to_gas": ("", range(1, 16), range(1, 6)),
}
FORMATS = {"figures": {"png", "pdf", "csv"}, "tables": {"csv", "md", "tex"}}
EXHIBITS = [
    (study, folder, f"{prefix}-{number:02}_", f"{word} {chapter}{number}")
    for study, (chapter, figures, tables) in PAPERS.items()
    for folder, prefix, word, numbers in (
        ("figures", "fig", "Figure", figures),
        ("tables", "table", "Table", tables),
    )
    for number in numbers
]
# The Railbelt report's table of recommendations has no number.
EXHIBITS.append(("regulation_sizing", "tables", "extra_recommendations", "Summary table"))


def test_the_outlines_give_68_figures_and_34_tables_the_papers_numbers():
    folders = [folder for _, folder, _, _ in EXHIBITS]
    assert (folders.count("figures"), folders.count("tables"), len(LEFT_OUT)) == (68, 34, 5)
    outlined = [
        (study, folder, re.sub(r"(?<=\d\d_).*", "", each.name), each.paper)
        for study in PAPERS
        for folder in FORMATS
        for each in getattr(outline(study), folder)
        if each.paper or not each.name.startswith("extra_")
    ]
    assert Counter(outlined) == Counter(EXHIBITS)


def test_the_index_is_in_step_with_the_outlines():
    text = index_file().read_text(encoding="utf-8")
    assert text == index_page(), "Run: python -m windfirm.devtools.index"
    assert "68 figures and 34 tables" in text


def test_the_default_run_plans_each_one_in_every_format(snakemake, tmp_path):
    lines = snakemake(tmp_path, "--summary").stdout.splitlines()
    outputs = " ".join(line.partition("\t")[0] for line in lines)
    for study, folder, prefix, _ in EXHIBITS:
        found = re.findall(rf"results/default/{study}/{folder}/{prefix}[\w-]*\.(\w+)", outputs)
        assert sorted(found) == sorted(FORMATS[folder]), (study, prefix)
    for name in ("report.html", "reproduction.csv"):
        assert f"results/default/{name}" in outputs


@pytest.mark.parametrize(("study", "folder", "prefix"), [exhibit[:3] for exhibit in EXHIBITS])
def test_the_default_run_built_it(built, study, folder, prefix):
    files = {file.suffix[1:]: file for file in (built / study / folder).glob(f"{prefix}*")}
    assert set(files) == FORMATS[folder]
    with files["csv"].open(encoding="utf-8", newline="") as file:
        header, first, *_ = csv.reader(file)
    assert header[0].lower().replace("_", " ") != "not available", first
    assert len(header) > 1 and first[-1] == "synthetic input"
    if folder == "figures":
        assert files["pdf"].read_bytes().rstrip().endswith(b"%%EOF")
        with Image.open(files["png"]) as image:
            above_footer = image.convert("L").crop((0, 0, image.width, image.height - 50))
        assert above_footer.getextrema()[0] < 100, "the figure is blank"
    else:
        assert all("synthetic input" in files[end].read_text("utf-8") for end in ("md", "tex"))
