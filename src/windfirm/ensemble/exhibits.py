"""Write an ensemble's figures and tables."""

from collections.abc import Iterable
from pathlib import Path

import xarray as xr

from windfirm.config.figures import Figures
from windfirm.ensemble import figures, tables
from windfirm.framework.files import StrPath
from windfirm.reporting.figures import write_plot
from windfirm.reporting.style import styled
from windfirm.reporting.tables import write_table


def write_exhibits(
    ensemble: xr.Dataset, files: Iterable[StrPath], settings: Figures | None = None
) -> None:
    """Write the exhibits that `files` name. Each is made by the function that has its name."""
    label = ensemble.attrs["input_kind"]
    for stem in dict.fromkeys(Path(file).with_suffix("") for file in files):
        function = stem.name.replace("-", "_")
        if stem.parent.name == "tables":
            write_table(getattr(tables, function)(ensemble), stem, label)
        else:
            with styled(settings):
                write_plot(getattr(figures, function)(ensemble), stem, label, settings)
