"""A meter's running total, which is no energy for each interval until it is differenced."""

import numpy as np

from windfirm.errors import UserError
from windfirm.inputs.messages import Undecided, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import Readings
from windfirm.inputs.spec import InputSpec

_FEWEST_RISES = 12


def _looks_like_a_total(series: Readings) -> bool:
    """Whether values rise often, and fall only when a meter would: seldom, and most of the way."""
    order = np.argsort(series.stamps[:200_000], kind="stable")
    values = series.values[order]
    values = values[~np.isnan(values)]
    changes = np.diff(values)
    rises, falls = (changes > 0).sum(), changes < 0
    resets = values[1:][falls] < 0.5 * values[:-1][falls]
    return bool(rises >= max(_FEWEST_RISES, 10 * falls.sum()) and resets.all())


def is_running_total(series: Readings, spec: InputSpec) -> bool:
    """What the entry says. It must say, where energies look like a running total."""
    energy = bool(series.unit and series.unit.per_interval)
    if spec.running_total and not energy:
        raise UserError(
            f"{series.origin}: a running total is an energy, and '{series.name}' is not. Give "
            f"{setting('units', 'kWh')} or the like, or leave out `running_total`."
        )
    if spec.running_total is None and energy and _looks_like_a_total(series):
        raise Undecided(
            f"{series.origin}: '{series.name}' only rises, as a meter's running total does. If it "
            f"is one, give {setting('running_total', 'true')}. If each value is one interval's "
            "energy, give false.",
            running_total=True,
        )
    return bool(spec.running_total)


def take_differences(series: Readings, step: int, quality: Quality) -> None:
    """Turn ordered readings of a total into the energy from each reading to the next.

    A difference across a gap, or across a reset, is no one step's energy, and is left missing.
    """
    energies = np.diff(series.values, append=np.nan)
    whole = np.diff(series.stamps, append=series.stamps[-1]) == step
    quality.note("readings of a running total", energies.size, "turned into differences")
    quality.note("resets of the running total", (energies < 0).sum(), "treated as missing")
    series.values, series.ending = np.where(whole & (energies >= 0), energies, np.nan), False
