"""Find what is clipped, overlapping or too small in a figure, from the boxes that it draws.

    python -m windfirm.devtools.legibility results/default hybrid_block --out sheets [fig-05 ...]

draws a study's figures at one column and at a page's width, and lists their faults.
"""

import argparse
import sys
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np
from matplotlib.figure import Figure
from matplotlib.path import Path as Outline
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from windfirm.config.figures import Figures
from windfirm.framework.files import read_study
from windfirm.framework.outline import outline
from windfirm.reporting.figures import draw
from windfirm.reporting.fitting import renderer_of

SMALLEST_TEXT_PT = 5.8
SMALLEST_PLOT_IN = (0.9, 0.5)
_TOUCH_PT = 0.8
"""A text's box is this much larger than its ink on each side, so boxes may share that much."""


def _drawn_texts(figure: Figure) -> list[Text]:
    drawn: dict[int, Text] = {}

    def note(text: Text, _: Any) -> None:
        if text.get_visible() and text.get_text().strip():
            drawn[id(text)] = text

    with patch.object(Text, "draw", note):
        figure.draw_without_rendering()
    return list(drawn.values())


def _ink(text: Text, figure: Figure) -> Outline:
    """A text's rectangle, turned as the text is, and without an annotation's arrow."""
    renderer, angle = renderer_of(figure), text.get_rotation()
    centre = Text.get_window_extent(text, renderer).get_points().mean(axis=0)
    with patch.object(text, "get_rotation", lambda: 0.0):
        size = (
            np.array(Text.get_window_extent(text, renderer).size) - 2 * _TOUCH_PT * figure.dpi / 72
        )
    placed = Affine2D().translate(-0.5, -0.5).scale(*size).rotate_deg(angle).translate(*centre)
    return Outline.unit_rectangle().transformed(placed)


def _text_faults(figure: Figure) -> Iterator[str]:
    inks = [(text, _ink(text, figure)) for text in _drawn_texts(figure)]
    for text, ink in inks:
        if not all(figure.bbox.contains(*corner) for corner in ink.get_extents().corners()):
            yield f"{text.get_text()!r} is clipped"
        if float(text.get_fontsize()) < SMALLEST_TEXT_PT:
            yield f"{text.get_text()!r} is under {SMALLEST_TEXT_PT} pt"
    boxes = [(text, ink, ink.get_extents()) for text, ink in inks]
    for (one, ink, box), (other, other_ink, other_box) in combinations(boxes, 2):
        if box.overlaps(other_box) and ink.intersects_path(other_ink, filled=True):
            yield f"{one.get_text()!r} overlaps {other.get_text()!r}"


def faults(figure: Figure) -> list[str]:
    """Each text that is clipped, tiny or on another, each squeezed plot, each legend on a plot."""
    found = list(_text_faults(figure))
    plots = [ax for ax in figure.axes if ax.axison and ax.get_label() != "<colorbar>"]
    legends = [*figure.legends, *filter(None, (ax.get_legend() for ax in plots))]
    for ax in plots:
        width, height = np.array(ax.bbox.size) / figure.dpi
        if width < SMALLEST_PLOT_IN[0] or height < SMALLEST_PLOT_IN[1]:
            found.append(f"a plot is only {width:.2f} by {height:.2f} inches")
        if any(each.get_window_extent(renderer_of(figure)).overlaps(ax.bbox) for each in legends):
            found.append("a legend lies on a plot")
    return list(dict.fromkeys(found))


def main() -> None:
    """List the faults of a built study's figures. The status is 1 if there are any."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("run", type=Path, help="a run's folder of results")
    parser.add_argument("study")
    parser.add_argument("prefixes", nargs="*", help="only figures whose names begin so")
    parser.add_argument("--widths", nargs="+", type=float, default=[3.5, 6.7])
    parser.add_argument("--out", type=Path, help="a folder for the pictures")
    asked = parser.parse_intermixed_args()
    results, any_found = read_study(asked.study, asked.run / asked.study), False
    for exhibit in outline(asked.study).figures:
        for width in asked.widths if exhibit.name.startswith((*asked.prefixes,) or "") else []:
            figure = draw(asked.study, exhibit, results, Figures(width_in=width)).figure
            for fault in faults(figure):
                any_found = True
                print(f"{exhibit.name} at {width:g} in: {fault}")
            if asked.out:
                asked.out.mkdir(parents=True, exist_ok=True)
                figure.savefig(asked.out / f"{exhibit.name}_{width:g}in.png", dpi="figure")
    sys.exit(any_found)


if __name__ == "__main__":
    main()
