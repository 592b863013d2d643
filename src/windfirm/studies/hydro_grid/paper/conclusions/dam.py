"""What the paper concludes about more turbines, a larger reservoir and pumps."""

import numpy as np
import xarray as xr

from windfirm.common.numerals import amount
from windfirm.errors import Unsupported
from windfirm.framework.conclusion import EVERY_RUN, Basis, Cause, Conclusions, Finding
from windfirm.framework.provenance import Results, input_kind
from windfirm.studies.hydro_grid.paper.conclusions.groups import (
    alternative,
    listed,
    values,
)
from windfirm.studies.hydro_grid.paper.scope import (
    albertas_grid,
    papers_prices,
)
from windfirm.studies.hydro_grid.results import money_of, peak_energy_gwh, settings

CONCLUSIONS = Conclusions()

_NEVER_RUNS_DRY = {
    "public": Cause(
        "input",
        "On the measured input the reservoir never runs low, so more storage has little to do. "
        "With unregulated rivers and a wind that is calm as often as the paper's, it runs dry in "
        "spring, and both changes cut the output by a third.",
        "unregulated-rivers-and-synthetic-wind",
    )
}
_COSTS_MORE = {
    "public": Cause(
        "input",
        "One of the two measured rivers is gauged below dams, which already move its water to the "
        "winter. With the seasons of the unregulated river for both, it holds.",
        "unregulated-rivers",
    ),
}
_TABLE_4 = [albertas_grid, papers_prices]


def _before_and_after(results: Results, by_case: xr.DataArray, change: str) -> np.ndarray:
    found = values(by_case, alternative(results, change))
    if found[0] <= 1e-6:
        raise Unsupported("The case that the alternatives change runs no peaker.")
    return found


def _basis(results: Results) -> Basis | None:
    """The synthetic rivers' gauge was chosen knowing that its dry winter restores Table 4."""
    return "calibrated" if input_kind(results.values(), "river_flow") == "synthetic" else None


@CONCLUSIONS.add(
    "More turbines at the dam shrink the peaker that wind calls for.",
    where="Section 4.4, Table 4",
    paper="from 867 to 367 MW",
    test="it shrinks by more than 1%",
    scope=[albertas_grid],
)
def turbines_shrink_the_peak_plant(results: Results) -> Finding:
    before, after = _before_and_after(results, results["cases"]["peak_mw"], "turbines")
    computed = f"from {listed([before])} to {listed([after], ' MW')}"
    return Finding(bool(after < 0.99 * before), computed)


@CONCLUSIONS.add(
    "A larger reservoir cuts the peaker's output.",
    where="Section 4.4, Table 4",
    paper="from 100 to 66 GWh",
    test="it falls by more than 1%",
    scope=_TABLE_4,
    causes=_NEVER_RUNS_DRY,
)
def storage_cuts_peak_energy(results: Results) -> Finding:
    before, after = _before_and_after(results, peak_energy_gwh(results), "storage")
    computed = f"from {listed([before])} to {listed([after], ' GWh')}"
    return Finding(bool(after < 0.99 * before), computed, basis=_basis(results))


@CONCLUSIONS.add(
    "Pumped storage cuts the peaker's output about as much as a larger reservoir does.",
    where="Section 4.4, Table 4",
    paper="from 100 to 66 GWh with either",
    test="pumps cut the peaker's output by more than 1%, and by within 25% of the same",
    scope=_TABLE_4,
    causes=_NEVER_RUNS_DRY,
)
def pumps_act_like_storage(results: Results) -> Finding:
    before, pumped = _before_and_after(results, peak_energy_gwh(results), "pumps")
    unstored, stored = _before_and_after(results, peak_energy_gwh(results), "storage")
    cut, other_cut = 1 - pumped / before, 1 - stored / unstored
    holds = cut > 0.01 and abs(cut - other_cut) <= 0.25 * other_cut
    computed = (
        f"from {listed([before])} to {listed([pumped], ' GWh')}, and to {listed([stored])} with "
        "the reservoir"
    )
    return Finding(bool(holds), computed, basis=_basis(results))


@CONCLUSIONS.add(
    "With pumped storage or a larger reservoir, the dam meets most of the peak, and no large "
    "peaker need be built.",
    where="Abstract",
    paper="most of it (its Table 4 leaves the plant at 867 MW with either)",
    test="one of them alone shrinks the peaker by more than half",
    scope=[albertas_grid],
    causes={
        EVERY_RUN: Cause(
            "paper",
            "Its own Table 4 leaves the peaker at 867 MW with either. Only more turbines shrink "
            "it, to 367 MW.",
        )
    },
    main=True,
)
def storage_replaces_the_peak_plant(results: Results) -> Finding:
    peak_mw = results["cases"]["peak_mw"]
    stored, pumped = (_before_and_after(results, peak_mw, each) for each in ("storage", "pumps"))
    holds = stored[1] < stored[0] / 2 or pumped[1] < pumped[0] / 2
    computed = f"from {listed(stored[:1])} to {listed([stored[1], pumped[1]], ' MW')}"
    return Finding(bool(holds), computed)


@CONCLUSIONS.add(
    "Once the dam has more turbines and a larger reservoir, pumped storage goes unused.",
    where="Table 4, note b",
    paper="no pumping",
    test="under 0.5 GWh a year, which the table would print as none",
    scope=_TABLE_4,
)
def pumps_go_unused(results: Results) -> Finding:
    names = alternative(results, "turbines", "storage", "pumps")
    gwh = round(values(results["cases"]["pump_mwh"], names)[1] / 1e3, 6)
    return Finding(bool(gwh < 0.5), amount(gwh, "GWh") if gwh else "no pumping")


@CONCLUSIONS.add(
    "A larger reservoir lowers the variable costs of a grid with wind.",
    where="Sections 4.4 and 5",
    paper="lower variable costs; no sum is given",
    test="the wind case's yearly fuel and variable O&M fall",
    scope=[albertas_grid],
    causes=_COSTS_MORE,
)
def storage_lowers_cost(results: Results) -> Finding:
    per_mwh = [plant.cost_per_mwh for plant in settings(results).generators]
    variable = results["cases"]["energy_mwh"] @ xr.DataArray(per_mwh, dims="generator")
    before, after = values(variable, alternative(results, "storage"))
    change = money_of(results)(abs(after - before))
    computed = f"{change} a year {'less' if after < before else 'more'}"
    return Finding(bool(after < before * (1 - 1e-7)), computed, basis=_basis(results))
