"""The scorecard of a whole run, and how much of it agrees on each basis."""

from collections.abc import Iterable

import pandas as pd

from windfirm.framework.files import StrPath

BASES = {
    "independent": "needs none of the papers' lost data, and nothing was fitted to it",
    "stand-in": "rests on proxy data in place of the paper's, so a miss may lie in the input",
    "calibrated": "follows from a value that was fitted to the paper, so agreement proves nothing",
    "arithmetic": "follows from printed inputs alone, so it tests no model",
}
"""Each basis, strongest first, and what it says of a number. Their counts are never added up."""


def read_scorecards(paths: Iterable[StrPath]) -> pd.DataFrame:
    """The rows of some `reproduction.csv` files as one table, with every cell as text."""
    frames = [pd.read_csv(path, dtype=str, keep_default_na=False) for path in paths]
    # `to_csv` puts an apostrophe before text that starts like a formula.
    return pd.concat(frames, ignore_index=True).replace(r"^'(\s*[=+@-])", r"\1", regex=True)


def count_agreement(scorecard: pd.DataFrame) -> pd.DataFrame:
    """For each study and basis: the numbers compared, and those that agree, miss or are unreached.

    A study that is not compared with its paper has no rows.
    """
    counts = []
    for study, rows in scorecard[scorecard["agrees"] != "n/a"].groupby("study", sort=False):
        for basis in BASES:
            own = rows[rows["basis"] == basis]
            if basis == "arithmetic" and own.empty:
                continue
            agree, unreached = (own["agrees"] == "yes").sum(), (own["computed"] == "").sum()
            tally = (len(own), agree, len(own) - agree - unreached, unreached)
            counts.append((study, basis, *map(int, tally), rows["input_kind"].iloc[0]))
    columns = ["study", "basis", "compared", "agree", "miss", "not_reached", "input_kind"]
    return pd.DataFrame(counts, columns=columns)
