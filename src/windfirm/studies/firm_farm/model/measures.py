"""What a plant changes, read from its trace: shortfalls, steps in output, and each month."""

import math

import numpy as np
import xarray as xr

from windfirm.components.finance import HOURS_PER_YEAR
from windfirm.studies.firm_farm.model import costs
from windfirm.studies.firm_farm.model.plant import Plant
from windfirm.studies.firm_farm.model.wind import Array
from windfirm.studies.firm_farm.results import LARGE_STEP

_NEGLIGIBLE = 1e-9
"""A share of nameplate that is only rounding."""
_SHORTEST_MONTH_H = 7 * 24


def shortfalls(plant: Plant) -> dict[str, float]:
    """The depth and length of the spells in which output is under what is owed."""
    record = plant.simulator.record
    short_mw = plant.trace()["shortfall_mw"].to_numpy()
    is_short = short_mw > _NEGLIGIBLE * record.nameplate_mw
    edges = np.flatnonzero(np.diff(is_short, prepend=False, append=False))
    lengths, depths = edges[1::2] - edges[::2], short_mw[is_short]
    return {
        "worst_shortfall_mw": depths.max(initial=0),
        "mean_shortfall_mw": depths.mean() if depths.size else 0.0,
        "longest_shortfall_h": lengths.max(initial=0) * record.step_s / 3600,
        "shortfalls_per_year": lengths.size * HOURS_PER_YEAR / record.hours,
    }


def output_steps(plant: Plant) -> dict[str, float]:
    """The changes from one step to the next, of the output and of the wind alone."""
    record, trace, found = plant.simulator.record, plant.trace(), {}
    for prefix, name in (("", "output_mw"), ("wind_", "wind_mw")):
        change_mw = np.nan_to_num(np.abs(np.diff(trace[name].to_numpy())))
        large = np.count_nonzero(change_mw > (LARGE_STEP + _NEGLIGIBLE) * record.nameplate_mw)
        found[f"{prefix}largest_step_mw"] = change_mw.max()
        found[f"{prefix}large_steps_per_year"] = large * HOURS_PER_YEAR / record.hours
    return found


def zero_declared_share(plant: Plant) -> float:
    """The share of the time for which a schedule or a bid is zero; NaN under other promises."""
    simulator = plant.simulator
    if simulator.parameters.promise.kind not in ("schedule", "bid"):
        return math.nan
    declared_mw = plant.trace()["promised_mw"].to_numpy()[simulator.known]
    return float(np.mean(declared_mw <= _NEGLIGIBLE * simulator.record.nameplate_mw))


def battery_outage(plant: Plant) -> dict[str, float]:
    """Compliance and curtailment with the battery out of service, which the controller knows."""
    kept, curtailed = math.nan, math.nan
    if plant.design.battery_mwh:
        without = plant.changed(battery_mw=0, battery_mwh=0)
        kept = without.kept_share
        curtailed = without.outcome.means["curtailed"][0] / plant.simulator.mean_wind
    return {"battery_out_kept_share": kept, "battery_out_curtailed_share": curtailed}


def _sums_by_month(plant: Plant, month: Array) -> dict[str, Array]:
    simulator, trace = plant.simulator, plant.trace()
    step_h, nameplate_mw = simulator.rules.step_h, simulator.record.nameplate_mw
    steps = {str(name): values.to_numpy() for name, values in trace.data_vars.items()}

    def total(values: Array) -> Array:
        return np.bincount(month, np.nan_to_num(values)).astype(float)

    names = {x: f"{x}_mw" for x in ("wind", "output", "curtailed", "gas")} | {
        "short": "shortfall_mw"
    }
    sums = {"hours": step_h * total(simulator.known.astype(float))}
    sums |= {f"{key}_mwh": step_h * total(steps[name]) for key, name in names.items()}
    flows = {
        "discharged": step_h * total(steps["battery_mw"].clip(min=0)),
        "charged": -step_h * total(steps["battery_mw"].clip(max=0)),
    }
    sums["battery_loss_mwh"] = np.asarray(
        costs.battery_loss_mw(simulator.parameters.battery, flows)
    )

    unit = 1.0 if simulator.record.demand is None else nameplate_mw * step_h
    missed = simulator.violations(steps["missed"], steps["shortfall_mw"] / nameplate_mw)
    sums |= {"counted": unit * total(simulator.owed), "missed": unit * total(missed)}
    with np.errstate(invalid="ignore"):
        kept = 1 - sums["missed"] / sums["counted"]
    sums["kept_share"] = np.full(kept.size, math.nan) if simulator.parameters.trades else kept

    price = steps.get("price_per_mwh", simulator.parameters.energy_price_per_mwh)
    sales = step_h * total(steps["output_mw"] * price)
    revenue = total(steps["revenue"]) if "revenue" in steps else sales
    return sums | {"sales": sales, "imbalance": sales - revenue, "revenue": revenue}


def monthly(plant: Plant, baseline: Plant, bare: Plant) -> xr.Dataset:
    """Sums over each calendar month, with the `baseline`'s revenue and the `bare` compliance."""
    names, month = plant.simulator.record.months(plant.simulator.timezone)
    sums, of_baseline, of_bare = (_sums_by_month(x, month) for x in (plant, baseline, bare))  # type: ignore[arg-type]
    sums |= {f"baseline_{name}": of_bare[name] for name in ("missed", "kept_share")}
    sums["baseline_revenue"] = of_baseline["revenue"]
    table = xr.Dataset({name: ("month", values) for name, values in sums.items()}, {"month": names})
    return table.isel(month=sums["hours"] > 0).assign_attrs(timezone=plant.simulator.timezone)


def worst_month_kept_share(months: xr.Dataset) -> float:
    """The lowest compliance of a month with a week of data or more, or else of any month."""
    hours, kept = months["hours"].to_numpy(), months["kept_share"].to_numpy()
    return float(np.fmin.reduce(kept[hours >= min(_SHORTEST_MONTH_H, hours.max())]))
