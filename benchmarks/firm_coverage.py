"""How often a design of `windfirm firm` complies in another year: `python firm_coverage.py`.

Each design is sized on one synthetic year, and run on further years of the same random process.
"""

import numpy as np

from windfirm.components.noise import power_law_noise
from windfirm.studies.firm_farm.model import sizing
from windfirm.studies.firm_farm.model.plant import Plant
from windfirm.studies.firm_farm.model.simulator import Simulator
from windfirm.studies.firm_farm.model.wind import Record
from windfirm.studies.firm_farm.parameters import Parameters

DESIGNS, OTHER_YEARS = 48, 60
STEP_S, STEPS = 900, 35040
SETTINGS = Parameters(means=["battery"], effort=0.5)


def year(seed: int) -> Simulator:
    """An hourly schedule on a synthetic year."""
    noise = power_law_noise(np.random.default_rng(seed), STEPS, STEP_S, 86400, 1.8)
    time = np.datetime64("2024-01-01", "us") + np.arange(STEPS) * np.timedelta64(STEP_S, "s")
    record = Record(time, np.clip(0.35 + 0.3 * noise, 0, 1), STEP_S, 10.0)
    return sizing.simulator_for(record, SETTINGS)


def main() -> None:
    """Print the share of the other years in which the compliance rate is reached."""
    others, shares = [year(100 + seed) for seed in range(OTHER_YEARS)], []
    for seed in range(DESIGNS):
        design = sizing.searched(year(seed), SETTINGS).plant.design
        rates = np.array([Plant(other, design).kept_share for other in others])
        shares.append(np.mean(rates >= SETTINGS.promise.kept))
    error = np.std(shares) / np.sqrt(DESIGNS)
    print(f"{np.mean(shares):.1%} ± {error:.1%}, at a confidence of {SETTINGS.confidence:.0%}")


if __name__ == "__main__":
    main()
