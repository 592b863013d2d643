"""Why conclusions fail on the shipped runs, where an experiment or the thesis's numbers show it."""

from windfirm.framework.conclusion import EVERY_RUN, SEEDS, Cause

_BUSY_SIGNAL = Cause(
    "input",
    "It fails only in regulation, where losses grow with the energy that the signal moves. "
    "The thesis does not print that for its signal of 2009.",
    "gentler_signal",
)
THROUGHPUT = dict.fromkeys(["default", "public", "today"], _BUSY_SIGNAL)

LIMIT_BEATS_CAPITAL = {
    EVERY_RUN: Cause(
        "paper",
        "The claim is at odds with Table 3.3. Capital is under 81% of a module's yearly cost, and "
        "a better binding limit saves whole modules, with their O&M and friction.",
    )
}

NEAR_BALANCE = {
    "default": Cause(
        "input",
        "It lies on the edge of its test: over five seeds the mean change is 0.023 to 0.026.",
        SEEDS,
    ),
    "public": Cause(
        "interpretation",
        "With our default recharging, NaS batteries in the wind blocks are close to both of their "
        "limits, so a change of 25% swaps the one that binds.",
        "dips_first",
    ),
}
