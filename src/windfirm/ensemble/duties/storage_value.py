"""The energy rating of each technology in frequency regulation, which is doubled too."""

from collections.abc import Callable, Mapping

import xarray as xr

from windfirm.ensemble.duties import Demand
from windfirm.framework.provenance import Results
from windfirm.studies.storage_value.parameters import Parameters


def demands(
    inputs: Mapping[str, xr.Dataset],
    parameters: Parameters,
    results: Results,
    own: Callable[[str], xr.Dataset],
) -> list[Demand]:
    """The span of stored energy, and the rating that the safety factor makes of it."""
    if "regulation" not in parameters.jobs:
        return []
    stores = results["services"].sel(application="regulation", rounding="whole")
    return [
        Demand(
            f"Energy rating, {key}",
            "MWh",
            f"{technology.label} in frequency regulation",
            needed=float(stores["energy_span_mwh"].sel(technology=key)),
            provided=float(stores["needed_energy_mwh"].sel(technology=key)),
        )
        for key, technology in parameters.stores.items()
    ]
