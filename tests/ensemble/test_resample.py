import numpy as np
import pytest
import xarray as xr

from windfirm.ensemble.resample import LEVEL_TOLERANCE, matched_blocks, resampled
from windfirm.errors import UserError

RECORDS = {
    "wandering": 0.5 + 0.5 * np.sin(np.random.default_rng(1).normal(0, 0.02, 4000).cumsum()),
    "rising": np.linspace(0, 1, 4000),
    "falling": np.linspace(1, 0, 4000),
    "calm": np.zeros(4000),
}


def wind_of(share):
    time = np.datetime64("2020-01-01", "ns") + np.arange(share.size) * np.timedelta64(60, "s")
    variables = {"value": (("time", "series"), 8 * share[:, None]), "nameplate_mw": ("series", [8])}
    return xr.Dataset(variables, {"time": time, "series": ["farm"]}, {"step_s": 60.0})


@pytest.mark.parametrize("share", RECORDS.values(), ids=RECORDS)
def test_a_join_makes_no_jump(share):
    positions = matched_blocks(share, 50, 40_010, np.random.default_rng(2))
    joins = np.abs(np.diff(positions)) != 1
    assert positions.size == 40_010
    assert 400 < joins.sum() < 900
    assert np.abs(np.diff(share[positions]))[joins].max() <= LEVEL_TOLERANCE


def test_a_record_that_ends_where_it_began_is_drawn_evenly():
    share = np.concatenate([RECORDS["wandering"], RECORDS["wandering"][::-1]])
    positions = matched_blocks(share, 500, 4_000_000, np.random.default_rng(3))
    tenths = np.bincount(positions // 800) * 10 / positions.size
    assert tenths == pytest.approx(1, abs=0.1)
    assert share[positions].mean() == pytest.approx(share.mean(), abs=0.01)


def test_only_the_stretch_that_closes_the_ring_is_drawn_twice_as_often():
    # It ends at 0.5 and begins at 0, and falls from one to the other in its third fifth alone.
    levels = np.interp(np.arange(500), [0, 100, 200, 300, 400, 500], [0, 1, 0.5, 0, 1, 0.5])
    positions = matched_blocks(levels, 50, 1_000_000, np.random.default_rng(4))
    fifths = np.bincount(positions // 100) * 6 / positions.size
    assert fifths == pytest.approx([1, 1, 2, 1, 1], rel=0.1)


def test_a_resample_is_seeded_evenly_stamped_and_as_long_as_asked():
    wind = wind_of(RECORDS["wandering"])
    first, again, other = (resampled(wind, [1, draw], 2, days=10) for draw in (1, 1, 2))
    xr.testing.assert_identical(first, again)
    assert not first.equals(other)
    assert first.sizes["time"] == 14400
    assert set(np.diff(first["time"])) == {np.timedelta64(60, "s")}
    assert resampled(wind, [1, 1], 2).sizes == wind.sizes


@pytest.mark.parametrize(
    ("block_h", "days", "message"),
    [(20, None, "block_h"), (0.01, None, "block_h"), (2, 0.01, "days"), (2, 7000, "at most")],
)
def test_lengths_that_do_not_suit_the_record_are_refused(block_h, days, message):
    with pytest.raises(UserError, match=message):
        resampled(wind_of(RECORDS["wandering"]), [1, 1], block_h, days)
