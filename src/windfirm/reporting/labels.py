"""The words that go on each of a study's exhibits."""

import re
import unicodedata
from collections.abc import Iterable

import pandas as pd

from windfirm.framework import contract
from windfirm.framework.caveat import Caveats
from windfirm.framework.provenance import Results


def caveats_of(study: str, results: Results) -> Caveats:
    """A study's caveats on these results."""
    return contract.caveats(study).caveats(results)


def shows_money(texts: Iterable[str], money: str) -> bool:
    """Whether `texts` hold a currency's symbol, or the currency of `money` ("CHF of 2024")."""
    words = " ".join(texts)
    if any(unicodedata.category(character) == "Sc" for character in set(words)):
        return True
    currency = re.escape(money.partition(" of ")[0])
    return bool(re.search(rf"(?<![a-z])(cents?|USD|EUR|[kM]?{currency})(?![a-z])", words))


def remarks_on(caveats: Caveats, texts: Iterable[str] | None = None) -> list[str]:
    """Whether a series was scaled, and the currency and year if an exhibit's `texts` show money."""
    said = [caveats.scaled] if caveats.scaled else []
    if caveats.money and (texts is None or shows_money(texts, caveats.money)):
        said.append(f"money in {caveats.money}")
    return said


def remarks(study: str, results: Results) -> list[str]:
    """Whether a series was scaled, and what the money is."""
    return remarks_on(caveats_of(study, results))


def marked_frame(frame: pd.DataFrame, label: str, scaled: str = "") -> pd.DataFrame:
    """An exhibit's numbers, with columns for any scaling and for the kind of input."""
    return (frame.assign(scaled=scaled) if scaled else frame).assign(input_kind=label)
