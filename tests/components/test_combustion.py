import numpy as np
import pytest
from pydantic import ValidationError

from windfirm.components.combustion import burn, marginal_burn
from windfirm.components.turbine import GasTurbine


def test_totals_equal_the_curves_read_at_every_step():
    turbine = GasTurbine(capacity_mw=200, fuel_mmbtu_per_h=[(0, 200), (0.7, 600), (1, 900)])
    output = np.random.default_rng(1).uniform(80, 200, 500) * (np.arange(500) % 5 > 0)
    load = output[output > 0] / 200
    unit_hours = 2 * 30 / 3600
    nox_kg = np.where(load < 0.52, 58.6 * load / 0.52, 5 * load)
    assert burn(turbine, output, 30) == pytest.approx(
        (
            unit_hours * np.interp(load, [0, 0.7, 1], [200, 600, 900]).sum(),
            unit_hours * (7.3 + 26.7 * load).sum(),
            unit_hours * nox_kg.sum() / 1000,
        )
    )
    assert marginal_burn(turbine) == pytest.approx((10, 0.267, 50e-6))


def test_a_curve_must_cover_every_load():
    with pytest.raises(ValidationError, match="rise from 0 to 1"):
        GasTurbine(co2_t_per_h=[(0.4, 18), (1, 34)])
