"""Random series with a chosen spectrum."""

import numpy as np
from numpy.typing import NDArray


def power_law_noise(
    rng: np.random.Generator, size: int, step_s: float, corner_s: float, exponent: float = 5 / 3
) -> NDArray[np.float64]:
    """Gaussian noise of mean 0 and variance 1, `size` steps of `step_s` seconds long.

    Its power spectrum falls as f^-`exponent` at periods below `corner_s` and is flat above them.
    """
    frequency_hz = np.fft.rfftfreq(size, step_s)
    gain = (1 + (frequency_hz * corner_s) ** 2) ** (-exponent / 4)
    series = np.fft.irfft(np.fft.rfft(rng.standard_normal(size)) * gain, size)
    return (series - series.mean()) / series.std()
