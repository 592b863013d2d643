"""The `figures` section of the config. The Snakefile loads this module."""

from typing import Annotated, Literal

from pydantic import Field

from windfirm.common.schema import Count, Number, Section


class Figures(Section):
    """How every figure looks, and the files that it is written to."""

    width_in: Annotated[Number, Field(ge=3, le=20)] = 6.7
    """Width in inches: 6.7 for a page, 3.5 for one column. Panels stack when it is narrow."""
    font: Annotated[str, Field(min_length=1)] = "DejaVu Sans"
    """An installed font's name, or serif, sans-serif or monospace."""
    font_size: Annotated[Number, Field(ge=5, le=24)] = 8.5
    """Size of the axes' text in points. Other text keeps its proportion."""
    formats: list[Literal["png", "pdf", "svg"]] = ["png", "pdf"]
    """Any of png, pdf and svg. The PNG, which the report shows, and the CSV are always written."""
    dpi: Annotated[Count, Field(ge=50, le=1200)] = 200
    """Dots per inch of the PNG."""
    footer: Literal["figure", "caption"] = "figure"
    """Where a figure names its kind of input, any scaling and its currency. With `caption`, for a
    journal, they leave the image for the file's metadata and a caption in a .txt file."""

    @property
    def endings(self) -> list[str]:
        """The suffix of each file of a figure."""
        endings = list(dict.fromkeys(["png", *self.formats, "csv"]))
        return [*endings, "txt"] if self.footer == "caption" else endings
