"""The whole study in one call. The workflow runs the same steps as separate jobs."""

from collections.abc import Mapping

import xarray as xr

from windfirm.studies.hydro_grid.model.dispatch import dispatch_case, gather_cases
from windfirm.studies.hydro_grid.model.series import prepare_series
from windfirm.studies.hydro_grid.parameters import Parameters


def run_all(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Every result of the study, by the stem of its file."""
    used = {name: each for name, each in inputs.items() if name not in parameters.unused_inputs()}
    series = prepare_series(parameters=parameters, **used)
    cases = [dispatch_case(series, parameters, name) for name in parameters.case_names]
    return {"series": series, "cases": gather_cases(cases, parameters)}


def run_headline(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Only the results that `summary.summarise` reads: no hydro alternatives."""
    return run_all(inputs, parameters.updated(hydro_alternatives=[]))
