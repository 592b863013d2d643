import numpy as np
import pytest

from windfirm.studies.firm_farm.model.candidates import judged
from windfirm.studies.firm_farm.model.margin import highest_share_missed, unseen_spells
from windfirm.studies.firm_farm.model.sizing import simulator_for
from windfirm.studies.firm_farm.parameters import Parameters

WEEKS = np.full(52, 168.0)


def test_the_margin_worked_by_hand():
    # Weeks of 100 with 0, 2, 4 and 2 misses: a standard error of 0.816 in 100, and t(3) = 2.353.
    misses, counted = np.array([[0.0], [2], [0], [4], [2]]), np.array([100.0, 100, 0, 100, 100])
    student = 0.02 + 2.353 * 0.008165 * 2
    assert highest_share_missed(misses, counted, 3, 0.95) == pytest.approx(student, rel=1e-3)
    # 3 ln 20 / ln 4 unseen spells, each the mean of 2, 4, 2 and the assumed 4.
    whole = highest_share_missed(misses, counted, 3, 0.95, spell=4)
    assert whole == pytest.approx(student + 6.483 * 3 / 400, rel=1e-3)
    assert highest_share_missed(misses, counted, 3, 0.5, spell=4) == pytest.approx(0.02)


def test_no_violations_still_leave_a_margin():
    assert unseen_spells(1e-6, 0.95) == pytest.approx(3, abs=0.01), "the rule of three"
    bound = highest_share_missed(np.zeros((52, 1)), WEEKS, 1, 0.95, spell=5)
    assert bound == pytest.approx(5 * 4.322 / 8736, rel=1e-3)


def coverage(spells_per_year, mean_length, spell):
    """How often a further year stays within the bound of one year, when spells come at random."""
    random = np.random.default_rng(0)

    def year():
        spells = random.poisson(spells_per_year / 52, (52, 4000))
        longer = random.negative_binomial(np.maximum(spells, 1), 1 / mean_length)
        return spells + longer * (spells > 0)

    bound = highest_share_missed(year(), WEEKS, 1, 0.95, spell)
    return np.mean(year().sum(axis=0) / WEEKS.sum() <= bound)


@pytest.mark.parametrize("spells_per_year", [0.5, 20, 100])
@pytest.mark.parametrize("mean_length", [1, 8])
def test_the_bound_covers_another_year_about_as_often_as_it_claims(spells_per_year, mean_length):
    assert coverage(spells_per_year, mean_length, spell=mean_length) > 0.94
    assert coverage(spells_per_year, mean_length, spell=None) < 0.945


def test_each_fitted_setting_costs_one_violation(record):
    wind = np.full(8000, 0.5)
    wind[::400] = 0
    settings = dict.fromkeys(("power", "usable", "gas_size"), np.zeros(1))

    def simulator(kept):
        promise = {"kind": "floor", "floor_mw": 1, "kept": kept}
        return simulator_for(record(wind), Parameters(promise=promise))

    bound = simulator(0.9).share_missed_with_margin(simulator(0.9).tried(settings))[0]
    allows_five_more = simulator(1 - bound - 5.5 / 8000)
    assert [judged(allows_five_more, settings, n).excess[0] > 0 for n in (5, 6)] == [False, True]
