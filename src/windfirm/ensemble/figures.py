"""An ensemble's figures."""

import math
import textwrap
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

from windfirm.ensemble.statistics import (
    PERCENTILES,
    grid_keys,
    members_frame,
    percentiles,
    points,
    quantities,
    sample,
    store_sizes,
    too_small,
)
from windfirm.ensemble.tables import describe
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, CYCLE, legend, new_figure, ordered_colours

_COLUMNS = 3
_MOST_LABELS = 8


def _panels(titles: list[str], heading: str, height_in: float) -> tuple[Figure, list[Axes]]:
    columns = 2 if len(titles) == 4 else min(len(titles), _COLUMNS)
    rows = math.ceil(len(titles) / columns)
    figure, grid = new_figure(rows, columns, height_in=0.8 + height_in * rows, squeeze=False)
    for ax in grid.flat[len(titles) :]:
        ax.remove()
    for ax, title in zip(grid.flat, titles, strict=False):
        ax.set_title(textwrap.fill(title, 28), fontsize=8)
    figure.supxlabel(f"{heading}\n")
    return figure, list(grid.flat[: len(titles)])


def _setting(values: dict[str, Any]) -> str:
    shown = {key: f"{x:g}" if isinstance(x, float) else str(x) for key, x in values.items()}
    return textwrap.fill(", ".join(f"{key.partition('.')[2]} {x}" for key, x in shown.items()), 48)


def _colours(count: int) -> Any:
    return CYCLE[:count] if count <= len(CYCLE) else ordered_colours(count)


def _is_constant(values: Any) -> bool:
    return bool(np.ptp(values) <= 1e-6 * np.abs(values).max())


def _say(ax: Axes, text: str) -> None:
    ax.text(0.5, 0.5, text, ha="center", va="center", transform=ax.transAxes)
    ax.set(xticks=[], yticks=[])


def _histogram(ax: Axes, values: Any, row: "pd.Series[Any]") -> None:
    ax.hist(values, bins=min(math.ceil(2 * values.size**0.5), 30), color=COLOURS["curtailed"])
    for key in PERCENTILES:
        label, style = ("P50", "-") if key == "P50" else ("P10 and P90", "--")
        ax.axvline(row[key], color=CYCLE[0], linestyle=style, label=label)
    ax.axvline(row["Own record"], color=CYCLE[1], linestyle=":", label="The run's own")
    ax.set_ylabel("Members")
    ax.xaxis.set_major_locator(MaxNLocator(3))
    ax.yaxis.set_major_locator(MaxNLocator(4, integer=True))


def _against_setting(ax: Axes, members: pd.DataFrame, name: str, keys: list[str]) -> None:
    first, *others = keys
    numeric = pd.api.types.is_numeric_dtype(members[first])
    lines = list(members.groupby(others, sort=False)) if others else [((), members)]
    shifts = np.linspace(-0.3, 0.3, len(lines) + 2)[1:-1]
    for (values, line), colour, shift in zip(lines, _colours(len(lines)), shifts, strict=True):
        finite = line[name].where(np.isfinite(line[name])).groupby(line[first], sort=numeric)
        low, middle, high = (finite.quantile(share) for share in PERCENTILES.values())
        label = _setting(dict(zip(others, values, strict=True))) or "P50, with P10 to P90"
        ax.errorbar(
            middle.index if numeric else np.arange(middle.size) + shift,
            middle,
            np.abs([middle - low, high - middle]),
            color=colour,
            marker="o" if middle.size <= 30 or not numeric else "",
            linestyle="-" if numeric else "",
            label=label if len(lines) <= _MOST_LABELS and (others or len(line) > low.size) else "",
        )
    if not numeric:
        labels = [text if len(text) <= 18 else f"…{text[-17:]}" for text in members[first].unique()]
        ax.set_xticks(range(len(labels)), labels, rotation=20, ha="right")
        ax.set_xlim(-0.5, len(labels) - 0.5)


def extra_spread(ensemble: xr.Dataset) -> Plot:
    """Each headline number over the records; with a grid, against its first setting."""
    names, keys = quantities(ensemble), grid_keys(ensemble)
    members = members_frame(sample(ensemble))
    heading = f"{ensemble.attrs['study']}: {describe(ensemble)}"
    if keys:
        heading = f"{keys[0]}\n{heading}"
    figure, axes = _panels([name.replace("_", " ") for name in names], heading, 1.6)
    spread = percentiles(ensemble).set_index("Quantity")
    for ax, name in zip(axes, names, strict=True):
        values = members[name][np.isfinite(members[name])].to_numpy()
        if not values.size:
            _say(ax, "no member has a value")
        elif _is_constant(values):
            _say(ax, f"{values[0]:,.6g} throughout")
        elif keys:
            _against_setting(ax, members, name, keys)
        else:
            _histogram(ax, values, spread.loc[name])
    if any(ax.get_legend_handles_labels()[0] for ax in axes):
        legend(figure, columns=2 if len(keys) > 1 else None)
    return Plot(figure, members)


def extra_store_needed(ensemble: xr.Dataset) -> Plot:
    """The share of the other records that need more than each size, and the size provided."""
    curves: dict[str, list[tuple[dict[str, Any], Any, float]]] = {}
    for labels, needed, provisions in store_sizes(ensemble):
        curves.setdefault(labels["Limit"], []).append((labels, needed[1:], provisions[0]))
    heading = f"{ensemble.attrs['study']}: storage sized on one time series, tried on others"
    figure, axes = _panels(list(curves), f"{heading}\n{describe(ensemble)}", 2.3)
    settings = [_setting(values) for values, _ in points(ensemble)]
    colours = dict(zip(settings, _colours(len(settings)), strict=True))
    rows = []
    for ax, each in zip(axes, curves.values(), strict=True):
        for labels, needed, provided in each:
            sizes = np.sort(needed[np.isfinite(needed)])
            beyond = 1 - np.arange(sizes.size + 1) / needed.size
            setting = _setting({key: labels[key] for key in grid_keys(ensemble)})
            colour = colours[setting]
            label = (setting or "Needed") if len(settings) <= _MOST_LABELS else ""
            right = 1.05 * np.nanmax([*sizes[-1:], provided, 0])
            ax.step([0, *sizes, right], [*beyond, beyond[-1]], where="post", c=colour, label=label)
            share = too_small(needed, provided) / needed.size
            ax.plot(provided, share, "o", c=colour, mec="black", ms=6, clip_on=False, zorder=3)
            rows += [{**labels, "Needed": size, "Provided": provided} for size in needed]
        ax.plot([], "o", c="white", mec="black", ms=6, label="Provided, and share too small")
        ax.set(xlabel=each[0][0]["Unit"], xlim=(0, None), ylim=(-0.02, 1.02))
        ax.yaxis.set_major_formatter(PercentFormatter(1))
        if ax.get_subplotspec().is_first_col():  # type: ignore[union-attr]
            ax.set_ylabel("Members that need more")
    legend(figure, columns=2)
    return Plot(figure, pd.DataFrame(rows))
