"""The same cases under other interpretations of the method, which `names.READINGS` lists."""

from collections.abc import Iterator, Mapping

from windfirm.components.storage import NAS_PULSE_LIMITS, THESIS_PULSE_LIMITS
from windfirm.studies.storage_value.model.applications import Inputs, set_up
from windfirm.studies.storage_value.model.sensitivity import Case
from windfirm.studies.storage_value.model.service import Application
from windfirm.studies.storage_value.model.wind_smoothing import BlockSmoothing
from windfirm.studies.storage_value.parameters import Parameters, Regulation

Cases = dict[tuple[str, str], Case]
"""By technology and application."""

_Variants = Iterator[tuple[str, Mapping[str, Application]]]


def _other_zero_points(inputs: Inputs, parameters: Parameters) -> _Variants:
    interval_s = parameters.regulation.interval_s or Regulation().interval_s
    rules = {
        "foresight": {"zero_point": "foresight", "interval_s": interval_s},
        "causal": {"zero_point": "causal", "interval_s": interval_s},
        "one_zero_point": {"zero_point": "foresight", "interval_s": None},
    }
    for name, rule in rules.items():
        other = parameters.updated(regulation=rule)
        if "regulation" in parameters.jobs and other.regulation != parameters.regulation:
            yield name, set_up(["regulation"], inputs, other)


def _other_blocks(
    inputs: Inputs, parameters: Parameters, applications: Mapping[str, Application]
) -> _Variants:
    blocks = {job: each for job, each in applications.items() if isinstance(each, BlockSmoothing)}
    if not blocks:
        return
    firm = parameters.wind_smoothing.target == "firm"
    yield (
        "cheapest" if firm else "firm",
        {job: block.with_firm(not firm) for job, block in blocks.items()},
    )
    recharge = "valley_fill" if parameters.recharge == "prompt" else "prompt"
    yield recharge, set_up(blocks, inputs, parameters.updated(recharge=recharge))


def other_readings(
    inputs: Inputs, parameters: Parameters, applications: Mapping[str, Application]
) -> dict[str, Cases]:
    """For each interpretation that is not the run's own, the cases that it changes."""
    stores = parameters.stores
    variants = [
        *_other_zero_points(inputs, parameters),
        *_other_blocks(inputs, parameters, applications),
    ]
    readings = {
        name: {(key, job): Case(changed[job], stores[key]) for key in stores for job in changed}
        for name, changed in variants
    }
    # A user's own limits describe another module, to which neither set applies.
    limits = {"nas_thesis": THESIS_PULSE_LIMITS, "nas_handbook": NAS_PULSE_LIMITS}
    if "nas" in stores and stores["nas"].pulse_limits in limits.values():
        name = "nas_handbook" if stores["nas"].pulse_limits == THESIS_PULSE_LIMITS else "nas_thesis"
        nas = stores["nas"].model_copy(update={"pulse_limits": limits[name]})
        readings[name] = {("nas", job): Case(each, nas) for job, each in applications.items()}
    return readings
