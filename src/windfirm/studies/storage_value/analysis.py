"""Every technology in every application, as Datasets."""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np
import xarray as xr

from windfirm.components.storage import capital_cost
from windfirm.studies.hybrid_block.record import WindRecord
from windfirm.studies.storage_value.names import (
    APPLICATIONS,
    EFFICIENCY,
    MAINTENANCE,
    PROPERTIES,
    ROUNDINGS,
    main_capital_cost,
    properties_of,
)
from windfirm.studies.storage_value.pairing import pair_load
from windfirm.studies.storage_value.parameters import Parameters
from windfirm.studies.storage_value.peak_shaving import PeakShaving
from windfirm.studies.storage_value.regulation import Regulation
from windfirm.studies.storage_value.sensitivity import Case, at_cost_target, scaled
from windfirm.studies.storage_value.service import Application
from windfirm.studies.storage_value.wind_smoothing import BlockSmoothing, RampLimit

_SERVICE_UNITS = {
    "cost_per_year": "$/year",
    "store_cost_per_year": "$/year",
    "energy_cost_per_year": "$/year",
    "capital_cost": "$",
    "needed_power_mw": "MW",
    "needed_energy_mwh": "MWh",
    "energy_span_mwh": "MWh",
    "modules": "1",
    "power_mw": "MW",
    "energy_mwh": "MWh",
    "binding": "1",
    "discharged_mwh_per_year": "MWh/year",
    "lost_mwh_per_year": "MWh/year",
    "target_mw": "MW",
    "block_cost_per_mwh": "$/MWh",
}


def _grid(function: Callable[..., Any], units: str, **axes: Sequence[Any]) -> xr.DataArray:
    """`function` of every combination of the labels on `axes`, which it takes in their order."""
    values = np.array([function(*labels) for labels in product(*axes.values())])
    shape = [len(labels) for labels in axes.values()]
    coords = {name: list(labels) for name, labels in axes.items()}
    return xr.DataArray(values.reshape(shape), coords, list(axes), attrs={"units": units})


def _sensitivity(case: Case, rounding: str, name: str) -> float:
    has = name in properties_of(case.technology)
    return case.sensitivity(name, rounding == "whole") if has else math.nan


class Study:
    """The applications on one set of inputs. Its results share every simulation."""

    def __init__(self, inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> None:
        self.parameters = parameters
        self.peak_shaving = PeakShaving(inputs["load"], parameters)
        record = WindRecord.from_input(inputs["fast_wind"])
        wind: list[Application]
        if parameters.wind_smoothing.model == "ramp_limit":
            wind, self.pairing = [RampLimit(record, parameters)] * 2, "not used"
        else:
            paired = pair_load(inputs["fast_wind"], inputs["load"], parameters.wind_smoothing)
            wind = [BlockSmoothing(record, parameters, s) for s in (None, paired.shape)]
            self.pairing = paired.description
        jobs = [Regulation(inputs["regulation_signal"], parameters), self.peak_shaving, *wind]
        self.applications = dict(zip(APPLICATIONS, jobs, strict=True))
        self.cases = {
            (key, job): Case(application, technology)
            for key, technology in parameters.technologies.items()
            for job, application in self.applications.items()
        }
        self._pairs = {
            "technology": list(parameters.technologies),
            "application": list(APPLICATIONS),
        }

    def _over(
        self, function: Callable[..., Any], units: str = "1", **axes: Sequence[Any]
    ) -> xr.DataArray:
        """`function` of each technology, application and label on the further `axes`."""
        return _grid(function, units, **self._pairs, **axes)

    def _service(self, key: str, job: str, rounding: str) -> dict[str, Any]:
        case = self.cases[key, job]
        service = case.application.serve(
            case.technology, case.target_mw, whole_modules=rounding == "whole"
        )
        safety = 1 if job == "peak_shaving" else self.parameters.energy_safety_factor
        return {
            **vars(service),
            **vars(service.store),
            "cost_per_year": service.cost_per_year,
            "capital_cost": capital_cost(case.technology, service.store),
            "needed_power_mw": service.duty.power_mw,
            "needed_energy_mwh": service.duty.energy_mwh,
            "energy_span_mwh": service.duty.energy_mwh / safety,
            "modules": float(service.store.modules if case.technology.module_power_mw else "nan"),
            "target_mw": case.target_mw,
            "block_cost_per_mwh": case.application.block_cost_per_mwh(
                case.technology, service.store, case.target_mw
            ),
        }

    def services(self) -> xr.Dataset:
        """The store that gives each service, and its cost."""
        rows = self._over(self._service, rounding=ROUNDINGS)
        result = xr.Dataset(coords=rows.coords)
        for name, units in _SERVICE_UNITS.items():
            values = np.array([row[name] for row in rows.to_numpy().flat]).reshape(rows.shape)
            result[name] = (rows.dims, values, {"units": units})
        jobs = self.applications.values()
        prices = [job.energy_price_per_mwh for job in jobs]
        date, energy_mwh = self.peak_shaving.peak_day()
        return result.assign(
            record_days=("application", [job.hours / 24 for job in jobs], {"units": "day"}),
            step_s=("application", [job.step_s for job in jobs], {"units": "s"}),
            energy_price_per_mwh=("application", prices, {"units": "$/MWh"}),
            peak_day_energy_mwh=((), energy_mwh, {"units": "MWh"}),
        ).assign_attrs(peak_day=date, load_pairing=self.pairing)

    def sensitivities(self) -> xr.Dataset:
        """Each sensitivity, and the marginal rate of technical substitution of each pair.

        The rate (equation 3.3) is the per cent of `other_property` that is worth 1% of `property`.
        It is NaN where `other_property` has no effect.
        """
        sensitivity = self._over(
            lambda key, job, *rest: _sensitivity(self.cases[key, job], *rest),
            rounding=ROUNDINGS,
            property=list(PROPERTIES),
        )
        other = sensitivity.where(sensitivity != 0).rename(property="other_property")
        rate = (sensitivity / other).assign_attrs(units="1")
        return xr.Dataset({"sensitivity": sensitivity, "substitution_rate": rate})

    def reanalysis(self) -> xr.Dataset:
        """Every sensitivity again, with each property lowered and raised (section 3.8.3)."""
        change = self.parameters.variation.reanalysis
        factors = [1 - change, 1 + change]
        cases = {
            (key, job, name, factor): Case(case.application, scaled(case.technology, name, factor))
            for (key, job), case in self.cases.items()
            for name in properties_of(case.technology)
            for factor in factors
        }

        def sensitivity(*labels: Any) -> float:
            case = cases.get(labels[:4])
            return _sensitivity(case, *labels[4:]) if case else math.nan

        result = self._over(
            sensitivity,
            changed_property=list(PROPERTIES),
            factor=factors,
            rounding=ROUNDINGS,
            property=list(PROPERTIES),
        )
        result["factor"].attrs["units"] = "1"
        return result.to_dataset(name="sensitivity")

    def curves(self) -> xr.Dataset:
        """The cost of service as each property is multiplied. NaN above 100% efficiency."""

        def cost(key: str, job: str, name: str, factor: float) -> float:
            case = self.cases[key, job]
            value = getattr(case.technology, name)
            if not value or (name == EFFICIENCY and value * factor > 1 + 1e-12):
                return math.nan
            return case.cost(scaled(case.technology, name, factor), whole=True)

        factors = sorted({1.0, *self.parameters.variation.curve_factors})
        result = self._over(cost, "$/year", property=list(PROPERTIES), factor=factors)
        result["factor"].attrs["units"] = "1"
        return result.to_dataset(name="cost_per_year")

    def cost_targets(self) -> xr.Dataset:
        """The sensitivities once capital cost has met its target (section 3.5)."""
        met = {
            key: at_cost_target(key, technology, self.parameters.cost_target)
            for key, technology in self.parameters.technologies.items()
        }
        cases = {(key, job): Case(self.applications[job], met[key]) for key, job in self.cases}
        prices = [
            float(getattr(met[key], main_capital_cost(technology)))
            for key, technology in self.parameters.technologies.items()
        ]
        return xr.Dataset(
            {
                "sensitivity": self._over(
                    lambda key, job, *rest: _sensitivity(cases[key, job], *rest),
                    rounding=ROUNDINGS,
                    property=list(PROPERTIES),
                ),
                "main_capital_cost": ("technology", prices, {"units": "$ a module, MWh or MW"}),
            }
        )

    def wide_ranges(self) -> xr.Dataset:
        """Sensitivities to efficiency and maintenance power over wide ranges (section 3.8.3)."""
        ranges = self.parameters.wide_range

        def sensitivity(key: str, job: str, name: str) -> float:
            case = self.cases[key, job]
            if name not in properties_of(case.technology):
                return math.nan
            maintenance_mw = ranges.lowest_maintenance * (case.technology.module_power_mw or 0)
            far = ranges.lowest_efficiency if name == EFFICIENCY else maintenance_mw
            in_range = far < getattr(case.technology, name)
            return case.sensitivity_to(name, far, whole=True) if in_range else math.nan

        result = self._over(sensitivity, property=[EFFICIENCY, MAINTENANCE])
        return result.to_dataset(name="sensitivity")


def _headline(study: Study) -> dict[str, xr.Dataset]:
    return {"services": study.services(), "sensitivities": study.sensitivities()}


def run_headline(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Only the results that `summary.summarise` reads."""
    return _headline(Study(inputs, parameters))


def run_all(inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> dict[str, xr.Dataset]:
    """Every result of the study, by the stem of its file."""
    study = Study(inputs, parameters)
    return _headline(study) | {
        "reanalysis": study.reanalysis(),
        "curves": study.curves(),
        "cost_targets": study.cost_targets(),
        "wide_ranges": study.wide_ranges(),
    }


def value_storage(parameters: Parameters, **inputs: xr.Dataset) -> dict[str, xr.Dataset]:
    """`run_all` as the workflow calls it, with each input by name."""
    return run_all(inputs, parameters)
