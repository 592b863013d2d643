"""Why conclusions fail on the shipped runs, where an experiment showed it."""

CALM = {
    "public": "The wind is poor, with a capacity factor of 0.18 against the paper's 0.46. "
    "It also fails on the calmest five days of the synthetic wind, which have 0.18."
}
RAMP_COVERS = dict.fromkeys(
    ["default", "public"],
    "The turbine's ramp covers every step of the smallest farms. "
    "With a ramp of 5% a minute, every block needs a store.",
)
