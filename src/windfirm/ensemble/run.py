"""Run one member: its inputs, the study's headline, and the storage that its time series needs."""

import json
from collections.abc import Mapping
from importlib import import_module
from typing import Any

import xarray as xr

from windfirm.config.ensemble import RESAMPLED_INPUT
from windfirm.ensemble.resample import resampled
from windfirm.errors import UserError
from windfirm.framework import contract
from windfirm.framework.files import read_dataset
from windfirm.framework.provenance import inputs_of, stamp
from windfirm.inputs.ingest import ingest
from windfirm.reporting.conclusions import judge


def _series(name: str, source: str | list[dict[str, Any]]) -> xr.Dataset:
    if isinstance(source, str):
        return read_dataset(source)
    series = ingest(name, source)
    return series.assign_coords(time=series["time"].astype("datetime64[ns]"))


def _run(task: Mapping[str, Any]) -> dict[str, Any]:
    study = task["study"]
    schema = contract.parameters(study).Parameters
    parameters = schema.model_validate_json(json.dumps(task["parameters"]))
    inputs = {name: _series(name, source) for name, source in task["inputs"].items()}
    if task["resample"]:
        inputs[RESAMPLED_INPUT] = resampled(inputs[RESAMPLED_INPUT], **task["resample"])

    analysis, is_judged = contract.analysis(study), task.get("conclusions", False)
    results = (analysis.run_all if is_judged else analysis.run_headline)(inputs, parameters)
    results = {stem: stamp(x, study, parameters, inputs.values()) for stem, x in results.items()}
    summary = contract.summary(study).summarise(results)
    demands = []
    if task["duties"]:
        demands = import_module(task["duties"]).demands(
            inputs, parameters, results, lambda name: _series(name, task["own_inputs"][name])
        )
    return {
        **{key: task[key] for key in ("name", "draw", "values")},
        "summary": {key: float(value) for key, value in summary.items()},
        "demands": [demand._asdict() for demand in demands],
        "inputs": inputs_of(inputs.values()),
        "conclusions": judge(study, results).to_dict("records") if is_judged else [],
    }


def run_member(task: Mapping[str, Any]) -> dict[str, Any]:
    """The result of one `plan.Plan.task`. A member that cannot be run stops the ensemble.

    Leaving it out would hide the very records that are hardest.
    """
    try:
        return _run(task)
    except UserError as error:
        point = f" at {json.dumps(task['values'])}" if task["values"] else ""
        raise UserError(f"{task['study']}, member {task['name']}{point}: {error}") from None
