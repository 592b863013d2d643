"""Draw a study's figures, and write each as PNG, PDF and the CSV of what it plots."""

import logging
import math
import multiprocessing
import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
from fontTools import subset
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.table import Table
from matplotlib.text import Text
from matplotlib.ticker import (
    FuncFormatter,
    LogFormatter,
    LogLocator,
    NullFormatter,
    ScalarFormatter,
)

from windfirm.config.figures import Figures
from windfirm.errors import Unsupported
from windfirm.framework import contract
from windfirm.framework.files import StrPath, atomic, write_text
from windfirm.framework.outline import Exhibit, outline
from windfirm.framework.provenance import Results, input_label
from windfirm.reporting.fitting import fit, renderer_of, wrap
from windfirm.reporting.formats import to_csv
from windfirm.reporting.labels import caveats_of, marked_frame, remarks_on
from windfirm.reporting.panels import letter_panels
from windfirm.reporting.style import current_settings, new_figure, styled

_FOOTER_LINE, _FOOTER_PAD_IN = 1.25, 0.04
_MISSING_GLYPH = r"Glyph (\d+) .*missing from"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Plot(NamedTuple):
    """A figure and the numbers that it shows."""

    figure: Figure
    data: pd.DataFrame


def _placeholder(reason: str) -> Plot:
    figure, ax = new_figure(height_in=1.6)
    ax.set_axis_off()
    text = ax.text(0.5, 0.5, f"Not drawn: {reason}", ha="center", va="center")
    wrap(text, 0.9 * figure.bbox.width)
    return Plot(figure, pd.DataFrame({"not_available": [reason]}))


def _log_tick(value: float, _: Any) -> str:
    if value <= 0 or 1e-3 <= value < 1e6:
        return f"{value:,g}"
    power = math.floor(math.log10(value) + 1e-9)
    lead = f"{value / 10**power:g}×".removeprefix("1×")
    return f"{lead}10{str(power).translate(_SUPERSCRIPTS)}"


def _texts(figure: Figure) -> Iterator[str]:
    """Every word in a figure, without the cost of laying out the ticks that are plain numbers."""
    parts = [*figure.texts, *figure.legends]
    pending: list[Any] = list(figure.axes)
    while pending:
        ax = pending.pop()
        pending += ax.child_axes
        parts += [each for each in ax.get_children() if isinstance(each, Text | Legend | Table)]
        for axis in (ax.xaxis, ax.yaxis):
            parts.append(axis.label)
            formatter = axis.get_major_formatter()
            if not isinstance(formatter, ScalarFormatter | LogFormatter):
                yield from formatter.format_ticks(axis.get_majorticklocs())
    yield from (text.get_text() for part in parts for text in part.findobj(Text))


def _finish(figure: Figure, label: str) -> None:
    """Letter and lay out a figure. It keeps the words of its footer as its own label."""
    for ax in figure.axes:
        for axis in (ax.xaxis, ax.yaxis):
            # matplotlib labels log axes in mathtext, which the style turns off.
            if isinstance(axis.get_major_formatter(), LogFormatter):
                axis.set_major_formatter(FuncFormatter(_log_tick))
                low, high = sorted(axis.get_view_interval())
                if axis.get_scale() == "log" and high < 100 * low:
                    axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            if isinstance(axis.get_minor_formatter(), LogFormatter):
                axis.set_minor_formatter(NullFormatter())
    letter_panels(figure)
    figure.set_label(label)
    if current_settings().footer == "figure":
        _add_footer(figure, label)
    fit(figure)


def _add_footer(figure: Figure, words: str) -> None:
    colour = "#B2182B" if "synthetic" in words else "#555555"
    text = figure.text(0.99, 0, words, ha="right", va="bottom", fontsize="small", color=colour)
    wrap(text, 0.97 * figure.bbox.width)
    line_in = _FOOTER_LINE * float(text.get_fontsize()) / 72
    more_in = line_in * text.get_text().count("\n")
    figure.set_figheight(figure.get_figheight() + more_in)
    pad, share = (x / figure.get_figheight() for x in (_FOOTER_PAD_IN, line_in + more_in))
    text.set_y(pad)
    engine: Any = figure.get_layout_engine()
    engine.set(rect=(0, share + pad, 1, 1 - share - pad))
    for label in figure.texts:
        if label is not text and label.get_text() == figure.get_supxlabel():
            # The layout leaves room for a shared label above the footer, but would put it below.
            figure.supxlabel(label.get_text(), y=share + 2 * pad)
            engine.set(rect=(0, (room := share + pad + _height(label)), 1, 1 - room))


def _height(text: Text) -> float:
    """As a share of its figure's."""
    figure: Any = text.get_figure(root=True)
    wrap(text, 0.97 * figure.bbox.width)
    return 1.3 * text.get_window_extent(renderer_of(figure)).height / figure.bbox.height


def draw(study: str, exhibit: Exhibit, results: Results, settings: Figures | None = None) -> Plot:
    """One figure of a study, labelled with its kind of input, any scaling and any money."""
    with styled(settings):
        try:
            plot = contract.maker(study, "figures", exhibit)(results)
        except Unsupported as reason:
            plot = _placeholder(str(reason))
        texts: Iterable[str] = _texts(plot.figure)
        if not any(ax.axison for ax in plot.figure.axes):
            # A drawing may name a unit of money, and yet show no sum.
            texts = (text for text in texts if re.search(r"\d", text))
        remarks = remarks_on(caveats_of(study, results), texts)
        _finish(plot.figure, "; ".join([input_label(results.values()), *remarks]))
    return plot


def caption(figure: Figure, words: str = "") -> str:
    """`words` about a finished figure, followed by what its footer says."""
    return f"{words} Built on {figure.get_label()}.".strip()


@contextmanager
def _without_layout_tables() -> Iterator[None]:
    """Embed fonts without their rules for placing glyphs, which a PDF has already applied.

    Reading these rules and cutting them down to the glyphs in use is a quarter of the cost of a
    figure, and matplotlib has no setting for it. If it loads fonts another way, it is only slower.
    """
    load = subset.load_font

    def load_without(*arguments: Any, **options: Any) -> Any:
        font = load(*arguments, **options)
        for table in {"GDEF", "GPOS", "GSUB", "MATH", "kern"} & set(font.keys()):
            del font[table]
        return font

    subset.load_font = load_without
    try:
        yield
    finally:
        subset.load_font = load


def save_figure(figure: Figure, path: Path, label: str, settings: Figures | None = None) -> None:
    """Write a finished figure as PNG, PDF or SVG, by the suffix of `path`.

    The file's metadata holds `label`, or the whole footer if the image does not show it.
    """
    if (settings or current_settings()).footer == "caption":
        label = str(figure.get_label() or label)
    metadata: dict[str, dict[str, Any]] = {
        ".png": {"Description": label},
        ".pdf": {"CreationDate": None, "Subject": label},
        ".svg": {"Date": None, "Description": label},
    }
    # While a figure has a layout engine, each `savefig` lays it out and draws it once more.
    figure.set_layout_engine(None)
    with styled(settings), atomic(path) as scratch, _without_layout_tables():
        figure.savefig(scratch, dpi="figure", metadata=metadata[path.suffix])


@contextmanager
def telling_of_missing_glyphs(name: str) -> Iterator[None]:
    """Turn matplotlib's many warnings of characters that no font has into one for the user."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", _MISSING_GLYPH)
        yield
    missing = set()
    for warning in caught:
        if found := re.match(_MISSING_GLYPH, str(warning.message)):
            missing.add(chr(int(found[1])))
        else:
            warnings.warn(warning.message, stacklevel=1)
    if missing:
        logging.getLogger("windfirm").warning(
            "%s shows boxes for %s. Set figures.font to a font that has them.",
            name,
            " ".join(sorted(missing)),
        )


def _save(
    plot: Plot, stem: Path, label: str, settings: Figures, scaled: str = "", words: str = ""
) -> None:
    """Write a finished plot in each format, and its data, marked with the input `label`."""
    for ending in settings.endings:
        path = stem.with_suffix(f".{ending}")
        if ending == "csv":
            write_text(path, to_csv(marked_frame(plot.data, label, scaled)))
        elif ending == "txt":
            write_text(path, caption(plot.figure, words) + "\n")
        else:
            save_figure(plot.figure, path, label, settings)


def write_plot(plot: Plot, stem: Path, label: str, settings: Figures | None = None) -> None:
    """Mark and write a plot that is in no study's outline. Make it under `styled`."""
    with telling_of_missing_glyphs(stem.name):
        with styled(settings):
            _finish(plot.figure, label)
        _save(plot, stem, label, settings or Figures())


def _write(
    study: str, exhibit: Exhibit, results: Results, folder: StrPath, settings: Figures
) -> None:
    label, scaled = input_label(results.values()), caveats_of(study, results).scaled
    with telling_of_missing_glyphs(f"{study}'s {exhibit.name}"):
        plot = draw(study, exhibit, results, settings)
        _save(plot, Path(folder, exhibit.name), label, settings, scaled, exhibit.caption)


_inherited: list[Results] = []
"""The results in a forked worker, which gets them from its parent's memory."""


def _write_inherited(study: str, exhibit: Exhibit, folder: StrPath, settings: Figures) -> None:
    _write(study, exhibit, _inherited[0], folder, settings)


def write_figures(
    study: str,
    results: Results,
    folder: StrPath,
    only: Iterable[str] | None = None,
    threads: int = 1,
    settings: Figures | None = None,
) -> None:
    """Write every figure of a study, or `only` those with the given names, to `folder`.

    On Linux, `threads` forked processes share the work, and write the same bytes as one would.
    Elsewhere forking is unsafe, and starting afresh would cost about as much as it saved.
    """
    chosen, settings = None if only is None else set(only), settings or Figures()
    exhibits = [each for each in outline(study).figures if chosen is None or each.name in chosen]
    if min(threads, len(exhibits)) < 2 or sys.platform != "linux":
        for exhibit in exhibits:
            _write(study, exhibit, results, folder, settings)
        return
    contract.maker(study, "figures", exhibits[0])  # Imported once, for all the workers.
    context = multiprocessing.get_context("fork")
    with ProcessPoolExecutor(threads, context, _inherited.append, (results,)) as pool:
        jobs = [pool.submit(_write_inherited, study, each, folder, settings) for each in exhibits]
        for done in jobs:
            done.result()
