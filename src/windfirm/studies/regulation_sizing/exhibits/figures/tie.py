"""Figures 7 and 8: frequency after the loss of the tie."""

import xarray as xr

from windfirm.common.numerals import amount
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.figures import Plot
from windfirm.reporting.style import COLOURS, legend, new_figure
from windfirm.studies.regulation_sizing.parameters.tie import Tie
from windfirm.studies.regulation_sizing.results.views import described_tie


def _outcome(battery: str, response: xr.Dataset) -> str:
    shed_mw = float(response["shed_mw"].max())
    return f"{battery}: {amount(shed_mw, 'MW') + ' of' if shed_mw else 'no'} load shed"


def trip_figure(results: Results, outage: str) -> Plot:
    """Frequency and the load that is shed, with and without the battery, and its output."""
    tie = described_tie(results)
    if outage not in tie.outages:
        raise Unsupported("This run describes no second line.")
    trip = results["frequency"].sel(outage=outage)
    helped, alone = trip.sel(battery="with"), trip.sel(battery="without")
    time_s, battery = trip["time_s"], f"{amount(float(trip['battery_rating_mw']), 'MW')} battery"
    figure, (top, middle, low) = new_figure(
        3, height_in=4.8, narrow_height_in=4.8, sharex=True, height_ratios=[2, 1, 1.2]
    )
    cases = [(battery, helped, "storage", "-"), ("No battery", alone, "shortfall", "--")]
    for name, response, colour, line in cases:
        label = _outcome(name, response)
        top.plot(time_s, response["frequency_hz"], line, color=COLOURS[colour], label=label)
        middle.plot(time_s, response["shed_mw"], line, color=COLOURS[colour])
        middle.fill_between(time_s, response["shed_mw"], color=COLOURS[colour], alpha=0.25, lw=0)
    top.axhline(trip["shedding_hz"], color="black", linestyle=":", label="First load shedding")
    whose = "the Railbelt's" if tie.outages[outage] == Tie().outages[outage] else "the"
    title = f"{amount(float(trip['lost_mw']), 'MW')} lost on {whose} tie"
    if tie.grid == Tie().grid:
        title += ", on an assumed grid"
    top.set(title=title, ylabel="Frequency (Hz)")
    middle.set(ylabel="Shed (MW)")
    low.plot(time_s, helped["battery_mw"], color=COLOURS["storage"])
    governors = {"color": COLOURS["coal"], "label": "Governors, with the battery"}
    low.plot(time_s, helped["governor_mw"], "-.", **governors)
    low.set(xlabel="Time after the trip (s)", ylabel="Output (MW)", xlim=(0, time_s[-1]))
    figure.align_ylabels()
    legend(figure, columns=2)
    shown = trip[["frequency_hz", "battery_mw", "governor_mw", "shed_mw"]]
    return Plot(figure, shown.to_dataframe())
