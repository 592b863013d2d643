"""One design at the farm's size, run over one time series."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
import xarray as xr

from windfirm.common.money import Money
from windfirm.components import battery_life
from windfirm.components.battery_life import Installed, Use
from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.framework.datasets import labelled
from windfirm.studies.firm_farm.model import costs
from windfirm.studies.firm_farm.model.candidates import Candidate, usable_of
from windfirm.studies.firm_farm.model.market import trading
from windfirm.studies.firm_farm.model.market.settlement import revenue_by_step
from windfirm.studies.firm_farm.model.simulator import Outcomes, Simulator
from windfirm.studies.firm_farm.model.wind import Array
from windfirm.studies.firm_farm.parameters.design import Controller, Design
from windfirm.studies.firm_farm.parameters.market import Trading
from windfirm.studies.firm_farm.results import TRACE_LABELS

_TRACED_AS = {
    "battery": "battery_mw",
    "gas": "gas_mw",
    "curtailed": "curtailed_mw",
    "output": "output_mw",
    "stored": "stored_mwh",
    "promised": "promised_mw",
    "short": "shortfall_mw",
}


@dataclass(frozen=True)
class Plant:
    """A design, and the simulator that runs it."""

    bench: Simulator
    design: Design

    @property
    def simulator(self) -> Simulator:
        """The field `bench`, whose name programs use."""
        return self.bench

    @classmethod
    def of(cls, bench: Simulator, found: Candidate) -> Self:
        """What a search found, at the farm's nameplate."""
        settings, scale, fixed = found.settings, bench.record.nameplate_mw, bench.parameters.fixed
        energy = found.battery.energy_mwh

        def size(share: float, given: float | None) -> float:
            return given if share and given else scale * share

        is_traded = trading.controls(bench.parameters, has_gas=settings["gas_size"] > 0)
        key, section = ("trading", Trading) if is_traded else ("controller", Controller)
        control: Any = {key: {k: x for k, x in settings.items() if k in section.model_fields}}
        design = Design(
            battery_mw=size(settings["power"], fixed.battery_mw),
            battery_mwh=size(energy, fixed.battery_mwh),
            usable_share=min(settings["usable"] / energy, 1.0) if energy else 0.0,
            gas_mw=size(settings["gas_size"], fixed.gas_mw),
            **control,
        )
        return cls(bench, design)

    def changed(self, **changes: Any) -> Self:
        """The same plant with some fields of its design changed."""
        return type(self)(self.simulator, self.design.updated(**changes))

    def with_own_degradation(self) -> Self:
        """The same plant, with as much of its battery usable as its use leaves."""
        energy = self.design.battery_mwh / self.simulator.record.nameplate_mw
        usable = usable_of(self.simulator, self._settings, energy)
        return self.changed(usable_share=float(usable[0]) / energy)

    @property
    def _settings(self) -> dict[str, float]:
        design, scale = self.design, self.simulator.record.nameplate_mw
        sizes = {"power": design.battery_mw, "usable": design.usable_mwh, "gas_size": design.gas_mw}
        is_traded = trading.controls(self.simulator.parameters, has_gas=design.gas_mw > 0)
        control = design.trading if is_traded else design.controller
        return {name: size / scale for name, size in sizes.items()} | control.model_dump()

    @cached_property
    def outcome(self) -> Outcomes:
        """Its mean flows and its violations."""
        return self.simulator.tried(self._settings)

    @property
    def means_mw(self) -> dict[str, float]:
        """`costs.Means` at the farm's size."""
        scale = self.simulator.record.nameplate_mw
        return {name: scale * float(values[0]) for name, values in self.outcome.means.items()}

    @property
    def use(self) -> Use:
        """How hard this time series works its battery."""
        battery, design = self.simulator.parameters.battery, self.design
        return costs.use_of(battery, design.battery_mwh, design.usable_mwh, self.means_mw)

    @property
    def battery(self) -> Installed:
        """Its battery, with the life that it has in this use."""
        cells, design = self.simulator.parameters.battery, self.design
        installed = battery_life.aged(cells, design.battery_mw, design.battery_mwh, self.use)
        return Installed(*map(float, installed))

    @property
    def kept_share(self) -> float:
        """Its compliance rate, or NaN if the promise has none."""
        if self.simulator.parameters.trades:
            return math.nan
        return 1 - float(self.simulator.share_missed(self.outcome)[0])

    def numbers(self) -> dict[str, float]:
        """Its sizes, costs, compliance and yearly energies. Money is the settings' currency."""
        simulator, design, means, battery = self.simulator, self.design, self.means_mw, self.battery
        parameters, gas = simulator.parameters, simulator.parameters.gas
        share = costs.capacity_counted_on(parameters, self.use)
        cost = costs.yearly_cost(parameters, battery, design.gas_mw, means, share)
        yearly = {name: HOURS_PER_YEAR * mean for name, mean in means.items()}
        wind_mwh = HOURS_PER_YEAR * simulator.mean_wind * simulator.record.nameplate_mw
        loss_mwh = costs.battery_loss_mw(parameters.battery, yearly)
        added_mwh = yearly["gas"] + yearly["discharged"] - yearly["charged"] - yearly["curtailed"]
        delivered_mwh = wind_mwh + added_mwh
        delivers = delivered_mwh > 1e-9 * wind_mwh
        to_buy = battery_life.price(parameters.battery, design.battery_mw, design.battery_mwh)
        numbers = {
            "battery_mw": design.battery_mw,
            "battery_mwh": design.battery_mwh,
            "gas_mw": design.gas_mw,
            "cost_per_year": sum(cost),
            "cost_per_mwh": sum(cost) / wind_mwh,
            "cost_per_delivered_mwh": sum(cost) / delivered_mwh if delivers else math.nan,
            "kept_share": self.kept_share,
            "life_years": battery.life_years,
            "capacity_left_share": battery.capacity_left,
            "sized_at_years": min(costs.sizing_age_years(parameters), battery.life_years),
            "usable_mwh": design.usable_mwh,
            "cycles_per_year": self.use.cycles_per_year,
            "first_cost": to_buy + 1000 * design.gas_mw * gas.capital_cost_per_kw,
            **{f"{part}_per_year": value for part, value in cost._asdict().items()},
            "sales_per_year": yearly["sales"],
            "revenue_per_year": yearly["sales"] + yearly["imbalance"],
            "wind_mwh_per_year": wind_mwh,
            "delivered_mwh_per_year": delivered_mwh if delivers else 0.0,
            "curtailed_mwh_per_year": yearly["curtailed"],
            "battery_loss_mwh_per_year": loss_mwh,
            "gas_mwh_per_year": yearly["gas"],
            "short_mwh_per_year": yearly["short"],
            "gas_starts_per_year": yearly["starts"] / design.gas_mw if design.gas_mw else 0.0,
            "co2_t_per_year": gas.co2_t_per_mmbtu * costs.fuel_mmbtu_per_year(gas, means),
        }
        return {name: float(value) for name, value in numbers.items()}

    def _money_by_step(self, output: Array, position: Array) -> dict[str, Array]:
        record, prices = self.simulator.record, self.simulator.record.prices
        if prices is None:
            return {}
        if self.simulator.parameters.promise.kind not in ("schedule", "demand", "bid"):
            position = output
        terms = (prices.price, prices.short, prices.long)
        hourly = revenue_by_step(output, position, *terms, prices.bands)
        names = ("price_per_mwh", "short_price_per_mwh", "long_price_per_mwh")
        known = {
            k: np.where(self.simulator.known, x, np.nan) for k, x in zip(names, terms, strict=True)
        }
        return known | {"revenue": hourly * record.nameplate_mw * record.step_s / 3600}

    @cached_property
    def _trace(self) -> xr.Dataset:
        record, parameters = self.simulator.record, self.simulator.parameters
        _, rows = self.simulator.traced(self._settings)
        money = self._money_by_step(rows["output"], rows["promised"])
        variables = {"wind_mw": record.nameplate_mw * record.wind}
        for row, name in _TRACED_AS.items():
            variables[name] = np.multiply(rows[row], record.nameplate_mw, out=rows[row])
        if parameters.promise.kind in ("ramp", "none"):
            del variables["promised_mw"]
        variables |= {"missed": rows["missed"]} | money
        trace = xr.Dataset(
            {name: ("time", values) for name, values in variables.items()},
            {"time": record.time},
            {"step_s": record.step_s},
        )
        return labelled(trace, TRACE_LABELS, Money.of(parameters))

    def trace(self) -> xr.Dataset:
        """Every step. All is NaN where the wind is not known."""
        return self._trace.copy()

    def week_of_most(self, values: Array) -> xr.Dataset:
        """The seven days of `trace` over which `values` add up to the most."""
        size = min(round(7 * 86400 / self.simulator.record.step_s), values.size)
        total = np.append(0, values.cumsum())
        first = int((total[size:] - total[:-size]).argmax())
        return self._trace.isel(time=slice(first, first + size))

    def worst_week(self) -> xr.Dataset:
        """The seven days of `trace` with most violations; with none, those of least output."""
        is_energy = self.simulator.parameters.promise.kind == "demand"
        missed = self._trace["shortfall_mw" if is_energy else "missed"].fillna(0).to_numpy()
        output = self._trace["output_mw"].fillna(self.simulator.record.nameplate_mw).to_numpy()
        return self.week_of_most(missed if missed.any() else -output)
