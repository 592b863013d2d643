"""Write an ensemble's figures and tables."""

from collections.abc import Iterable
from pathlib import Path

import matplotlib
import xarray as xr

from windfirm.ensemble import figures, tables
from windfirm.files import StrPath, atomic, write_text
from windfirm.reporting.figures import _finish
from windfirm.reporting.formats import to_csv
from windfirm.reporting.style import STYLE
from windfirm.reporting.tables import write_table


def write_exhibits(ensemble: xr.Dataset, files: Iterable[StrPath]) -> None:
    """Write the exhibits that `files` name. Each is made by the function that has its name."""
    label = ensemble.attrs["input_kind"]
    for stem in dict.fromkeys(Path(file).with_suffix("") for file in files):
        function = stem.name.replace("-", "_")
        if stem.parent.name == "tables":
            write_table(getattr(tables, function)(ensemble), stem, label)
            continue
        with matplotlib.rc_context(STYLE):
            figure, data = getattr(figures, function)(ensemble)
            _finish(figure, label)
            with atomic(stem.with_suffix(".png")) as scratch:
                figure.savefig(scratch, metadata={"Description": label})
            with atomic(stem.with_suffix(".pdf")) as scratch:
                figure.savefig(scratch, metadata={"CreationDate": None, "Subject": label})
        write_text(stem.with_suffix(".csv"), to_csv(data.assign(input_kind=label)))
