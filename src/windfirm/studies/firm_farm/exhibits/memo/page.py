"""`--report`: the memo, its figures and every setting, as one page that needs no network."""

import base64
import io
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import jinja2

from windfirm import __version__
from windfirm.config.figures import Figures
from windfirm.framework.files import write_text
from windfirm.framework.outline import Exhibit, outline
from windfirm.framework.provenance import Results
from windfirm.reporting.figures import draw
from windfirm.reporting.style import styled
from windfirm.studies.firm_farm.exhibits.memo.facts import Facts
from windfirm.studies.firm_farm.exhibits.memo.parts import (
    opening,
    parts,
    synthetic_notice,
    used_settings,
)
from windfirm.studies.firm_farm.results import settings

_DESKTOP, _PHONE = Figures(width_in=7.5, dpi=200), Figures(width_in=3.5, dpi=220)
_NEEDS_OTHER_RATES = "extra_cost-against-share-kept"


class Picture(NamedTuple):
    """One figure as data URLs, drawn for a wide screen and for a narrow one."""

    caption: str
    wide: str
    narrow: str


def _data_url(exhibit: Exhibit, results: Results, look: Figures) -> str:
    """Empty for a figure that this answer does not have."""
    plot, packed = draw("firm_farm", exhibit, results, look), io.BytesIO()
    if "not_available" in plot.data:
        return ""
    plot.figure.set_layout_engine(None)
    with styled(look):
        plot.figure.savefig(packed, format="webp", dpi="figure", pil_kwargs={"lossless": True})
    return "data:image/webp;base64," + base64.b64encode(packed.getvalue()).decode()


def _pictures(results: Results) -> Iterator[Picture]:
    for exhibit in outline("firm_farm").figures:
        if exhibit.name != _NEEDS_OTHER_RATES and (wide := _data_url(exhibit, results, _DESKTOP)):
            yield Picture(exhibit.caption, wide, _data_url(exhibit, results, _PHONE))


def write_page(facts: Facts, results: Results, path: Path) -> None:
    """Write the page, whole or not at all."""
    parameters = settings(results)
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    page = environment.get_template("page.html").render(
        facts=facts,
        notice=synthetic_notice(facts),
        opening=opening(facts, parameters),
        parts=parts(facts, parameters, brief=False),
        pictures=list(_pictures(results)),
        settings=used_settings(parameters).rows()[1:],
        version=__version__,
    )
    write_text(path, page)
