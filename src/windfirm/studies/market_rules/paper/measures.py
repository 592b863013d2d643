"""Measures of stored results on which conclusions rest. Each is known, or `Unsupported`."""

import pandas as pd

from windfirm.errors import Unsupported
from windfirm.framework.conclusion import Basis
from windfirm.framework.provenance import Results, input_kind
from windfirm.studies.market_rules.parameters.scenarios import Scenario
from windfirm.studies.market_rules.results.effects import effects, need_variability


def known(results: Results) -> pd.DataFrame:
    """The rows of `effects` that the time step can test, with losses and cuts positive, %."""
    need_variability(results)
    rows = effects(results).dropna(subset=["revenue_pct", "variability_pct"])
    return rows.assign(
        lost=-rows["revenue_pct"],
        lost_after_return=-rows["with_payments_pct"],
        removed=-rows["variability_pct"],
    )


def row(results: Results, scenario: Scenario) -> pd.Series:
    """One row of `known`."""
    rows = known(results)
    if scenario.label not in rows.index:
        raise Unsupported(f"This run does not test '{scenario.label}'.")
    return rows.loc[scenario.label]


def grid(results: Results, rule: str, column: str) -> pd.DataFrame:
    """A column of `known` under one rule, by setting and penalty, where it has every penalty."""
    rows = known(results)
    table = rows[rows["rule"] == rule].pivot(index="setting", columns="penalty", values=column)
    table = table.dropna()
    if min(table.shape) < 2:
        raise Unsupported(f"It needs two settings and two penalties of the rule '{rule}'.")
    return table


def need_fleet(results: Results) -> None:
    """Refuse a conclusion about differences among farms, on fewer than three."""
    if (farms := results["rules"].sizes["farm"]) < 3:
        raise Unsupported(f"It needs three farms or more, and this run has {farms}.")


def fitted(results: Results, name: str) -> Basis | None:
    """The basis of what follows from an input whose synthetic form is fitted to the thesis."""
    return "calibrated" if input_kind(results.values(), name) == "synthetic" else None
