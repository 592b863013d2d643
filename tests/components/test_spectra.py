import numpy as np
import pytest
from scipy.signal import welch

from windfirm.components.spectra import amplitudes, power_spectrum

STEP_S = 900


def test_a_sine_shows_its_power_at_its_period():
    series = 7 + 3 * np.sin(2 * np.pi * np.arange(8 * 800) * STEP_S / 7200)
    frequency_hz, density = power_spectrum(series, STEP_S)
    width_hz = frequency_hz[1]
    assert 1 / frequency_hz[density.argmax()] == pytest.approx(7200)
    assert density.sum() * width_hz == pytest.approx(3**2 / 2)
    at_30_min, at_2_h = amplitudes(frequency_hz, density, [1800, 7200])
    assert at_2_h == pytest.approx(np.sqrt(3**2 / 2 / (29 * width_hz)))
    assert at_30_min == pytest.approx(0, abs=1e-6)


def test_white_noise_is_flat_at_twice_its_variance_times_the_step():
    noise = np.random.default_rng(0).normal(0, 5, (40, 16_000))
    found = amplitudes(*power_spectrum(noise, STEP_S), [1800, 7200, 28_800])
    assert found.mean(axis=0) == pytest.approx(5 * np.sqrt(2 * STEP_S), rel=0.03)


def test_it_is_welchs_method_with_no_overlap():
    series = np.random.default_rng(0).normal(size=1003).cumsum()
    expected = welch(series, 1 / STEP_S, "hann", nperseg=125, noverlap=0)
    np.testing.assert_allclose(power_spectrum(series, STEP_S), expected)


@pytest.mark.parametrize(("steps", "known"), [(5, 0), (96, 1), (960, 2)])
def test_a_period_that_the_record_cannot_show_is_nan(steps, known):
    noise = np.random.default_rng(0).normal(size=steps)
    found = amplitudes(*power_spectrum(noise, STEP_S), [1800, 28_800, 600])
    assert np.isfinite(found).tolist() == [index < known for index in range(3)]
