"""Settings of the study. The defaults are those of Hittinger (2012), Tables 3.1 to 3.9."""

import datetime as dt
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, model_validator

from windfirm.common.declared import Assumed, Priced, Sized, Unlisted
from windfirm.common.schema import (
    Efficiency,
    NonNegative,
    Number,
    Positive,
    Section,
    Sweep,
    suggest,
)
from windfirm.components.storage import THESIS_PULSE_LIMITS, StorageTechnology
from windfirm.studies.hybrid_block.parameters import Block

Fraction = Annotated[Number, Field(gt=0, lt=1)]
_BESIDE_THE_ANSWER = Unlisted("a case of one table, which prints it")
Job = Literal["regulation", "peak_shaving", "baseload_wind", "load_following_wind"]

_TECHNOLOGIES = {
    "nas": StorageTechnology(
        label="NaS battery",
        round_trip_efficiency=0.8,
        lifetime_years=20,
        module_power_mw=0.25,
        module_energy_mwh=0.36,
        module_maintenance_mw=0.0022,
        capital_cost_per_module=240_000,
        fixed_cost_per_module_year=8_000,
        pulse_limits=THESIS_PULSE_LIMITS,
    ),
    "li_ion": StorageTechnology(
        label="Li-ion battery",
        round_trip_efficiency=0.8,
        lifetime_years=10,
        capital_cost_per_mw=300_000,
        capital_cost_per_mwh=500_000,
        fixed_cost_per_mw_year=8_000,
    ),
    "flywheel": StorageTechnology(
        label="Flywheel",
        round_trip_efficiency=0.9,
        lifetime_years=20,
        module_power_mw=0.1,
        module_energy_mwh=0.025,
        module_maintenance_mw=0.003,
        capital_cost_per_module=200_000,
        fixed_cost_per_module_year=5_000,
    ),
    "supercapacitor": StorageTechnology(
        label="Supercapacitor",
        round_trip_efficiency=0.7,
        lifetime_years=20,
        capital_cost_per_mw=60_000,
        capital_cost_per_mwh=143_000_000,
        fixed_cost_per_mw_year=13_000,
    ),
}

_TURBINE_PLANT = (
    "capacity_mw",
    "low_limit",
    "ramp_per_min",
    "startup_s",
    "minimum_run_s",
    "lifetime_years",
    "capital_cost_per_kw",
    "fixed_cost_per_kw_year",
)


class Regulation(Section):
    """Frequency regulation. Its energy rating takes the study's `energy_safety_factor`."""

    service_mw: Annotated[Positive, Sized("regulation band", "MW", main=True)] = 100.0
    """Width of the band that is sold. The signal swings half of it each way."""
    interval_s: Annotated[
        Annotated[Number, Field(ge=1, le=1e9)] | None, Assumed("zero-point interval", "s")
    ] = 900.0
    """How often the zero point is reset. Null keeps one zero point for the whole time series."""
    zero_point: Literal["foresight", "causal"] = "foresight"
    """`foresight` knows each interval's signal in advance, as in the thesis. `causal` knows only
    the state of charge as the interval starts, and needs more storage."""
    energy_price_per_mwh: Annotated[NonNegative, Priced("losses in regulation", per="MWh")] = 50.0
    """Price of the energy that the storage loses."""

    @model_validator(mode="after")
    def _causal_needs_an_interval(self) -> Self:
        if self.zero_point == "causal" and self.interval_s is None:
            raise ValueError("a causal zero point is reset in each interval: give interval_s")
        return self


class PeakShaving(Section):
    """Peak shaving at a substation."""

    peak_mw: Annotated[Positive | None, Sized("peak load", "MW", main=True)] = 100.0
    """The load is scaled so that its highest value is this. Null keeps the load as it is."""
    reduction: Annotated[Fraction, Assumed("peak reduction", "%")] = 0.05
    """Share of that peak that the storage must take off."""
    charge_start_h: Annotated[Number, Field(ge=0, lt=24), Assumed("recharging start hour")] = 23.0
    """Hour at which recharging starts each day, in the load's local time."""
    charge_length_h: Annotated[Number, Field(gt=0, le=20), Assumed("recharging time", "h")] = 5.0
    """How long recharging lasts."""
    energy_price_per_mwh: Annotated[NonNegative, Priced("losses in peak shaving", per="MWh")] = 40.0
    """Price of the energy that the storage loses."""


class WindSmoothing(Section):
    """The two wind applications. The block's turbine and prices are at the study's top level."""

    wind_mw: Annotated[Positive, Sized("wind capacity", "MW")] = 67.0
    """Wind capacity."""
    model: Literal["block", "ramp_limit"] = "block"
    """`block` is the wind, gas and storage block of the thesis's appendix. `ramp_limit` is the
    variant in its main text: the storage only limits the farm's ramp."""
    target: Literal["cheapest", "firm"] = "cheapest"
    """`cheapest` takes the block with the cheapest power, as the thesis does, even if its target
    is above the turbine's capacity and so fails in a calm. `firm` takes no such target."""
    ramp_limit_per_10_s: Annotated[Fraction, Assumed("wind ramp limit per 10 s", "%")] = 0.06
    """For `ramp_limit`, the fastest change of the farm's output, as a share of its capacity."""
    energy_price_per_mwh: Annotated[
        NonNegative | None, Priced("losses in wind smoothing", per="MWh")
    ] = None
    """Price of the energy that the storage loses. Null is the turbine's marginal cost."""
    pair_years: bool = True
    """If the load does not cover the wind's time, use the same date and local time of the nearest
    year that it does cover. The pairing is recorded in Table 3.8."""
    load_start: dt.date | None = None
    """Pair the wind's first local day with this day of the load instead."""


class Variation(Section):
    """How the properties are varied."""

    step: Annotated[Number, Field(ge=1e-6, le=0.5)] = 0.05
    """The improvement over which a sensitivity is measured, as a share of the property."""
    reanalysis: Fraction = 0.25
    """Each property is lowered and raised by this share, and every sensitivity is found again."""
    curve_factors: Annotated[list[Positive], Sweep] = [n / 100 for n in range(75, 126, 5)]
    """Multiples of each property at which the cost of service is traced. 1 is always added."""
    hold_modules: bool = True
    """With whole modules, a slightly better efficiency saves no module, as the thesis reasons. With
    false, it saves any that `step` frees. Fractional modules always count them."""


class CostTarget(Section):
    """The cases in which capital cost has met a target. A cheaper technology keeps its price."""

    capital_cost_per_kwh: Positive = 250.0
    """The target."""
    power_electronics_per_kw: NonNegative = 300.0
    """Added to the target to price a module."""
    cost_shares: dict[str, Efficiency] = {"flywheel": 0.5, "supercapacitor": 0.5}
    """Technologies that are not batteries keep this share of their price instead."""


class WideRange(Section):
    """Sensitivities over ranges so wide that whole modules average out."""

    lowest_efficiency: Fraction = 0.6
    """Round-trip efficiency is varied from this to its own value."""
    lowest_maintenance: Fraction = 0.01
    """Maintenance power is varied from this share of a module's power to its own value."""


class Parameters(Block):
    """The `storage_value` section of the config."""

    technologies: Annotated[dict[str, StorageTechnology], Field(min_length=1, max_length=20)] = (
        _TECHNOLOGIES
    )
    """Storage technologies to compare. A new key adds one."""
    compared_technologies: Annotated[list[str], Field(min_length=1)] | None = None
    """The keys in `technologies` that are costed. Null is all of them."""
    applications: Annotated[list[Job], Field(min_length=1)] = list(get_args(Job))
    """The services that are costed. An input that none of them needs is not read."""
    regulation: Regulation = Regulation()
    """Frequency regulation."""
    peak_shaving: PeakShaving = PeakShaving()
    """Peak shaving."""
    wind_smoothing: WindSmoothing = WindSmoothing()
    """Baseload and load-following wind smoothing."""
    variation: Variation = Variation()
    """How the properties are varied."""
    cost_target: Annotated[CostTarget, _BESIDE_THE_ANSWER] = CostTarget()
    """The cases in which capital cost has met a target."""
    wide_range: WideRange = WideRange()
    """Sensitivities over wide ranges."""

    @model_validator(mode="after")
    def _targets_name_technologies(self) -> Self:
        for key in self.cost_target.cost_shares.keys() - {*self.technologies, *_TECHNOLOGIES}:
            hint = suggest(key, self.technologies)
            raise ValueError(f"cost_target.cost_shares: '{key}' is not in technologies. {hint}")
        for key in set(self.compared_technologies or ()) - self.technologies.keys():
            hint = suggest(key, self.technologies)
            raise ValueError(f"compared_technologies: '{key}' is not in technologies. {hint}")
        return self

    @property
    def stores(self) -> dict[str, StorageTechnology]:
        """The technologies that are costed."""
        keys = self.compared_technologies or self.technologies
        return {key: self.technologies[key] for key in keys}

    @property
    def jobs(self) -> list[str]:
        """The applications that are costed, once each and in the thesis's order."""
        return [job for job in get_args(Job) if job in self.applications]

    @property
    def wind_jobs(self) -> list[str]:
        """Those of `jobs` that smooth wind."""
        return [job for job in self.jobs if job.endswith("_wind")]

    @property
    def block_jobs(self) -> list[str]:
        """Those of `jobs` that run a block of wind, turbine and store."""
        return self.wind_jobs if self.wind_smoothing.model == "block" else []

    def unused_inputs(self) -> set[str]:
        """The inputs that none of the chosen applications reads."""
        read = {
            "regulation_signal": "regulation" in self.jobs,
            "load": "peak_shaving" in self.jobs or "load_following_wind" in self.block_jobs,
            "fast_wind": bool(self.wind_jobs),
        }
        return {name for name, is_read in read.items() if not is_read}

    def unused_keys(self) -> set[str]:
        """The settings of the technologies and applications that are left out."""
        unused = super().unused_keys() | ({"regulation", "peak_shaving"} - {*self.jobs})
        unused |= {f"technologies.{key}" for key in self.technologies.keys() - self.stores.keys()}
        if self.jobs == ["peak_shaving"]:
            unused.add("energy_safety_factor")
        if not self.wind_jobs:
            unused.add("wind_smoothing")
        if self.block_jobs:
            return unused | {"wind_smoothing.ramp_limit_per_10_s"}
        unused |= {"deadband", "recharge", "reaction_s", "must_run", "wind"}
        if self.wind_jobs and self.wind_smoothing.energy_price_per_mwh is None:
            # Losses are priced at the gas turbine's marginal cost, which its limits do not touch.
            return unused | {f"turbine.{key}" for key in _TURBINE_PLANT}
        return unused | {"turbine", "gas_price_per_mmbtu", "co2_price_per_t", "nox_price_per_t"}


def own_settings(input_name: str, nameplate_mw: float | None, peak: float) -> dict[str, Any]:
    """The keys that cost only the service of a user's own `input_name`, at its own size.

    A farm gets a turbine in the thesis's proportion.
    """
    if input_name == "regulation_signal":
        return {"applications": ["regulation"], "regulation": {"zero_point": "causal"}}
    if input_name == "load":
        return {"applications": ["peak_shaving"], "peak_shaving": {"peak_mw": None}}
    wind_mw = nameplate_mw or peak
    if input_name != "fast_wind" or not wind_mw > 0:
        return {}
    return {
        "applications": ["baseload_wind"],
        "wind_smoothing": {"wind_mw": wind_mw, "target": "firm"},
        "turbine": {"capacity_mw": float(f"{1.5 * wind_mw:.4g}")},
    }
