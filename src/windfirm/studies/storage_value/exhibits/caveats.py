"""What a reader must know before acting on the study's answer."""

import math
from collections.abc import Iterator

from windfirm.common.declared import Inherited
from windfirm.common.numerals import amount, money, percent, significant
from windfirm.framework.caveat import Caveats, unchanged
from windfirm.framework.provenance import Results, inputs_of
from windfirm.studies.storage_value.parameters import Parameters
from windfirm.studies.storage_value.parameters.names import APPLICATIONS, PROPERTIES, properties_of
from windfirm.studies.storage_value.results import causal_ratios, settings, spike_warning

_THESIS = Parameters()
_NEARLY_A_YEAR_DAYS = 350
_THESIS_WIND_STEP_S = 10


def _kept_properties(parameters: Parameters, key: str) -> list[str]:
    """The properties of a technology that are still the thesis's."""
    ours, theirs = parameters.stores[key], _THESIS.technologies.get(key)
    names = properties_of(theirs) if theirs else []
    return [name for name in names if getattr(ours, name) == getattr(theirs, name)]


def _inherited_stores(parameters: Parameters) -> Iterator[Inherited]:
    for key, store in parameters.stores.items():
        kept = _kept_properties(parameters, key)
        if kept == properties_of(store):
            what = f"{store.label} at prices of {_THESIS.price_year}"
        else:
            what = f"{store.label}: {', '.join(PROPERTIES[name].label.lower() for name in kept)}"
        if kept:
            yield Inherited(f"technologies.{key}", what)


def _service_settings(parameters: Parameters) -> Iterator[tuple[str, str]]:
    """Each key that shapes regulation or peak shaving, with its default in words."""
    band, shaving = _THESIS.regulation, _THESIS.peak_shaving
    if "regulation" in parameters.jobs:
        yield "regulation.service_mw", f"a regulation band of {band.service_mw:g} MW"
        yield "regulation.interval_s", f"a zero point reset every {band.interval_s:g} s"
        price = money(band.energy_price_per_mwh, per="MWh")
        yield "regulation.energy_price_per_mwh", f"regulation's losses at {price}"
    if "peak_shaving" in parameters.jobs:
        yield "peak_shaving.peak_mw", f"a peak load of {shaving.peak_mw:g} MW"
        yield "peak_shaving.reduction", f"a cut of {percent(shaving.reduction)} in the peak"
        yield "peak_shaving.charge_start_h", f"recharging from {shaving.charge_start_h:g}:00"
        yield "peak_shaving.charge_length_h", f"recharging for {shaving.charge_length_h:g} hours"
        price = money(shaving.energy_price_per_mwh, per="MWh")
        yield "peak_shaving.energy_price_per_mwh", f"peak shaving's losses at {price}"


def _wind_settings(parameters: Parameters) -> Iterator[tuple[str, str]]:
    """Each key that shapes the wind applications, with its default in words."""
    smoothing, turbine = _THESIS.wind_smoothing, _THESIS.turbine
    if not parameters.wind_jobs:
        return
    yield "wind_smoothing.wind_mw", f"{smoothing.wind_mw:g} MW of wind"
    if parameters.block_jobs:
        yield "turbine.capacity_mw", f"a {turbine.capacity_mw:g} MW gas turbine"
        yield "turbine.ramp_per_min", f"a turbine ramp of {percent(turbine.ramp_per_min)} a minute"
        yield "turbine.low_limit", f"a lowest turbine load of {percent(turbine.low_limit)}"
        yield "turbine.startup_s", f"a turbine that starts in {turbine.startup_s:g} s"
        yield "deadband", f"output held within {percent(_THESIS.deadband)}"
    else:
        ramp = percent(smoothing.ramp_limit_per_10_s)
        yield "wind_smoothing.ramp_limit_per_10_s", f"a ramp limit of {ramp} in 10 s"
    if parameters.block_jobs or parameters.wind_smoothing.energy_price_per_mwh is None:
        yield "turbine.fuel_mmbtu_per_h", "a fuel curve calibrated to Hittinger et al. (2010)"


def _plant_prices(parameters: Parameters) -> list[Inherited]:
    """The prices of the block that are still the thesis's."""
    prices = {}
    if parameters.block_jobs:
        prices["turbine.capital_cost_per_kw"] = "a turbine", _THESIS.turbine.capital_cost_per_kw
        prices["wind.capital_cost_per_kw"] = "wind", _THESIS.wind.capital_cost_per_kw
    listed = [
        Inherited(key, f"{what} at {money(x, per='kW')}") for key, (what, x) in prices.items()
    ]
    burns = parameters.wind_jobs and parameters.wind_smoothing.energy_price_per_mwh is None
    if parameters.block_jobs or burns:
        gas, co2 = _THESIS.gas_price_per_mmbtu, _THESIS.co2_price_per_t
        listed.append(Inherited("gas_price_per_mmbtu", f"gas at {money(gas, per='MMBtu')}"))
        listed.append(Inherited("co2_price_per_t", f"CO2 at {money(co2, per='t')}"))
    year = _THESIS.price_year
    return [Inherited(key, f"{what} ({year})") for key, what in unchanged(parameters, listed)]


def _inherited(parameters: Parameters) -> list[Inherited]:
    common = [("cost_of_capital", f"a cost of capital of {percent(_THESIS.cost_of_capital)}")]
    if parameters.jobs != ["peak_shaving"]:
        factor = _THESIS.energy_safety_factor
        common.append(("energy_safety_factor", f"{factor:g} times the energy that is used"))
    common.append(("price_year", f"dollars of {_THESIS.price_year}"))
    keys = [*_service_settings(parameters), *_wind_settings(parameters), *common]
    return [
        *unchanged(parameters, [Inherited(*each) for each in keys]),
        *_plant_prices(parameters),
        *_inherited_stores(parameters),
    ]


def _older_prices(parameters: Parameters) -> list[str]:
    """What keeps the thesis's prices in a run that names another year."""
    if parameters.price_year == _THESIS.price_year:
        return []
    older = [
        store.label
        for key, store in parameters.stores.items()
        if any("cost" in name for name in _kept_properties(parameters, key))
    ]
    losses = [Inherited(*x) for x in _service_settings(parameters) if x[0].endswith("per_mwh")]
    older += ["lost energy"] * bool(unchanged(parameters, losses))
    return older + ["some of the block's prices"] * bool(_plant_prices(parameters))


def _scaling(results: Results, parameters: Parameters) -> Iterator[str]:
    """A few words on each measured series that is not used at its own size."""
    services = results["services"]
    kinds = {name: record["kind"] for name, record in inputs_of([services]).items()}
    measured = {name for name, kind in kinds.items() if kind != "synthetic"}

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
        f"{amount(float(targets.max()), 'MW', 4)} on a turbine of {amount(capacity_mw, 'MW', 4)}. "
        "`wind_smoothing.target: firm` avoids that."
    )


def _foresight_warning(results: Results, parameters: Parameters) -> str:
    if "regulation" not in parameters.jobs or parameters.regulation.zero_point == "causal":
        return ""
    said = "Regulation's zero point knows the signal in advance."
    ratios = causal_ratios(results)["needed_energy_mwh"]
    if not (ratios > 1).all():
        return f"{said} `regulation.zero_point: causal` does not."
    times = " to ".join(dict.fromkeys(significant(x, 2) for x in (ratios.min(), ratios.max())))
    return f"{said} With `regulation.zero_point: causal` a store needs {times} times the energy."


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
            yield "Peak shaving recharges by the UTC clock. Give the load's `timezone` for another."
    for job in parameters.wind_jobs[:1]:
        if (step_s := float(services["step_s"].loc[job])) > _THESIS_WIND_STEP_S:
            yield f"The wind's step of {step_s:g} s hides faster changes, which a store must cover."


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
    dollars = f"US dollars of {parameters.price_year}"
    warnings = [
        calm_warning(results),
        _foresight_warning(results, parameters),
        spike_warning(results),
        *_record_warnings(results, parameters),
        *_edge_warnings(results, parameters),
    ]
    if older := _older_prices(parameters):
        dollars += f", and of {_THESIS.price_year} where the thesis's prices stay"
        warnings.append(f"Still in dollars of {_THESIS.price_year}: {', '.join(older)}.")
    return Caveats(
        money=dollars,
        scaled=", ".join(_scaling(results, parameters)),
        inherited=_inherited(parameters),
        warnings=[each for each in warnings if each],
    )
