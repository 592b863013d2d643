"""Built figures and tables, read back for the page."""

import base64
import csv
import io
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

from windfirm.framework.outline import Exhibit
from windfirm.reporting.formats import PrintedTable, from_markdown


@dataclass(frozen=True)
class Shown:
    """One exhibit: a picture, a table, or the reason that there is neither."""

    exhibit: Exhibit
    stem: Path
    """Its files without their suffix, from the run's folder."""
    picture: str = ""
    """A data URL."""
    size: tuple[int, int] = (0, 0)
    table: PrintedTable | None = None
    missing: str = ""

    @property
    def anchor(self) -> str:
        """Its id on the page."""
        return "-".join(self.stem.parts)


def show_figure(exhibit: Exhibit, stem: Path, results: Path) -> Shown:
    """A figure with the very pixels of its PNG, as lossless WebP of about half the size."""
    with (results / stem).with_suffix(".csv").open(encoding="utf-8", newline="") as file:
        rows = csv.reader(file)
        if next(rows)[0] == "not_available":
            return Shown(exhibit, stem, missing=next(rows)[0])
    packed = io.BytesIO()
    with Image.open((results / stem).with_suffix(".png")) as image:
        image.convert("RGB").save(packed, "WEBP", lossless=True, method=1, quality=0)
    picture = "data:image/webp;base64," + base64.b64encode(packed.getvalue()).decode()
    return Shown(exhibit, stem, picture=picture, size=image.size)


def show_table(exhibit: Exhibit, stem: Path, results: Path) -> Shown:
    """A table as its Markdown file prints it."""
    table = from_markdown((results / stem).with_suffix(".md").read_text(encoding="utf-8"))
    if table.rows[0] == ["Not available"]:
        return Shown(exhibit, stem, missing=table.rows[1][0])
    return Shown(exhibit, stem, table=table)
