"""A paper's conclusions, each as a test on a study's stored results.

    CONCLUSIONS = Conclusions()

    @CONCLUSIONS.add(
        "Flat power with 30% of its energy from wind costs about $70/MWh.",
        where="Abstract",
        paper="about $70/MWh",
        test="cost at 30% wind energy rounds to 70: from 65 to 75",
    )
    def flat_power_costs_70(results: Results) -> Finding:
        cost = cost_at_wind_share(cheapest_designs(results), 0.3)
        return Finding(65 <= cost <= 75, f"${cost:.0f}/MWh")

A test raises `Unsupported`, with the reason, on results that cannot settle it. It must do so where
a number is NaN, since every comparison with NaN would read as a failure.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

if TYPE_CHECKING:
    from windfirm.framework.provenance import Results

Ground = Literal["tested", "construction", "calibrated"]
"""Whether a conclusion could have failed, is built into the model, or follows from a fit."""

TODAYS_COSTS = {"today": "The costs of 2025: on the same input it holds at the paper's."}
"""The `causes` of a conclusion that holds on the run `public`, and fails on `today`."""


class Finding(NamedTuple):
    """What one run says of one conclusion."""

    holds: bool
    computed: str
    """Our number or numbers, with units."""
    note: str = ""
    """Anything that is true of this very run."""
    basis: Ground | None = None
    """Where it differs from the conclusion's own, as when only the synthetic input was fitted."""


@dataclass(frozen=True)
class Conclusion:
    """One conclusion, and how it is tested."""

    statement: str
    where: str
    paper: str
    test: str
    basis: Ground
    causes: Mapping[str, str]
    judge: Callable[[Results], Finding]

    @property
    def key(self) -> str:
        """A name for it that stays the same when its wording changes."""
        return self.judge.__name__


class Conclusions(list[Conclusion]):
    """A paper's conclusions, in order."""

    def add(
        self,
        statement: str,
        *,
        where: str,
        paper: str,
        test: str,
        basis: Ground = "tested",
        causes: Mapping[str, str] | None = None,
    ) -> Callable[[Callable[[Results], Finding]], Callable[[Results], Finding]]:
        """Decorate the test of a conclusion.

        `paper` is the paper's number or claim in a few words, and `test` the threshold that is
        taken from it. `causes` says why it fails on a shipped run ("default", "public", "today" or
        "public-fleet"), where an experiment showed why. No other run is given that cause.
        """

        def register(judge: Callable[[Results], Finding]) -> Callable[[Results], Finding]:
            self.append(Conclusion(statement, where, paper, test, basis, causes or {}, judge))
            return judge

        return register


TALLIES = ["holds", "fails", "untestable", "built_in"]


def standing(row: Mapping[Any, Any]) -> str:
    """Which of `TALLIES` a row counts under. One that could not have failed is `built_in`."""
    return "built_in" if row["verdict"] == "holds" and row["basis"] != "tested" else row["verdict"]


def tally(rows: Iterable[Mapping[Any, Any]]) -> dict[str, int]:
    """How many rows count under each of `TALLIES`."""
    standings = [standing(row) for row in rows]
    return {name: standings.count(name) for name in TALLIES}


def tally_sentence(rows: Iterable[Mapping[Any, Any]], whose: str = "paper's") -> str:
    """The `tally` in words."""
    count = tally(rows)
    tested = count["holds"] + count["fails"]
    parts = [f"Of the {whose} conclusions, {count['holds']} of {tested} tested hold"]
    if not tested:
        parts = ["No conclusion could be put to the test"]
    if count["built_in"]:
        verb = "holds" if count["built_in"] == 1 else "hold"
        parts.append(f"{count['built_in']} more {verb} by construction or calibration")
    if count["untestable"]:
        parts.append(f"{count['untestable']} cannot be tested here")
    return "; ".join(parts) + "."
