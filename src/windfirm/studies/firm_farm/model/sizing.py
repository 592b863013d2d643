"""The best plant for a record, checked on wind that it was not sized on."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from pydantic import ValidationError

from windfirm.errors import UserError
from windfirm.studies.firm_farm.model import obligation as rules
from windfirm.studies.firm_farm.model import search
from windfirm.studies.firm_farm.model.plant import Plant
from windfirm.studies.firm_farm.model.search import Found
from windfirm.studies.firm_farm.model.simulator import Bench
from windfirm.studies.firm_farm.model.wind import Record
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import MIXES, Design, Mix

_EDGE = 0.995


@dataclass(frozen=True)
class Answer:
    """A plant, and what is known of how well it keeps the promise."""

    plant: Plant
    asked: Parameters
    """The settings as they were given. The bench has the promise as it could be tested."""
    found: Mapping[str, Found] = field(default_factory=dict)
    """The best design of each mix. A replay has none."""
    held_out_kept_share: float = math.nan

    @property
    def mix(self) -> Mix:
        """The means that the plant has."""
        design = self.plant.design
        sizes = {"battery": design.battery_mw, "gas": design.gas_mw}
        return next(mix for mix in MIXES if mix.means == {name for name in sizes if sizes[name]})

    @property
    def keeps(self) -> bool:
        """Whether it keeps the promise: with the margin if it was searched for, else as it ran."""
        if self.found:
            return list(self.found.values())[-1].keeps
        return self.plant.numbers()["kept_share"] >= self.asked.promise.kept - 1e-12

    @property
    def at_longest_battery(self) -> bool:
        """Whether its battery has the most hours that the search tries."""
        place = list(self.found.values())[-1].place if self.found else {}
        return bool(self.plant.design.battery_mw) and place.get("hours", 0) >= _EDGE

    def by_mix(self) -> dict[str, dict[str, float]]:
        """The numbers of each mix's best plant, and whether it `keeps` the promise."""
        return {
            name: Plant.of(self.plant.bench, found).numbers() | {"keeps": found.keeps}
            for name, found in self.found.items()
        }

    def numbers(self) -> dict[str, float]:
        """The plant's numbers, and those of the record."""
        bench = self.plant.bench
        return self.plant.numbers() | {
            "held_out_kept_share": self.held_out_kept_share,
            "promised_share": self.asked.promise.kept,
            "keeps": self.keeps,
            "at_longest_battery": self.at_longest_battery,
            "nameplate_mw": bench.record.nameplate_mw,
            "capacity_factor": bench.mean_wind,
            "record_days": bench.hours / 24,
            "gap_days": (bench.record.wind.size * bench.rules.step_h - bench.hours) / 24,
            "step_s": bench.record.step_s,
            "counted": float(bench.counted.sum()),
            "has_forecast": bench.record.forecast is not None,
        }

    def saved(self) -> dict[str, Any]:
        """All that `replay` needs, ready for JSON."""
        settings = self.asked.model_dump(mode="json")
        return self.plant.design.model_dump() | {
            "nameplate_mw": self.plant.bench.record.nameplate_mw,
            "promise": settings.pop("promise"),
            "settings": settings,
        }


def bench_for(record: Record, parameters: Parameters) -> Bench:
    """A bench with the promise as this record can test it."""
    rules.check(parameters.promise, record)
    tested = rules.as_tested(parameters.promise, record)
    return Bench(record, parameters.model_copy(update={"promise": tested}))


def _held_out(answer: Answer, progress: search.Progress) -> float:
    """The share kept when the answer's mix is sized anew on each half, and run on the other."""
    whole = answer.plant.bench
    first, second = (Bench(half, whole.parameters) for half in whole.record.halves())
    missed = 0.0
    for seen, unseen in ((first, second), (second, first)):
        found = search.cheapest(seen, [answer.mix], lambda work: progress(work / 2))
        missed += float(Plant.of(unseen, found[answer.mix.name]).outcome.misses.sum())
    return 1 - missed / float(first.counted.sum() + second.counted.sum())


def best_plant(
    record: Record, parameters: Parameters, show: Callable[[float], None] = lambda _: None
) -> Answer:
    """Search every mix, and check the best. `show` is told the share of the work that is done."""
    bench = bench_for(record, parameters)
    mixes = search.mixes_of(bench)
    lengths = [search.generations_of(bench, mix) for mix in mixes]
    done, total = 0.0, max(sum(lengths) + max(lengths), 1)

    def progress(work: float) -> None:
        nonlocal done
        done += work
        show(done / total)

    found = search.cheapest(bench, mixes, progress)
    answer = Answer(Plant.of(bench, found[mixes[-1].name]), parameters, found)
    return Answer(answer.plant, parameters, found, _held_out(answer, progress))


def read_saved(saved: Any, origin: str) -> tuple[Design, Parameters]:
    """The design and settings in what `Answer.saved` gave."""
    advice = "Give what `windfirm firm --json` printed."
    if not isinstance(saved, Mapping):
        raise UserError(f"{origin}: holds no design. {advice}")
    if missing := [key for key in (*Design.model_fields, "promise") if key not in saved]:
        raise UserError(f"{origin}: has no '{missing[0]}'. {advice}")
    try:
        design = Design.model_validate({key: saved[key] for key in Design.model_fields})
        settings = saved.get("settings", {})
        settings = {**settings, "promise": saved["promise"]} if isinstance(settings, dict) else 0
        parameters = Parameters.model_validate(settings)
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, fault["loc"])) or "settings"
        raise UserError(f"{origin}: {place}: {fault['msg']}. {advice}") from None
    if design.battery_mw > parameters.battery.max_c_rate * design.battery_mwh * (1 + 1e-9):
        raise UserError(
            f"{origin}: battery_mw is over {parameters.battery.max_c_rate:g} times battery_mwh, "
            "which is the battery's C-rate limit. Change one, or settings.battery.max_c_rate."
        )
    return design, parameters


def replay(record: Record, design: Design, parameters: Parameters) -> Answer:
    """A saved design on any record, with no search."""
    if design.controller.forecast_weight and record.forecast is None:
        raise UserError("This design declares its schedule from a forecast, and none is given.")
    return Answer(Plant(bench_for(record, parameters), design), parameters)
