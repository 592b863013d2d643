"""The conclusions of Hittinger (2012), chapter 4, each as a test on a run's results."""

import numpy as np

from windfirm.common.numerals import significant
from windfirm.errors import Unsupported
from windfirm.framework.conclusion import SEEDS, Cause, Conclusions, Finding
from windfirm.framework.provenance import Results
from windfirm.studies.market_rules.paper import scope
from windfirm.studies.market_rules.paper.measures import fitted, grid, known, need_fleet, row
from windfirm.studies.market_rules.parameters.scenarios import (
    BASE,
    FORECAST_TRENDS,
    MAIN_RULES,
    MODERATE,
    MUST_RUN,
    PREFERRED,
    Scenario,
)
from windfirm.studies.market_rules.results import effects as views
from windfirm.studies.market_rules.results import money_of
from windfirm.studies.market_rules.results.effects import at, describe, scenario_of

CONCLUSIONS = Conclusions()

_LIKE_WEST_TEXAS = [scope.frequent_negative_prices, scope.quarter_hours]
_MEASURED = ("public", "today")
"""These two runs differ only in the battery."""
_CHANCE = Cause(
    "input", "It lies near the threshold, and holds on other seeds of this input.", SEEDS
)
_SPREAD_OF_REGULATION = Cause(
    "input",
    "The synthetic regulation prices have an assumed spread, so most hours' penalties lie below "
    "the mean. It holds with those prices held at the thesis's means.",
    "steady_regulation",
)
_TOO_LITTLE_BIAS = (
    "The forecast has less bias for farms to correct than Table 4.2 implies. It holds with the "
    "forecast raised by 40%, which raises the RMSE that they start from."
)


def _pct(value: float) -> str:
    return f"{significant(value, 2)}%"


def _span(values: object, unit: str = "%") -> str:
    ends = (significant(pick(np.asarray(values)), 2) + unit for pick in (np.min, np.max))
    return " to ".join(dict.fromkeys(ends))


@CONCLUSIONS.add(
    "Curtailing when a negative price outweighs the subsidy raises every farm's revenue.",
    where="Section 4.4.1",
    paper="by 1.8% to 3.5%",
    test="every farm earns more than when it must run",
    basis="construction",
    scope=[scope.frequent_negative_prices],
)
def curtailing_raises_revenue(results: Results) -> Finding:
    base, must_run = (at(results["rules"], each)["revenue"] for each in (BASE, MUST_RUN))
    if (base == must_run).all():
        raise Unsupported("No price falls below break-even while the wind blows.")
    gain_pct = 100 * (base - must_run) / abs(must_run)
    return Finding(bool((gain_pct > 0).all()), f"by {_span(gain_pct)}")


@CONCLUSIONS.add(
    "Curtailing at negative prices makes wind output more variable, most of all at short periods.",
    where="Sections 4.4.1 and 4.5, chapter 5",
    paper="3.5, 1.4 and 1.1 times at 30, 120 and 480 minutes",
    test="the mean farm's variability rises at the shortest period, and by more than at any other",
    scope=[scope.frequent_negative_prices],
    main=True,
)
def curtailing_raises_variability(results: Results) -> Finding:
    views.need_variability(results)
    base, must_run = (at(results["rules"], each)["amplitude"] for each in (BASE, MUST_RUN))
    rougher = views.ratio(base, must_run).mean("farm").to_series().dropna()
    times = ", ".join(significant(each) for each in rougher)
    computed = f"{times} times at {', '.join(f'{each:g}' for each in rougher.index)} minutes"
    return Finding(rougher.iloc[0] > 1 and rougher.argmax() == 0, computed)


@CONCLUSIONS.add(
    "A tariff on capacity changes no farm's output.",
    where="Section 4.4.2",
    paper="no change in variability",
    test="no tariff changes variability",
    basis="construction",
)
def a_tariff_changes_nothing(results: Results) -> Finding:
    changes = known(results).query("rule == 'tariff'")["removed"]
    return Finding(bool((changes.abs() < 1e-6).all()), f"{_span(changes.round(6) + 0)} removed")


@CONCLUSIONS.add(
    "A fee on each MWh is no reliable cure for variability, and may add to it.",
    where="Section 4.4.3",
    paper="3% removed at $10/MWh, and more variability at lower fees",
    test="some fee adds variability, or none removes the 16% that the up-ramp limit does there",
    scope=[scope.frequent_negative_prices],
)
def a_fee_is_no_cure(results: Results) -> Finding:
    removed = known(results).query("rule == 'fee'")["removed"]
    return Finding(removed.min() < 0 or removed.max() < 16, f"{_span(removed)} removed")


@CONCLUSIONS.add(
    "A ramp limit of 40% in 15 minutes cuts 30-minute variability by about 35%, for about 0.2% of "
    "revenue.",
    where="Abstract, section 4.4.5",
    paper="35% to 40% removed for 0.2% to 0.25%",
    test="at a penalty of 5x, the cut rounds to 35% or more (32.5%), and costs under 0.3%",
    scope=_LIKE_WEST_TEXAS,
    main=True,
    causes={"default": _CHANCE}
    | dict.fromkeys(
        _MEASURED,
        Cause(
            "input",
            "Regulation was far cheaper in 2024, so most hours' penalties are small. It holds "
            "with regulation prices held at the thesis's means.",
            "measured_steady_regulation",
        ),
    ),
)
def a_loose_limit_does_much_for_little(results: Results) -> Finding:
    rule = row(results, PREFERRED)
    computed = f"{_pct(rule['removed'])} removed for {_pct(rule['lost'])}"
    return Finding(rule["removed"] >= 32.5 and rule["lost"] < 0.3, computed)


@CONCLUSIONS.add(
    "Ramp limits cut variability more cheaply than fees, tariffs or forecast matching.",
    where="Sections 4.4.8 and 4.6",
    paper="Figures 4.15 and 4.16",
    test="a ramp limit is the cheapest way to remove half of the most that any rule removes, "
    "with payments kept and with payments returned",
    scope=_LIKE_WEST_TEXAS,
    main=True,
)
def ramp_limits_are_cheapest(results: Results) -> Finding:
    rows = known(results)
    rows = rows[rows["rule"].isin(MAIN_RULES)]
    if not ((half := rows["removed"].max() / 2) > 0 and (rows["rule"] == "ramp").any()):
        raise Unsupported("No rule removes any variability, or no ramp limit is tested.")
    enough = rows[rows["removed"] >= half]
    best = [enough.iloc[enough[cost].argmin()] for cost in ("lost", "lost_after_return")]
    symbol = money_of(results).symbol
    names = " and ".join(dict.fromkeys(describe(scenario_of(each), symbol) for each in best))
    return Finding(
        all(each["rule"].endswith("ramp") for each in best), f"{names}, for {_pct(half)}"
    )


@CONCLUSIONS.add(
    "Tightening a ramp limit removes little more variability.",
    where="Sections 4.4.4 and 4.4.5",
    paper="0.6% and 1% for each halving",
    test="each halving of either limit removes under 2% more, as a mean over penalties",
    scope=_LIKE_WEST_TEXAS,
    causes={"default": _CHANCE},
)
def tightening_adds_little(results: Results) -> Finding:
    gains = []
    for rule in ("up_ramp", "ramp"):
        left = np.log2(100 - grid(results, rule, "removed")).mean(axis=1)
        left = left[left.index > 0]
        gains.append(100 * (2 ** np.polyfit(np.log2(left.index), left, 1)[0] - 1))
    return Finding(max(gains) < 2, f"{_pct(gains[0])} and {_pct(gains[1])} for each halving")


@CONCLUSIONS.add(
    "A limit on both falls and rises costs farms about twice as much as one on rises alone.",
    where="Section 4.4.5",
    paper="about double",
    test="the median ratio of revenue lost, over limits and penalties, is from 1.75 to 2.25",
    scope=_LIKE_WEST_TEXAS,
)
def two_way_costs_double(results: Results) -> Finding:
    one_way = grid(results, "up_ramp", "lost")
    ratios = (grid(results, "ramp", "lost") / one_way.where(one_way > 0)).stack().dropna()
    if ratios.empty:
        raise Unsupported("No up-ramp limit costs anything.")
    median = float(np.median(ratios))
    return Finding(1.75 <= median <= 2.25, f"{significant(median)} times")


@CONCLUSIONS.add(
    "A ramp penalty that is paid back to farms does what a hard limit does, at half the cost.",
    where="Section 4.5.1",
    paper="45% removed for 0.23% of revenue, against 0.44%",
    test="some two-way limit with a penalty removes within a point of what the hard 40% limit "
    "does, or more, and loses at most 0.6 times as much once payments are returned",
    scope=_LIKE_WEST_TEXAS,
    causes={"default": _SPREAD_OF_REGULATION}
    | dict.fromkeys(
        _MEASURED,
        Cause(
            "input",
            "In 2024 regulation was far cheaper, and prices crossed break-even less often than "
            "Figure 4.17 implies. It holds with both changed, and with neither change alone.",
            "measured_steady_and_shuffled",
        ),
    ),
)
def a_penalty_beats_a_hard_limit(results: Results) -> Finding:
    hard = row(results, Scenario("hard_ramp", PREFERRED.setting))
    priced = known(results).query("rule == 'ramp'")
    enough = priced[priced["removed"] >= hard["removed"] - 1]
    theirs = f"the hard limit removes {_pct(hard['removed'])} for {_pct(hard['lost'])}"
    if enough.empty:
        return Finding(False, f"at most {_pct(priced['removed'].max())} removed; {theirs}")
    cost = enough["lost_after_return"].min()
    return Finding(cost <= 0.6 * hard["lost"], f"as much for {_pct(cost)}; {theirs}")


@CONCLUSIONS.add(
    "If farms may declare less than their capacity, a tight deadband around the forecast with a "
    "low penalty cuts forecast error cheaply.",
    where="Section 4.4.6",
    paper="RMSE falls from 26% to 18% for about 1% of revenue",
    test="the tightest band at the lowest penalty cuts RMSE by a quarter for under 1.5%",
    scope=[scope.issued_forecast, scope.quarter_hours],
    causes={"default": Cause("input", _TOO_LITTLE_BIAS, "biased_forecast")}
    | dict.fromkeys(_MEASURED, Cause("input", _TOO_LITTLE_BIAS, "measured_biased_forecast")),
)
def tight_bands_are_cheap(results: Results) -> Finding:
    before = row(results, BASE)["rmse_pct"]
    after, lost = (grid(results, "underforecast", x).to_numpy()[0, 0] for x in ("rmse_pct", "lost"))
    computed = f"from {_pct(before)} to {_pct(after)} for {_pct(lost)}"
    holds = after <= 0.75 * before and lost < 1.5
    return Finding(holds, computed, basis=fitted(results, "wind_forecast"))


@CONCLUSIONS.add(
    "When ramp penalties are shared out by capacity, a few farms earn more than with no rule.",
    where="Section 4.5.2, Figure 4.18",
    paper="a few of 16",
    test="at least one farm gains under the 20% limit at 5x",
    scope=[scope.quarter_hours],
    causes={
        "default": Cause(
            "input",
            "Every synthetic farm loses revenue by ramping slowly around negative prices, and no "
            "rebate returns that. It holds with no price below break-even. The thesis's farms met "
            "such prices too, so this is not the whole difference.",
            "price_floor",
        )
    },
)
def some_farms_gain_from_a_feebate(results: Results) -> Finding:
    need_fleet(results)
    row(results, MODERATE)
    change = at(views.by_farm(results), MODERATE)["feebate_pct"]
    gain = int((change > 0).sum())
    return Finding(gain > 0, f"{gain} of {change.size}; changes of {_span(change)}")


@CONCLUSIONS.add(
    "When forecast penalties are shared out by capacity, farms with larger errors lose more.",
    where="Section 4.5.2, Figure 4.19",
    paper="slopes of -1.9 and -0.5, both significant",
    test="both slopes are negative, with p under 0.05",
)
def unpredictable_farms_lose_more(results: Results) -> Finding:
    need_fleet(results)
    lines = [views.trend(results, each) for each in FORECAST_TRENDS]
    computed = " and ".join(f"{significant(x.slope, 2)} (p = {x.p_value:.2g})" for x in lines)
    return Finding(all(x.slope < 0 and x.p_value < 0.05 for x in lines), f"slopes of {computed}")


@CONCLUSIONS.add(
    "Curtailing wind to hold a reserve against falls pays under none of the rules.",
    where="Section 4.4.7",
    paper="in no scenario",
    test="no farm gains from it under any setting of the six rules",
    scope=[scope.quarter_hours],
)
def a_reserve_never_pays(results: Results) -> Finding:
    pays = views.reserve_effects(results)["farms_that_gain"] > 0
    return Finding(not pays.any(), f"pays under {pays.sum()} of {pays.size} settings")


@CONCLUSIONS.add(
    "A sodium-sulfur battery at $670/kWh pays at no farm, under any of the rules.",
    where="Sections 4.4.7 and 4.8.2",
    paper="it recovers 17% to 38% of its cost",
    test="at no farm does it recover its cost under any setting, even with perfect information",
    scope=[scope.sodium_sulfur_battery, scope.quarter_hours],
)
def a_battery_never_pays(results: Results) -> Finding:
    best = results["battery"]["recovered_share"].max(["farm", "strategy"])
    computed = (
        f"it recovers {_pct(100 * float(best.sel(scenario=BASE.label)))} at best with no rule, and "
        f"pays under {int((best >= 1).sum())} of {best.size} settings"
    )
    return Finding(bool((best < 1).all()), computed)


@CONCLUSIONS.add(
    "A ramp penalty tied to regulation prices cuts 30-minute variability with little effect on "
    "revenue.",
    where="Abstract, section 4.6",
    paper="for 0.2% to 0.5% of revenue",
    test="the 40% limit at 5x cuts variability throughout its 95% interval, and costs under 0.5%",
    scope=_LIKE_WEST_TEXAS,
    main=True,
)
def ramp_penalties_cost_little(results: Results) -> Finding:
    rule = row(results, PREFERRED)
    ends = [-rule["variability_high_pct"], -rule["variability_low_pct"]]
    if np.isnan(ends).any():
        raise Unsupported("These results have no interval for the change in variability.")
    computed = f"{_span(ends)} removed for {_pct(rule['lost'])}"
    return Finding(ends[0] > 0 and rule["lost"] < 0.5, computed)
