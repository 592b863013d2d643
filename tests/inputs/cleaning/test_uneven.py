import numpy as np
import pandas as pd
import pytest

from windfirm.errors import UserError

START = pd.Timestamp("2024-01-13")


def saved(seconds, values):
    return pd.Series(values, START + pd.to_timedelta(seconds, "s")).to_csv(header=["MW"])


@pytest.mark.parametrize("grain_s", [1, 4, 60])
@pytest.mark.parametrize("stamps", ["start", "end"])
def test_each_reading_counts_for_as_long_as_it_stood(read, grain_s, stamps):
    rng = np.random.default_rng(grain_s)
    lengths = grain_s * rng.choice([1, 1, 1, 2, 7, 840 // grain_s], 400)
    values = rng.uniform(1, 4, lengths.size).round(3)
    seconds = lengths.cumsum() - (lengths if stamps == "start" else 0)
    series = read(saved(seconds, values), step_s=600, stamps=stamps).to_dataframe()["value"]
    by_second = pd.Series(values.repeat(lengths), pd.date_range(START, None, lengths.sum(), "s"))
    inner = series.droplevel("series")[2:-2]
    np.testing.assert_allclose(inner, by_second.resample("10min").mean()[inner.index])


def test_a_long_silence_is_a_gap_and_not_a_steady_output(read):
    seconds = np.cumsum(np.tile([7, 130, 45, 301], 50))
    seconds[100:] += 86400
    with pytest.raises(UserError, match=r"has a gap of 2[34]"):
        read(saved(seconds, 2 + np.sin(seconds)), step_s=600)


def test_a_series_with_no_whole_step_is_refused(read):
    seconds = np.flatnonzero(np.arange(7200) % 600 > 20)
    with pytest.raises(UserError, match="every step of 10 min has a gap"):
        read(saved(seconds, 2 + np.sin(seconds)), step_s=600, gaps="keep")


def test_one_late_reading_a_step_is_that_steps_value(read):
    rng = np.random.default_rng(1)
    values = rng.uniform(1, 4, 100).round(2)
    series = read(saved(900 * np.arange(100) + rng.integers(0, 60, 100), values), step_s=900)
    np.testing.assert_array_equal(series["value"][:, 0], values)
