"""One look for every figure: sizes for print, and one colour for each technology."""

from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

WIDTH_IN = 6.7
"""The text width of a page."""

# The colour-blind-safe palettes of Okabe and Ito, and of Paul Tol.
COLOURS = {
    "wind": "#0072B2",
    "gas": "#D55E00",
    "storage": "#009E73",
    "nas": "#009E73",
    "li_ion": "#CC79A7",
    "flywheel": "#E69F00",
    "supercapacitor": "#332288",
    "lead_acid": "#882255",
    "hydro": "#56B4E9",
    "pumped_hydro": "#44AA99",
    "coal": "#555555",
    "peak": "#AA4499",
    "electrolyser": "#117733",
    "curtailed": "#BBBBBB",
    "shortfall": "#CC6677",
    "load": "#000000",
    "published": "#777777",
}
CYCLE = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#332288", "#555555"]
"""Colours for categories that are not technologies."""
MARKERS = "osD^vPX*"
_SPARE = ["#999933", "#88CCEE", "#661100", "#6699CC", "#DDCC77", "#000000"]

STYLE: Any = {
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.labelsize": 8.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 7),
    "axes.prop_cycle": cycler(color=CYCLE),
    "figure.labelsize": 8.5,
    "figure.titlesize": 9.5,
    "grid.color": "#E6E6E6",
    "grid.linewidth": 0.6,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "legend.title_fontsize": 8,
    "lines.linewidth": 1.4,
    "lines.markersize": 4,
    "savefig.dpi": 200,
    "pdf.fonttype": 42,
    # A dollar sign is money, and a user's label is text.
    "text.parse_math": False,
}


def technology_colours(keys: list[str]) -> dict[str, str]:
    """A colour for each technology. A user's own take spare colours, in order."""
    unknown = [key for key in keys if key not in COLOURS]
    spare = {key: _SPARE[index % len(_SPARE)] for index, key in enumerate(unknown)}
    return {key: (COLOURS | spare)[key] for key in keys}


def ordered_colours(count: int) -> Any:
    """Colours from dark to light, for the values of a swept setting."""
    return matplotlib.colormaps["viridis"](np.linspace(0, 0.85, count))


def new_figure(
    rows: int = 1, columns: int = 1, *, height_in: float = 3.6, **options: Any
) -> tuple[Figure, Any]:
    """A page-wide figure and its axes. `options` go to `Figure.subplots`."""
    figure = Figure(figsize=(WIDTH_IN, height_in), layout="constrained")
    return figure, figure.subplots(rows, columns, **options)


def legend(figure: Figure, *axes: Axes, columns: int | None = None, **options: Any) -> None:
    """One legend above the plots, clear of the data, for `axes` (default: all) without repeats."""
    entries: dict[str, Any] = {}
    for ax in axes or figure.axes:
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True):
            entries.setdefault(label, handle)
    figure.legend(
        list(entries.values()),
        list(entries),
        loc="outside upper center",
        ncols=columns or min(max(len(entries), 1), 6),
        **options,
    )
