"""The computed counterparts of the numbers in config/published/storage_value.yaml."""

import xarray as xr

from windfirm.framework.provenance import Results
from windfirm.reporting.scorecard import Computed
from windfirm.studies.storage_value.parameters.names import APPLICATIONS, EFFICIENCY, MAINTENANCE
from windfirm.studies.storage_value.results import (
    capital_sensitivities,
    reanalysis_changes,
    settings,
)


def _by_application(values: xr.DataArray) -> dict[str, float]:
    return {
        label.lower(): float(values.sel(application=job)) for job, label in APPLICATIONS.items()
    }


def computed(results: Results) -> Computed:
    """Our value of each printed quantity."""
    technologies = settings(results).technologies
    base, met = (capital_sensitivities(results, stem) for stem in ("sensitivities", "cost_targets"))
    drop_pct = 100 * (1 - met["sensitivity"] / base["sensitivity"]).mean("application")
    prices = results["cost_targets"]["main_capital_cost"].to_series()
    changes, own_changes = reanalysis_changes(results, "whole")
    whole = results["sensitivities"]["sensitivity"].sel(rounding="whole")
    wide = results["wide_ranges"]["sensitivity"].loc["flywheel", "load_following_wind"]
    flywheel = results["reanalysis"]["sensitivity"].sel(
        technology="flywheel",
        application="regulation",
        rounding="whole",
        property="module_power_mw",
    )
    return {
        "points": float(changes.count()),
        "mean_change": float(changes.mean()),
        "mean_own_change": float(own_changes.mean()),
        "nas_target_cost": prices["nas"],
        "target_cut_pct": {
            "NaS": 100 * (1 - prices["nas"] / technologies["nas"].capital_cost_per_module),
            "Li-ion": 100 * (1 - prices["li_ion"] / technologies["li_ion"].capital_cost_per_mwh),
        },
        "target_drop_pct": {
            label: float(drop_pct.loc[key])
            for key, label in {"nas": "NaS", "li_ion": "Li-ion", "flywheel": "flywheel"}.items()
        },
        "nas_rank": _by_application(base["rank"].loc["nas"]),
        "nas_target_rank": _by_application(met["rank"].loc["nas"]),
        "flywheel_rank": _by_application(base["rank"].loc["flywheel"]),
        "flywheel_target_top_two": float((met["rank"].loc["flywheel"] <= 2).sum()),
        "nas_regulation_energy": float(whole.loc["nas", "regulation", "module_energy_mwh"]),
        "nas_peak_shaving_power": float(whole.loc["nas", "peak_shaving", "module_power_mw"]),
        "flywheel_regulation_energy": float(
            whole.loc["flywheel", "regulation", "module_energy_mwh"]
        ),
        "flywheel_power_after": {
            "more power": float(flywheel.loc["module_power_mw"][-1]),
            "less energy": float(flywheel.loc["module_energy_mwh"][0]),
        },
        "wide_efficiency": float(wide.loc[EFFICIENCY]),
        "wide_friction": float(wide.loc[MAINTENANCE]),
    }
