"""The map of the search for the cheapest battery."""

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from numpy.typing import NDArray

from windfirm.common.numerals import amount, money
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, is_narrow, legend, new_figure
from windfirm.studies.regulation_sizing.results.designs import cheapest_battery, farm_names
from windfirm.studies.regulation_sizing.results.views import make_labels

_MOST_FARMS = 4
_DEAREST = 1.3
"""Colours run from the least cost to this times it, so that the cells near the best differ."""
_WIDEST = 1.8
"""Sizes are shown up to this times the best."""


def cell_edges(sizes_mwh: NDArray[np.float64]) -> NDArray[np.float64]:
    """Edges that put each of the rising `sizes_mwh` in a cell of its own."""
    if sizes_mwh.size == 1:
        return sizes_mwh * [0.5, 1.5]
    inner = (sizes_mwh[1:] + sizes_mwh[:-1]) / 2
    return np.concatenate([[2 * sizes_mwh[0] - inner[0]], inner, [2 * sizes_mwh[-1] - inner[-1]]])


def _draw_costs(ax: Axes, tried: xr.Dataset, least_cost: float) -> None:
    """A row of cells for each factor, since the second pass adds sizes to some factors only."""
    scale, unit = (1e6, "$M") if least_cost >= 1e6 else (1e3, "$ thousand")
    colours = colormaps["viridis_r"].with_extremes(bad=COLOURS["curtailed"])
    norm = Normalize(least_cost / scale, _DEAREST * least_cost / scale)
    factors = tried["factor"].to_numpy()
    for row, factor in enumerate(factors):
        cells = tried.sel(factor=factor).dropna("size_mwh", subset=["shortfalls_per_year"])
        edges, costs = cell_edges(cells["size_mwh"].to_numpy()), cells["lifetime_cost"] / scale
        ax.pcolormesh(edges, [row - 0.5, row + 0.5], [costs], cmap=colours, norm=norm)
    label = f"Lifetime cost ({unit})"
    ax.figure.colorbar(ScalarMappable(norm, colours), ax=ax, label=label, pad=0.02, extend="max")
    every = 1 + factors.size // 12
    ax.set_yticks(range(0, factors.size, every), [f"{each:g}" for each in factors[::every]])
    ax.grid(visible=False)


def _title(farm: str, make: str, best: xr.Dataset) -> str:
    design = (
        f"{amount(float(best['converter_mw']), 'MW')}, {amount(float(best['size_mwh']), 'MWh')}, "
        f"{money(float(best['lifetime_cost']))}"
    )
    return f"{farm} farm, {make}:" + ("\n" if is_narrow() else " ") + design


def search_map(results: Results) -> Plot:
    """Lifetime cost by size and factor, for the cheapest make of each of the largest farms."""
    found = {farm: cheapest_battery(results, farm) for farm in farm_names(results)}
    bests = [(farm, best) for farm, best in found.items() if best is not None][:_MOST_FARMS]
    if not bests:
        raise Unsupported("No battery that was tried keeps the limit on shortfalls.")
    height_in = 0.9 + 2.3 * len(bests)
    figure, axes = new_figure(len(bests), height_in=height_in, squeeze=False)
    frames = []
    for ax, (farm, best) in zip(axes.flat, bests, strict=True):
        make, size_mwh = str(best["make"].item()), float(best["size_mwh"])
        tried = results["search"].sel(farm=farm, make=make)
        tried = tried[
            [x for x in ("lifetime_cost", "shortfalls_per_year", "converter_mw") if x in tried]
        ]
        frames.append(tried.to_dataframe().dropna(subset="shortfalls_per_year").reset_index())
        _draw_costs(ax, tried, float(best["lifetime_cost"]))
        row = tried.indexes["factor"].get_loc(best["factor"].item())
        ring = {"fillstyle": "none", "color": "black", "markersize": 11, "markeredgewidth": 1.3}
        ax.plot(size_mwh, row, "o", label="Cheapest", clip_on=False, **ring)
        ax.plot([], [], "s", color=COLOURS["curtailed"], markersize=8, label="Too many shortfalls")
        smallest_mwh, largest_mwh = ax.get_xlim()
        ax.set_xlim(max(smallest_mwh, 0), min(largest_mwh, _WIDEST * size_mwh))
        ax.set_title(_title(farm, make_labels(results)[make], best))
        ax.set(xlabel="Battery size (MWh)", ylabel="Correction factor")
    legend(figure)
    return Plot(figure, pd.concat(frames))
