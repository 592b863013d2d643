"""The variability of output at each period (Hittinger 2012, section 4.3)."""

from collections.abc import Sequence

import numpy as np

from windfirm.components import spectra
from windfirm.components.spectra import Array
from windfirm.studies.market_rules.parameters import Variability

_WEEK_S = 7 * 86400
_PARTS = (8, 104)
"""An interval comes from leaving out one week at a time, within these counts of parts."""


def amplitudes(
    output_mw: Array, step_s: float, periods_min: Sequence[float], measure: Variability
) -> Array:
    """Variability at each period, MW/√Hz."""
    return np.sqrt(_densities(output_mw, step_s, periods_min, measure, 1).mean(axis=-1))


def densities_by_part(
    output_mw: Array, step_s: float, periods_min: Sequence[float], measure: Variability
) -> Array:
    """Its square in each part of the record, MW²/Hz, by period and part."""
    weeks = int(np.clip(round(output_mw.size * step_s / _WEEK_S), *_PARTS))
    return _densities(output_mw, step_s, periods_min, measure, weeks)


def _densities(
    output_mw: Array, step_s: float, periods_min: Sequence[float], measure: Variability, parts: int
) -> Array:
    """The thesis's estimator has its segments for parts, whatever number is asked for."""
    periods_s = [60 * period for period in periods_min]
    if measure.by_band:
        return spectra.band_densities(output_mw, step_s, periods_s, measure.band_width, parts)
    by_segment = spectra.segment_spectra(output_mw, step_s, measure.segments)
    return spectra.amplitudes(*by_segment, periods_s, measure.bins).T ** 2
