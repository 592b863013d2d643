"""One look for every figure: sizes for print, and one colour for each technology."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from difflib import get_close_matches
from functools import cache
from typing import Any

import matplotlib
import numpy as np
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from windfirm.config.figures import Figures
from windfirm.errors import UserError
from windfirm.reporting.fitting import renderer_of, wrap

WIDTH_IN = 6.7
"""The text width of a page."""
_NARROW_IN = 5.2
_SHIPPED_FONT = "DejaVu Sans"
_TEXT_SIZES = ("font.size", "titlesize", "labelsize", "fontsize")
_UNLABELLED = re.compile(r"_(child\d|container\d|nolegend_$|$)")
_settings: ContextVar[Figures] = ContextVar("figures", default=Figures())  # noqa: B039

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
    "svg.hashsalt": "windfirm",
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


@contextmanager
def styled(settings: Figures | None = None) -> Iterator[None]:
    """Draw and save in the house style, at the width and in the font of `settings`."""
    settings = settings or _settings.get()
    scale = settings.font_size / STYLE["font.size"]
    sizes = {key: scale * size for key, size in STYLE.items() if key.endswith(_TEXT_SIZES)}
    # A glyph that the chosen font lacks comes from the one that matplotlib ships.
    fonts = list(dict.fromkeys([_installed(settings.font), _SHIPPED_FONT]))
    token = _settings.set(settings)
    try:
        with matplotlib.rc_context(
            STYLE | sizes | {"font.family": fonts, "figure.dpi": settings.dpi}
        ):
            yield
    finally:
        _settings.reset(token)


def settings_in_rc() -> dict[str, Any]:
    """The width, font and size that a user has put in matplotlib's rcParams."""
    rc, usual = matplotlib.rcParams, matplotlib.rcParamsDefault
    # Jupyter's inline backend sets a size of its own.
    widths = (usual["figure.figsize"][0], 6.0)
    chosen = {
        "width_in": rc["figure.figsize"][0] not in widths and rc["figure.figsize"][0],
        "font": rc["font.family"] != usual["font.family"] and rc["font.family"][0],
        "font_size": rc["font.size"] != usual["font.size"] and rc["font.size"],
    }
    return {key: value for key, value in chosen.items() if value}


@cache
def _installed(font: str) -> str:
    try:
        font_manager.findfont(font_manager.FontProperties(family=[font]), fallback_to_default=False)
    except ValueError:
        names = sorted({each.name for each in font_manager.fontManager.ttflist})
        nearest = get_close_matches(font, names, n=3, cutoff=0)
        raise UserError(
            f"figures.font: no font '{font}' is installed. The nearest are {', '.join(nearest)}."
        ) from None
    return font


def current_settings() -> Figures:
    """The settings under which the figure is being drawn."""
    return _settings.get()


def _text_scale() -> float:
    return _settings.get().font_size / STYLE["font.size"]


def is_narrow() -> bool:
    """Whether the figure being drawn has room for about one column of text, and not for a page."""
    return _settings.get().width_in / _text_scale() < _NARROW_IN


def _stacked(figure: Figure, rows: int, columns: int, across: int, options: dict[str, Any]) -> Any:
    """Axes that are indexed as `rows` by `columns`, but laid out `across` to a row."""
    count = rows * columns
    grid = figure.add_gridspec(math.ceil(count / across), across)
    axes = np.array([figure.add_subplot(grid[index]) for index in range(count)])
    axes = axes.reshape(rows, columns)
    for share in ("sharex", "sharey"):
        for (row, column), ax in np.ndenumerate(axes):
            leaders = {"row": axes[row, 0], "col": axes[0, column], True: axes[0, 0]}
            leader = leaders.get(options.get(share, False), ax)
            if leader is not ax:
                getattr(ax, share)(leader)
    if options.get("sharey") is True:
        for index, ax in enumerate(axes.flat):
            ax.yaxis.set_tick_params(labelleft=index % across == 0)
    return axes.squeeze() if options.get("squeeze", True) else axes


def new_figure(
    rows: int = 1,
    columns: int = 1,
    *,
    height_in: float = 3.6,
    narrow_columns: int | None = None,
    narrow_height_in: float | None = None,
    **options: Any,
) -> tuple[Figure, Any]:
    """A figure of the configured width, and its axes. `options` go to `Figure.subplots`.

    `height_in` is for a page's width. A narrow figure has `narrow_columns` panels to a row (by
    default one, or two if there are over four), though its axes are indexed as before.
    """
    width_in, across = _settings.get().width_in, columns
    if is_narrow():
        across = min(columns, narrow_columns or (1 if rows * columns <= 4 else 2))
        if across < columns:
            panel_in = min(height_in / rows, 2.0 if across == 1 else 1.5)
            height_in = 0.4 + panel_in * math.ceil(rows * columns / across)
        elif rows == 1:
            height_in *= 0.85
        height_in = (narrow_height_in or height_in) * _text_scale()
    else:
        height_in *= max(width_in / WIDTH_IN, _text_scale())
    figure = Figure(figsize=(width_in, height_in), layout="constrained")
    if across < columns:
        return figure, _stacked(figure, rows, columns, across, options)
    return figure, figure.subplots(rows, columns, **options)


def _entries(ax: Axes) -> Iterator[tuple[Any, str]]:
    """What matplotlib would list, and also a user's label that starts with an underscore."""
    yield from zip(*ax.get_legend_handles_labels(), strict=True)
    artists: list[Any] = [*ax.lines, *ax.collections, *ax.patches, *ax.containers]
    for artist in artists:
        label = str(artist.get_label() or "")
        if label.startswith("_") and not _UNLABELLED.match(label):
            yield artist, label


def legend(figure: Figure, *axes: Axes, columns: int | None = None, **options: Any) -> None:
    """One legend above the plots, clear of the data, for `axes` (default: all) without repeats.

    It has as many of its `columns` as fit, and the figure grows by the rows that this adds.
    """
    entries: dict[str, Any] = {}
    for ax in axes or figure.axes:
        for handle, label in _entries(ax):
            entries.setdefault(label, handle)
    if is_narrow():
        options = {"columnspacing": 1.0, "handlelength": 1.6, "handletextpad": 0.5} | options
    room, heights = 0.98 * figure.bbox.width, []
    for count in range(columns or min(max(len(entries), 1), 6), 0, -1):
        made = figure.legend(
            list(entries.values()),
            list(entries),
            loc="outside upper center",
            ncols=count,
            **options,
        )
        wrap(made.get_title(), room)
        for text in made.get_texts() if count == 1 else ():
            wrap(text, 0.85 * room)
        box = made.get_window_extent(renderer_of(figure))
        heights.append(box.height / figure.dpi)
        if box.width <= room or count == 1:
            break
        made.remove()
    figure.set_figheight(figure.get_figheight() + heights[-1] - heights[0])
