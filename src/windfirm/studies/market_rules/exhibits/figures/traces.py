"""Figures of the example farm, step by step."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, CYCLE, legend, new_figure
from windfirm.studies.market_rules.parameters.scenarios import BASE, MUST_RUN
from windfirm.studies.market_rules.results import money_of, settings_of

_FEWEST_STEPS = 20
"""A band of prices with fewer steps than this has no share drawn."""
_DASHED: dict[str, Any] = {"ls": "--", "lw": 0.9}


class _Window:
    """Some variables of the example farm in one of its windows."""

    def __init__(self, results: Results, window: str, names: list[str], unit: str = "h") -> None:
        self.example = example = results["example"]
        self.money = money_of(results)
        self.price_axis = f"Price ({self.money.per('MWh')})"
        first, size = (int(example[key].sel(window=window)) for key in ("first_step", "steps"))
        self.data = example[names].isel(time=slice(first, first + size)).to_dataframe()
        self.edges = (
            np.arange(size + 1) * example.attrs["step_s"] / {"h": 3600, "days": 86400}[unit]
        )
        self.axis = {
            "xlabel": f"Time from {self.data.index[0]:%Y-%m-%d %H:%M} UTC ({unit})",
            "xlim": self.edges[[0, -1]],
        }

    def draw(self, ax: Axes, values: Any, label: str, colour: str, **style: Any) -> None:
        style = {"lw": 1.3, "baseline": None} | style
        ax.stairs(values, self.edges, label=label, color=colour, **style)

    def outputs(self, lines: dict[str, tuple[str, str]]) -> Plot:
        """Prices above, and available power and some outputs below."""
        figure, (top, bottom) = new_figure(2, height_in=4.2, sharex=True, height_ratios=[1, 2])
        data = self.data
        self.draw(top, data["price_per_mwh"], "Energy price", CYCLE[2])
        self.draw(
            top, -data["subsidy_per_mwh"], "Break-even price", COLOURS["shortfall"], **_DASHED
        )
        self.draw(bottom, data["available_mw"], "Available wind", "#D5E5F0", fill=True, baseline=0)
        for index, (name, (label, colour)) in enumerate(lines.items()):
            behind = len(lines) - 1 - index
            self.draw(bottom, data[name], label, colour, lw=1.3 + 1.2 * behind, zorder=3 + index)
        top.set(ylabel=self.price_axis)
        bottom.use_sticky_edges = False
        bottom.set(ylabel=f"Power of {self.example.attrs['farm']} (MW)", **self.axis)
        legend(figure, columns=3 if len(lines) > 1 else 4)
        return Plot(figure, data.reset_index())


def _outputs(results: Results, window: str, lines: dict[str, tuple[str, str]]) -> Plot:
    names = ["price_per_mwh", "subsidy_per_mwh", "available_mw", *lines]
    return _Window(results, window, names).outputs(lines)


def prices(results: Results) -> Plot:
    """Figure 4.4."""
    window = _Window(results, "prices", ["price_per_mwh", "up_per_mw_h", "down_per_mw_h"], "days")
    figure, (top, bottom) = new_figure(2, height_in=4, sharex=True)
    window.draw(top, window.data["price_per_mwh"], "Energy", COLOURS["coal"], lw=0.8)
    window.draw(bottom, window.data["up_per_mw_h"], "Up regulation", CYCLE[1], lw=0.9)
    window.draw(bottom, window.data["down_per_mw_h"], "Down regulation", CYCLE[0], lw=0.9)
    top.set(ylabel=window.price_axis)
    bottom.set(ylabel=f"Price ({window.money.per('MW-h')})", **window.axis)
    legend(figure)
    return Plot(figure, window.data.reset_index())


def economic_curtailment(results: Results) -> Plot:
    """Figure 4.5."""
    return _outputs(results, "curtailment", {"economic_mw": ("Economic curtailment", "black")})


def power_spectra(results: Results) -> Plot:
    """Figure 4.6."""
    spectra = results["spectra"].isel(frequency_hz=slice(1, None))
    if spectra.sizes["frequency_hz"] < 2 or not (spectra["density"] > 0).any():
        raise Unsupported("the shared time series is too short or too steady for a spectrum.")
    data = spectra["density"].to_pandas().T ** 0.5
    figure, ax = new_figure()
    ax.loglog(data[BASE.label], color=CYCLE[1], lw=0.5, label="Economic curtailment")
    ax.loglog(data[MUST_RUN.label], color=COLOURS["wind"], lw=0.5, label="Must run")
    ax.set(xlabel="Frequency (Hz)", ylabel=f"Amplitude of {spectra.attrs['farm']} (MW/√Hz)")
    periods_h = {"30 min": 0.5, "2 h": 2, "8 h": 8, "1 day": 24, "1 week": 168}
    top = ax.secondary_xaxis("top")
    top.set_ticks([1 / (3600 * hours) for hours in periods_h.values()], list(periods_h))
    top.minorticks_off()
    top.set_xlabel("Period")
    legend(figure)
    return Plot(figure, data.add_suffix("_mw_per_root_hz").reset_index())


def tight_and_loose_limits(results: Results) -> Plot:
    """Figure 4.9."""
    lines = {
        "economic_mw": ("No limit", "#999999"),
        "loose_up_ramp_mw": ("20% limit", CYCLE[0]),
        "tight_up_ramp_mw": ("1% limit", CYCLE[1]),
    }
    return _outputs(results, "tight_limit", lines)


def output_by_price(results: Results) -> Plot:
    """Figure 4.17."""
    example = results["example"]
    steps = example[["price_per_mwh", "available_mw", "hard_ramp_mw", "ramp_mw"]].to_dataframe()
    steps = steps[steps["available_mw"] > 0]
    if steps.empty:
        raise Unsupported(f"{example.attrs['farm']} never has any wind.")
    data = pd.DataFrame({"price_per_mwh": steps["price_per_mwh"].round(2)})
    figure, axes = new_figure(3, height_in=5.6, sharex=True)
    top, _, bottom = axes
    edges = np.concatenate([-np.geomspace(3200, 200, 5), np.arange(-100, 101, 10)])
    edges = np.concatenate([edges, np.geomspace(200, 3200, 5)])
    bands = pd.cut(steps["price_per_mwh"].clip(edges[0] + 1, edges[-1]), edges)
    rules = {"hard_ramp": ("Hard limit", CYCLE[2]), "ramp": ("Limit with a penalty", CYCLE[1])}
    for ax, (name, (label, colour)) in zip(axes, rules.items(), strict=False):
        percent = 100 * steps[f"{name}_mw"] / steps["available_mw"]
        data[f"{name}_output_pct"] = percent.round(2)
        partial = (percent > 0) & (percent < 100 - 1e-9)
        style = {"ms": 2.2, "mew": 0, "alpha": 0.6, "rasterized": True}
        ax.plot(data["price_per_mwh"][partial], percent[partial], "o", color=colour, **style)
        ax.set(title=label, ylabel="Output\n(% of available)", ylim=(0, 100))
        by_band = partial.groupby(bands, observed=False)
        shares = 100 * by_band.mean().where(by_band.size() >= _FEWEST_STEPS)
        bottom.stairs(shares, edges, color=colour, label=label, lw=1.6, baseline=None)
    break_even = -float(example["subsidy_per_mwh"].mean())
    for ax in axes:
        ax.axvline(break_even, color="black", label="Mean break-even price", **_DASHED)
    top.set_xscale("symlog", linthresh=100, linscale=2)
    ticks = [-1000, -100, -50, 0, 50, 100, 1000]
    top.set_xticks(ticks, [f"{tick:,}".replace("-", "−") for tick in ticks])
    lowest, highest = steps["price_per_mwh"].quantile([0.0005, 0.9995])
    top.set_xlim(min(lowest, break_even) - 10, max(highest, break_even) + 10)
    bottom.set(title="Steps that are partly curtailed", ylabel="Share at each\nprice (%)")
    bottom.set_xlabel(f"Price ({money_of(results).per('MWh')}; logarithmic beyond ±100)")
    legend(figure, bottom)
    return Plot(figure, data.reset_index(drop=True))


def battery_operation(results: Results) -> Plot:
    """Figure 4.20."""
    methods = {"foresight_battery_mw": "Perfect information", "prices_battery_mw": "Two prices"}
    window = _Window(results, "battery", ["price_per_mwh", "subsidy_per_mwh", *methods])
    data, example = window.data, window.example
    battery = settings_of(results).battery
    figure, (top, *lower) = new_figure(3, height_in=4.8, sharex=True, height_ratios=[2, 1, 1])
    apparent = data["price_per_mwh"] + data["subsidy_per_mwh"]
    window.draw(top, apparent, "Price with subsidy", COLOURS["coal"])
    for name, label, colour in [("sell_above", "Sell above", 1), ("buy_below", "Buy below", 0)]:
        data[f"{name}_per_mwh"] = level = float(example[f"{name}_per_mwh"])
        top.axhline(level, color=CYCLE[colour], label=f"{label} {window.money(level)}", **_DASHED)
    if np.abs(apparent).max() > 400:
        top.set_yscale("symlog", linthresh=100)
        top.set_ylim(1.3 * min(apparent.min(), 0), 1.3 * max(apparent.max(), 100))
        top.set(ylabel=f"{window.price_axis},\nlogarithmic beyond ±100")
    else:
        top.set(ylabel=window.price_axis)
    for ax, (name, title) in zip(lower, methods.items(), strict=True):
        percent = 100 * data[name] / (battery.modules * battery.module_power_mw)
        window.draw(ax, percent, "", COLOURS["nas"], fill=True, baseline=0, lw=0)
        ax.set(title=title, ylabel="Discharge (%)", ylim=(-110, 110))
    lower[-1].set(**window.axis)
    legend(figure, top)
    return Plot(figure, data.reset_index())


def anchored_ramp(results: Results) -> Plot:
    """Figure 4.21."""
    lines = {
        "up_ramp_mw": ("Limit from the previous step", CYCLE[4]),
        "anchored_up_ramp_mw": ("Anchored limit", "black"),
    }
    return _outputs(results, "anchoring", lines)
