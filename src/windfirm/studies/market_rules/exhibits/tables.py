"""The study's tables."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from windfirm.framework.provenance import Results
from windfirm.reporting.tables import Table, settings_table
from windfirm.studies.market_rules.parameters.scenarios import (
    BASE,
    FORECAST_RULES,
    MODERATE,
    MUST_RUN,
    RULES,
    STRICT,
    STRICTEST,
    SUMMARY,
)
from windfirm.studies.market_rules.results import effects as views
from windfirm.studies.market_rules.results import money_of, settings_of
from windfirm.studies.market_rules.results.effects import (
    at,
    describe,
    effects,
    period_name,
    scenario_of,
)
from windfirm.studies.market_rules.results.overlap import overlap_sentence, used_shares

_MEANS = "Changes are from economic curtailment. Revenue is the mean over farms, and variability "
_MEANS += "is that of their summed output. A setting such as 40% 5x is a limit or deadband, as a "
_MEANS += "share of nameplate, and its penalty."
_SINGLED_OUT = [each.label for each in (BASE, *SUMMARY, STRICT, STRICTEST)]


def _table(columns: dict[str, tuple[Iterable[object], str]], note: str = "") -> Table:
    frame = pd.DataFrame({name: np.asarray(values) for name, (values, _) in columns.items()})
    return Table(frame, {name: style for name, (_, style) in columns.items()}, note)


def _names(results: Results, rows: pd.DataFrame) -> dict[str, tuple[Iterable[object], str]]:
    cases, symbol = [scenario_of(row) for _, row in rows.iterrows()], money_of(results).symbol
    return {
        "Rule": ([RULES[case.rule] for case in cases], ""),
        "Setting": ([case.terms_in(symbol) or None for case in cases], ""),
    }


def _intervals(rows: pd.DataFrame) -> list[str | None]:
    ends = zip(0 - rows["variability_high_pct"], 0 - rows["variability_low_pct"], strict=True)
    return [f"{low:.1f} to {high:.1f}" if high > low else None for low, high in ends]


def _losses(results: Results, rows: pd.DataFrame) -> dict[str, tuple[Iterable[object], str]]:
    return _names(results, rows) | {
        "Revenue lost (%)": (-rows["revenue_pct"], ".2f"),
        "With payments returned (%)": (-rows["with_payments_pct"], ".2f"),
        f"{period_name(results)} variability removed (%)": (-rows["variability_pct"], ".1f"),
        "Its 95% interval (%)": (_intervals(rows), ""),
    }


def six_rules(results: Results) -> Table:
    """Table 4.1."""
    given, money = settings_of(results), money_of(results)

    def listed(values: list[float], after: str = "", scale: int = 1) -> str:
        return ", ".join(f"{scale * value:g}{after}" for value in sorted(set(values)))

    def sums(values: list[float]) -> str:
        return ", ".join(money(value, digits=4) for value in sorted(set(values)))

    penalties = f"; penalties of {listed(given.penalties, after='x')}"
    ramps = f"{listed(given.ramp_limits_per_15min, '%', 100)} in 15 minutes{penalties}"
    deadbands = listed(given.forecast.deadbands, "%", 100)
    rules = {
        "base": ("Nothing. It stops when price and subsidy sum to less than zero.", None),
        "fee": ("A fee on each MWh delivered.", sums(given.fees_per_mwh)),
        "tariff": ("A monthly sum on each MW installed.", sums(given.tariffs_per_mw_month)),
        "up_ramp": ("A penalty on each MWh of a rise beyond the limit.", ramps),
        "ramp": ("A penalty on each MWh of a rise or fall beyond the limit.", ramps),
        "forecast": (
            "A penalty on each MWh outside a deadband around the forecast.",
            f"{deadbands} of {given.forecast.deadband_of}{penalties}",
        ),
    }
    rows = [(RULES[rule], *text) for rule, text in rules.items()]
    return Table(
        pd.DataFrame(rows, columns=["Rule", "What the farm pays", "Settings swept"]),
        note="A penalty is a multiple of the price of up regulation for too little output, and of "
        f"down regulation for too much. Each MWh pays {given.penalty_scale:g} times that multiple.",
    )


def underforecasting(results: Results) -> Table:
    """Table 4.2."""
    rows = views.on_grid(results, "underforecast")
    grid = rows.pivot(index="setting", columns="penalty", values="underforecast_pct")
    columns = {f"Penalty {penalty:.12g}x (%)": (grid[penalty], ".1f") for penalty in grid}
    return _table(
        {"Deadband (%)": (100 * grid.index, "g"), **columns},
        "The share of nameplate left undeclared, as the mean over farms.",
    )


def rule_effects(results: Results) -> Table:
    """Table 4.3."""
    every = effects(results)
    rows = every.loc[[each.label for each in SUMMARY]]
    gained = (every["rmse_pct"][BASE.label] - rows["rmse_pct"]).where(
        rows["rule"].isin(FORECAST_RULES)
    )
    return _table(_losses(results, rows) | {"Fall in RMSE (points)": (gained, ".1f")}, _MEANS)


def battery_properties(results: Results) -> Table:
    """Table 4.4."""
    battery = results["battery"]
    table = settings_table(settings_of(results).battery)
    cost = money_of(results)(float(battery["cost_per_module_year"]))
    note = f"Each setting is a key of market_rules.battery. A module costs {cost} a year."
    return Table(table.frame, note=note)


def input_overlap(results: Results) -> Table:
    """The span of each series, and how much of it is used."""
    overlap = results["overlap"]
    start, end = (
        overlap[edge].to_series().dt.strftime("%Y-%m-%d %H:%M") for edge in ("start", "end")
    )
    low, high = (float(overlap[f"{x}_subsidy_per_mwh"]) for x in ("lowest", "highest"))
    subsidy = " to ".join(dict.fromkeys(money_of(results)(x, digits=4) for x in (low, high)))
    return _table(
        {
            "Series": (overlap["series"], ""),
            "Start (UTC)": (start, ""),
            "End (UTC)": (end, ""),
            "Step (s)": (overlap["step_s"], "g"),
            "Used (%)": (100 * used_shares(overlap), ".1f"),
        },
        f"{overlap_sentence(overlap)} The study runs at {float(overlap['shared_step_s']):g} s. "
        f"{overlap.attrs['forecast']} The subsidy is {subsidy} a MWh.",
    )


def farms(results: Results) -> Table:
    """Each farm with no rule."""
    rules = results["rules"]
    base, must_run = at(rules, BASE), at(rules, MUST_RUN)
    mw_years = rules["nameplate_mw"] * rules.attrs["years"]
    rougher = views.ratio(base["amplitude"], must_run["amplitude"])
    return _table(
        {
            "Farm": (rules["farm"], ""),
            "Nameplate (MW)": (rules["nameplate_mw"], ",.4g"),
            "Capacity factor": (must_run["energy_mwh"] / mw_years / 8760, ".3f"),
            f"Revenue ({money_of(results).per('MW-year')})": (base["revenue"] / mw_years, ",.0f"),
            "Gain over must run (%)": (
                views.change_pct(base["revenue"], must_run["revenue"]),
                ".2f",
            ),
            "Curtailed (%)": (at(views.by_farm(results), BASE)["curtailed_pct"], ".1f"),
            "RMSE (%)": (100 * base["rmse"], ".1f"),
        }
        | {
            f"Variability at {period:g} min, over must run": (rougher.sel(period_min=period), ".2f")
            for period in rules["period_min"].to_numpy()
        }
    )


def cheapest_rule(results: Results) -> Table:
    """The cheapest scenario that removes each share of the variability."""
    targets, symbol = np.arange(10, 100, 10), money_of(results).symbol
    columns: dict[str, tuple[Iterable[object], str]] = {}
    for revenue, name in [("revenue_pct", "kept"), ("with_payments_pct", "returned")]:
        edge = views.frontier(results, revenue)
        removed = -edge["variability_pct"].to_numpy()
        targets = targets[targets <= max(removed.max(initial=0), 10)]
        places = np.searchsorted(removed, targets)
        described = (describe(scenario_of(row), symbol) for _, row in edge.iterrows())
        names = np.array([*described, "None"])
        columns |= {
            f"Cheapest, payments {name}": (names[places], ""),
            f"Removed, {name} (%)": (np.append(removed, np.nan)[places], ".1f"),
            f"Revenue lost, {name} (%)": (np.append(-edge[revenue], np.nan)[places], ".2f"),
        }
    target = f"Target: {period_name(results)} variability removed (%)"
    return _table({target: (targets, "d"), **columns}, f"No rule reaches a higher target. {_MEANS}")


def hard_limits(results: Results) -> Table:
    """Section 4.5: limits that may not be broken, beside those that may."""
    every, per_mwh = effects(results), money_of(results).per("MWh")
    hard = every["rule"] == "hard_ramp"
    priced = (every["rule"] == "ramp") & (every["penalty"] == MODERATE.penalty)
    rows = every[hard | (priced & every["setting"].isin(every["setting"][hard]))]
    rows = rows.sort_values("setting", kind="stable")
    return _table(
        _losses(results, rows)
        | {
            "Steps at part output (%)": (rows["partial_pct"], ".1f"),
            f"Revenue lost ({per_mwh})": (rows["lost_per_mwh"], ".3f"),
            f"Break-even subsidy ({per_mwh})": (rows["break_even_subsidy_per_mwh"], ".3f"),
        },
        f"{_MEANS} The subsidy makes up the loss of all farms after payments are returned.",
    )


def anchored_limits(results: Results) -> Table:
    """Appendix B: the two ways of counting a ramp, at the highest penalty."""
    rules = ("up_ramp", "anchored_up_ramp", "ramp", "anchored_ramp")
    rows = pd.concat([views.on_grid(results, rule) for rule in rules])
    rows = rows[rows["penalty"] == rows["penalty"].max()].sort_values("setting", kind="stable")
    paid = rows["with_payments_pct"] - rows["revenue_pct"]
    return _table(_losses(results, rows) | {"Penalties (% of revenue)": (paid, ".2f")}, _MEANS)


def reserve(results: Results) -> Table:
    """Section 4.8.1."""
    every = views.reserve_effects(results)
    rows = every.loc[_SINGLED_OUT]
    share = settings_of(results).reserve_share
    return _table(
        _names(results, rows)
        | {
            "Cost of holding (% of revenue)": (rows["cost_pct"], ".2f"),
            "Won back by releasing (% of revenue)": (rows["value_pct"], ".2f"),
            "Farms that gain": (rows["farms_that_gain"], "d"),
        },
        f"The reserve is {100 * share:g}% of nameplate. It pays at some farm under "
        f"{(every['farms_that_gain'] > 0).sum() or 'none'} of the {len(every)} settings of the six "
        "rules.",
    )


def battery_value(results: Results) -> Table:
    """Section 4.8.2."""
    battery = results["battery"]
    per_mwh, per_kwh = map(money_of(results).per, ("MWh", "kWh"))
    means = battery.sel(scenario=_SINGLED_OUT).mean("farm")
    columns = _names(results, means["buy_below_per_mwh"].to_dataframe()) | {
        f"Buy below ({per_mwh})": (means["buy_below_per_mwh"], ".0f"),
        f"Sell above ({per_mwh})": (means["sell_above_per_mwh"], ".0f"),
    }
    for strategy, name in [("prices", "two prices"), ("foresight", "perfect information")]:
        one = means.sel(strategy=strategy)
        columns |= {
            f"Cost recovered, {name} (%)": (100 * one["recovered_share"], ".1f"),
            f"Break-even, {name} ({per_kwh})": (one["break_even_per_kwh"], ".0f"),
            f"With fixed cost kept, {name} ({per_kwh})": (
                one["break_even_after_fixed_per_kwh"],
                ".0f",
            ),
        }
    pays = (battery["recovered_share"] > 1).any("farm").sum("scenario").to_numpy()
    return _table(
        columns,
        "Means over farms. The two prices include subsidies and penalties. Break-even is the "
        "capital cost at which a module pays, with its fixed O&M falling in proportion or kept; "
        "if it is negative, even a free module loses money. "
        f"Run by two prices, a battery pays at some farm under {pays[0] or 'none'} of the "
        f"{battery.sizes['scenario']} settings of the six rules; with perfect information, under "
        f"{pays[1] or 'none'} of them.",
    )


def regressions(results: Results) -> Table:
    """The lines of Figures 4.18 and 4.19."""
    lines = [views.trend(results, scenario) for scenario in views.TRENDS]
    return _table(
        {
            "Rule": ([describe(line.scenario) for line in lines], ""),
            "Against": ([line.against for line in lines], ""),
            "Farms": ([len(line.points) for line in lines], "d"),
            "Slope": ([line.slope for line in lines], ".3g"),
            "Standard error": ([line.standard_error for line in lines], ".2g"),
            "R²": ([line.r_squared for line in lines], ".2f"),
            "p": ([line.p_value for line in lines], ".2g"),
        },
        "The slope is of a farm's change in revenue under a feebate, in percent. p is two-sided.",
    )


def all_settings(results: Results) -> Table:
    """Every scenario."""
    rows, per_mwh = effects(results), money_of(results).per("MWh")
    removed = -views.variability_changes(results)["variability_pct"]
    longer = {
        f"At {period:g} min (%)": (removed.sel(period_min=period), ".1f")
        for period in removed["period_min"].to_numpy()[1:]
    }
    others = {
        "Curtailed (%)": (rows["curtailed_pct"], ".1f"),
        "RMSE (%)": (rows["rmse_pct"], ".1f"),
        f"Break-even subsidy ({per_mwh})": (rows["break_even_subsidy_per_mwh"], ".3f"),
    }
    return _table(_losses(results, rows) | longer | others, _MEANS)
