# %% [markdown]
# # The storage properties most worth improving
#
# Each technology is sized for four services and costed. Then each of its properties is improved
# in turn. This notebook reads a finished run of the study after Hittinger (2012), chapter 3, and
# shows how to explore its NetCDF files. It runs no model.

# %% tags=["parameters"]
run = "default"

# %%
from windfirm.reporting.explore import BuiltStudy, say
from windfirm.studies.storage_value.exhibits.summary import headline
from windfirm.studies.storage_value.parameters.names import APPLICATIONS, PROPERTIES
from windfirm.studies.storage_value.results import (
    money_of,
    reanalysis_changes,
    settings,
    spike_warning,
)

study = BuiltStudy("storage_value", run)
stores = settings(study.results).technologies
finding = headline(study.summary, study.results)
say(f"Built on {study.input_kind}. {finding} {spike_warning(study.results)}")

# %% [markdown]
# ## What each service costs
#
# `services.nc` holds the storage and its costs by `technology`, `application` and `rounding`, which
# says whether modules are whole or may be bought in parts. Each wind block has its own target, so
# its technologies are ranked by the cost of the block's power.

# %%
services = study.results["services"].sel(rounding="whole")
for job in services["application"].values:
    label = APPLICATIONS[job]
    costs = services["cost_per_year"].sel(application=job)
    block = services["block_cost_per_mwh"].sel(application=job)
    best = (block if block.count() else costs).idxmin().item()
    cost = money_of(study.results)(float(costs.loc[best]))
    say(f"{label}: the cheapest technology is {stores[best].label}, at {cost} a year.")
study.show("extra_costs-of-service")

# %% [markdown]
# ## Sensitivities
#
# `sensitivities.nc` adds the dimension `property`. A sensitivity is the per cent of cost saved by
# each per cent of improvement. It is NaN for a property that the technology does not have.

# %%
sensitivity = study.results["sensitivities"]["sensitivity"].sel(rounding="fractional")
means = sensitivity.mean("application").dropna("technology", how="all")
for key, name in means.idxmax("property").to_series().items():
    say(
        f"{stores[key].label}: over the applications, {PROPERTIES[name].label.lower()} matters "
        f"most, at {float(means.loc[key, name]):.2f}."
    )
means.to_pandas().T.round(2)

# %%
study.show("extra_every-technology")

# %% [markdown]
# `substitution_rate` is the ratio of two sensitivities. This selection gives the improvement in
# each property, in per cent, that is worth one per cent more efficiency in the first application.

# %%
rates = study.results["sensitivities"]["substitution_rate"]
rates = rates.sel(rounding="fractional", property="round_trip_efficiency")
rates.isel(application=0).to_pandas().T.round(2)

# %% [markdown]
# ## How far to trust them
#
# `reanalysis.nc` finds every sensitivity again with one `changed_property` multiplied by a
# `factor`. `curves.nc`, `cost_targets.nc` and `wide_ranges.nc` have the same labels.

# %%
for rounding in ("whole", "fractional"):
    changes, _ = reanalysis_changes(study.results, rounding)
    say(
        f"With {rounding} modules, {int(changes.count()):,} sensitivities move by "
        f"{float(changes.mean()):.3f} on average, and by {float(changes.max()):.2f} at most."
    )
study.show("extra_cost-targets")

# %% [markdown]
# ## Which of the paper's conclusions hold

# %%
study.conclude()
