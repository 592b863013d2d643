"""Run one analysis function of a study from files to files."""

import inspect
from collections.abc import Mapping, Sequence
from typing import Any

from windfirm.framework import contract
from windfirm.framework.files import read_dataset, write_dataset
from windfirm.framework.provenance import stamp


def analyse(
    function: str,
    parameters_json: str,
    inputs: Mapping[str, str | Sequence[str]],
    outputs: Mapping[str, str],
    options: Mapping[str, Any],
    typed: Sequence[str] = (),
) -> None:
    """Call "<study>.<module>.<function>" and store what it returns, with its provenance.

    The function gets `parameters`, each named input as a Dataset (or a list of them), and those of
    the `options` (threads, wildcards) that it names. It returns one Dataset for a single output, or
    a mapping from the outputs' names to Datasets.
    """
    study = function.partition(".")[0]
    call = contract.step(function)
    parameters = contract.parameters(study).Parameters.model_validate_json(parameters_json)

    arguments: dict[str, Any] = {}
    sources = []
    for key, paths in inputs.items():
        loaded = [read_dataset(path) for path in ([paths] if isinstance(paths, str) else paths)]
        arguments[key] = loaded[0] if isinstance(paths, str) else loaded
        sources += loaded
    wanted = inspect.signature(call).parameters
    arguments |= {key: value for key, value in options.items() if key in wanted}

    result = call(parameters=parameters, **arguments)
    for key, path in outputs.items():
        dataset = result[key] if isinstance(result, dict) else result
        write_dataset(stamp(dataset, study, parameters, sources, typed), path)
