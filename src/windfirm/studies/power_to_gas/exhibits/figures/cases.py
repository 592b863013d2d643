"""Bars with one place for each scenario and class of turbine."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes

from windfirm.reporting.style import is_narrow


def case_frame(cases: xr.Dataset) -> pd.DataFrame:
    """A row for each case, named as on the axis. A star marks a park at the search's limit."""
    rows = cases.to_dataframe(["scenario", "turbine"])
    names = [
        f"{scenario}\n{turbine.upper()}{'*' * bool(limit)}"
        for (scenario, turbine), limit in rows["at_park_limit"].to_dict().items()
    ]
    return rows.set_axis(pd.Index(names, name="case"))


def label_cases(ax: Axes, rows: pd.DataFrame) -> None:
    """Name the cases along the x axis."""
    crowded = len(rows) > (8 if is_narrow() else 16)
    names = [name.replace("\n", " ") if crowded else name for name in rows.index]
    ax.set_xticks(range(len(rows)), names, rotation=90 * crowded)
    ax.set_xlim(-0.6, len(rows) - 0.4)
    ax.grid(axis="x", visible=False)
    starred = any(name.endswith("*") for name in names)
    ax.set_xlabel("Scenario and turbine class" + starred * " (* the largest park tried)")


def stack(ax: Axes, rows: pd.DataFrame, parts: Mapping[str, tuple[str, str]]) -> None:
    """Stack the columns in `parts`, each with a label and colour; negative ones go downward."""
    up, down = np.zeros(len(rows)), np.zeros(len(rows))
    for name, (label, colour) in parts.items():
        values = rows[name].to_numpy()
        bottom = np.where(values < 0, down, up)
        ax.bar(range(len(rows)), values, 0.7, bottom=bottom, color=colour, label=label)
        up, down = up + values.clip(min=0), down + values.clip(max=0)
    ax.use_sticky_edges = False
    if not down.any():
        ax.set_ylim(0, 1.05 * up.max() or 1)


def plotted(rows: pd.DataFrame, names: list[str]) -> pd.DataFrame:
    """The columns that a figure shows, with each case's name on one line."""
    return rows[names].rename(index=lambda name: name.replace("\n", " "))
