"""Every technology in every application, as Datasets."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np
import xarray as xr

from windfirm.common.money import Money
from windfirm.components.storage import capital_cost
from windfirm.framework.datasets import labelled
from windfirm.studies.storage_value.model.applications import describe_pairing, input_facts, set_up
from windfirm.studies.storage_value.model.interpretations import other_readings
from windfirm.studies.storage_value.model.peak_shaving import PeakShaving
from windfirm.studies.storage_value.model.sensitivity import Case, at_cost_target, scaled
from windfirm.studies.storage_value.model.service import Insufficient
from windfirm.studies.storage_value.parameters import Parameters
from windfirm.studies.storage_value.parameters.names import (
    AS_CONFIGURED,
    EFFICIENCY,
    MAINTENANCE,
    PROPERTIES,
    ROUNDINGS,
    main_capital_cost,
    properties_of,
)
from windfirm.studies.storage_value.results import LABELS, SERVICE_LABELS


def _grid(function: Callable[..., Any], **axes: Sequence[Any]) -> xr.DataArray:
    """`function` of every combination of the labels on `axes`, which it takes in their order."""
    values = np.array([function(*labels) for labels in product(*axes.values())])
    shape = [len(labels) for labels in axes.values()]
    coords = {name: list(labels) for name, labels in axes.items()}
    return xr.DataArray(values.reshape(shape), coords, list(axes))


def _sensitivity(case: Case, rounding: str, name: str) -> float:
    has = name in properties_of(case.technology)
    return case.sensitivity(name, rounding == "whole") if has else math.nan


def _service(case: Case, rounding: str) -> dict[str, Any]:
    application, technology = case.application, case.technology
    service = application.serve(technology, case.target_mw, whole_modules=rounding == "whole")
    has_margin = not isinstance(application, PeakShaving)
    safety = application.parameters.energy_safety_factor if has_margin else 1
    return {
        **vars(service),
        **vars(service.store),
        "cost_per_year": service.cost_per_year,
        "capital_cost": capital_cost(technology, service.store),
        "needed_power_mw": service.duty.power_mw,
        "needed_energy_mwh": service.duty.energy_mwh,
        "energy_span_mwh": service.duty.energy_mwh / safety,
        "modules": float(service.store.modules) if technology.module_power_mw else math.nan,
        "target_mw": case.target_mw,
        "target_at_edge": float(application.is_at_edge(case.target_mw)),
        "block_cost_per_mwh": application.block_cost_per_mwh(
            technology, service.store, case.target_mw
        ),
    }


def _service_and_sensitivities(case: Case) -> dict[str, Any]:
    """The service with whole modules, and its sensitivities with fractional ones."""
    try:
        slopes = {name: _sensitivity(case, "fractional", name) for name in PROPERTIES}
        return _service(case, "whole") | slopes
    except Insufficient:
        return dict.fromkeys([*SERVICE_LABELS, *PROPERTIES], math.nan) | {"binding": "insufficient"}


def _unpacked(rows: xr.DataArray, names: Iterable[str]) -> xr.Dataset:
    """An array of mappings as one variable for each of `names`."""
    result = xr.Dataset(coords=rows.coords)
    for name in names:
        values = np.array([row[name] for row in rows.to_numpy().flat]).reshape(rows.shape)
        result[name] = (rows.dims, values)
    return result


class Study:
    """The applications on one set of inputs. Its results share every simulation."""

    def __init__(self, inputs: Mapping[str, xr.Dataset], parameters: Parameters) -> None:
        self.parameters = parameters
        self._inputs = inputs
        self.applications = set_up(parameters.jobs, inputs, parameters)
        self.pairing = describe_pairing(inputs, parameters)
        shaving = self.applications.get("peak_shaving")
        self.peak_shaving = shaving if isinstance(shaving, PeakShaving) else None
        self.cases = {
            (key, job): Case(application, technology)
            for key, technology in parameters.stores.items()
            for job, application in self.applications.items()
        }
        self._pairs = {"technology": list(parameters.stores), "application": parameters.jobs}

    def _labelled(self, result: xr.Dataset) -> xr.Dataset:
        return labelled(result, LABELS, Money.of(self.parameters))

    def _over(self, function: Callable[..., Any], **axes: Sequence[Any]) -> xr.DataArray:
        """`function` of each technology, application and label on the further `axes`."""
        return _grid(function, **self._pairs, **axes)

    def services(self) -> xr.Dataset:
        """The storage that gives each service, and its cost."""
        rows = self._over(
            lambda key, job, rounding: _service(self.cases[key, job], rounding), rounding=ROUNDINGS
        )
        result = _unpacked(rows, SERVICE_LABELS)
        jobs = self.applications.values()
        prices = [job.energy_price_per_mwh for job in jobs]
        date, energy_mwh = self.peak_shaving.peak_day() if self.peak_shaving else ("", math.nan)
        facts = input_facts(self._inputs, self.parameters)
        result = result.assign(
            record_days=("application", [job.hours / 24 for job in jobs]),
            step_s=("application", [job.step_s for job in jobs]),
            energy_price_per_mwh=("application", prices),
            peak_day_energy_mwh=energy_mwh,
        )
        return self._labelled(result).assign_attrs(
            peak_day=date, load_pairing=self.pairing, **facts
        )

    def sensitivities(self) -> xr.Dataset:
        """Each sensitivity, and the marginal rate of technical substitution of each pair.

        The rate (Hittinger 2012, equation 3.3) is the per cent of `other_property` that is worth
        1% of `property`. It is NaN where `other_property` has no effect.
        """
        sensitivity = self._over(
            lambda key, job, *rest: _sensitivity(self.cases[key, job], *rest),
            rounding=ROUNDINGS,
            property=list(PROPERTIES),
        )
        other = sensitivity.where(sensitivity != 0).rename(property="other_property")
        rate = sensitivity / other
        return self._labelled(xr.Dataset({"sensitivity": sensitivity, "substitution_rate": rate}))

    def readings(self) -> xr.Dataset:
        """Each service and its sensitivities, as configured and under each other interpretation.

        `changed` marks the cases to which one applies. The rest repeat the configured ones.
        """
        changed = {AS_CONFIGURED: self.cases}
        changed |= other_readings(self._inputs, self.parameters, self.applications)
        found = {
            name: {pair: _service_and_sensitivities(case) for pair, case in cases.items()}
            for name, cases in changed.items()
        }
        rows = self._over(
            lambda key, job, name: found[name].get((key, job), found[AS_CONFIGURED][key, job]),
            reading=list(found),
        )
        slopes = _unpacked(rows, PROPERTIES).to_dataarray("property")
        result = _unpacked(rows, SERVICE_LABELS).assign(
            sensitivity=slopes.transpose(..., "property"),
            changed=self._over(
                lambda key, job, name: float((key, job) in found[name]), reading=list(found)
            ),
        )
        return self._labelled(result)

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
        return self._labelled(result.to_dataset(name="sensitivity"))

    def curves(self) -> xr.Dataset:
        """The cost of service as each property is multiplied. NaN above 100% efficiency."""

        def cost(key: str, job: str, name: str, factor: float) -> float:
            case = self.cases[key, job]
            value = getattr(case.technology, name)
            if not value or (name == EFFICIENCY and value * factor > 1 + 1e-12):
                return math.nan
            return case.cost(scaled(case.technology, name, factor), whole=True)

        factors = sorted({1.0, *self.parameters.variation.curve_factors})
        result = self._over(cost, property=list(PROPERTIES), factor=factors)
        return self._labelled(result.to_dataset(name="cost_per_year"))

    def cost_targets(self) -> xr.Dataset:
        """The sensitivities once capital cost has met its target (section 3.5).

        Each wind block keeps the base case's output, so that both figures are of one service.
        """
        met = {
            key: at_cost_target(key, technology, self.parameters.cost_target)
            for key, technology in self.parameters.stores.items()
        }
        cases = {
            (key, job): Case(case.application, met[key], case.target_mw)
            for (key, job), case in self.cases.items()
        }
        prices = [
            float(getattr(met[key], main_capital_cost(technology)))
            for key, technology in self.parameters.stores.items()
        ]
        result = xr.Dataset(
            {
                "sensitivity": self._over(
                    lambda key, job, *rest: _sensitivity(cases[key, job], *rest),
                    rounding=ROUNDINGS,
                    property=list(PROPERTIES),
                ),
                "main_capital_cost": ("technology", prices),
            }
        )
        return self._labelled(result)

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
        return self._labelled(result.to_dataset(name="sensitivity"))


def _headline(study: Study) -> dict[str, xr.Dataset]:
    return {
        "services": study.services(),
        "sensitivities": study.sensitivities(),
        "readings": study.readings(),
    }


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
