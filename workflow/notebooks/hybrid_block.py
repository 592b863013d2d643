# %% [markdown]
# # Flat power from wind, a gas turbine and storage
#
# A gas turbine fills in for a wind farm, and storage covers what the turbine is too slow for.
# This notebook reads a finished run of the study after Hittinger, Whitacre & Apt (2010), and shows
# how to explore its NetCDF files. It runs no model.

# %% tags=["parameters"]
run = "default"

# %%
from windfirm.reporting.explore import BuiltStudy, say
from windfirm.studies.hybrid_block.exhibits.summary import headline
from windfirm.studies.hybrid_block.results import cheapest_designs, money_of

study = BuiltStudy("hybrid_block", run)
say(f"Built on {study.input_kind}. {headline(study.summary, study.results)}")

# %% [markdown]
# ## The scan
#
# `scan.nc` holds every block that was tried, by wind's share of capacity and by run. A block that
# no storage can hold has a target and NaN for the rest.

# %%
scan = study.results["scan"]
costs = scan["cost_per_mwh"]
say(f"Of {costs.size} blocks tried, {int(costs.isnull().sum())} were insufficient.")
scan

# %% [markdown]
# `cheapest_run` points to the best run at each wind capacity, and `cheapest_designs` selects those.

# %%
designs = cheapest_designs(study.results)
designs[["target_mw", "wind_share", "cost_per_mwh", "modules"]].to_dataframe().round(2)

# %%
study.show("fig-05")
storage_part = designs["storage_cost_per_mwh"] / designs["cost_per_mwh"]
say(
    f"Storage is at most {float(storage_part.max()):.0%} of the cost. At the largest wind "
    f"capacity, {float(designs['curtailed_share'][-1]):.0%} of the wind is curtailed."
)

# %% [markdown]
# ## Sensitivities
#
# Each `sweep_*.nc` holds the cheapest designs of a whole scan for each value of one setting.

# %%
by_price = study.results["sweep_gas_price_per_mmbtu"]["cost_per_mwh"]
for price, share in by_price.idxmin("wind_capacity_share").to_series().items():
    fuel = money_of(scan)(price, "MMBtu")
    say(f"With gas at {fuel}, power is cheapest with wind as {share:.0%} of capacity.")
study.show("table-03")

# %% [markdown]
# ## The time step
#
# Averaged wind hides the moments that the turbine cannot follow, and so hides the need for storage.

# %%
power = study.results["time_steps"]["storage_power_mw"].isel(wind_capacity_share=-1)
for step in (power[0], power[-1]):
    say(
        f"At steps of {float(step['step_s']):g} s, {float(step['wind_mw']):.0f} MW of wind "
        f"appears to need {float(step):.1f} MW of storage."
    )
study.show("extra_time-step")

# %% [markdown]
# ## Which of the paper's conclusions hold

# %%
study.conclude()
