"""Paragraphs and tables for a terminal. No character in a user's label can act on it."""

import re
import shutil
import textwrap
from collections.abc import Collection, Sequence

_WIDEST = 120
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def paragraph(text: str, indent: str = "", first: str | None = None) -> str:
    """`text` broken to the terminal's width. `first` indents the first line differently."""
    width = min(shutil.get_terminal_size((_WIDEST, 24)).columns, _WIDEST)
    return textwrap.fill(
        _CONTROLS.sub("?", text),
        width,
        initial_indent=indent if first is None else first,
        subsequent_indent=indent,
        break_long_words=False,
        break_on_hyphens=False,
    )


def table(rows: Sequence[Sequence[str]], left: Collection[int] = (0,), indent: str = "") -> str:
    """`rows` in columns. The columns numbered in `left` are set to the left, the rest right."""
    cells = [[" ".join(_CONTROLS.sub("?", cell).split()) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = []
    for row in cells:
        padded = [
            cell.ljust(width) if column in left else cell.rjust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        ]
        lines.append((indent + "  ".join(padded)).rstrip())
    return "\n".join(lines)
