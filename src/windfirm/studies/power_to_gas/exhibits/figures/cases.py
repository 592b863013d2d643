"""Bars with one place for each scenario and class of turbine."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes

from windfirm.framework.provenance import Results
from windfirm.reporting.style import is_narrow
from windfirm.studies.power_to_gas.exhibits.names import cases_key, in_money
from windfirm.studies.power_to_gas.results import money_of, settings_of


def case_frame(cases: xr.Dataset) -> pd.DataFrame:
    """A row for each case, named as on the axis. A star marks the most turbines tried."""
    rows = cases.to_dataframe(["scenario", "turbine"])
    names = [
        f"{scenario}\n{turbine.upper()}{'*' if limit else ''}"
        for (scenario, turbine), limit in rows["at_park_limit"].to_dict().items()
    ]
    return rows.set_axis(pd.Index(names, name="case"))


def millions(results: Results) -> str:
    """The unit of the NPV, such as "M€"."""
    return in_money("M€", money_of(results))


def label_cases(ax: Axes, rows: pd.DataFrame, results: Results | None = None) -> None:
    """Name the cases along the x axis, and with `results`, say what their letters stand for."""
    crowded = len(rows) > (8 if is_narrow() else 16)
    names = [name.replace("\n", " ") if crowded else name for name in rows.index]
    ax.set_xticks(range(len(rows)), names, rotation=90 if crowded else 0)
    ax.set_xlim(-0.6, len(rows) - 0.4)
    ax.grid(axis="x", visible=False)
    key = cases_key(settings_of(results)) if results else "Scenario and turbine class"
    if any(name.endswith("*") for name in names):
        key += "; *: the most turbines tried"
    ax.set_xlabel(_in_lines(key.split("; "), 48 if is_narrow() else 100), fontsize="small")


def _in_lines(entries: list[str], width: int) -> str:
    """`entries` in lines of about `width` letters, with none split."""
    lines = entries[:1]
    for entry in entries[1:]:
        if len(lines[-1]) + len(entry) < width:
            lines[-1] += f";  {entry}"
        else:
            lines.append(entry)
    return "\n".join(lines)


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
