"""The scan, its sweeps and the worked examples, each as a Dataset."""

from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import numpy as np
import xarray as xr

from windfirm.common.money import Money
from windfirm.components.storage import store_of_modules
from windfirm.errors import UserError
from windfirm.framework.datasets import labelled
from windfirm.studies.hybrid_block.model.costs import Design, price, raw_wind_cost_per_mwh
from windfirm.studies.hybrid_block.model.datasets import designs_dataset, trace_dataset
from windfirm.studies.hybrid_block.model.operation import Simulator
from windfirm.studies.hybrid_block.model.search import (
    Run,
    cheapest,
    cheapest_firm,
    cheapest_target,
    highest_wind_share,
    search_targets,
)
from windfirm.studies.hybrid_block.model.wind import WindRecord
from windfirm.studies.hybrid_block.parameters import HEADLINE_SHARE, KEPT_OF_A_BLOCK, Parameters
from windfirm.studies.hybrid_block.results.labels import LABELS

SWEEPS = ("technology", "gas_price_per_mmbtu", "cost_of_capital", "capacity_factor", "deadband")
_PRICES = ("gas_price_per_mmbtu", "cost_of_capital")
_TIME_STEP_SHARES = [0.3, 0.4, 0.5, 0.6]
_TEXAS_CASES = {"battery": ["given", "sized"], "tax_credit": ["without", "with"]}


def _shares(parameters: Parameters) -> list[float]:
    return sorted(
        {0.0, HEADLINE_SHARE, parameters.headline_share, *parameters.wind_capacity_shares}
    )


def _wind_mw(parameters: Parameters, share: Any) -> Any:
    return parameters.turbine.capacity_mw * share / (1 - share)


def _finished(result: xr.Dataset, parameters: Parameters) -> xr.Dataset:
    """`result` with its labels, and with each wind capacity in MW beside its share."""
    if "wind_capacity_share" in result.dims:
        result = result.assign_coords(wind_mw=_wind_mw(parameters, result["wind_capacity_share"]))
    return labelled(result, LABELS, Money.of(parameters))


def _simulator(record: WindRecord, parameters: Parameters) -> Simulator:
    return Simulator(record, parameters, parameters.storage)


def _at_firm_target(simulator: Simulator, wind_mw: float) -> Design | None:
    operation = simulator.operate(wind_mw, simulator.block.turbine.capacity_mw)
    return price(operation, simulator.block, simulator.technology) if operation else None


def _headline_block(simulator: Simulator, parameters: Parameters) -> Design:
    """The block at the config's own target, or else at the scan's cheapest."""
    wind_mw = _wind_mw(parameters, parameters.headline_share)
    if parameters.target_mw is None:
        return cheapest_target(simulator, wind_mw, parameters)
    operation = simulator.operate(wind_mw, parameters.target_mw)
    if operation is None:
        raise UserError(
            f"hybrid_block.target_mw: {parameters.turbine.capacity_mw:g} MW of gas and "
            f"{wind_mw:.4g} MW of wind cannot recharge storage that holds {parameters.target_mw:g} "
            "MW. Lower it, leave it out to find the cheapest, or raise turbine.capacity_mw."
        )
    return price(operation, parameters, parameters.storage)


def _gas_alone(simulator: Simulator, design: Design) -> float:
    """The cost per MWh of as much of a design's target as the turbine can give with no wind."""
    target_mw = min(design.operation.target_mw, simulator.block.turbine.capacity_mw)
    operation = simulator.operate(0.0, target_mw)
    assert operation, "a turbine with no wind beside it needs no store"
    return price(operation, simulator.block, simulator.technology).cost_per_mwh


def _carried(simulator: Simulator, wind_mw: float, runs: list[Run]) -> Design | None:
    """The cheapest design that the turbine can carry, of the scan's `runs` and a closer search."""
    gas_mw = simulator.block.turbine.capacity_mw
    carried = [run for run in runs if run.design and run.target_mw <= gas_mw]
    if closer := cheapest_firm(simulator, wind_mw):
        carried.append(Run(closer.operation.target_mw, closer))
    return cheapest(carried) if carried else None


def _prefixed(prefix: str, designs: xr.Dataset) -> dict[str, xr.DataArray]:
    return {f"{prefix}_{name}": designs[name] for name in KEPT_OF_A_BLOCK}


def scan_designs(fast_wind: xr.Dataset, parameters: Parameters, threads: int = 1) -> xr.Dataset:
    """Every run of the two-cycle scan. Insufficient blocks have a target and nothing else.

    `firm_*` is the cheapest design that the turbine can carry, and `block_*` the headline's block.
    """
    record = WindRecord.from_input(fast_wind)
    simulator = _simulator(record, parameters)
    winds_mw = [_wind_mw(parameters, share) for share in _shares(parameters)]
    scan = [search_targets(simulator, wind_mw, threads=threads) for wind_mw in winds_mw]
    result = designs_dataset(
        [run.design for runs in scan for run in runs],
        wind_capacity_share=_shares(parameters),
        run=range(len(scan[0])),
    )
    result["target_mw"].values = np.array([[run.target_mw for run in runs] for runs in scan])
    best = [[run.design for run in runs].index(cheapest(runs)) for runs in scan]
    result["cheapest_run"] = ("wind_capacity_share", best)
    firm = list(map(partial(_carried, simulator), winds_mw, scan))
    result.update(_prefixed("firm", designs_dataset(firm, wind_capacity_share=_shares(parameters))))
    block = _headline_block(simulator, parameters)
    result.update(_prefixed("block", designs_dataset([block])))
    result = result.assign(
        block_gas_only_cost_per_mwh=_gas_alone(simulator, block),
        capacity_factor=record.capacity_factor,
        record_nameplate_mw=float(fast_wind["nameplate_mw"].sum()),
        record_days=record.hours / 24,
        record_step_s=record.step_s,
        raw_wind_cost_per_mwh=raw_wind_cost_per_mwh(parameters, record.capacity_factor),
    )
    return _finished(result, parameters)


def _stretches(record: WindRecord, parameters: Parameters) -> dict[float, WindRecord | None]:
    """The whole time series, and the stretch for each capacity factor that it holds."""
    found: dict[float, WindRecord | None] = {}
    for wanted in parameters.sweeps.capacity_factor:
        stretch = record.stretch_near(wanted, parameters.stretches)
        near = stretch and abs(stretch.capacity_factor - wanted) <= parameters.stretches.tolerance
        found[wanted] = stretch if near else None
    return dict(sorted((found | {record.capacity_factor: record}).items()))


def _sweep(base_case: Simulator, parameters: Parameters, sweep: str, threads: int) -> xr.Dataset:
    record = base_case.record
    cases: dict[Any, tuple[WindRecord | None, Parameters]]
    if sweep == "capacity_factor":
        base: Any = record.capacity_factor
        cases = {key: (part, parameters) for key, part in _stretches(record, parameters).items()}
    else:
        base = getattr(parameters, sweep)
        values: list[Any] = list(parameters.compared)
        if sweep != "technology":
            values = sorted({base, *getattr(parameters.sweeps, sweep)})
        cases = {value: (record, parameters.updated(**{sweep: value})) for value in values}

    winds_mw = [_wind_mw(parameters, share) for share in _shares(parameters)]
    designs: list[Design | None] = []
    highest_shares = dict.fromkeys(cases, np.nan)
    for value, (part, varied) in cases.items():
        if part is None:
            designs += [None] * len(winds_mw)
            continue
        simulator = base_case if value == base or sweep in _PRICES else _simulator(part, varied)
        with ThreadPoolExecutor(threads) as pool:
            designs += pool.map(partial(cheapest_target, simulator, prices=varied), winds_mw)
        if sweep == "capacity_factor":
            highest_shares[value] = highest_wind_share(simulator, winds_mw[-1])
    result = designs_dataset(
        designs, **{sweep: list(cases)}, wind_capacity_share=_shares(parameters)
    )
    parts = [part for part, _ in cases.values()]
    result = result.assign(
        is_base=(sweep, [value == base for value in cases]),
        record_days=(sweep, [p.hours / 24 if p else np.nan for p in parts]),
        record_capacity_factor=(sweep, [p.capacity_factor if p else np.nan for p in parts]),
    )
    if sweep == "capacity_factor":
        result["highest_wind_share"] = (sweep, list(highest_shares.values()))
    return _finished(result, parameters)


def sweep_designs(
    fast_wind: xr.Dataset, parameters: Parameters, sweep: str, threads: int = 1
) -> xr.Dataset:
    """The cheapest design at each wind capacity, from a whole scan at each value of a setting.

    `sweep` is one of `SWEEPS`. A capacity factor that the time series does not hold gives NaN.
    """
    base_case = _simulator(WindRecord.from_input(fast_wind), parameters)
    return _sweep(base_case, parameters, sweep, threads)


def sweep_settings(
    fast_wind: xr.Dataset, parameters: Parameters, threads: int = 1
) -> dict[str, xr.Dataset]:
    """Every sweep, by the stem of its file. They share the runs of the base case."""
    base_case = _simulator(WindRecord.from_input(fast_wind), parameters)
    return {f"sweep_{name}": _sweep(base_case, parameters, name, threads) for name in SWEEPS}


def _example_day(record: WindRecord, parameters: Parameters) -> xr.Dataset:
    """The 24 hours in which the headline block's storage works hardest."""
    simulator = _simulator(record, parameters)
    wind_mw = _wind_mw(parameters, parameters.headline_share)
    as_in_the_paper = None if parameters.target_mw else _at_firm_target(simulator, wind_mw)
    design = as_in_the_paper or _headline_block(simulator, parameters)
    trace = trace_dataset(simulator, design)
    size = min(round(86400 / record.step_s), record.share.size)
    work = np.concatenate([[0], np.abs(trace["storage_mw"].to_numpy()).cumsum()])
    first = int((work[size:] - work[:-size]).argmax())
    return trace.isel(time=slice(first, first + size))


def _texas(record: WindRecord, parameters: Parameters) -> xr.Dataset:
    """The worked example, with the paper's battery and with one sized on this wind."""
    example = parameters.texas
    if example is None:
        return _finished(designs_dataset([None] * 4, **_TEXAS_CASES), parameters)
    block = parameters.updated(technology="nas", turbine={"capacity_mw": example.gas_mw})
    stretch = record.stretch_near(example.capacity_factor, parameters.stretches) or record
    operation = _simulator(stretch, block).operate(example.wind_mw, example.gas_mw)
    credits = [0.0, example.tax_credit_per_mwh]
    designs = [
        price(operation, block.updated(wind={"tax_credit_per_mwh": c}), block.storage, store)
        if operation
        else None
        for store in (store_of_modules(block.storage, example.modules), None)
        for c in credits
    ]
    result = designs_dataset(designs, **_TEXAS_CASES)
    result = result.assign(capacity_factor=stretch.capacity_factor, record_days=stretch.hours / 24)
    return _finished(result, parameters)


def _time_steps(record: WindRecord, parameters: Parameters) -> xr.Dataset:
    """Blocks held at the turbine's capacity, as the same wind is averaged over longer steps."""
    averaged = map(record.averaged, sorted({record.step_s, *parameters.time_steps_s}))
    records = [each for each in averaged if each]
    shares = sorted({parameters.headline_share, *_TIME_STEP_SHARES})
    designs = [
        _at_firm_target(_simulator(each, parameters), _wind_mw(parameters, share))
        for each in records
        for share in shares
    ]
    steps_s = [float(each.step_s) for each in records]
    result = designs_dataset(designs, step_s=steps_s, wind_capacity_share=shares)
    return _finished(result, parameters)


def work_examples(fast_wind: xr.Dataset, parameters: Parameters) -> dict[str, xr.Dataset]:
    """A day's trace, the Texas example and the effect of the time step."""
    record = WindRecord.from_input(fast_wind)
    return {
        "example_day": _example_day(record, parameters),
        "texas": _texas(record, parameters),
        "time_steps": _time_steps(record, parameters),
    }


def run_headline(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Only the results that `summary.summarise` reads."""
    return {"scan": scan_designs(inputs["fast_wind"], parameters)}


def run_all(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Every result of the study, by the stem of its file."""
    wind = inputs["fast_wind"]
    sweeps = sweep_settings(wind, parameters)
    return run_headline(inputs, parameters) | work_examples(wind, parameters) | sweeps
