"""The study's headline numbers."""

import math

from windfirm.common.numerals import amount, percent
from windfirm.framework.provenance import Results
from windfirm.studies.market_rules.parameters.scenarios import BASE, MUST_RUN, PREFERRED
from windfirm.studies.market_rules.results.effects import at, effects, ratio
from windfirm.studies.market_rules.results.overlap import farm_share_used, is_short, shared_days


def summarise(results: Results) -> dict[str, float]:
    """Flat headline numbers. Revenues are those of all farms over the shared record, $."""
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
        return "The record is too short or too steady to rank the rules."
    sign = 1 if left <= 1 else -1
    ends = [summary.get(f"ramp_40pct_variability_ratio_{end}", math.nan) for end in ("low", "high")]
    span = " to ".join(map(percent, sorted(sign * (1 - end) for end in ends)))
    return (
        "Limiting rises and falls to 40% in 15 minutes, at five times the regulation price, "
        f"{'cuts' if left <= 1 else 'raises'} {summary['variability_period_min']:g}-minute "
        f"variability by {percent(abs(1 - left))}{f' (95% interval: {span})' * _known(*ends)} and "
        f"costs {percent(lost)} of revenue."
    )


def headline(summary: dict[str, float], results: Results | None = None) -> str:
    """The finding in a sentence or two, from the numbers of `summarise`."""
    text = (
        f"{_ramp_sentence(summary)} With no rule, a battery recovers "
        f"{percent(summary['battery_recovered_share'])} of its yearly cost, or "
        f"{percent(summary['battery_recovered_share_with_foresight'])} with perfect information."
    )
    days, used = summary["overlap_days"], summary["overlap_share_of_farm_record"]
    if is_short(days, used):
        text += f" The inputs share only {days:,.1f} days, {used:.0%} of the farms' record."
    return text
