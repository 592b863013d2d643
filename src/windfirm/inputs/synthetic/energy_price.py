"""Fifteen-minute energy prices in West Texas, fitted to Hittinger (2012), sections 4.3 and 4.4.1.

Steps are ranked by scarcity, which is demand less wind with some noise, and given the price of that
rank. The fit is to the printed mean, extremes and 90% range, and to the share of wind energy that
meets a price too low for its subsidy to cover. The other quantiles are assumed.
"""

from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import brentq

from windfirm.inputs.synthetic._west_texas import TIMEZONE, Array, WestTexas, write_report

MEAN_PER_MWH = 39.5
PRINTED_QUANTILES = {0.0: -1981.0, 0.05: -32.0, 0.95: 105.0, 1.0: 2320.0}
BREAK_EVEN_PER_MWH, ENERGY_BELOW_BREAK_EVEN = -24.25, 0.13
_TAILS = {0.0002: -500, 0.001: -100, 0.005: -42, 0.99: 170, 0.997: 350, 0.999: 1000}


def prices(region: WestTexas) -> Array:
    """The price at each step, $/MWh."""
    demand = 0.5 * region.daily(peak_h=16) + 0.3 * region.yearly(peak_day=205)
    fuel, outages, dispatch = (region.noise(2 + n, hours) for n, hours in enumerate([720, 4, 0.3]))
    scarcity = demand - 0.8 * region.wind + 0.4 * fuel + 0.5 * outages + 0.4 * dispatch
    order = np.argsort(scarcity)
    ranks = np.linspace(0, 1, order.size)

    _, farms = region.farms()
    energy = (farms / farms.sum(axis=1, keepdims=True)).mean(axis=0)[order].cumsum()
    glut = max(float(np.interp(ENERGY_BELOW_BREAK_EVEN, energy, ranks)), 0.051)

    def by_rank(median: float) -> Array:
        body = {glut: BREAK_EVEN_PER_MWH, glut + 0.04: 0, glut + 0.1: 0.5 * median}
        knots = PRINTED_QUANTILES | _TAILS | body | {0.5: median, 0.8: (2 * median + 105) / 3}
        shares, levels = np.array(sorted(knots.items())).T
        return np.interp(ranks, shares, levels)

    result = np.empty(order.size)
    result[order] = by_rank(brentq(lambda median: by_rank(median).mean() - MEAN_PER_MWH, 1, 104))
    return result


def write(folder: Path, seed: int, days: float | None, count: int | None) -> dict[str, Any]:
    """Write ERCOT's report NP6-905-CD for one zone, and say how to read it."""
    region = WestTexas(seed, days)
    local, dates, repeated = region.report_clock(every=1)
    columns = {
        "DeliveryDate": dates,
        "DeliveryHour": local.hour.to_numpy() + 1,
        "DeliveryInterval": local.minute.to_numpy() // 15 + 1,
        "SettlementPointName": ["LZ_WEST"] * local.size,
        "SettlementPointType": ["LZ"] * local.size,
        "SettlementPointPrice": prices(region)[: local.size].round(2),
        "DSTFlag": repeated,
    }
    write_report(folder / "synthetic_np6-905-cd.csv", columns)
    return {
        "path": "synthetic_np6-905-cd.csv",
        "column": "SettlementPointPrice",
        "select": "LZ_WEST",
        "units": "/MWh",
        "timezone": TIMEZONE,
    }
