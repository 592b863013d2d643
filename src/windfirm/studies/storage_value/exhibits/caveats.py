"""What a reader must know before acting on the study's answer."""

import math
from collections.abc import Iterator

from windfirm.common.numerals import amount, significant
from windfirm.framework.caveat import Caveats
from windfirm.framework.provenance import Results, input_kind
from windfirm.studies.storage_value.parameters import Parameters
from windfirm.studies.storage_value.parameters.names import APPLICATIONS
from windfirm.studies.storage_value.results import causal_ratios, settings, spike_warning

_NEARLY_A_YEAR_DAYS = 350
_THESIS_WIND_STEP_S = 10


def _scaling(results: Results, parameters: Parameters) -> Iterator[str]:
    """A few words on each measured series that is not used at its own size."""
    services = results["services"]
    names = ("regulation_signal", "load", "fast_wind")
    measured = {name for name in names if input_kind([services], name) in ("public", "user")}

    def resized(name: str, fact: str, size_mw: float) -> Iterator[str]:
        own_mw = float(services.attrs.get(fact, math.nan))
        if not math.isclose(own_mw, size_mw, rel_tol=1e-3):
            origin = "" if math.isnan(own_mw) else f" from {amount(own_mw, 'MW')}"
            yield f"{name} scaled{origin} to {amount(size_mw, 'MW')}"

    if "regulation_signal" in measured and "regulation" in parameters.jobs:
        yield f"signal scaled to ±{amount(parameters.regulation.service_mw / 2, 'MW')}"
    if "load" in measured:
        if "peak_shaving" in parameters.jobs and parameters.peak_shaving.peak_mw:
            yield from resized("load", "load_peak_mw", parameters.peak_shaving.peak_mw)
        if "load_following_wind" in parameters.block_jobs:
            yield "followed load scaled to each block's target"
    if "fast_wind" in measured and parameters.wind_jobs:
        yield from resized("wind", "wind_nameplate_mw", parameters.wind_smoothing.wind_mw)


def calm_warning(results: Results) -> str:
    """A sentence on the blocks whose target is above their turbine, or nothing."""
    capacity_mw = settings(results).turbine.capacity_mw
    targets = results["services"]["target_mw"].sel(rounding="whole")
    if not (above := int((targets > capacity_mw).sum())):
        return ""
    return (
        f"{above} of {int(targets.count())} wind blocks fail in a long calm: their targets reach "
        f"{amount(float(targets.max()), 'MW', 4)} on {amount(capacity_mw, 'MW', 4)} of gas. "
        "`wind_smoothing.target: firm` avoids that."
    )


def _foresight_warning(results: Results, parameters: Parameters) -> str:
    if "regulation" not in parameters.jobs or parameters.regulation.zero_point == "causal":
        return ""
    said = "Regulation is sized with foresight of its signal."
    ratios = causal_ratios(results)["needed_energy_mwh"]
    if not (ratios > 1).all():
        return f"{said} `regulation.zero_point: causal` has none."
    times = " to ".join(dict.fromkeys(significant(x, 2) for x in (ratios.min(), ratios.max())))
    return f"{said} Without it (`regulation.zero_point: causal`), it needs {times} times the MWh."


def _record_warnings(results: Results, parameters: Parameters) -> Iterator[str]:
    services = results["services"]
    if "peak_shaving" in parameters.jobs:
        days = float(services["record_days"].loc["peak_shaving"])
        if days < _NEARLY_A_YEAR_DAYS:
            yield (
                f"Peak shaving rests on {amount(days, 'days')} of load, which may miss the year's "
                "peak. Its losses are scaled up to a year."
            )
        if services.attrs.get("load_timezone") == "UTC":
            yield "Peak shaving recharges by UTC. Give the load's `timezone` for local time."
    for job in parameters.wind_jobs[:1]:
        if (step_s := float(services["step_s"].loc[job])) > _THESIS_WIND_STEP_S:
            yield f"The wind's step of {step_s:g} s hides faster changes, which storage must cover."


def _edge_warnings(results: Results, parameters: Parameters) -> Iterator[str]:
    at_edge = results["services"]["target_at_edge"].sel(rounding="whole") == 1
    for job in parameters.block_jobs:
        labels = [each.label for key, each in parameters.stores.items() if at_edge.loc[key, job]]
        if labels:
            yield (
                f"In {APPLICATIONS[job].lower()}, the target is at an edge of its search for "
                f"{', '.join(labels)}. A cheaper block may lie beyond it."
            )


def caveats(results: Results) -> Caveats:
    """The run's money, its scaled series, what it takes from the thesis, and its warnings."""
    parameters = settings(results)
    warnings = [
        calm_warning(results),
        _foresight_warning(results, parameters),
        spike_warning(results),
        *_record_warnings(results, parameters),
        *_edge_warnings(results, parameters),
    ]
    scaled = ", ".join(_scaling(results, parameters))
    return Caveats.of(results, Parameters, scaled=scaled, warnings=warnings)
