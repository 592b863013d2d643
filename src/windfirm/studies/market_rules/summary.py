"""The study's headline numbers."""

import math

from windfirm.provenance import Results
from windfirm.studies.market_rules.effects import at, effects, ratio
from windfirm.studies.market_rules.overlap import farm_share_used, is_short, shared_days
from windfirm.studies.market_rules.scenarios import BASE, MUST_RUN, PREFERRED


def summarise(results: Results) -> dict[str, float]:
    """Flat headline numbers. Revenues are those of all farms over the shared record, $."""
    rules, rows = results["rules"], effects(results)
    base, must_run, ramp = (at(rules, each) for each in (BASE, MUST_RUN, PREFERRED))
    recovered = at(results["battery"], BASE)["recovered_share"].mean("farm")
    numbers = {
        "must_run_revenue": must_run["revenue"].sum(),
        "economic_revenue": base["revenue"].sum(),
        "economic_curtailed_share": rows["curtailed_pct"][BASE.label] / 100,
        "economic_variability_ratio": ratio(base["fleet_amplitude"], must_run["fleet_amplitude"])[
            0
        ],
        "ramp_40pct_revenue": ramp["revenue"].sum(),
        "ramp_40pct_revenue_lost_share": -rows["revenue_pct"][PREFERRED.label] / 100,
        "ramp_40pct_variability_ratio": ratio(ramp["fleet_amplitude"], base["fleet_amplitude"])[0],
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


def headline(summary: dict[str, float]) -> str:
    """The finding in a sentence or two, from the numbers of `summarise`."""
    left, lost = summary["ramp_40pct_variability_ratio"], summary["ramp_40pct_revenue_lost_share"]
    text = "The record is too short or too steady to rank the rules. "
    if _known(left, lost):
        text = (
            "Limiting rises and falls to 40% in 15 minutes, at five times the regulation "
            f"price, {'cuts' if left <= 1 else 'raises'} "
            f"{summary['variability_period_min']:g}-minute variability by {abs(1 - left):.0%} and "
            f"costs {lost:.2%} of revenue. "
        )
    text += (
        f"With no rule, a battery recovers {summary['battery_recovered_share']:.0%} of its yearly "
        f"cost, or {summary['battery_recovered_share_with_foresight']:.0%} with perfect "
        "information."
    )
    days, used = summary["overlap_days"], summary["overlap_share_of_farm_record"]
    if is_short(days, used):
        text += f" The inputs share only {days:,.1f} days, {used:.0%} of the farms' record."
    return text
