"""A promise, and the limits of the plant, in a record's steps and in shares of nameplate."""

import math
from typing import NamedTuple

import numpy as np

from windfirm.common.numerals import amount
from windfirm.errors import UserError
from windfirm.studies.firm_farm.model.wind import Record
from windfirm.studies.firm_farm.parameters import Parameters, Promise

SCHEDULE, RAMP, FLOOR, DEMAND, TRADE = range(5)
_KINDS = {"schedule": SCHEDULE, "ramp": RAMP, "floor": FLOOR, "demand": DEMAND}
_WEEK_S = 7 * 86400
_LEAST_BLOCKS = 8
_LEAST_PERIODS = 4


class Rules(NamedTuple):
    """All that `dispatch` needs to know, and that is the same for every design."""

    kind: int
    level: float
    """A schedule's tolerance, a ramp's limit, or the floor."""
    horizon: int
    """Steps in a schedule's period or a ramp's window. Otherwise it is 1."""
    notice: int
    late: int
    """Steps of its period that have passed when the record starts."""
    block: int
    """Steps in each of the blocks by which violations are counted: a week, if there are enough."""
    step_h: float
    efficiency: float
    startup: int
    run_on: int
    minimum_load: float
    export: float = 1.0
    """The most that output may be."""


def whole_steps(minutes: float, step_s: float) -> int:
    """The fewest steps that last at least `minutes`."""
    return math.ceil(minutes * 60 / step_s - 1e-9)


def as_tested(promise: Promise, record: Record) -> Promise:
    """`promise` with its window or lead time rounded up to whole steps, which is never easier."""
    if promise.kind not in ("schedule", "ramp"):
        return promise
    key = "window_min" if promise.kind == "ramp" else "notice_min"
    minutes = whole_steps(getattr(promise, key), record.step_s) * record.step_s / 60
    same = math.isclose(minutes, getattr(promise, key))
    return promise if same else promise.model_copy(update={key: minutes})


def check(promise: Promise, record: Record, export_mw: float | None = None) -> None:
    """Refuse a promise that cannot be judged on this record, or that the farm may not make."""
    step = amount(record.step_s / 60, "min")
    most_mw = export_mw or record.nameplate_mw
    if promise.kind == "floor" and (promise.floor_mw or 0) > most_mw:
        limit = "the export limit" if export_mw else "the farm's nameplate"
        raise UserError(
            f"Nothing keeps a floor of {promise.floor_mw:g} MW: output is held to {limit}, "
            f"{most_mw:g} MW. Give a lower floor."
        )
    if promise.kind == "schedule":
        steps = promise.period_min * 60 / record.step_s
        if not math.isclose(steps, round(steps)):
            raise UserError(
                f"A period of {promise.period_min:g} min is not a whole number of the wind's "
                f"steps of {step}, so they cannot show whether it is kept. Give a period that is, "
                "or a finer time series."
            )
    minutes = {"schedule": promise.period_min + promise.notice_min, "ramp": promise.window_min}
    needed_h = _LEAST_PERIODS * minutes.get(promise.kind, 0) / 60
    if record.hours < needed_h:
        raise UserError(
            f"The time series has {amount(record.hours, 'hours')} of wind, and this promise needs "
            f"at least {amount(needed_h, 'hours')}. A year is enough for a sound answer."
        )


def rules_of(parameters: Parameters, record: Record) -> Rules:
    """The rules for one record."""
    promise, gas, step_s = parameters.promise, parameters.gas, record.step_s
    level, horizon, notice, late = (promise.floor_mw or 0) / record.nameplate_mw, 1, 0, 0
    if promise.kind == "ramp":
        level, horizon = promise.limit, whole_steps(promise.window_min, step_s)
    elif promise.kind == "schedule":
        level, horizon = promise.tolerance, whole_steps(promise.period_min, step_s)
        notice = whole_steps(promise.notice_min, step_s)
        start_s = (record.time[0] - np.datetime64(0, "s")) / np.timedelta64(1, "s")
        late = math.floor(start_s / step_s + 1e-6) % horizon
    block = min(_WEEK_S / step_s, record.hours * 3600 / step_s / _LEAST_BLOCKS)
    return Rules(
        kind=_KINDS.get(promise.kind, TRADE),
        level=round(float(level), 12),
        horizon=horizon,
        notice=notice,
        late=late,
        block=max(1, int(block / horizon)) * horizon,
        step_h=step_s / 3600,
        efficiency=parameters.battery.one_way_efficiency,
        startup=whole_steps(gas.startup_min, step_s),
        run_on=whole_steps(gas.run_on_min, step_s),
        minimum_load=float(gas.minimum_load),
        export=round((parameters.export_mw or record.nameplate_mw) / record.nameplate_mw, 12),
    )
