"""`windfirm inspect`: how a file is understood."""

import json
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from windfirm.commands import reading
from windfirm.errors import UserError

if TYPE_CHECKING:
    import xarray as xr

    from windfirm.inputs.kinds import Kind
    from windfirm.inputs.spec import InputSpec


_OF_A_FARM = (
    "`--input long_wind` for a farm's power over months, as `windfirm firm` reads it; "
    "fast_wind for its power every few seconds; or mast_wind for wind speed"
)
_INPUTS_BY_WORD = {
    **dict.fromkeys(("wind", "farm", "power", "wind_power", "scada", "turbine"), _OF_A_FARM),
    **dict.fromkeys(("speed", "wind_speed"), "`--input mast_wind`"),
    **dict.fromkeys(
        ("price", "prices"), "`--input energy_price`, or day_ahead_price for a farm's sales"
    ),
    "forecast": "`--input wind_forecast`, or fleet_forecast for a forecast beside the output",
}


def _plot(series: "xr.Dataset", title: str, path: Path) -> None:
    """Draw each series as a band from its lowest to its highest value, so that no spike is lost."""
    from matplotlib import dates
    from matplotlib.figure import Figure

    from windfirm.framework.files import atomic

    if path.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise UserError(f"--plot {path}: end the name with .png, .pdf or .svg.")
    figure = Figure(figsize=(9, 3.5), layout="constrained")
    axes = figure.subplots()
    groups = series["value"].coarsen(time=max(series.sizes["time"] // 2000, 1), boundary="pad")
    low, high = groups.min(), groups.max()
    for index, name in enumerate(series["series"].to_numpy()[:10]):
        style: dict[str, Any] = {"color": f"C{index}", "linewidth": 0.8, "label": f" {name}"}
        axes.fill_between(low["time"], low[:, index], high[:, index], alpha=0.8, **style)
    axes.xaxis.set_major_formatter(dates.ConciseDateFormatter(axes.xaxis.get_major_locator()))
    axes.set_xlabel("Time (UTC)")
    axes.set_ylabel(series["value"].attrs.get("units", "Units not stated"))
    axes.set_title(title, parse_math=False)
    for text in figure.legend(loc="outside right upper", frameon=False).get_texts():
        text.set_parse_math(False)
    with atomic(path) as scratch:
        figure.savefig(scratch, dpi=150)


def _print_report(found: dict[str, Any], input_name: str | None) -> None:
    import yaml

    from windfirm.inputs.messages import duration, listing

    lines = {
        "Series": listing(found["series"]),
        "Rows": f"{found['rows']:,}",
        "Step": duration(found["step_s"]),
        "First step": found["start"],
        "Last step": found["end"],
        "Missing steps": f"{found['missing']:,}",
        **{
            key.capitalize(): f"{found[key]:,.6g} {found['units'] or '(units not stated)'}"
            for key in ("mean", "lowest", "highest")
        },
    }
    print(*(f"{name:<15}{text}" for name, text in lines.items()), sep="\n")
    print("\nUnderstood as", *(f"  {sentence}" for sentence in found["assumptions"]), sep="\n")
    print("\nFindings" if found["findings"] else "\nNo findings.")
    for each in found["findings"]:
        print(f"  {each['count']:>9,}  {each['finding']}: {each['action']}")
    print("\nConfig entry" + ("" if input_name else " (--input NAME checks it for one input)"))
    entry = {"inputs": {input_name or "NAME": found["entry"]}}
    print(yaml.safe_dump(entry, sort_keys=False, allow_unicode=True), end="")
    print(found["own_settings"], end="")


def read_with_entry(kind: "Kind", spec: "InputSpec") -> "tuple[xr.Dataset, dict[str, Any]]":
    """The series, and an entry that runs as it stands."""
    from windfirm.inputs.cleaning.gaps import advised_treatment
    from windfirm.inputs.ingest import ingest_kind
    from windfirm.inputs.quality import Quality

    quality = Quality()
    # A run stops at a long gap. Here it is one more thing to show.
    series = ingest_kind(kind, [spec.updated(gaps=spec.gaps or "keep")], quality)
    if "combine" in quality.understood:
        return read_with_entry(kind, spec.updated(combine=quality.understood["combine"]))
    if "gaps" in quality.understood:
        quality.understood["gaps"] = advised_treatment(kind)
    entry = {"path": spec.path, **quality.understood, **spec.options()}
    if "select" in quality.understood and not spec.select:
        entry["column"] = quality.understood["column"]
    return series, entry


def _kind(input_name: str | None, rated: bool) -> "Kind":
    """The input that is asked for. A word such as "wind" gets the inputs that it could mean."""
    from windfirm.inputs.kinds import ANY, KINDS, kind_of

    if not input_name:
        return replace(ANY, wind_power=rated)
    if input_name not in KINDS and (meant := _INPUTS_BY_WORD.get(input_name.lower())):
        raise UserError(f"There is no input '{input_name}'. Give {meant}.")
    return kind_of(input_name)


def inspect(
    file: Annotated[Path, typer.Argument(help="A file, or a glob in quotes.", show_default=False)],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    input_name: Annotated[
        str | None,
        typer.Option("--input", metavar="NAME", help="Check it as this input, such as long_wind."),
    ] = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="OUT.png", help="Save a plot of the series.")
    ] = None,
    column: reading.Column = None,
    units: reading.Units = None,
    nameplate_mw: reading.NameplateMw = None,
    timezone: reading.Timezone = None,
    step_s: reading.StepS = None,
    options: reading.Options = None,
) -> None:
    """Show how a file is understood, what is wrong with it, and a config entry to paste.

    Example: windfirm inspect scada.csv --input long_wind --nameplate-mw 8.2 --plot seen.png
    """
    from windfirm.commands.own import own_sections

    spec = reading.entry_from_flags(file, column, units, nameplate_mw, timezone, step_s, options)
    kind = _kind(input_name, bool(spec.nameplate_mw))
    series, entry = read_with_entry(kind, spec)
    values = series["value"]
    sizes = series.get("nameplate_mw", series.get("capacity_mw"))
    size_mw = None if sizes is None else float(sizes.max())
    found = json.loads(series.attrs["quality"]) | {
        "mean": float(values.mean()),
        "lowest": float(values.min()),
        "highest": float(values.max()),
        "units": values.attrs.get("units"),
        "series": series["series"].to_numpy().tolist(),
        "entry": entry,
        "own_settings": own_sections(input_name, size_mw, float(values.max()))
        if input_name
        else "",
    }
    if currency := series.attrs.get("currency"):
        found["units"] = f"{currency}/MWh"
    for finding in found["findings"]:
        if finding["action"] == "left missing" and spec.gaps is None:
            finding["action"] = f"left out here; the entry has `gaps: {entry['gaps']}` for a run"
    if plot:
        _plot(series, file.name, plot)
    if as_json:
        print(json.dumps(found, indent=2, allow_nan=False))
    else:
        _print_report(found, input_name)
