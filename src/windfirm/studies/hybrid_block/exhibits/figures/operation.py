"""Figures 1 to 3: how the study is laid out, and how one block runs."""

import numpy as np
import pandas as pd

from windfirm.framework.provenance import Results
from windfirm.reporting.diagram import Diagram
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import (
    COLOURS,
    legend,
    new_figure,
)
from windfirm.studies.hybrid_block.results import (
    money_of,
)


def scenario_structure(results: Results) -> Plot:
    """Figure 1."""
    scan = results["scan"]
    chart = Diagram(3.2, 3.4)
    chart.box((13, 80), (24, 24), "Wind time series,\ngas turbine limits", COLOURS["wind"])
    chart.box((13, 20), (24, 24), "Prices, lifetimes,\ndiscount rate")
    chart.box((50, 80), (32, 32), "Operation\nturbine, storage and\ncurtailment, step by step")
    chart.box((50, 20), (32, 32), "Costs\nstorage modules, capital,\nfuel and emissions")
    size = f"{scan.sizes['wind_capacity_share']} wind capacities\n× {scan.sizes['run']} targets"
    chart.box((88, 68), (22, 28), f"Scan\n{size}")
    chart.box((88, 14), (22, 24), "Cheapest block at\neach wind capacity", COLOURS["storage"])
    chart.arrow((25, 80), (34, 80))
    chart.arrow((25, 20), (34, 20))
    chart.arrow((50, 64), (50, 36))
    chart.label((39, 50), "storage duty,\nfuel burnt")
    chart.arrow((88, 82), (88, 90), (66, 90))
    chart.label((78, 94), "next block")
    chart.arrow((66, 28), (71, 28), (71, 62), (77, 62))
    chart.label((66, 47), money_of(scan).per("MWh"))
    chart.arrow((88, 54), (88, 26))
    return chart.plot()


def block_concept(results: Results) -> Plot:
    """Figure 2."""
    day = results["example_day"]
    size = min(max(round(600 / day.attrs["step_s"]), 10), day.sizes["time"])
    peak = int(np.abs(day["storage_mw"].to_numpy()).argmax())
    first = int(np.clip(peak - size // 2, 0, day.sizes["time"] - size))
    part = day.isel(time=slice(first, first + size)).to_dataframe()
    minutes = np.arange(size) * day.attrs["step_s"] / 60
    stages = {
        "Wind": (part["wind_mw"], "wind"),
        "Wind and gas": (part["wind_mw"] + part["gas_mw"], "gas"),
        "Whole block": (part["output_mw"], "storage"),
    }
    target = day.attrs["target_mw"]
    band = day.attrs["deadband"] * target
    reach = 1.15 * max(float((part["wind_mw"] + part["gas_mw"] - target).abs().max()), 2 * band)
    figure, axes = new_figure(1, 3, height_in=2.6, narrow_height_in=5)
    for ax, (title, (power, colour)) in zip(axes, stages.items(), strict=True):
        ax.plot(minutes, power, color=COLOURS[colour], lw=1)
        ax.set(title=title, xlabel="Time (min)", ylabel="Power (MW)")
    for ax in axes[1:]:
        ax.axhline(target, color="black", ls="--", lw=0.7, label="Target")
        shade = {"color": COLOURS["curtailed"], "alpha": 0.6, "lw": 0}
        ax.axhspan(target - band, target + band, label="Deadband", **shade)
        if reach:
            ax.set_ylim(target - reach, target + reach)
    axes[0].set_ylim(bottom=0)
    legend(figure)
    return Plot(figure, part)


def sample_day(results: Results) -> Plot:
    """Figure 3."""
    day = results["example_day"]
    hours = np.arange(day.sizes["time"]) * day.attrs["step_s"] / 3600
    figure, (top, bottom) = new_figure(2, height_in=4.4, sharex=True, height_ratios=[2, 1])
    for name, colour, label in [
        ("wind_mw", "wind", "Wind available"),
        ("gas_mw", "gas", "Gas turbine"),
        ("output_mw", "load", "Delivered"),
    ]:
        top.plot(hours, day[name], color=COLOURS[colour], lw=0.5, label=label)
    bottom.plot(hours, day["storage_mw"], color=COLOURS["storage"], lw=0.7, label="Storage")
    top.set(ylabel="Power (MW)", ylim=(0, None))
    start = pd.Timestamp(day["time"].to_numpy()[0])
    bottom.set(xlabel=f"Hours from {start:%Y-%m-%d %H:%M} UTC", ylabel="Discharge (MW)")
    bottom.set_xlim(0, hours[-1])
    legend(figure)
    for line in figure.legends[0].get_lines():
        line.set_linewidth(1.5)
    return Plot(figure, day.to_dataframe())
