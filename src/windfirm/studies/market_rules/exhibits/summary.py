"""The study's headline numbers."""

import math

from windfirm.common.numerals import amount, percent
from windfirm.framework.provenance import Results
from windfirm.studies.market_rules.parameters.scenarios import BASE, MUST_RUN, PREFERRED
from windfirm.studies.market_rules.results import settings_of
from windfirm.studies.market_rules.results.effects import at, effects, ratio
from windfirm.studies.market_rules.results.overlap import farm_share_used, is_short, shared_days


def summarise(results: Results) -> dict[str, float]:
    """Flat headline numbers. Revenues are those of all farms over the shared span."""
    rules, rows = results["rules"], effects(results)
    base, must_run, ramp = (at(rules, each) for each in (BASE, MUST_RUN, PREFERRED))
    recovered = at(results["battery"], BASE)["recovered_share"].mean("farm")
    preferred = rows.loc[PREFERRED.label]
    numbers = {
        "must_run_revenue": must_run["revenue"].sum(),
        "economic_revenue": base["revenue"].sum(),
        "economic_curtailed_share": rows["curtailed_pct"][BASE.label] / 100,
        "economic_variability_ratio": ratio(base["fleet_amplitude"], must_run["fleet_amplitude"])[
            0
        ],
        "ramp_40pct_revenue": ramp["revenue"].sum(),
        "ramp_40pct_revenue_lost_share": -preferred["revenue_pct"] / 100,
        "ramp_40pct_variability_ratio": 1 + preferred["variability_pct"] / 100,
        "ramp_40pct_variability_ratio_low": 1 + preferred["variability_low_pct"] / 100,
        "ramp_40pct_variability_ratio_high": 1 + preferred["variability_high_pct"] / 100,
        "step_min": rules.attrs["step_s"] / 60,
        "variability_period_min": rules["period_min"][0],
        "battery_recovered_share": recovered.sel(strategy="prices"),
        "battery_recovered_share_with_foresight": recovered.sel(strategy="foresight"),
        "farms": rules.sizes["farm"],
        "overlap_days": shared_days(results["overlap"]),
        "overlap_share_of_farm_record": farm_share_used(results["overlap"]),
    }
    return {key: float(value) for key, value in numbers.items()}


def _known(*numbers: float | None) -> bool:
    return all(number is not None and math.isfinite(number) for number in numbers)


def _ramp_sentence(summary: dict[str, float]) -> str:
    left, lost = summary["ramp_40pct_variability_ratio"], summary["ramp_40pct_revenue_lost_share"]
    if not PREFERRED.is_testable(60 * (step_min := summary.get("step_min", 15))):
        return f"Steps of {amount(step_min, 'min')} cannot test a limit of 40% in 15 minutes."
    if not _known(left, lost):
        return "The time series is too short or too steady to rank the rules."
    sign, verb = (1, "cuts") if left <= 1 else (-1, "raises")
    change = percent(sign * (1 - left))
    ends = [summary.get(f"ramp_40pct_variability_ratio_{end}", math.nan) for end in ("low", "high")]
    if _known(*ends):
        low, high = sorted(sign * (1 - end) for end in ends)
        change += f" (95% interval: {percent(low)} to {percent(high)})"
    return (
        f"Penalising ramps over 40% of capacity in 15 min {verb} "
        f"{summary['variability_period_min']:g}-minute variability by {change} for "
        f"{percent(lost)} of revenue."
    )


def headline(summary: dict[str, float], results: Results | None = None) -> str:
    """The finding in two sentences, from the numbers of `summarise`.

    With `results` it also gives the size of the penalty.
    """
    ramps, days = _ramp_sentence(summary), summary["overlap_days"]
    if is_short(days, summary["overlap_share_of_farm_record"]):
        ramps = f"On only {amount(days, 'days')}, {ramps[0].lower()}{ramps[1:]}"
    if not _known(summary["ramp_40pct_variability_ratio"]):
        recovered = percent(summary["battery_recovered_share"])
        return f"{ramps} With no rule, a battery recovers {recovered} of its yearly cost."
    curtailed = percent(summary["economic_curtailed_share"])
    basis = f"negative prices curtail {curtailed} of the wind"
    if results is not None:
        multiple = PREFERRED.penalty * settings_of(results).penalty_scale
        basis = f"the penalty is {multiple:g} times the regulation price, and {basis}"
    return f"{ramps} Here {basis}."
