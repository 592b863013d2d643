"""The experiments that show why a conclusion fails on a shipped run."""

import xarray as xr

from windfirm.framework.experiment import Experiment
from windfirm.inputs.ingest import ingest
from windfirm.studies.hydro_grid.parameters.alberta import ALTERNATIVES, CASES, GENERATORS


def _both_like_the_first(rivers: xr.Dataset) -> xr.Dataset:
    """The first gauge is the Bow at Banff. Each river is scaled to its mean afterwards."""
    bow = rivers["value"].isel(series=0, drop=True)
    return rivers.assign(value=bow.broadcast_like(rivers["value"]).transpose("time", "series"))


def _synthetic_wind(_: xr.Dataset) -> xr.Dataset:
    return ingest("mast_wind", {"synthetic": {}})


_COAL, _GAS, _PEAKER = GENERATORS
_RESERVOIR_AND_PUMPS = {
    "cases": [case.model_dump() for case in CASES[:2]],
    "hydro_alternatives": [each.model_dump() for each in ALTERNATIVES[:2]],
}

EXPERIMENTS = {
    "unregulated-rivers": Experiment(
        "public",
        "both rivers given the seasons of the Bow at Banff, which is gauged above its dams",
        _RESERVOIR_AND_PUMPS,
        {"river_flow": _both_like_the_first},
    ),
    "synthetic-wind": Experiment(
        "public",
        "the measured wind replaced by the synthetic, which is calm for the paper's 22% of hours",
        _RESERVOIR_AND_PUMPS,
        {"mast_wind": _synthetic_wind},
    ),
    "unregulated-rivers-and-synthetic-wind": Experiment(
        "public",
        "both the unregulated rivers and the synthetic wind",
        _RESERVOIR_AND_PUMPS,
        {"river_flow": _both_like_the_first, "mast_wind": _synthetic_wind},
    ),
    "more-gas": Experiment(
        "public",
        "combined-cycle gas raised from 4,000 to 4,500 MW",
        {"generators": [_COAL, _GAS | {"capacity_mw": 4500}, _PEAKER], "hydro_alternatives": []},
    ),
}
