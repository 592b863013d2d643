"""`windfirm firm` in a market, beside PyPSA. The tests use these PyPSA models too.

PyPSA sizes the battery with perfect foresight, in one linear program. windfirm searches with a
causal controller, checks its answer out of sample, and solves the foresight bound as well. Both get
a year of measured hours, and a battery that does not age and whose MWh are all usable.
"""

import logging
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from windfirm.components.finance import capital_recovery_factor
from windfirm.inputs.ingest import ingest
from windfirm.studies.firm_farm import analysis
from windfirm.studies.firm_farm.parameters import Parameters

IDEAL_BATTERY = {"fade_factor": 0, "lowest_charge": 0, "highest_charge": 1}
CHEAP_BATTERY = IDEAL_BATTERY | {"capital_cost_per_kw": 100, "capital_cost_per_kwh": 70}
"""At the default prices neither program buys one for Azure Sky, which would be an easy case."""


class Sizing(NamedTuple):
    """PyPSA's optimum. Money is over the whole time series."""

    battery_mw: float
    battery_mwh: float
    battery_cost: float
    revenue: float


def pypsa_plant(
    wind_mw: np.ndarray,
    parameters: Parameters,
    export_mw: float,
    price: np.ndarray | float = 0.0,
    size: tuple[float, float] | None = None,
) -> Sizing:
    """An hourly farm with a battery of the given `size`, or else of the best one.

    Under a demand, the promised share of its energy must be served, and the battery ends as it
    began. Otherwise it starts empty.
    """
    import pypsa

    for library in ("pypsa", "linopy"):
        logging.getLogger(library).setLevel(logging.ERROR)
    battery, promise, hours = parameters.battery, parameters.promise, wind_mw.size
    yearly = capital_recovery_factor(parameters.cost_of_capital, battery.lifetime_years)
    share = 1000 * (yearly + battery.fixed_cost_share) * hours / 8760
    per_mw, per_mwh = share * battery.capital_cost_per_kw, share * battery.capital_cost_per_kwh
    efficiency, is_demand = battery.round_trip_efficiency**0.5, promise.kind == "demand"
    (power, energy), free = size or (0, 0), size is None

    grid = pypsa.Network(snapshots=range(hours))
    grid.add("Bus", ["farm", "cells"])
    grid.add("Generator", "wind", bus="farm", p_nom=1, p_max_pu=wind_mw)
    sells = {"p_min_pu": -1, "p_max_pu": 0, "marginal_cost": price}
    grid.add("Generator", "buyer", bus="farm", p_nom=export_mw, **sells)
    link = {"efficiency": efficiency, "p_nom_extendable": free}
    grid.add("Link", "in", bus0="farm", bus1="cells", p_nom=power, capital_cost=per_mw, **link)
    grid.add("Link", "out", bus0="cells", bus1="farm", p_nom=power / efficiency, **link)
    cells = {"e_nom": energy, "e_nom_extendable": free, "e_cyclic": is_demand}
    grid.add("Store", "cells", bus="cells", capital_cost=per_mwh, **cells)
    if is_demand:
        allowed_mwh = (1 - promise.kept) * float(promise.demand_mw) * hours
        grid.add("Load", "demand", bus="farm", p_set=promise.demand_mw)
        grid.add("Generator", "short", bus="farm", p_nom=promise.demand_mw, e_sum_max=allowed_mwh)

    def one_converter(network: Any, _snapshots: Any) -> None:
        if free:
            rating = network.model["Link-p_nom"]
            into, out = (rating.sel(name=name, drop=True) for name in ("in", "out"))
            network.model.add_constraints(into == efficiency * out, name="one converter")

    status, _ = grid.optimize(
        extra_functionality=one_converter,
        progress=False,
        log_to_console=False,
        include_objective_constant=False,
    )
    assert status == "ok"
    power, energy = grid.links.p_nom_opt["in"], grid.stores.e_nom_opt["cells"]
    revenue = -float((grid.generators_t.p["buyer"] * price).sum())
    return Sizing(power, energy, per_mw * power + per_mwh * energy, revenue)


def _timed(work: Callable[[], Any]) -> tuple[Any, float, float]:
    elapsed, cpu = time.perf_counter(), time.process_time()
    return work(), time.perf_counter() - elapsed, time.process_time() - cpu


def _solve(inputs: dict[str, xr.Dataset], parameters: Parameters) -> dict[str, float]:
    return analysis.solve(inputs, parameters).numbers()


def _repeated(series: xr.Dataset, times: int) -> xr.Dataset:
    stamps = series["time"].to_numpy()
    longer = series.isel(time=np.tile(np.arange(stamps.size), times))
    return longer.assign_coords(
        time=stamps[0] + np.arange(times * stamps.size) * np.diff(stamps)[0]
    )


def _side_by_side(
    case: str, inputs: dict[str, xr.Dataset], parameters: Parameters
) -> list[tuple[str, float, str]]:
    record = analysis.record_from(inputs, parameters)
    wind_mw, export_mw = record.wind * record.nameplate_mw, parameters.export_mw or 1e4
    price = record.prices.price if record.prices else 0.0
    # A fortnight first, so that neither compiling nor importing is timed.
    _solve({name: x.isel(time=slice(336)) for name, x in inputs.items()}, parameters)
    pypsa_plant(wind_mw[:24], Parameters(), export_mw, 1.0)
    ours, our_s, our_cpu_s = _timed(lambda: _solve(inputs, parameters))
    theirs, their_s, their_cpu_s = _timed(
        lambda: pypsa_plant(wind_mw, parameters, export_mw, price)
    )
    return [
        (f"{case}, windfirm, elapsed", our_s, "s"),
        (f"{case}, PyPSA, elapsed", their_s, "s"),
        (f"{case}, windfirm, CPU", our_cpu_s, "s"),
        (f"{case}, PyPSA, CPU", their_cpu_s, "s"),
        (f"{case}, windfirm, battery power", ours["battery_mw"], "MW"),
        (f"{case}, PyPSA, battery power", theirs.battery_mw, "MW"),
        (f"{case}, windfirm, battery energy", ours["battery_mwh"], "MWh"),
        (f"{case}, PyPSA, battery energy", theirs.battery_mwh, "MWh"),
    ]


def measure() -> list[dict[str, object]]:
    """The whole search on measured hours, beside PyPSA, and on ten times the time series."""
    span = {"start": "2024-01-24", "end": "2025-01-01"}
    azure = {
        "long_wind": ingest("long_wind", {"source": "ercot_azure_sky_2024", "step_s": 3600}),
        "day_ahead_price": ingest(
            "day_ahead_price", {"source": "ercot_dam_2024", "select": "HB_WEST"} | span
        ),
    }
    trading = Parameters().updated(
        promise={"kind": "none"}, market={"price": "series"}, export_mw=250, battery=CHEAP_BATTERY
    )
    demand = Parameters().updated(
        promise={"kind": "demand", "demand_mw": 60, "kept": 0.85},
        means=["battery"],
        battery=IDEAL_BATTERY,
        confidence=0.5,
        energy_price_per_mwh=0,
    )
    horns_rev = {"long_wind": ingest("long_wind", {"source": "horns_rev_2017"})}
    rows = _side_by_side("Azure Sky under an export limit", azure, trading)
    one_cpu_s = rows[2][1]
    rows += _side_by_side("85% of a demand at Horns Rev", horns_rev, demand)
    longer = {name: _repeated(series, 10) for name, series in azure.items()}
    ten_cpu_s = _timed(lambda: _solve(longer, trading))[2]
    rows.append(("Azure Sky, ten times the time series, CPU", ten_cpu_s / one_cpu_s, "times"))
    return [dict(zip(("benchmark", "value", "unit"), row, strict=True)) for row in rows]
