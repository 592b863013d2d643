"""The best plant for a time series, with an out-of-sample test of the method that found it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from pydantic import ValidationError

from windfirm.errors import UserError
from windfirm.studies.firm_farm.model import obligation, search
from windfirm.studies.firm_farm.model.answer import Answer
from windfirm.studies.firm_farm.model.market.prices import joined
from windfirm.studies.firm_farm.model.plant import Plant
from windfirm.studies.firm_farm.model.simulator import Simulator
from windfirm.studies.firm_farm.model.wind import Record
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import MIXES, Baseline, Design

_HALF_EFFORT = 0.35
"""The searches on each half are shorter: they test compliance, and need not find the last 1%."""
_ALWAYS_SAVED = ("battery_mw", "battery_mwh", "usable_share", "gas_mw", "controller", "promise")


def simulator_for(record: Record, parameters: Parameters) -> Simulator:
    """A simulator with the promise as this time series can test it.

    Prices and a demand that the settings give as numbers are added, if the record has none yet.
    """
    needs_prices = parameters.market.is_given or parameters.trades
    needs_demand = parameters.promise.kind == "demand"
    if (needs_prices or needs_demand) and record.prices is None and record.demand is None:
        record = joined(record, {}, parameters)
    obligation.check(parameters.promise, record, parameters.export_mw)
    tested = obligation.as_tested(parameters.promise, record)
    return Simulator(record, parameters.model_copy(update={"promise": tested}))


def _tested_out_of_sample(answer: Answer, progress: search.Progress, threads: int | None) -> Answer:
    """Size the answer's mix anew on each half, and run each of those plants on the other half."""
    whole = answer.plant.simulator
    parameters = whole.parameters.model_copy(
        update={"effort": _HALF_EFFORT * whole.parameters.effort}
    )
    halves = [Simulator(half, parameters) for half in whole.record.halves()]
    if not all(half.mean_wind > 0 and half.counted.any() for half in halves):
        return answer
    compares = whole.record.prices is not None and bool(answer.mix.means)
    mixes = [MIXES[0], answer.mix] if compares else [answer.mix]
    sized = search.cheapest_of_each([(half, mixes) for half in halves], progress, threads=threads)
    plants = [
        [Plant.of(unseen, each) for each in found.values()]
        for found, unseen in zip(sized, reversed(halves), strict=True)
    ]
    rates = [(plant.kept_share, plant.simulator.counted.sum()) for *_, plant in plants]
    kept = sum(rate * count for rate, count in rates) / sum(count for _, count in rates)
    cost = [[each.numbers()["cost_per_year"] for each in pair] for pair in plants]
    return replace(
        answer,
        held_out_kept_share=min(rates)[0] if whole.is_monthly else float(kept),
        held_out_gain_per_year=sum(x[0] - x[-1] for x in cost) / 2 if compares else math.nan,
    )


def searched(
    simulator: Simulator,
    asked: Parameters,
    progress: search.Progress = lambda _: None,
    near: Answer | None = None,
    threads: int | None = None,
) -> Answer:
    """The best plant of every mix on offer, starting from the plants of a `near` answer."""
    mixes = search.mixes_of(simulator)
    found = search.cheapest(simulator, mixes, progress, near.found if near else None, threads)
    plant, bare = (Plant.of(simulator, found[mix.name]) for mix in (mixes[-1], mixes[0]))
    baseline = Baseline(controller=bare.design.controller, trading=bare.design.trading)
    return Answer(plant.changed(baseline=baseline), asked, found)


def best_plant(
    record: Record,
    parameters: Parameters,
    show: Callable[[float], None] = lambda _: None,
    threads: int | None = None,
) -> Answer:
    """Search every mix, and test the best. `show` is told the share of the work that is done."""
    simulator = simulator_for(record, parameters)
    lengths = [search.generations_of(simulator, mix) for mix in search.mixes_of(simulator)]
    done, total = 0.0, sum(lengths) + 2 * max(lengths)

    def progress(work: float) -> None:
        nonlocal done
        done += work
        show(min(done / total, 1.0))

    answer = searched(simulator, parameters, progress, threads=threads)
    return _tested_out_of_sample(answer, lambda work: progress(work / 2), threads)


def _saved_settings(saved: Mapping[str, Any]) -> Any:
    """The settings of a saved design. Those of version 0.1 name no accounting."""
    if "settings" not in saved:
        return {"promise": saved["promise"]}
    if not isinstance(settings := saved["settings"], dict):
        return settings
    return {"accounting": "0.1", **settings, "promise": saved["promise"]}


def read_saved(saved: Any, origin: str) -> tuple[Design, Parameters]:
    """The design and settings in what `Answer.saved` gave."""
    advice = "Give what `windfirm firm --json` printed."
    if not isinstance(saved, Mapping):
        raise UserError(f"{origin}: holds no design. {advice}")
    if missing := [key for key in _ALWAYS_SAVED if key not in saved]:
        raise UserError(f"{origin}: has no '{missing[0]}'. {advice}")
    try:
        design = Design.model_validate({k: saved[k] for k in Design.model_fields if k in saved})
        parameters = Parameters.model_validate(_saved_settings(saved))
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, fault["loc"])) or "settings"
        raise UserError(f"{origin}: {place}: {fault['msg']}. {advice}") from None
    if design.battery_mw > parameters.battery.max_c_rate * design.battery_mwh * (1 + 1e-9):
        raise UserError(
            f"{origin}: battery_mw is over {parameters.battery.max_c_rate:g} times battery_mwh, "
            "which is the battery's C-rate limit. Change one, or settings.battery.max_c_rate."
        )
    if design.battery_mwh and not design.battery_mw:
        raise UserError(f"{origin}: battery_mwh is given, and battery_mw is 0. Give both.")
    if design.gas_mw and parameters.trades:
        raise UserError(
            f"{origin}: gas is not dispatched with the promise '{parameters.promise.kind}'. "
            "Set gas_mw to 0."
        )
    return design, parameters


def replay(record: Record, design: Design, parameters: Parameters) -> Answer:
    """A saved design on any time series, with no search."""
    if design.controller.forecast_weight and record.forecast is None:
        raise UserError("This design declares its schedule from a forecast, and none is given.")
    plant = Plant(simulator_for(record, parameters), design)
    if design.battery_mwh and not design.usable_share:
        plant = plant.with_own_degradation()
    return Answer(plant, parameters)
