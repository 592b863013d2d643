"""Built figures and tables, read back for the page."""

import base64
import io
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

from windfirm.framework.outline import Exhibit
from windfirm.reporting.formats import PrintedTable, from_markdown
from windfirm.reporting.stored import why_not_drawn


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
    label: str = ""
    """What a picture is built on, where the picture has no footer to say so."""

    @property
    def anchor(self) -> str:
        """Its id on the page."""
        return "-".join(self.stem.parts)


def show_figure(exhibit: Exhibit, stem: Path, results: Path) -> Shown:
    """A figure with the very pixels of its PNG, as lossless WebP of about half the size."""
    if reason := why_not_drawn(results / stem):
        return Shown(exhibit, stem, missing=reason)
    packed = io.BytesIO()
    with Image.open((results / stem).with_suffix(".png")) as image:
        image.convert("RGB").save(packed, "WEBP", lossless=True, method=1, quality=0)
        has_footer = not (results / stem).with_suffix(".txt").exists()
        label = "" if has_footer else image.info.get("Description", "")
    picture = "data:image/webp;base64," + base64.b64encode(packed.getvalue()).decode()
    return Shown(exhibit, stem, picture=picture, size=image.size, label=label)


def show_table(exhibit: Exhibit, stem: Path, results: Path) -> Shown:
    """A table as its Markdown file prints it."""
    table = from_markdown((results / stem).with_suffix(".md").read_text(encoding="utf-8"))
    if table.rows[0] == ["Not available"]:
        return Shown(exhibit, stem, missing=table.rows[1][0])
    return Shown(exhibit, stem, table=table)
