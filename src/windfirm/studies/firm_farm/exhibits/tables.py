"""The study's tables. The memo of `windfirm firm` prints some of them too."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

from windfirm.common.money import Money
from windfirm.components.battery import PRICE_CREDIT
from windfirm.errors import Unsupported
from windfirm.framework.provenance import Results
from windfirm.reporting.tables import Table, settings_table
from windfirm.studies.firm_farm.exhibits.wording.decision import is_distinct, unused_technologies
from windfirm.studies.firm_farm.exhibits.wording.phrases import PARTS, Numbers, buys, rounded_down
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import MIXES
from windfirm.studies.firm_farm.results import numbers, settings

CASH_FLOW_PARTS = {
    "capital": "Capital",
    "revenue_gain": "Added revenue",
    "upkeep": "O&M",
    "fuel": "Fuel",
    "replacement": "Replacement",
    "residual_value": "Residual value",
}
MIX_LABELS = {mix.name: mix.label for mix in MIXES}
_CSV_NAMES = {
    "upkeep": "Upkeep",
    "replacement": "New cells",
    "energy_not_delivered": "Energy not delivered",
}


class _Column(NamedTuple):
    heading: str
    values: pd.Series
    style: str = ""
    csv_name: str = ""
    """Its name in the CSV, which programs read, if that is not its heading."""
    is_printed: bool = True


@dataclass(frozen=True)
class _Abridged(Table):
    """A table of which only a part is printed. Its CSV is whole."""

    printed: Table | None = None

    def rows(self) -> list[list[str]]:
        """The header and then the cells, as they are printed."""
        return self.printed.rows() if self.printed else super().rows()


def _table(columns: Sequence[_Column], note: str, shown: Sequence[bool] | None = None) -> Table:
    whole = pd.DataFrame({x.csv_name or x.heading: x.values.to_numpy() for x in columns})
    part = pd.DataFrame({x.heading: x.values.to_numpy() for x in columns if x.is_printed})
    printed = Table(part[list(shown)] if shown else part, {x.heading: x.style for x in columns})
    return _Abridged(whole, note=note, printed=printed)


def mixes_of(results: Results) -> pd.DataFrame:
    """A row for each mix, by its name, at the compliance rate that is promised."""
    rows = results["curve"].sel(promised_share=settings(results).promise.kept, drop=True)
    return rows.to_dataframe()


def at_the_promise(results: Results) -> pd.DataFrame:
    """The same rows, by their labels."""
    return mixes_of(results).rename(index=MIX_LABELS)


def _by_mix(rows: pd.DataFrame, columns: Sequence[_Column], note: str) -> Table:
    """A mix that repeats a simpler one is not printed. A line of the note says why."""
    mixes = {str(name): dict(row) for name, row in rows.iterrows()}
    labels = _Column("Mix", rows.index.to_series().map(MIX_LABELS))
    note = " ".join([*unused_technologies(mixes), note])
    return _table([labels, *columns], note, [is_distinct(*each) for each in mixes.items()])


def _plants(rows: pd.DataFrame, parameters: Parameters) -> list[_Column]:
    curtailed = 100 * rows["curtailed_mwh_per_year"] / rows["wind_mwh_per_year"]
    rate, keeps = 100 * rows["kept_share"].map(rounded_down), rows["keeps"].astype(bool)
    has_battery, has_gas = bool(rows["battery_mw"].any()), bool(rows["gas_mw"].any())
    cost = f"Cost ({Money.of(parameters).per('MWh')})"
    return [
        _Column("Battery (MW)", rows["battery_mw"], ",.1f", is_printed=has_battery),
        _Column("Battery (MWh)", rows["battery_mwh"], ",.1f", is_printed=has_battery),
        _Column("Gas (MW)", rows["gas_mw"], ",.1f", is_printed=has_gas),
        # With "F", a trace of curtailment does not add decimals to the column.
        _Column("Curtailed (%)", curtailed, ".1F", "Wind held back (%)"),
        _Column(cost, rows["cost_per_mwh"], ",.2f", f"Cost ({parameters.currency}/MWh)"),
        _Column("Compliance (%)", rate, ".2f", "Kept (%)", parameters.has_target),
        _Column("Complies", keeps, "", "Keeps the promise", not keeps.all()),
    ]


def mix_table(rows: pd.DataFrame, parameters: Parameters) -> Table:
    """The best plant of each mix, from a row of numbers for each."""
    note = "Cost is per MWh of available wind."
    if not rows["keeps"].all():
        note += " A mix that cannot comply with its margin shows the nearest that it came."
    return _by_mix(rows, _plants(rows, parameters), note)


def best_of_each_mix(results: Results) -> Table:
    """The cheapest plant of each mix."""
    return mix_table(mixes_of(results), settings(results))


def yearly_cost(results: Results) -> Table:
    """Each mix's cost by part."""
    rows, parameters = mixes_of(results), settings(results)
    symbol, written = Money.of(parameters).symbol, parameters.currency

    def column(key: str, label: str, csv_label: str, per: str = "/year") -> _Column:
        names = f"{label} ({symbol}{per})", f"{csv_label} ({written}{per})"
        return _Column(names[0], rows[key], ",.0f", names[1], bool(rows[key].any()))

    columns = [
        column(f"{part}_per_year", label, _CSV_NAMES.get(part, label))
        for part, label in PARTS.items()
        if f"{part}_per_year" in rows
    ]
    columns.append(column("cost_per_year", "Total", "Total")._replace(is_printed=True))
    columns.append(column("first_cost", "Capital cost", "To buy", per=""))
    return _by_mix(rows, columns, "Cost is counted from selling all the wind at its price.")


def shares_kept(results: Results) -> Table:
    """The best plant at each compliance rate."""
    if not (parameters := settings(results)).has_target:
        raise Unsupported("no compliance rate is owed.")
    rows = results["curve"].isel(mix=-1, drop=True).to_dataframe()
    return _table(
        [_Column("Promised (%)", 100 * rows.index.to_series(), ".6g"), *_plants(rows, parameters)],
        "Rates other than the run's own have a shorter search, and no out-of-sample test.",
    )


def changes_table(known: Numbers, parameters: Parameters) -> Table:
    """The wind alone beside the answer, from the answer's numbers."""
    breach = "violation" if parameters.promise.kind == "ramp" else "shortfall"
    rates = [100 * rounded_down(known[key]) for key in ("baseline_kept_share", "kept_share")]

    def pair(key: str, prefix: str) -> list[float]:
        return [known[f"{prefix}_{key}"], known[key]]

    pairs: Mapping[str, tuple[list[float], str]] = {
        "Compliance rate (%)": (rates, ".2f"),
        f"Worst {breach} (MW)": (pair("worst_shortfall_mw", "baseline"), ",.1f"),
        "Largest step in output (MW)": (pair("largest_step_mw", "wind"), ",.1f"),
        "Steps over 20% of nameplate, a year": (pair("large_steps_per_year", "wind"), ",.0f"),
    }
    measured = {name: x for name, x in pairs.items() if all(map(math.isfinite, x[0]))}
    columns = {"Measure": ["Wind alone", "With the plant" if buys(known) else "With curtailment"]}
    frame = pd.DataFrame(columns | {name: values for name, (values, _) in measured.items()})
    return Table(frame, {name: style for name, (_, style) in measured.items()}, transpose=True)


def what_changes(results: Results) -> Table:
    """What the plant changes."""
    if not settings(results).has_target:
        raise Unsupported("no compliance rate is owed.")
    table = changes_table(numbers(results), settings(results))
    if table.frame.shape[1] == 1:
        raise Unsupported("an earlier release stored these results. Build the study again.")
    return table


def cash_flow_table(flows: pd.DataFrame, parameters: Parameters) -> Table:
    """The yearly cash flow against buying nothing, from a row for each year."""
    symbol = Money.of(parameters).symbol
    names = CASH_FLOW_PARTS | {"net": "Net", "cumulative": "Cumulative"}
    columns = [
        _Column(f"{label} ({symbol})", flows[key], ",.0f", is_printed=bool(flows[key].any()))
        for key, label in names.items()
    ]
    note = "Real, before tax and not discounted, against the same promise with nothing bought."
    return _table([_Column("Year", flows.index.to_series(), "g"), *columns], note)


def cash_flow(results: Results) -> Table:
    """The yearly cash flow of what is bought."""
    flows = results["cash_flow"].to_dataframe()
    if not buys(numbers(results)):
        raise Unsupported("nothing is bought.")
    return cash_flow_table(flows, settings(results))


def assumptions(results: Results) -> Table:
    """Every setting."""
    note = f"Each setting is a key of firm_farm. Default prices of plant are from {PRICE_CREDIT}."
    return Table(settings_table(settings(results)).frame, note=note)
