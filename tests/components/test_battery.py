import subprocess
import sys

import numpy as np
import pytest
from pydantic import ValidationError

from windfirm.components import battery_flow as flow
from windfirm.components import battery_life as life
from windfirm.components.battery import Battery
from windfirm.components.battery_life import Installed, Use

CELLS = Battery(lowest_charge=0.1, highest_charge=0.9)
REST, DAILY = Use(0, 0.5), Use(0.8 * 365, 0.5)


# Capacity left in BLAST-Lite 1.1.1, in per cent, for its two LFP cells at 25 °C.
@pytest.mark.parametrize(
    ("use", "years", "sony", "prismatic"),
    [
        (REST, 1, 96.2, 98.9),
        (REST, 20, 84.8, 94.7),
        (DAILY, 1, 96.5, 97.8),
        (DAILY, 20, 79.1, 81.6),
    ],
)
def test_fade_is_within_the_range_of_blast_lite(use, years, sony, prismatic):
    left = round(100 * life.capacity_left(CELLS, use, years), 1)
    assert sony <= left <= prismatic
    assert left == pytest.approx(prismatic, abs=0.7)


def test_fade_worked_by_hand():
    warm = CELLS.updated(temperature_c=35, fade_factor=2)
    # Graphite's two plateaus are near 0.12 V and 0.087 V.
    assert life.anode_potential_v(0.5) == pytest.approx(0.1233, abs=1e-4)
    assert life.anode_potential_v(0.95) == pytest.approx(0.0871, abs=1e-4)
    assert life.anode_potential_v(0.0) == pytest.approx(0.6844, abs=1e-4)
    # 2 × 83,700 × exp(-5,649 / 308.15) × 3,650^0.526, and 2 × 9.82e-8 × 1,220.4 × 10,950^0.828.
    assert life.calendar_fade(warm, REST, 10) == pytest.approx(0.1369, rel=2e-3)
    assert life.cycle_fade(warm, Use(1095), 10) == pytest.approx(0.5299, rel=2e-3)


def test_the_upkeep_is_taken_to_pay_for_the_fade_of_a_cycle_a_day():
    faded = 1 - life.capacity_left(CELLS, DAILY, 15)
    assert faded == pytest.approx(Battery().fade_paid_by_upkeep, abs=0.01)


@pytest.mark.parametrize("drawn_mwh", [0, 3000, 30_000])
def test_what_is_installed_has_just_the_usable_energy_at_the_end(drawn_mwh):
    bought = life.install(CELLS, 1, 8, drawn_mwh, 0.7)
    left = life.capacity_left(CELLS, Use(drawn_mwh / bought.energy_mwh, 0.7), bought.life_years)
    assert left == pytest.approx(bought.capacity_left)
    assert bought.energy_mwh * left * 0.8 == pytest.approx(8)
    assert (bought.life_years < 15) == (left == pytest.approx(0.7)) == (drawn_mwh == 30_000)


def test_several_batteries_are_installed_as_each_would_be_alone():
    drawn_mwh = np.array([0, 500, 3000, 8000, 30_000, 1e6])
    together = life.install(CELLS, np.ones(6), np.full(6, 8.0), drawn_mwh)
    alone = [life.install(CELLS, 1, 8, each) for each in drawn_mwh]
    np.testing.assert_allclose(np.transpose(together), alone, rtol=1e-7)
    np.testing.assert_allclose(0.8 * together.energy_mwh * together.capacity_left, 8, rtol=1e-7)


def test_the_c_rate_limit_can_set_the_size():
    assert life.install(CELLS.updated(max_c_rate=0.5), 10, 1, 0).energy_mwh == 20
    assert life.install(CELLS, 0, 0, 0) == (0, 0, 15, 1)


def test_yearly_cost_worked_by_hand():
    quote = Battery(capital_cost_per_kw=300, capital_cost_per_kwh=200, lifetime_years=10)
    # 600,000 for power and 1,000,000 for cells. Upkeep is 40,000, less a tenth of what fades.
    assert life.yearly_cost(quote, Installed(2, 5, 10, 0.9), 0) == pytest.approx((160e3, 30e3, 0))
    assert life.yearly_cost(quote, Installed(2, 5, 4, 0.7), 0) == pytest.approx(
        (160e3, 25e3, 150e3)
    )
    free = quote.updated(fixed_cost_share=0)
    assert life.yearly_cost(free, Installed(2, 5, 5, 0.7), 0.1) == pytest.approx(
        (1.6e6 * 0.162745, 0, 1e6 * (0.263797 - 0.162745)), rel=1e-5
    )


def test_a_round_trip_loses_what_it_should():
    efficiency = Battery(round_trip_efficiency=0.81).one_way_efficiency
    assert flow.drawn_mwh(-10.0, efficiency, 0.5) == pytest.approx(-4.5)
    assert flow.most_discharge_mw(4.5, 20.0, efficiency, 0.5) == pytest.approx(8.1)
    assert flow.drawn_mwh(8.1, efficiency, 0.5) == pytest.approx(4.5)
    assert flow.most_charge_mw(4.5, 20.0, efficiency, 0.5) == pytest.approx(10)
    assert flow.most_charge_mw(4.5, 3.0, efficiency, 0.5) == 3
    assert flow.most_discharge_mw(4.5, 3.0, efficiency, 0.5) == 3


def test_a_closed_window_is_refused():
    with pytest.raises(ValidationError, match="below highest_charge"):
        Battery(lowest_charge=0.5, highest_charge=0.5)


def test_settings_need_no_numerical_library():
    code = "import sys, windfirm.components.battery; print('numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
