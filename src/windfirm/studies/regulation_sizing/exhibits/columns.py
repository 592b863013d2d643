"""From stored variables to a table's columns, in the run's money and at its farms' scale."""

import math
import re
from typing import Any

import pandas as pd
import xarray as xr

from windfirm.framework.provenance import Results
from windfirm.reporting.tables import Table
from windfirm.studies.regulation_sizing.results.views import money_of

Columns = dict[str, tuple[str, str]]
"""The heading and the format of each variable that is shown."""


def rows_of(dataset: xr.Dataset, *dims: str) -> pd.DataFrame:
    """One row for each combination of `dims`."""
    return dataset.to_dataframe(dims).reset_index()


def _at_scale(results: Results, heading: str, style: str) -> str:
    """A format of power, energy or money, with a decimal more for each tenth of a 10 MW farm."""
    fixed = re.fullmatch(r"(.*)\.(\d)f", style)
    if not fixed or not re.search(r"\((MW|\$M)", heading):
        return style
    smallest_mw = float(results["farms"]["nameplate_mw"].min())
    return f"{fixed[1]}.{int(fixed[2]) + max(1 - math.floor(math.log10(smallest_mw)), 0)}f"


def table_of(
    results: Results, frame: pd.DataFrame, columns: Columns, note: str = "", **options: Any
) -> Table:
    """The chosen columns under their headings. "($M)" stands for millions of the run's money."""
    symbol = money_of(results).symbol
    millions = f"({symbol} million)" if symbol.isalpha() else f"({symbol}M)"
    shown, styles = {}, {}
    for name, (heading, style) in columns.items():
        printed = heading.replace("($M)", millions)
        shown[printed] = frame[name] / 1e6 if heading.endswith("($M)") else frame[name]
        styles[printed] = _at_scale(results, heading, style)
    return Table(pd.DataFrame(shown), styles, note, **options)
