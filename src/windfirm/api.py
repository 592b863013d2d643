"""windfirm from Python, with no Snakemake: pandas and xarray in, pandas and xarray out."""

import json
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd
import xarray as xr

from windfirm.common.schema import merged, suggest
from windfirm.config.run import load_config
from windfirm.errors import Unsupported, UserError
from windfirm.framework import contract
from windfirm.framework.caveat import Caveats
from windfirm.framework.files import StrPath, read_study
from windfirm.framework.outline import find_exhibit, known_study, outline
from windfirm.framework.provenance import input_label, stamp
from windfirm.inputs.ingest import ingest

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = [
    "Study",
    "Unsupported",
    "UserError",
    "findings",
    "firm_farm",
    "open_study",
    "read_input",
    "run_study",
    "size_block",
]

InMemory: TypeAlias = pd.Series | pd.DataFrame | xr.DataArray


def _as_frame(data: InMemory) -> pd.DataFrame:
    table: Any = data.to_pandas() if isinstance(data, xr.DataArray) else data
    if isinstance(table, pd.Series):
        table = table.to_frame("value" if table.name is None else table.name)
    if isinstance(table.columns, pd.DatetimeIndex):
        table = table.T
    if isinstance(table.index, pd.PeriodIndex):
        table = table.to_timestamp()
    numbered = table.index.name is None and pd.api.types.is_integer_dtype(table.index)
    return table.reset_index(drop=numbered).rename(columns=str)


def read_input(
    name: str, data: StrPath | Sequence[StrPath] | InMemory | None = None, /, **options: Any
) -> xr.Dataset:
    """Check and repair one input, such as "fast_wind", as the workflow would.

    `data` is a file, a glob, a list of either, or a pandas or xarray object indexed by time.
    `options` are the keys of an input's config entry. Without `data`, give `source` or `synthetic`.
    """
    if not isinstance(data, InMemory):
        return ingest(name, options if data is None else {"path": data, **options})
    if isinstance(data, xr.DataArray) and "units" in data.attrs:
        options.setdefault("units", data.attrs["units"])
    shown = f"the {type(data).__name__} given for {name}"
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "data.parquet")
        try:
            _as_frame(data).to_parquet(path, index=False)
        except (TypeError, ValueError) as error:
            raise UserError(f"{shown}: is not a table of times and numbers ({error}).") from None
        try:
            series = ingest(name, {"path": path, **options})
        except UserError as error:
            raise UserError(str(error).replace(str(path), shown)) from None
    (digest,) = json.loads(series.attrs["files"]).values()
    return series.assign_attrs(files=json.dumps({shown: digest}))


def findings(series: xr.Dataset) -> pd.DataFrame:
    """What `read_input` found in the data, how often, and what it did."""
    found = json.loads(series.attrs["quality"])["findings"]
    return pd.DataFrame(found, columns=["finding", "count", "action"])


def _checked(name: str, series: Any) -> xr.Dataset:
    if not isinstance(series, xr.Dataset) or series.attrs.get("input") != name:
        raise UserError(f"{name}: pass the data through read_input('{name}', ...) first.")
    # A slice or a scaled copy keeps its attributes. Only a change of step would mislead a model.
    steps = series.indexes["time"].diff()[1:].total_seconds()
    if (steps != series.attrs["step_s"]).any():
        raise UserError(
            f"{name}: its steps are no longer all {series.attrs['step_s']:g} s. Pass the changed "
            "values through read_input again, or use its `step_s`."
        )
    return series


def size_block(
    wind: xr.Dataset,
    wind_mw: float,
    target_mw: float | None = None,
    parameters: Mapping[str, Any] | None = None,
    *,
    gas_mw: float | None = None,
    check: xr.Dataset | None = None,
) -> tuple[pd.Series, xr.Dataset]:
    """Size one hybrid block on a `fast_wind` input, at `target_mw` or else the cheapest target.

    Returns its costs and store by name, and its trace over time. `parameters` are changes to the
    config's `hybrid_block` section, and `gas_mw` is the turbine's capacity. `check` is another
    `fast_wind` input, on which the block is replayed unchanged.

    A target above the turbine's capacity raises a `UserWarning`, since it fails in a calm; the
    `firm_*` numbers are then those of the cheapest that does not. The Series' `attrs` hold all
    `warnings`, and what is still `from_the_paper`.
    """
    from warnings import warn

    from windfirm.studies.hybrid_block.analysis import one_block as sizing
    from windfirm.studies.hybrid_block.model import wind as record

    config = load_config({"hybrid_block": dict(parameters or {})})
    settings, typed = sizing.with_turbine(config.hybrid_block, gas_mw), config.typed("hybrid_block")
    if gas_mw is not None:
        typed.append("turbine.capacity_mw")
    wind_record = record.WindRecord.from_input(_checked("fast_wind", wind))
    block = sizing.size_block(wind_record, settings, wind_mw, target_mw)
    found, caveats = block.numbers(), block.caveats("gas_mw", typed)
    warnings = caveats.warnings
    if check is not None:
        other = record.WindRecord.from_input(_checked("fast_wind", check))
        found |= block.check(other)
        warnings += block.check_warnings(other)
    for misleading in filter(None, [block.calm_warning(), block.scale_warning("gas_mw")]):
        warn(misleading, stacklevel=2)
    numbers = pd.Series(found, name=input_label([wind]), dtype=float)
    numbers.attrs = {"warnings": warnings, "from_the_paper": dict(caveats.inherited)}
    return numbers, stamp(block.trace(), "hybrid_block", settings, [wind], typed)


def firm_farm(
    wind: xr.Dataset,
    promise: str | None = None,
    parameters: Mapping[str, Any] | None = None,
    *,
    forecast: xr.Dataset | None = None,
    design: Mapping[str, Any] | None = None,
    report: StrPath | None = None,
    xlsx: StrPath | None = None,
    **terms: float | str | xr.Dataset,
) -> tuple[pd.Series, xr.Dataset]:
    """What a `long_wind` or `fast_wind` input should buy, to keep a `promise` or to earn the most.

    The promise and the `terms` are those of `windfirm firm`, such as `kept=0.99`, `battery_mw=5` or
    `short_price="1.5x"`. For a series, give `price` a `day_ahead_price` input, and `short_price`,
    `long_price` or `demand` the input of that name. `forecast` is a `wind_forecast` input, and
    `parameters` are changes to the config's `firm_farm` section. With a `design` there is no
    search: it is replayed. `report` and `xlsx` are files for the page and the workbook.

    Returns the plant's numbers by name, and its trace over time. The Series' `attrs` hold the
    `answer` in words, its `warnings`, the best of all `mixes`, the `monthly` results, the yearly
    `cash_flow`, and the `design` for a replay.
    """
    from windfirm.studies.firm_farm import analysis
    from windfirm.studies.firm_farm.exhibits.memo import facts, page, workbook
    from windfirm.studies.firm_farm.model.sizing import read_saved
    from windfirm.studies.firm_farm.parameters import shorthand

    name = "fast_wind" if getattr(wind, "attrs", {}).get("input") == "fast_wind" else "long_wind"
    inputs = {"long_wind": _checked(name, wind)}
    if forecast is not None:
        inputs["wind_forecast"] = _checked("wind_forecast", forecast)
    series = {k: x for k, x in shorthand.INPUTS.items() if not np.isscalar(terms.get(k, 0))}
    inputs |= {name: _checked(name, terms.pop(term)) for term, name in series.items()}
    if design is None:
        named = terms | dict.fromkeys(series, "series") | ({"promise": promise} if promise else {})
        layer = merged(dict(parameters or {}), shorthand.settings_layer(named))
        config = load_config({"firm_farm": shorthand.money_of_series(inputs) | layer})
        plan, settings, typed = None, config.firm_farm, config.typed("firm_farm")
    elif parameters or promise or terms:
        raise UserError("A design has its own promise and prices. Give it alone, with its series.")
    else:
        (plan, settings), typed = read_saved(design, "design"), []

    def stamped(result: xr.Dataset) -> xr.Dataset:
        return stamp(result, "firm_farm", settings, inputs.values(), typed)

    answer = analysis.solve(inputs, settings, plan)
    results = {k: stamped(x) for k, x in analysis.results_of(answer, grid=bool(report)).items()}
    known = facts.facts_of(results, list(inputs.values()), design)
    if report:
        page.write_page(known, results, Path(report))
    if xlsx:
        workbook.write_workbook(known, settings, Path(xlsx))
    numbers = results["answer"].to_pandas().astype(float).rename(known["input_kind"])
    shown = ("answer", "warnings", "mixes", "monthly", "cash_flow")
    numbers.attrs = {key: known[key] for key in shown} | {"design": answer.saved()}
    return numbers, stamped(answer.plant.trace())


@dataclass(frozen=True, repr=False)
class Study:
    """A study's results, and the numbers, tables and figures that are made from them."""

    name: str
    results: dict[str, xr.Dataset]
    """By the stem of the file that the workflow stores each in."""

    @property
    def input_kind(self) -> str:
        """What the results rest on, such as "synthetic input"."""
        return input_label(self.results.values())

    @property
    def summary(self) -> pd.Series:
        """The headline numbers. The Series is named for the kind of input."""
        numbers = contract.summary(self.name).summarise(self.results)
        return pd.Series(numbers, name=self.input_kind, dtype=float)

    @property
    def headline(self) -> str:
        """The finding in a sentence or two."""
        part = contract.summary(self.name)
        return part.headline(part.summarise(self.results), self.results)

    @property
    def caveats(self) -> Caveats:
        """Its money, any scaling, what it takes from its paper, and its warnings."""
        return contract.caveats(self.name).caveats(self.results)

    @property
    def conclusions(self) -> pd.DataFrame:
        """Each conclusion of the study's paper, tested on these results."""
        from windfirm.reporting.conclusions import judge

        return judge(self.name, self.results)

    def table(self, prefix: str | int) -> pd.DataFrame:
        """The table with this number, or whose name begins so. It may be `Unsupported`."""
        from windfirm.reporting.labels import marked_frame

        make = contract.maker(self.name, "tables", find_exhibit(outline(self.name).tables, prefix))
        return marked_frame(make(self.results).frame, self.input_kind, self.caveats.scaled)

    def figure(self, prefix: str | int, **settings: Any) -> "Figure":
        """The figure with this number, or whose name begins so ("fig-05").

        `settings` are keys of the config's `figures` section, such as `width_in=3.5`. Where one is
        left out and matplotlib's rcParams have been given a width, font or size, that is used.
        """
        from windfirm.reporting.figures import draw
        from windfirm.reporting.style import settings_in_rc

        exhibit = find_exhibit(outline(self.name).figures, prefix)
        look = load_config({"figures": settings_in_rc() | settings}).figures
        return draw(self.name, exhibit, self.results, look).figure

    def __repr__(self) -> str:
        return f"<Study {self.name} on {self.input_kind}: {', '.join(self.results)}>"


def run_study(
    study: str,
    inputs: Mapping[str, xr.Dataset] | None = None,
    parameters: Mapping[str, Any] | None = None,
) -> Study:
    """Run a whole study in this process.

    `inputs` come from `read_input`; any that is left out is synthetic, and labelled so.
    `parameters` are changes to the study's config section.
    """
    needed, given = outline(known_study(study)).inputs, dict(inputs or {})
    for name in given:
        if name not in needed:
            raise UserError(f"{study} has no input '{name}'. {suggest(name, needed)}")
    config = load_config({study: dict(parameters or {})})
    series = {
        name: _checked(name, given[name])
        if name in given
        else ingest(name, getattr(config.inputs, name))
        for name in config.inputs_read(study)
    }
    settings = getattr(config, study)
    results = contract.analysis(study).run_all(series, settings)
    sources = list(series.values())
    typed = config.typed(study)
    return Study(study, {k: stamp(v, study, settings, sources, typed) for k, v in results.items()})


def open_study(study: str, folder: StrPath = "results/default") -> Study:
    """A study that the workflow has built, from its run's `folder`."""
    return Study(study, read_study(known_study(study), Path(folder, study)))
