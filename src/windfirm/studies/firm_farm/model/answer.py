"""A plant, and all that is known of what it costs, earns and changes."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import xarray as xr

from windfirm.studies.firm_farm.model import measures
from windfirm.studies.firm_farm.model.candidates import Candidate
from windfirm.studies.firm_farm.model.market import finance, foresight
from windfirm.studies.firm_farm.model.plant import Plant
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.parameters.design import MIXES, Controller, Design, Mix
from windfirm.studies.firm_farm.results import FEWEST_VIOLATIONS, SOUND_DAYS

_EDGE = 0.995


@dataclass(frozen=True)
class Answer:
    """The result of a search, or of a replay."""

    plant: Plant
    asked: Parameters
    """The settings as they were given. The simulator has the promise as it could be tested."""
    found: Mapping[str, Candidate] = field(default_factory=dict)
    """The best design of each mix. A replay has none."""
    held_out_kept_share: float = math.nan
    held_out_gain_per_year: float = math.nan

    @property
    def mix(self) -> Mix:
        """The technologies that the plant has."""
        design = self.plant.design
        sizes = {"battery": design.battery_mw, "gas": design.gas_mw}
        return next(mix for mix in MIXES if mix.means == {name for name in sizes if sizes[name]})

    @cached_property
    def bare(self) -> Plant:
        """The farm with nothing bought, and no precautions."""
        simulator = self.plant.simulator
        return Plant(simulator, Design(controller=Controller(**simulator.plain_settings)))

    @cached_property
    def baseline(self) -> Plant:
        """The farm with nothing bought, run as well as it can be under the same promise."""
        if not self.mix.means:
            return self.plant
        control = self.plant.design.baseline
        return self.bare.changed(**control.model_dump()) if control else self.bare

    @property
    def _place(self) -> Mapping[str, float]:
        return list(self.found.values())[-1].place if self.found else {}

    def _keeps(self, plant: Plant, found: Candidate | None) -> bool:
        if found or not self.asked.has_target:
            return found is None or found.keeps
        return plant.kept_share >= self.asked.promise.kept - 1e-12

    @property
    def keeps(self) -> bool:
        """Whether it keeps the promise: with the margin if it was searched for, else as it ran."""
        return self._keeps(self.plant, list(self.found.values())[-1] if self.found else None)

    @property
    def at_longest_battery(self) -> bool:
        """Whether its battery has the most hours that the search tries."""
        return self._place.get("hours", 0) >= _EDGE

    def by_mix(self) -> dict[str, dict[str, float]]:
        """The numbers of each mix's best plant, and whether it `keeps` the promise.

        A mix `pays` if that plant has all its technologies. If not, it is a simpler mix's plant.
        """
        return {
            mix.name: Plant.of(self.plant.simulator, found).numbers()
            | {"keeps": found.keeps, "pays": found.means == mix.means}
            for mix in MIXES
            if (found := self.found.get(mix.name))
        }

    @cached_property
    def monthly(self) -> xr.Dataset:
        """Energy, compliance and revenue in each calendar month."""
        return measures.monthly(self.plant, self.baseline, self.bare)

    def week(self) -> xr.Dataset:
        """The plant's worst week; with no compliance rate, the one in which it gains most."""
        if self.asked.has_target:
            return self.plant.worst_week()
        gain = self.plant.trace()["revenue"]
        if self.mix.means:
            gain = gain - self.baseline.trace()["revenue"]
        return self.plant.week_of_most(gain.fillna(0).to_numpy())

    def _of_series(self) -> dict[str, float]:
        simulator, rules = self.plant.simulator, self.plant.simulator.rules
        record, coverage = simulator.record, math.nan
        if record.forecast is not None:
            coverage = float(np.isfinite(record.forecast[simulator.known]).mean())
        return {
            "nameplate_mw": record.nameplate_mw,
            "capacity_factor": simulator.mean_wind,
            "record_days": simulator.hours / 24,
            "gap_days": (record.wind.size * rules.step_h - simulator.hours) / 24,
            "step_s": record.step_s,
            "counted": float(np.count_nonzero(simulator.owed)),
            "has_forecast": record.forecast is not None,
            "forecast_coverage_share": coverage,
            "window_steps": rules.horizon,
            "gas_startup_min": rules.startup * record.step_s / 60,
        }

    def _of_compliance(self) -> dict[str, float]:
        simulator, kept, bound = self.plant.simulator, self.asked.promise.kept, math.nan
        if simulator.has_margin:
            missed = simulator.share_missed_with_margin(self.plant.outcome, len(self._place))
            bound = max(1 - float(missed[0]), 0.0)
        is_long = simulator.hours >= 24 * SOUND_DAYS
        can_tell = 1 - kept >= FEWEST_VIOLATIONS * simulator.one_violation
        # The bound covers too few years where it rests on a handful of spells.
        has_spells = int(np.count_nonzero(self.plant.outcome.misses)) >= FEWEST_VIOLATIONS
        can_tell = can_tell and (has_spells or 1 - bound <= (1 - kept) / 2)
        holds = bound >= kept - 1e-9 and self.held_out_kept_share >= kept
        return {
            "held_out_kept_share": self.held_out_kept_share,
            "promised_share": kept,
            "keeps": self.keeps,
            "has_target": self.asked.has_target,
            "bound_kept_share": bound,
            "margin_supported": is_long and can_tell and holds,
            "baseline_kept_share": self.bare.kept_share,
            "baseline_keeps": self._keeps(self.baseline, self.found.get(MIXES[0].name)),
            "worst_month_kept_share": measures.worst_month_kept_share(self.monthly),
            **measures.battery_outage(self.plant),
            **measures.shortfalls(self.plant),
            "baseline_worst_shortfall_mw": measures.shortfalls(self.bare)["worst_shortfall_mw"],
            "zero_declared_share": measures.zero_declared_share(self.plant),
        }

    def _of_money(self, own: Mapping[str, float]) -> dict[str, float]:
        baseline, has_market = (
            self.baseline.numbers(),
            self.plant.simulator.record.prices is not None,
        )
        bound = foresight.revenue_per_year(self.plant) if has_market else math.nan
        return {
            "baseline_cost_per_year": baseline["cost_per_year"],
            "baseline_revenue_per_year": baseline["revenue_per_year"],
            "foresight_revenue_per_year": bound,
            "in_sample_gain_per_year": baseline["cost_per_year"] - own["cost_per_year"],
            "held_out_gain_per_year": self.held_out_gain_per_year,
            **finance.appraisal(self.plant, self.baseline),
        }

    @cached_property
    def _numbers(self) -> dict[str, float]:
        own = self.plant.numbers()
        numbers = {
            **own,
            "curtailed_share": own["curtailed_mwh_per_year"] / own["wind_mwh_per_year"],
            **self._of_compliance(),
            **measures.output_steps(self.plant),
            **self._of_money(own),
            "searched": bool(self.found),
            "at_longest_battery": self.at_longest_battery,
            "at_largest_battery": self._place.get("power", 0) >= _EDGE
            and not self.asked.fixed.battery_mwh,
            **self._of_series(),
        }
        return {name: np.asarray(value).item() for name, value in numbers.items()}

    def numbers(self) -> dict[str, float]:
        """Every number of the answer. `results.LABELS` says what each is."""
        return dict(self._numbers)

    def saved(self) -> dict[str, Any]:
        """All that `replay` needs, ready for JSON."""
        settings = self.asked.model_dump(mode="json")
        return self.plant.design.model_dump() | {
            "nameplate_mw": self.plant.simulator.record.nameplate_mw,
            "promise": settings.pop("promise"),
            "settings": settings,
        }
