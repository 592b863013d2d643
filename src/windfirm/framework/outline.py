"""What each study reads and writes, as its `study.yaml` declares it."""

import re
from functools import cache
from pathlib import Path
from typing import Any

import yaml
from pydantic import Field

from windfirm.common.schema import Section, suggest
from windfirm.errors import UserError

_STUDIES = Path(__file__).resolve().parents[1] / "studies"

FIGURE_FORMATS = ("png", "pdf", "csv")
TABLE_FORMATS = ("csv", "md", "tex")


def read_shipped_yaml(path: Path) -> Any:
    """Parse one of windfirm's own YAML files."""
    return yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


class Exhibit(Section):
    """One figure or table."""

    name: str = Field(pattern=r"^(fig-\d\d|table-\d\d|extra)_[a-z][a-z0-9-]*$")
    """The stem of its files."""
    paper: str | None = None
    """Its number in the paper, such as "Figure 3.4". An extra has none."""
    caption: str

    @property
    def function(self) -> str:
        """The name of the function that makes it."""
        return re.sub("^[^_]*_", "", self.name).replace("-", "_")


class Outline(Section):
    """A study's title, inputs, result files, figures and tables."""

    order: int
    title: str
    question: str
    paper: str | None = None
    """A study with no paper has no scorecard and no conclusions to test."""
    inputs: list[str]
    results: list[str]
    """Stems of the NetCDF files from which the figures, tables and summary are made."""
    added_results: list[str] = []
    """Those of `results` that a folder stored by an earlier release may lack."""
    figures: list[Exhibit]
    tables: list[Exhibit]
    main_figure: str | None = None
    """The name of the figure that stands for the study in the report. By default, the first."""


@cache
def outline(study: str) -> Outline:
    """The outline of one study."""
    return Outline.model_validate(read_shipped_yaml(_STUDIES / study / "study.yaml"))


@cache
def study_names() -> tuple[str, ...]:
    """Every study, in the order of the report."""
    names = (file.parent.name for file in _STUDIES.glob("*/study.yaml"))
    return tuple(sorted(names, key=lambda name: (outline(name).order, name)))


def known_study(study: str) -> str:
    """`study`, if there is one of that name."""
    if study not in study_names():
        raise UserError(f"There is no study '{study}'. {suggest(study, study_names())}")
    return study


def find_exhibit(exhibits: list[Exhibit], wanted: str | int) -> Exhibit:
    """The one of `exhibits` that has this number ("4", "3.4", "Figure 3.4"), or whose name begins
    with or holds these letters."""
    text = str(wanted).strip()
    if numbered := re.fullmatch(r"(?i)(?:fig(?:ure|\.)?|table)? ?(\d+\.)?(\d+)", text):
        ending = f"{numbered[1] or ''}{int(numbered[2])}"
        found = [
            each for each in exhibits if re.search(rf"[ .]{re.escape(ending)}$", each.paper or "")
        ]
    else:
        found = [each for each in exhibits if each.name.startswith(text)]
        found = found or [each for each in exhibits if text in each.name]
    if len(found) != 1:
        names = ", ".join(each.name for each in found or exhibits)
        raise UserError(f"'{wanted}' must begin exactly one of these, or be its number: {names}.")
    return found[0]


LEFT_OUT = {
    "Hittinger (2012), Figure 1.1": "Wind capacity in the US, from the US Department of Energy.",
    "Hittinger (2012), Figure 1.2": "Wind integration costs, from the US Department of Energy.",
    "Hittinger (2012), Figure 4.1": "The same integration costs as in Figure 1.2.",
    "Hittinger (2012), Figure 4.2": "EirGrid's rule for wind output against system frequency.",
    "Railbelt regulation study (2014), Table 3": "Storage costs, from a Sandia report.",
}
"""Other people's exhibits that the papers reprint, and what each is."""
