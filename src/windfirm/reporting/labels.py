"""The words that go on each of a study's exhibits."""

import pandas as pd

from windfirm.framework import contract
from windfirm.framework.caveat import Caveats
from windfirm.framework.provenance import Results


def caveats_of(study: str, results: Results) -> Caveats:
    """A study's caveats on these results."""
    return contract.caveats(study).caveats(results)


def remarks(study: str, results: Results) -> list[str]:
    """Whether a series was scaled, and what the money is."""
    caveats = caveats_of(study, results)
    return [
        text for text in (caveats.scaled, caveats.money and f"money in {caveats.money}") if text
    ]


def marked_frame(frame: pd.DataFrame, label: str, scaled: str = "") -> pd.DataFrame:
    """An exhibit's numbers, with columns for any scaling and for the kind of input."""
    return (frame.assign(scaled=scaled) if scaled else frame).assign(input_kind=label)
