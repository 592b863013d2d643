"""The most that a plant could earn if it knew all wind and prices in advance.

It is a linear program around the run that the controller made. That run is always one of its
solutions, so the result is an upper bound: the gas turbine runs as it ran, and a promise may be
missed where it was missed. Power is a share of nameplate.
"""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.studies.firm_farm.model.market.information import local_seconds
from windfirm.studies.firm_farm.model.market.linear_program import Columns, LinearProgram
from windfirm.studies.firm_farm.model.market.prices import prices_of
from windfirm.studies.firm_farm.model.wind import Array, Record
from windfirm.studies.firm_farm.parameters import Parameters

if TYPE_CHECKING:
    from windfirm.studies.firm_farm.model.plant import Plant

_MOST_STEPS = 40_000
"""In a longer run, steps with the same prices are merged, up to an hour. That loosens the bound."""
_PIECE_STEPS = 9000
"""A program of this size is solved at a time, so that time grows in proportion to the record."""
_MOST_LAGS = 6


def _runs(*columns: Array) -> Columns:
    """A number for each run of rows in which no column changes."""
    return np.append(0, np.any([np.diff(column) != 0 for column in columns], axis=0).cumsum())


def _steps_of(plant: "Plant") -> pd.DataFrame:
    """The run's known steps, with their prices, and the periods and months that they lie in."""
    record, parameters = plant.simulator.record, plant.simulator.parameters
    prices, trace, promise = prices_of(record, parameters), plant.trace(), parameters.promise
    utc_s = local_seconds(record.time, "UTC")
    local_s = local_seconds(record.time, prices.timezone)
    clock_s = local_s if promise.kind == "bid" else utc_s
    names = {"wind": "wind_mw", "gas": "gas_mw", "output": "output_mw", "position": "promised_mw"}
    flows = {k: trace[x].to_numpy() / record.nameplate_mw for k, x in names.items() if x in trace}
    steps = pd.DataFrame({"position": 0.0} | flows).assign(
        price=prices.price,
        short=prices.short,
        long=prices.long,
        is_bet=prices.rewards_deviation.astype(float),
        hours=record.step_s / 3600,
        period=_runs(clock_s // (60 * promise.period_min), (clock_s - utc_s).round()),
        month=local_s.astype("datetime64[s]").astype("datetime64[M]").astype(float),
        hour=utc_s // 3600,
    )
    steps["shortfall"] = (steps["position"] - steps["output"]).clip(lower=0)
    steps["surplus"] = (steps["output"] - steps["position"]).clip(lower=0)
    if promise.kind == "schedule":
        steps[["shortfall", "surplus"]] = steps[["shortfall", "surplus"]].clip(promise.tolerance)
    return steps[~np.isnan(record.wind)]


def _merged(steps: pd.DataFrame) -> pd.DataFrame:
    keys = ("price", "short", "long", "period", "month", "hour")
    groups = steps.groupby(_runs(*(steps[key].to_numpy() for key in keys)))
    merged = groups.mean().assign(hours=groups["hours"].sum())
    merged[list(keys)] = groups[list(keys)].first()
    return merged


class _Piece:
    """The program of some consecutive steps."""

    def __init__(self, steps: pd.DataFrame, record: Record, parameters: Parameters) -> None:
        self.steps = {str(name): steps[name].to_numpy(float) for name in steps}
        self.record, self.parameters, self.size = record, parameters, len(steps)
        self.export = (parameters.export_mw or record.nameplate_mw) / record.nameplate_mw
        self.program, run = LinearProgram(), self.steps
        is_floor = parameters.promise.kind == "floor"
        self.output = self.program.variables(
            self.size,
            low=run["position"] - run["shortfall"] if is_floor else 0,
            high=np.maximum(self.export, run["output"]),
            gain=run["price"] * run["hours"],
        )

    def add_battery(
        self, power: float, usable: float, start: float | None, worth: tuple[float, float]
    ) -> None:
        """With no `start`, energy is bought at the first `worth`. At the end it is sold at the
        second. Pieces that trade at the same worth add up to a bound on the whole."""
        program, run, efficiency = (
            self.program,
            self.steps,
            self.parameters.battery.one_way_efficiency,
        )
        charge, discharge = (program.variables(self.size, 0, power) for _ in range(2))
        low, high, gain = np.zeros((3, self.size + 1))
        high[:], gain[0], gain[-1] = usable, -worth[0], worth[1]
        if start is not None:
            low[0] = high[0] = start
        stored = program.variables(self.size + 1, low, high, gain)
        flows = [(-run["hours"] * efficiency, charge), (run["hours"] / efficiency, discharge)]
        program.constrain(0, [(1, stored[1:]), (-1, stored[:-1]), *flows], 0)
        supply = [(1, self.output), (1, charge), (-1, discharge)]
        program.constrain(run["gas"], supply, run["gas"] + run["wind"])

    def _position(self) -> Columns:
        """A demand is given. A schedule or a bid is chosen, except where that would be a bet."""
        run = self.steps
        if self.parameters.promise.kind == "demand":
            return self.program.variables(self.size, run["position"], run["position"])
        period = _runs(run["period"])
        made = run["position"][np.flatnonzero(np.diff(period, prepend=-1))]
        is_bet = np.bincount(period, run["is_bet"]) > 0
        low, high = np.where(is_bet, made, 0), np.where(is_bet, made, np.maximum(made, self.export))
        return self.program.variables(made.size, low, high)[period]

    def add_settlement(self, bands: Array) -> tuple[list[Columns], list[Columns]]:
        """Cut each deviation into bands, each at its distance from the price."""
        program, run = self.program, self.steps
        price, short, long = run["price"], run["short"], run["long"]
        widths = np.diff([0, *bands[:, 0], np.inf])
        under, over = [], []
        for band, width in enumerate(widths):
            if band:
                short = np.maximum(short, price + (bands[band - 1, 1] - 1) * np.abs(price))
                long = np.minimum(long, price + (bands[band - 1, 2] - 1) * np.abs(price))
            most = min(width, max(self.export, run["position"].max()) + 1)
            under.append(program.variables(self.size, 0, most, (price - short) * run["hours"]))
            over.append(program.variables(self.size, 0, most, (long - price) * run["hours"]))
        deviation = [(1, each) for each in under] + [(-1, each) for each in over]
        program.constrain(0, [(1, self.output), (-1, self._position()), *deviation], 0)
        return under, over

    def keep_schedule(self, under: list[Columns], over: list[Columns]) -> None:
        """Stay within the tolerance, or else as near as the run did."""
        self.program.constrain(0, [(1, each) for each in under], self.steps["shortfall"])
        if not self.parameters.market.prices_deviations:
            self.program.constrain(0, [(1, each) for each in over], self.steps["surplus"])

    def keep_demand(self, under: list[Columns]) -> None:
        """Serve the promised share of the energy, or else as much as the run did."""
        run, promise = self.steps, self.parameters.promise
        group = _runs(run["month"]) if promise.per == "month" else np.zeros(self.size, int)
        allowed = (1 - promise.kept) * np.bincount(group, run["position"] * run["hours"])
        allowed = np.maximum(allowed, np.bincount(group, run["shortfall"] * run["hours"]))
        self.program.constrain(0, [(run["hours"], each) for each in under], allowed, group)

    def keep_ramp(self) -> None:
        """Change by no more than the limit, or than the run did, at some lags of the window."""
        promise, made = self.parameters.promise, self.steps["output"]
        window = round(60 * promise.window_min / self.record.step_s)
        for lag in np.unique(np.linspace(1, window, _MOST_LAGS).round().astype(int)):
            most = np.maximum(promise.limit, np.abs(made[lag:] - made[:-lag]))
            self.program.constrain(-most, [(1, self.output[lag:]), (-1, self.output[:-lag])], most)

    def add_promise(self, bands: Array, is_merged: bool) -> None:
        """The settlement and the limits of the promise."""
        kind = self.parameters.promise.kind
        if kind == "ramp" and not is_merged:
            self.keep_ramp()
        if kind in ("bid", "schedule", "demand"):
            under, over = self.add_settlement(bands)
            if self.parameters.has_target and kind == "schedule":
                self.keep_schedule(under, over)
            elif self.parameters.has_target:
                self.keep_demand(under)


def _first_charge(plant: "Plant") -> float:
    """MWh in the battery before the run's first step."""
    trace, efficiency = plant.trace(), plant.simulator.parameters.battery.one_way_efficiency
    first = trace.isel(time=int(trace["wind_mw"].notnull().argmax("time")))
    battery_mw = float(first["battery_mw"])
    drawn_mw = battery_mw / efficiency if battery_mw > 0 else battery_mw * efficiency
    return float(first["stored_mwh"]) + drawn_mw * plant.simulator.record.step_s / 3600


def revenue_per_year(plant: "Plant") -> float:
    """The plant's revenue with perfect foresight. It takes no account of wear."""
    record, parameters, design = plant.simulator.record, plant.simulator.parameters, plant.design
    steps, scale = _steps_of(plant), record.nameplate_mw
    if is_merged := len(steps) > _MOST_STEPS:
        steps = _merged(steps)
    usable = design.usable_mwh / scale
    start = min(max(_first_charge(plant) / scale, 0.0), usable)
    worth = float(steps["price"].clip(lower=0).median())
    pieces = np.array_split(np.arange(len(steps)), -(-len(steps) // _PIECE_STEPS))
    total = 0.0
    for rows in pieces:
        is_first, is_last = rows is pieces[0], rows is pieces[-1]
        piece = _Piece(steps.iloc[rows], record, parameters)
        ends = (0.0 if is_first else worth, 0.0 if is_last else worth)
        piece.add_battery(design.battery_mw / scale, usable, start if is_first else None, ends)
        piece.add_promise(prices_of(record, parameters).bands, is_merged)
        total += piece.program.maximum()
    return total * scale * HOURS_PER_YEAR / record.hours
