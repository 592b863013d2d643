"""The study's tables."""

import pandas as pd

from windfirm.components.battery import PRICE_CREDIT
from windfirm.framework.provenance import Results
from windfirm.reporting.tables import Table, settings_table
from windfirm.studies.firm_farm.exhibits.wording import PARTS
from windfirm.studies.firm_farm.parameters.design import MIXES
from windfirm.studies.firm_farm.results import settings

_LABELS = {mix.name: mix.label for mix in MIXES}


def at_the_promise(results: Results) -> pd.DataFrame:
    """A row for each mix, by its label, at the share that is promised."""
    rows = results["curve"].sel(promised_share=settings(results).promise.kept, drop=True)
    return rows.to_dataframe().rename(index=_LABELS)


def _plants(rows: pd.DataFrame, symbol: str) -> dict[str, tuple[pd.Series, str]]:
    held_back = 100 * rows["curtailed_mwh_per_year"] / rows["wind_mwh_per_year"]
    return {
        "Battery (MW)": (rows["battery_mw"], ",.3g"),
        "Battery (MWh)": (rows["battery_mwh"], ",.4g"),
        "Gas (MW)": (rows["gas_mw"], ",.3g"),
        "Wind held back (%)": (held_back, ".1f"),
        f"Cost ({symbol}/MWh)": (rows["cost_per_mwh"], ",.2f"),
        "Kept (%)": (100 * rows["kept_share"], ".2f"),
        "Keeps the promise": (rows["keeps"].astype(bool), ""),
    }


def _table(columns: dict[str, tuple[pd.Series, str]], note: str) -> Table:
    frame = pd.DataFrame({name: values.to_numpy() for name, (values, _) in columns.items()})
    return Table(frame, {name: style for name, (_, style) in columns.items()}, note)


def best_of_each_mix(results: Results) -> Table:
    """The cheapest plant of each mix."""
    rows = at_the_promise(results)
    return _table(
        {"Mix": (rows.index.to_series(), "")} | _plants(rows, settings(results).currency),
        "Cost is for each MWh of available wind. A mix buys none of a means that does not pay. One "
        "that cannot keep the promise with its margin shows the nearest that it came.",
    )


def yearly_cost(results: Results) -> Table:
    """Each mix's cost by part."""
    rows, symbol = at_the_promise(results), settings(results).currency
    parts = {f"{label} ({symbol}/year)": f"{part}_per_year" for part, label in PARTS.items()}
    names = parts | {f"Total ({symbol}/year)": "cost_per_year", f"To buy ({symbol})": "first_cost"}
    return _table(
        {"Mix": (rows.index.to_series(), "")} | {x: (rows[names[x]], ",.0f") for x in names},
        "Energy not delivered is wind that is held back or lost in the battery.",
    )


def shares_kept(results: Results) -> Table:
    """The best plant at each share kept."""
    rows = results["curve"].isel(mix=-1, drop=True).to_dataframe()
    return _table(
        {"Promised (%)": (100 * rows.index.to_series(), ".6g")}
        | _plants(rows, settings(results).currency),
        "Shares other than the run's own have a shorter search, and no check on unseen wind.",
    )


def assumptions(results: Results) -> Table:
    """Every setting."""
    note = f"Each setting is a key of firm_farm. Default prices of plant are from {PRICE_CREDIT}."
    return Table(settings_table(settings(results)).frame, note=note)
