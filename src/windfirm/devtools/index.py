"""The index of the papers' figures and tables. `python -m windfirm.devtools.index` writes it."""

from pathlib import Path

from windfirm.framework.files import workflow_root, write_text
from windfirm.framework.outline import LEFT_OUT, outline, study_names
from windfirm.reporting.formats import markdown_table, markdown_text

_HEADER = """\
# The papers' figures and tables

<!-- Generated from each study.yaml by `python -m windfirm.devtools.index`. Do not edit. -->

windfirm rebuilds {figures} figures and {tables} tables of the papers, and adds {extras} of its own.
Outputs lie under `results/<run>/<study>/`: each figure as `.png`, `.pdf` and `.csv`, and each table
as `.csv`, `.md` and `.tex`. [Outputs](outputs.md) describes the formats. Chapter 2 of Hittinger
(2012) is the article behind `hybrid_block`, so its exhibits are counted once.
"""


def _counts(study: str) -> list[int]:
    """How many of its paper's figures and tables a study builds, and how many extras."""
    kinds = (outline(study).figures, outline(study).tables)
    printed = [sum(each.paper is not None for each in kind) for kind in kinds]
    return [*printed, sum(map(len, kinds)) - sum(printed)]


def _section(study: str) -> str:
    shape = outline(study)
    rows = [
        [each.paper or "–", f"`{folder}/{each.name}`", markdown_text(each.caption)]
        for folder, exhibits in (("figures", shape.figures), ("tables", shape.tables))
        for each in exhibits
    ]
    source = shape.paper or "It has no paper"
    table = markdown_table([["In the paper", "Output", "Shows"], *rows])
    return f"## {study}\n\n{source}.\n\n{table}"


def index_page() -> str:
    """The text of docs/exhibits.md."""
    counts = {study: _counts(study) for study in study_names()}
    figures, tables, extras = map(sum, zip(*counts.values(), strict=True))
    overview = [[f"[{study}](#{study})", *map(str, counts[study])] for study in counts]
    parts = [
        _HEADER.format(figures=figures, tables=tables, extras=extras),
        markdown_table([["Study", "Figures", "Tables", "Extras"], *overview]),
        *map(_section, counts),
        "## Left out\n\nThese are other people's exhibits, which the papers reprint. "
        "No model of the papers made them.\n",
        markdown_table([("In the paper", "What it is"), *LEFT_OUT.items()]),
    ]
    return "\n".join(parts)


def index_file() -> Path:
    """Where the index is kept in the checkout."""
    return workflow_root() / "docs" / "exhibits.md"


if __name__ == "__main__":
    write_text(index_file(), index_page())
