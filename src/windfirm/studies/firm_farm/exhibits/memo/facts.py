"""All that is known of an answer, as plain data. `--json` prints it, and the memo is made of it."""

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import xarray as xr

from windfirm.common.numerals import percent
from windfirm.framework.provenance import Results, input_label, typed_keys
from windfirm.studies.firm_farm.exhibits.caveats import caveats
from windfirm.studies.firm_farm.exhibits.tables import mixes_of
from windfirm.studies.firm_farm.exhibits.wording.decision import finding
from windfirm.studies.firm_farm.exhibits.wording.phrases import Numbers
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import MIXES
from windfirm.studies.firm_farm.results import numbers, settings

Facts = Mapping[str, Any]

_DEGRADATION_SLACK = 0.01
_SWITCHES = {
    *("keeps", "pays", "baseline_keeps", "searched", "has_target", "has_forecast"),
    *("margin_supported", "at_longest_battery", "at_largest_battery"),
}
"""Results store these as 0 or 1."""


def _with_switches(row: Mapping[Any, float]) -> dict[str, Any]:
    return {key: bool(x > 0) if key in _SWITCHES else x for key, x in row.items()}


def _of_replay(known: Numbers, parameters: Parameters, saved: Facts) -> Iterator[str]:
    if (made_for := saved.get("nameplate_mw")) not in (None, known["nameplate_mw"]):
        yield f"The design is for {made_for} MW of wind. Its plant is kept at that size."
    if parameters.has_target and known["battery_mwh"]:
        counted_on = known["usable_mwh"] / known["battery_mwh"]
        left = parameters.battery.window * known["capacity_left_share"]
        if counted_on > left + _DEGRADATION_SLACK:
            yield (
                f"This wind wears the battery faster: {percent(left)} of it would be usable at "
                f"the end of its life, and the design counts on {percent(counted_on)}."
            )


def _described(series: xr.Dataset) -> dict[str, Any]:
    return {
        "kind": series.attrs["kind"],
        "credit": series.attrs.get("credit", ""),
        "files": json.loads(series.attrs.get("files", "{}")),
        "timezone": series.attrs.get("timezone", "UTC"),
        **json.loads(series.attrs["quality"]),
    }


def _rows(result: xr.Dataset) -> list[dict[Any, Any]]:
    return result.to_dataframe().reset_index().to_dict("records")


def facts_of(
    results: Results, inputs: Sequence[xr.Dataset], saved: Facts | None = None
) -> dict[str, Any]:
    """The facts of stamped `results`. `saved` is the design that was replayed, if one was."""
    known, parameters, doubts = numbers(results), settings(results), caveats(results)
    described = {each.attrs["input"]: _described(each) for each in inputs}
    bought = {name for name in ("battery", "gas") if known[f"{name}_mw"]}
    mixes = {} if saved else mixes_of(results).to_dict("index")
    return {
        **_with_switches(known),
        "answer": finding(known, parameters, searched=not saved),
        "input_kind": input_label(inputs),
        "money": doubts.money,
        "mix": next(mix.name for mix in MIXES if mix.means == bought),
        "mixes": {name: _with_switches(row) for name, row in mixes.items()},
        **json.loads(results["answer"].attrs["design"]),
        "typed": typed_keys(results["answer"]),
        "warnings": [*doubts.warnings, *(_of_replay(known, parameters, saved) if saved else [])],
        "findings": [each for series in described.values() for each in series["findings"]],
        "assumptions": [x for series in described.values() for x in series.get("assumptions", [])],
        "inputs": described,
        "monthly": _rows(results["monthly"]),
        "cash_flow": _rows(results["cash_flow"]),
    }


def _known(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _known(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [_known(inner) for inner in value]
    value = value.item() if hasattr(value, "item") else value
    return None if isinstance(value, float) and not math.isfinite(value) else value


def as_json(facts: Facts) -> str:
    """The facts as JSON, with null for what is not known."""
    return json.dumps(_known(dict(facts)), indent=2)
