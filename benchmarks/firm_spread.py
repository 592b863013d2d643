"""How far the cost that `windfirm firm` finds depends on the seed of its search.

    python benchmarks/firm_spread.py [WORD ...]

It prints a Markdown table of the cases whose names have any of the words, or of all. The measured
data are retrieved to resources/public, or read from WINDFIRM_MIRROR.
"""

import sys
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import xarray as xr

from windfirm import api
from windfirm.studies.firm_farm import analysis
from windfirm.studies.firm_farm.model import sizing
from windfirm.studies.firm_farm.model.wind import Record
from windfirm.studies.firm_farm.parameters import Parameters

SEEDS = range(5)
LOOSER_RATE = 0.985
Case = tuple[str, Record, dict[str, Any]]


def _read(name: str, source: str) -> xr.Dataset:
    return api.read_input(name, source=source)


def farms() -> dict[str, Record]:
    """Each farm, with its real day-ahead forecast if it has one.

    Azure Sky's is ERCOT's for its region, over that forecast's highest value. Elia's is for all of
    Belgium's wind, over the capacity of the day.
    """
    west = _read("wind_forecast", "ercot_wind_forecast_2024")
    azure = {
        "long_wind": _read("wind_farms", "ercot_azure_sky_2024"),
        "wind_forecast": west.assign(nameplate_mw=west["value"].max("time")),
    }
    elia = _read("fleet_forecast", "elia_2014")
    shares = elia.assign(value=elia["value"] / elia["capacity_mw"], nameplate_mw=1.0)
    borne = _read("long_wind", "la_haute_borne")
    return {
        "La Haute Borne": analysis.record_from({"long_wind": borne}, Parameters()),
        "Azure Sky": analysis.record_from(azure, Parameters()),
        "Elia": analysis.record_from(
            {"long_wind": shares}, Parameters(farm="actual", forecast="forecast")
        ),
    }


def cases(records: dict[str, Record]) -> Iterator[Case]:
    """Only a schedule uses a forecast. With one, it is declared a day ahead."""
    for farm, record in records.items():
        blind, ahead = replace(record, forecast=None), {"notice_min": 1440}
        yield f"{farm}, schedule, no forecast", blind, {}
        if record.forecast is not None:
            yield f"{farm}, schedule, real forecast", record, ahead
        yield f"{farm}, schedule, perfect forecast", replace(record, forecast=record.wind), ahead
        # Belgium's summed output seldom moves by the default limit within a step.
        limit = 0.03 if farm == "Elia" else 0.1
        ramp = {"kind": "ramp", "window_min": record.step_s / 60, "limit": limit}
        yield f"{farm}, ramp", blind, ramp
        yield f"{farm}, floor", blind, {"kind": "floor", "floor_mw": 0.1 * record.nameplate_mw}


def cost_per_mwh(record: Record, promise: dict[str, Any], seed: int) -> float:
    """The cost of the answer, without its out-of-sample test."""
    parameters = Parameters.model_validate({"promise": promise, "seed": seed})
    answer = sizing.searched(sizing.simulator_for(record, parameters), parameters)
    return answer.plant.numbers()["cost_per_mwh"]


def main(words: list[str]) -> None:
    """The highest cost, and that of a looser promise, are each set against the lowest."""
    print(f"| Case | Lowest, $/MWh | Spread of {len(SEEDS)} seeds | At {LOOSER_RATE:.1%} |")
    print("|:---|---:|---:|---:|")
    for name, record, promise in cases(farms()):
        if words and not any(word in name for word in words):
            continue
        costs = np.array([cost_per_mwh(record, promise, seed) for seed in SEEDS])
        looser = cost_per_mwh(record, promise | {"kept": LOOSER_RATE}, 0) / costs.min() - 1
        spread = costs.max() / costs.min() - 1
        print(f"| {name} | {costs.min():.3g} | {spread:.1%} | {looser:+.1%} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
