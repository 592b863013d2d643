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

A paper claims most things only for some wind, prices, technologies or plant. That is the `scope`
of a conclusion. Outside it the verdict is "untestable", and our number is still shown.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

if TYPE_CHECKING:
    from windfirm.framework.provenance import Results

Basis = Literal["tested", "construction", "calibrated"]
"""Whether a conclusion could have failed, is built into the model, or follows from a fit."""

Precondition = Callable[["Results"], str]
"""Gives a sentence on why some results lie outside a conclusion's scope, or nothing."""

EVERY_RUN = "*"
"""In `causes`, the key of a cause that does not depend on the run, such as a paper's own slip."""
SEEDS = "seeds"
"""As `Cause.shown_by`: the conclusion holds on other seeds of the same synthetic input."""


class Cause(NamedTuple):
    """Why a conclusion fails."""

    whose: Literal["input", "interpretation", "paper"]
    """Our input or prices, our interpretation of the method, or the paper's own inconsistency."""
    text: str
    shown_by: str = ""
    """Where the conclusion holds once the cause is removed: the name of one of the study's
    experiments, of another shipped run, or `SEEDS`. `make conclusions` checks that it does."""


TODAYS_COSTS = {
    "today": Cause("input", "On the same time series, it holds at the paper's prices.", "public")
}
"""The `causes` of a conclusion that holds on the run `public`, and fails on `today`."""


class Finding(NamedTuple):
    """What one run says of one conclusion."""

    holds: bool
    computed: str
    """Our number or numbers, with units."""
    note: str = ""
    """Anything that is true of this very run."""
    basis: Basis | None = None
    """Where it differs from the conclusion's own, as when only the synthetic input was fitted."""


@dataclass(frozen=True)
class Conclusion:
    """One conclusion, and how it is tested."""

    statement: str
    where: str
    paper: str
    test: str
    basis: Basis
    causes: Mapping[str, Cause | str]
    judge: Callable[[Results], Finding]
    scope: Sequence[Precondition] = ()
    main: bool = False

    @property
    def key(self) -> str:
        """A name for it that stays the same when its wording changes."""
        return self.judge.__name__

    def cause_on(self, shipped_run: str | None) -> Cause | None:
        """Why it fails on a run, if that is known."""
        cause = self.causes.get(shipped_run or "", self.causes.get(EVERY_RUN))
        return Cause("input", cause) if isinstance(cause, str) else cause


class Conclusions(list[Conclusion]):
    """A paper's conclusions, in order."""

    def add(
        self,
        statement: str,
        *,
        where: str,
        paper: str,
        test: str,
        basis: Basis = "tested",
        causes: Mapping[str, Cause | str] | None = None,
        scope: Sequence[Precondition] = (),
        main: bool = False,
    ) -> Callable[[Callable[[Results], Finding]], Callable[[Results], Finding]]:
        """Decorate the test of a conclusion.

        `paper` is the paper's number or claim in a few words, and `test` the threshold that is
        taken from it. `causes` says why it fails on a shipped run ("default", "public", "today" or
        "public-fleet"), where an experiment showed why. No other run is given that cause.
        A `main` conclusion is one that the paper's abstract or summary makes.
        """

        def register(judge: Callable[[Results], Finding]) -> Callable[[Results], Finding]:
            words = (statement, where, paper, test)
            self.append(Conclusion(*words, basis, causes or {}, judge, scope, main))
            return judge

        return register


TALLIES = ["holds", "fails", "untestable", "built_in"]


def standing(row: Mapping[Any, Any]) -> str:
    """Which of `TALLIES` a row counts under.

    One that is calibrated or built in is no test of the paper, whether it holds or fails.
    """
    is_built_in = row["verdict"] != "untestable" and row["basis"] != "tested"
    return "built_in" if is_built_in else row["verdict"]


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
        verb = "follows" if count["built_in"] == 1 else "follow"
        parts.append(f"{count['built_in']} more {verb} from construction or calibration")
    if count["untestable"]:
        parts.append(f"{count['untestable']} cannot be tested here")
    return "; ".join(parts) + "."
