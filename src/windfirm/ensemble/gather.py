"""The results of all members as one Dataset."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr

from windfirm import __version__
from windfirm.framework.provenance import input_label

_KIND_ORDER = ("synthetic", "user", "public")


def _coordinate(values: list[Any]) -> Any:
    """Numbers as numbers, and anything else as text. Mappings show only the keys that differ."""
    if all(type(value) in (int, float) for value in values):
        return np.array(values, dtype=float)
    if all(isinstance(value, dict) for value in values):
        shared = [item for item in values[0].items() if all(item in v.items() for v in values)]
        own = [[item for item in value.items() if item not in shared] for value in values]
        if all(own):
            return [", ".join(f"{key}: {x}" for key, x in items) for items in own]
    return [value if isinstance(value, str) else json.dumps(value) for value in values]


def _inputs(members: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """The first member's record of each input. One synthetic member makes the input synthetic."""
    return {
        name: record
        | {"kind": min((m["inputs"][name]["kind"] for m in members), key=_KIND_ORDER.index)}
        for name, record in members[0]["inputs"].items()
    }


def _with_storage(ensemble: xr.Dataset, members: Sequence[Mapping[str, Any]]) -> xr.Dataset:
    """The storage that each member needs and is given, along the dimension `limit`."""
    demands = [{demand["limit"]: demand for demand in member["demands"]} for member in members]
    units = {limit: demand["units"] for each in demands for limit, demand in each.items()}
    if not units:
        return ensemble
    ensemble = ensemble.assign_coords(limit=list(units))
    ensemble = ensemble.assign_coords(limit_units=("limit", list(units.values())))
    for key, blank in (("needed", np.nan), ("provided", np.nan), ("plant", "")):
        values = [[d[limit][key] if limit in d else blank for limit in units] for d in demands]
        ensemble[f"store_{key}"] = (("member", "limit"), np.array(values, dtype=type(blank)))
    return ensemble


def _with_verdicts(ensemble: xr.Dataset, members: Sequence[Mapping[str, Any]]) -> xr.Dataset:
    """Each member's verdicts, along the dimension `conclusion`."""
    rows = [member.get("conclusions", []) for member in members]
    if not rows[0]:
        return ensemble
    ensemble = ensemble.assign_coords(
        conclusion=[row["key"] for row in rows[0]],
        statement=("conclusion", [row["conclusion"] for row in rows[0]]),
    )
    for key in ("verdict", "basis", "computed"):
        ensemble[key] = (("member", "conclusion"), [[row[key] for row in each] for each in rows])
    return ensemble


def gather(members: Sequence[Mapping[str, Any]], **attrs: str) -> xr.Dataset:
    """Results of `run.run_member` along the dimension `member`. What a member lacks is NaN.

    Each headline number is a variable. `draw` numbers the record, `point` the combination of the
    grid's values, and each key of the grid is a coordinate.
    """
    quantities = dict.fromkeys(key for member in members for key in member["summary"])
    grid = list(members[0]["values"])
    points: dict[str, int] = {}
    point = [points.setdefault(json.dumps(member["values"]), len(points)) for member in members]
    ensemble = xr.Dataset(
        {key: ("member", [m["summary"].get(key, np.nan) for m in members]) for key in quantities},
        {
            "member": [member["name"] for member in members],
            "draw": ("member", [member["draw"] for member in members]),
            "point": ("member", point),
            **{key: ("member", _coordinate([m["values"][key] for m in members])) for key in grid},
        },
    )
    ensemble = _with_verdicts(_with_storage(ensemble, members), members)
    ensemble = ensemble.assign_attrs(
        **attrs,
        grid=json.dumps(grid),
        inputs=json.dumps(_inputs(members)),
        windfirm_version=__version__,
    )
    return ensemble.assign_attrs(input_kind=input_label([ensemble]))
