"""A year's case of the hydro grid against Ipopt and, at a fixed head, against PyPSA.

Our times include building the program. The others' are those of their solver's call alone.
"""

import runpy
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from windfirm.inputs.ingest import ingest
from windfirm.studies.hydro_grid.model.dispatch import grid_of
from windfirm.studies.hydro_grid.model.grid import generator_costs, surplus_mw
from windfirm.studies.hydro_grid.model.linear_program import Program
from windfirm.studies.hydro_grid.model.series import prepare_series
from windfirm.studies.hydro_grid.model.solver import solve
from windfirm.studies.hydro_grid.parameters import Parameters


def _timed(call: Callable[[], Any]) -> tuple[Any, float]:
    start = time.process_time()
    return call(), time.process_time() - start


def measure(days: int = 365) -> list[dict[str, object]]:
    """CPU time and cost of the case `single_medium` on the synthetic inputs, by each solver."""
    judges = runpy.run_path(str(Path(__file__).with_name("hydro_judges.py")))
    parameters = Parameters()
    names = ("grid_load", "river_flow", "mast_wind")
    inputs = [ingest(name, {"synthetic": {"days": days}}) for name in names]
    grid = grid_of(prepare_series(*inputs, parameters), parameters, "single_medium")

    (schedule, *_), ours_s = _timed(lambda: solve(grid))
    (fixed, _), fixed_s = _timed(lambda: Program(grid).solve())
    ipopt, pypsa = judges["ipopt"](grid), judges["pypsa_at_fixed_head"](grid)

    def gap(ours: Any, verdict: Any) -> float:
        return float(generator_costs(grid, ours).sum() / verdict.cost - 1)

    rows = [
        ("hydro case", ours_s, "s"),
        ("hydro case, Ipopt", ipopt.solver_cpu_s, "s"),
        ("hydro case, speed over Ipopt's", ipopt.solver_cpu_s / ours_s, "times"),
        ("hydro case, cost above Ipopt's", gap(schedule, ipopt), "relative"),
        ("hydro case, largest residual", max(float(-surplus_mw(grid, schedule).min()), 0), "MW"),
        ("hydro case at fixed head", fixed_s, "s"),
        ("hydro case at fixed head, PyPSA", pypsa.solver_cpu_s, "s"),
        ("hydro case at fixed head, speed over PyPSA's", pypsa.solver_cpu_s / fixed_s, "times"),
        ("hydro case at fixed head, cost above PyPSA's", gap(fixed, pypsa), "relative"),
    ]
    return [{"benchmark": name, "value": value, "unit": unit} for name, value, unit in rows]


if __name__ == "__main__":
    for row in measure():
        print("{benchmark}: {value:.3g} {unit}".format(**row))
