"""One design at the farm's size, run over one record."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import xarray as xr

from windfirm.components import battery_life
from windfirm.components.battery_life import Installed, Use
from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.studies.firm_farm.model import costs
from windfirm.studies.firm_farm.model.obligation import RAMP
from windfirm.studies.firm_farm.model.search import Found
from windfirm.studies.firm_farm.model.simulator import Bench, Outcomes
from windfirm.studies.firm_farm.parameters.design import Controller, Design

_TRACE = {
    "battery_mw": ("battery", "MW", "positive is discharge"),
    "gas_mw": ("gas", "MW", "the gas unit's output"),
    "curtailed_mw": ("curtailed", "MW", "wind held back"),
    "output_mw": ("output", "MW", "wind - curtailed + battery + gas"),
    "stored_mwh": ("stored", "MWh", "above the bottom of the usable window, at the step's end"),
    "promised_mw": ("promised", "MW", "the schedule or the floor"),
}


@dataclass(frozen=True)
class Plant:
    """A design on a bench."""

    bench: Bench
    design: Design

    @classmethod
    def of(cls, bench: Bench, found: Found) -> Self:
        """What a search found, at the farm's nameplate."""
        settings, scale = found.settings, bench.record.nameplate_mw
        energy = found.battery.energy_mwh
        steering = {key: x for key, x in settings.items() if key in Controller.model_fields}
        design = Design(
            battery_mw=scale * settings["power"],
            battery_mwh=scale * energy,
            usable_share=min(settings["usable"] / energy, 1.0) if energy else 0.0,
            gas_mw=scale * settings["gas_size"],
            controller=Controller(**steering),
        )
        return cls(bench, design)

    @property
    def _settings(self) -> dict[str, float]:
        design, scale = self.design, self.bench.record.nameplate_mw
        sizes = {"power": design.battery_mw, "usable": design.usable_mwh, "gas_size": design.gas_mw}
        return {name: size / scale for name, size in sizes.items()} | design.controller.model_dump()

    @cached_property
    def outcome(self) -> Outcomes:
        """Its mean flows and its misses."""
        return self.bench.tried(self._settings)

    @property
    def means_mw(self) -> dict[str, float]:
        """Each of `dispatch.TOTALS`, as a mean over the record."""
        scale = self.bench.record.nameplate_mw
        return {name: scale * float(values[0]) for name, values in self.outcome.means.items()}

    @property
    def use(self) -> Use:
        """How hard this record works its battery."""
        battery, design = self.bench.parameters.battery, self.design
        return costs.use_of(battery, design.battery_mwh, design.usable_mwh, self.means_mw)

    @property
    def battery(self) -> Installed:
        """Its battery, with the life that it has in this use."""
        battery, design = self.bench.parameters.battery, self.design
        if not design.battery_mwh:
            return Installed(design.battery_mw, 0.0, battery.lifetime_years, 1.0)
        life = battery_life.life_years(battery, self.use)
        left = battery_life.capacity_left(battery, self.use, life)
        return Installed(design.battery_mw, design.battery_mwh, life, left)

    def numbers(self) -> dict[str, float]:
        """Its sizes, costs, share kept and yearly energies. Money is the settings' currency."""
        bench, design, means, battery = self.bench, self.design, self.means_mw, self.battery
        parameters = bench.parameters
        cost = costs.yearly_cost(parameters, battery, design.gas_mw, means)
        wind_mwh = HOURS_PER_YEAR * bench.mean_wind * bench.record.nameplate_mw
        loss_mw = costs.battery_loss_mw(parameters.battery, means)
        to_buy = battery_life.price(parameters.battery, design.battery_mw, design.battery_mwh)
        return {
            "battery_mw": design.battery_mw,
            "battery_mwh": design.battery_mwh,
            "gas_mw": design.gas_mw,
            "cost_per_year": sum(cost),
            "cost_per_mwh": sum(cost) / wind_mwh,
            "kept_share": 1 - float(bench.share_missed(self.outcome)[0]),
            "life_years": battery.life_years,
            "capacity_left_share": battery.capacity_left,
            "usable_mwh": design.usable_mwh,
            "cycles_per_year": self.use.cycles_per_year,
            "first_cost": to_buy + 1000 * design.gas_mw * parameters.gas.capital_cost_per_kw,
            **{f"{part}_per_year": value for part, value in cost._asdict().items()},
            "wind_mwh_per_year": wind_mwh,
            "curtailed_mwh_per_year": HOURS_PER_YEAR * means["curtailed"],
            "battery_loss_mwh_per_year": HOURS_PER_YEAR * loss_mw,
            "gas_mwh_per_year": HOURS_PER_YEAR * means["gas"],
            "short_mwh_per_year": HOURS_PER_YEAR * means["short"],
        }

    def trace(self) -> xr.Dataset:
        """Every step. All is NaN where the wind is not known."""
        record = self.bench.record
        _, rows = self.bench.traced(self._settings)
        rows["wind"] = record.wind
        names = {"wind_mw": ("wind", "MW", "available"), **_TRACE}
        if self.bench.rules.kind == RAMP:
            del names["promised_mw"]
        variables = {
            name: ("time", record.nameplate_mw * rows[row], {"units": units, "long_name": meaning})
            for name, (row, units, meaning) in names.items()
        }
        meaning = "1 from the first step that breaks the promise to the end of its period"
        variables["missed"] = ("time", rows["missed"], {"units": "1", "long_name": meaning})
        return xr.Dataset(variables, {"time": record.time}, {"step_s": record.step_s})

    def worst_week(self) -> xr.Dataset:
        """The seven days of `trace` with most misses; with none, those with the least output."""
        trace = self.trace()
        size = min(round(7 * 86400 / self.bench.record.step_s), trace.sizes["time"])
        missed = trace["missed"].fillna(0).to_numpy()
        badness = missed if missed.any() else (-trace["output_mw"]).fillna(-np.inf).to_numpy()
        total = np.append(0, np.maximum(badness, -self.bench.record.nameplate_mw).cumsum())
        first = int((total[size:] - total[:-size]).argmax())
        return trace.isel(time=slice(first, first + size))
