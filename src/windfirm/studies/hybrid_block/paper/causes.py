"""Why conclusions fail on the shipped runs, where an experiment or the paper's numbers show it."""

from windfirm.framework.conclusion import EVERY_RUN, Cause


def _on_measured_wind(text: str, shown_by: str) -> dict[str, Cause]:
    """The runs `public` and `today` have the same wind."""
    return dict.fromkeys(["public", "today"], Cause("input", text, shown_by))


CALM = _on_measured_wind(
    "The measured wind has a capacity factor of 0.18, against the paper's 0.46.", "faster_wind"
)
ROUGH_AND_CALM = _on_measured_wind(
    "The measured wind is one turbine with a capacity factor of 0.18, and the paper's is seven "
    "with 0.46. Neither smoother nor faster wind is enough alone.",
    "seven_turbines_faster_wind",
)
NO_LONG_CALM = _on_measured_wind(
    "The ten measured days have no long calm, so a target above the gas turbine's capacity needs "
    "little storage.",
    "calm_day",
)
_HOW_OFTEN_CALM = "The limit depends on how often the wind is calm, which the paper does not say."
SELDOM_CALM = {
    "default": Cause("input", _HOW_OFTEN_CALM, "deeper_synthetic_calms"),
    **_on_measured_wind(_HOW_OFTEN_CALM, "deeper_calms"),
}
RAMP_COVERS = {
    EVERY_RUN: Cause(
        "paper",
        "The claim is at odds with Table 4. Its largest event with 43 MW of wind implies a step of "
        "at most 6.2 MW, so 3.6 MW with 25 MW of wind. The gas turbine ramps 4.17 MW in a step.",
    )
}
TEXAS_SUM = {
    "default": Cause(
        "paper",
        "The example is at odds with Table 2, where 19% wind energy costs $65/MWh. Its extra wind "
        "capacity and modules add $5.9 and the credit takes off $4.2, which leaves +7% to +8%.",
    )
}
