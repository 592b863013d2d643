"""The designs tried in the search for the cheapest battery."""

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from numpy.typing import NDArray

from windfirm.common.money import Money
from windfirm.common.numerals import amount
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, legend, new_figure
from windfirm.studies.regulation_sizing.results.designs import cheapest_battery, farm_names
from windfirm.studies.regulation_sizing.results.views import make_labels, money_of

_MOST_FARMS = 4
_COST_RANGE = (0.95, 1.3)
_SIZE_RANGE = (0.6, 1.65)
"""The axes span these multiples of the cheapest design's cost and size."""


def cell_edges(sizes_mwh: NDArray[np.float64]) -> NDArray[np.float64]:
    """Edges that put each of the rising `sizes_mwh` in a cell of its own."""
    if sizes_mwh.size == 1:
        return sizes_mwh * [0.5, 1.5]
    inner = (sizes_mwh[1:] + sizes_mwh[:-1]) / 2
    return np.concatenate([[2 * sizes_mwh[0] - inner[0]], inner, [2 * sizes_mwh[-1] - inner[-1]]])


def _draw_costs(
    ax: Axes, tried: xr.Dataset, best: xr.Dataset, make: str, money: Money
) -> PathCollection:
    """Each design that keeps the limit, and the sizes at which none does."""
    least_cost, best_mwh = float(best["lifetime_cost"]), float(best["size_mwh"])
    scale, word = (1e6, "million") if least_cost >= 1e6 else (1e3, "thousand")
    costs = (tried["lifetime_cost"] / scale).to_series().dropna().reset_index()
    sizes_mwh = tried.dropna("size_mwh", subset=["shortfalls_per_year"], how="all")["size_mwh"]
    first = int(np.searchsorted(sizes_mwh, costs["size_mwh"].min()))
    if first:
        edge_mwh = cell_edges(sizes_mwh.to_numpy())[first]
        ax.axvspan(
            0, edge_mwh, label="Too many shortfalls", color=COLOURS["curtailed"], alpha=0.4, lw=0
        )
    points = ax.scatter(
        costs["size_mwh"], costs["lifetime_cost"], 14, costs["factor"], vmin=0, vmax=1, lw=0
    )
    ax.plot(
        best_mwh,
        least_cost / scale,
        "ko",
        fillstyle="none",
        ms=10,
        mew=1.3,
        label=f"Cheapest ({make})",
    )
    ax.plot([], [], "o", color=colormaps["viridis"](0.5), label="Design tried")
    ax.set(
        xlabel="Battery capacity (MWh)",
        ylabel=f"Lifetime cost ({money.symbol} {word})",
        xlim=(_SIZE_RANGE[0] * best_mwh, _SIZE_RANGE[1] * best_mwh),
    )
    if least_cost:
        ax.set_ylim(_COST_RANGE[0] * least_cost / scale, _COST_RANGE[1] * least_cost / scale)
    return points


def _title(farm: str, best: xr.Dataset) -> str:
    power, energy = amount(float(best["converter_mw"]), "MW"), float(best["size_mwh"])
    return f"{farm} farm: {power}, {amount(energy, 'MWh')}"


def search_map(results: Results) -> Plot:
    """Lifetime cost by size and factor, for the cheapest make of each of the largest farms."""
    found = {farm: cheapest_battery(results, farm) for farm in farm_names(results)}
    bests = [(farm, best) for farm, best in found.items() if best is not None][:_MOST_FARMS]
    if not bests:
        raise Unsupported("No battery that was tried keeps the limit on shortfalls.")
    rows, columns = (1, 2) if len(bests) == 2 else (len(bests), 1)
    figure, axes = new_figure(
        rows,
        columns,
        height_in=1 + 2.3 * rows,
        narrow_height_in=0.8 + 2.2 * len(bests),
        squeeze=False,
    )
    frames = []
    for ax, (farm, best) in zip(axes.flat, bests, strict=True):
        make = str(best["make"].item())
        tried = results["search"].sel(farm=farm, make=make)
        tried = tried[
            [x for x in ("lifetime_cost", "shortfalls_per_year", "converter_mw") if x in tried]
        ]
        frames.append(tried.to_dataframe().dropna(subset="shortfalls_per_year").reset_index())
        points = _draw_costs(ax, tried, best, make_labels(results)[make], money_of(results))
        ax.set_title(_title(farm, best))
    figure.colorbar(points, ax=list(axes.flat), label="Correction factor", pad=0.02, aspect=30)
    legend(figure)
    return Plot(figure, pd.concat(frames))
