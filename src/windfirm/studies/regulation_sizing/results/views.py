"""The views of the study's stored results that all their readers share."""

from windfirm.common.money import Money
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results, inputs_of, parameters_of
from windfirm.studies.regulation_sizing.parameters import Parameters
from windfirm.studies.regulation_sizing.parameters.tie import Tie
from windfirm.studies.regulation_sizing.results.designs import farm_names


def other_farms(results: Results) -> list[str]:
    """The farms after the largest, for the exhibits of the report's small farm."""
    if others := farm_names(results)[1:]:
        return others
    raise Unsupported("This exhibit is for a second, smaller farm, and the run has only one.")


def money_of(results: Results) -> Money:
    """The currency and year of the run's prices."""
    return Money.of(parameters_of(results["farms"], Parameters))


def make_labels(results: Results) -> dict[str, str]:
    """The name of each make that is compared, by its key."""
    makes = parameters_of(results["life"], Parameters).offered
    labels = {key: make.label or key for key, make in makes.items()}
    return labels if len(set(labels.values())) == len(labels) else {key: key for key in makes}


def described_tie(results: Results) -> Tie:
    """The run's tie line, for the exhibits that need one."""
    tie = parameters_of(results["frequency"], Parameters).tie
    if tie is None:
        raise Unsupported("This run describes no tie line.")
    return tie


def gap_note(results: Results) -> str:
    """A sentence on the gaps in the wind, and on what was done about them."""
    quality = inputs_of(results.values()).get("long_wind", {}).get("quality", {})
    treated = [
        f"{each['count']:,} {each['finding']}, {each['action']}"
        for each in quality.get("findings", [])
        if each["finding"].startswith(("missing steps", "steps outside"))
    ]
    if not treated:
        return "The wind has no gaps."
    note = f"Gaps in the wind: {'; '.join(treated)}."
    if results["farms"]["left_out_h"].any():
        note += " A schedule with a missing step is not simulated."
    return note
