"""Bars of sensitivity, by property and application: Figures 3.3 to 3.10 are made of them."""

from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from windfirm.common.numerals import percent
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, legend, new_figure
from windfirm.studies.storage_value.parameters.names import (
    APPLICATIONS,
    EFFICIENCY,
    PROPERTIES,
    properties_of,
)
from windfirm.studies.storage_value.results import settings, technology

SENSITIVITY = "Cost saved (%) by 1% of improvement"

_THICKNESS = 0.21
_SHADES = dict(zip(APPLICATIONS, ["#3D96CC", "#E07B39", "#A5D5F3", "#AAAAAA"], strict=True))
"""Light enough for black marks to show on them. No storage technology has these colours."""

_VISIBLY_NEGATIVE = -0.02


def varied(results: Results, key: str, rounding: str) -> tuple[xr.DataArray, xr.DataArray]:
    """A technology's sensitivities in the base case, and in each `case` of the re-analysis."""
    names = properties_of(technology(results, key))
    chosen = {"technology": key, "rounding": rounding, "property": names}
    cases = results["reanalysis"]["sensitivity"].sel(chosen).sel(changed_property=names)
    base = results["sensitivities"]["sensitivity"].sel(chosen)
    return base, cases.stack(case=["changed_property", "factor"])


def draw_bars(ax: Axes, lengths: xr.DataArray) -> Any:
    """Bars by property, one for each application. Returns their places, shaped like `lengths`."""
    names, jobs = lengths["property"].to_numpy(), lengths["application"].to_numpy()
    offsets = _THICKNESS * (np.arange(jobs.size) - (jobs.size - 1) / 2)
    places = np.arange(names.size) + offsets[:, None]
    for row, job in zip(places, jobs, strict=True):
        drawn = ax.barh(row, lengths.loc[job], _THICKNESS, color=_SHADES[job])
        drawn[0].set_label(APPLICATIONS[job])  # So that the legend lists bars before their marks.
    ax.set_yticks(range(names.size), [PROPERTIES[name].label for name in names])
    ax.set_ylim(names.size - 0.45, -0.55)
    ax.axvline(0, color="black", lw=0.6)
    ax.grid(axis="y", visible=False)
    ax.use_sticky_edges = False
    return places


def explain_negatives(figure: Figure, *lengths: xr.DataArray) -> None:
    """Shade the side of zero on which an improvement raises the cost, if any bar points there."""
    if min(float(each.min()) for each in lengths) < _VISIBLY_NEGATIVE:
        shade: dict[str, Any] = {"color": COLOURS["shortfall"], "alpha": 0.15, "lw": 0, "zorder": 0}
        for ax in figure.axes:
            left, right = ax.get_xlim()
            ax.axvspan(left, 0, label="Cost rises", **shade)
            ax.set_xlim(left, right)


def _free_services(base: xr.DataArray) -> str:
    """Say which applications have no bars."""
    jobs = base["application"].to_numpy()
    free = [APPLICATIONS[job] for job in jobs if base.loc[job].isnull().all()]
    if len(free) == jobs.size:
        raise Unsupported("no service costs anything, so none has a sensitivity.")
    return f" (nothing to save in: {', '.join(free).lower()})" if free else ""


def _chart(results: Results, key: str, lengths: xr.DataArray) -> tuple[Figure, Axes, Any]:
    height_in = 1.2 + 0.44 * lengths.sizes["property"]
    figure, ax = new_figure(height_in=height_in, narrow_height_in=height_in + 0.2)
    ax.set(xlabel=SENSITIVITY, title=technology(results, key).label + _free_services(lengths))
    places = draw_bars(ax, lengths)
    return figure, ax, places


def _mark_saved_modules(ax: Axes, results: Results, key: str, places: Any) -> None:
    """The sensitivity to efficiency if it saved modules, which the thesis's method rules out."""
    if not technology(results, key).module_power_mw:
        return
    fractional = varied(results, key, "fractional")[0]
    row = fractional["property"].to_numpy().tolist().index(EFFICIENCY)
    style: dict[str, Any] = {"marker": "D", "s": 16, "c": "black", "lw": 0, "zorder": 4}
    label = "With fractional modules"
    ax.scatter(fractional.sel(property=EFFICIENCY), places[:, row], label=label, **style)


def boxes(results: Results, key: str) -> Plot:
    """Medians over the re-analysis as bars, with open boxes and whiskers for its spread."""
    base, cases = varied(results, key, "whole")
    quantiles = {"lowest": 0, "lower_quartile": 0.25, "median": 0.5, "upper_quartile": 0.75}
    groups = cases.unstack("case").to_series().groupby(["application", "property"], sort=False)
    data = pd.DataFrame({k: groups.quantile(q) for k, q in (quantiles | {"highest": 1}).items()})
    spread = data.to_xarray().reindex_like(base)
    figure, ax, places = _chart(results, key, spread["median"])
    low, lower, _, upper, high = (spread[name].to_numpy().ravel() for name in data)
    rows = np.tile(places.ravel(), 2)
    ax.hlines(rows, [*low, *upper], [*lower, *high], color="black", lw=0.6, label="Extremes")
    ax.vlines([*low, *high], rows - 0.04, rows + 0.04, color="black", lw=0.6)
    style: dict[str, Any] = {"fill": False, "ec": "black", "lw": 0.6, "zorder": 3}
    ax.barh(places.ravel(), upper - lower, 0.6 * _THICKNESS, lower, label="Quartiles", **style)
    _mark_saved_modules(ax, results, key, places)
    explain_negatives(figure, spread["median"])
    legend(figure, columns=4)
    return Plot(figure, data)


def points(results: Results, key: str) -> Plot:
    """The base case as bars, with an open circle for each case of the re-analysis."""
    base, cases = varied(results, key, "whole")
    figure, ax, places = _chart(results, key, base)
    rows = np.broadcast_to(places[..., None], cases.shape)
    label = f"One property ±{percent(settings(results).variation.reanalysis)}"
    ax.scatter(
        cases, rows, 11, "none", edgecolors="black", lw=0.5, alpha=0.6, zorder=3, label=label
    )
    explain_negatives(figure, base)
    legend(figure, columns=3)
    data = xr.Dataset({"base_case": base, "reanalysed": cases.unstack("case")})
    return Plot(figure, data.to_dataframe().reset_index())
