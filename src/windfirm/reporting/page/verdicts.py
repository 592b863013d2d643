"""Rows of `conclusions.csv` in the page's words. An earlier release's rows lack some columns."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from windfirm.framework.conclusion import SEEDS, standing

Row = Mapping[Any, Any]

_WHOSE = {
    "input": "from our input",
    "interpretation": "from our interpretation",
    "paper": "from the paper's own inconsistency",
    "unknown": "from an unknown cause",
}
_CLAIMS = {"main": "Main claims", "detail": "Other conclusions", "": ""}


def whose(row: Row) -> str:
    """Whose a failure is, in a few words. Nothing, for a row that does not say."""
    return _WHOSE.get(row.get("cause", ""), "")


def failures(rows: Iterable[Row]) -> str:
    """The counted failures by cause, such as "2 from our input; 1 from an unknown cause"."""
    causes = Counter(row.get("cause") for row in rows if standing(row) == "fails")
    return "; ".join(f"{causes[cause]} {words}" for cause, words in _WHOSE.items() if causes[cause])


def explanation(row: Row) -> str:
    """A row's note, and the run that shows its cause."""
    note, shown_by = row["note"], row.get("shown_by", "")
    if row.get("cause") == "unknown":
        note = note.replace("Cause not known.", "").strip()  # Its verdict says so.
    if shown_by == SEEDS:
        return f"{note} Shown by other seeds of the input."
    return f"{note} Shown by the run `{shown_by}`." if shown_by else note


def by_claim(rows: Iterable[Row]) -> dict[str, list[Row]]:
    """The paper's main claims, and then the rest, under their headings."""
    groups: dict[str, list[Row]] = {title: [] for title in _CLAIMS.values()}
    for row in rows:
        groups[_CLAIMS[row.get("claim", "")]].append(row)
    return {title: listed for title, listed in groups.items() if listed}
