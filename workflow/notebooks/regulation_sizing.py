# %% [markdown]
# # Sizing a battery and gas storage to regulate a wind farm
#
# A farm schedules a steady power for the next hour, or the next six, and storage makes up the
# difference. This notebook reads a finished run of the study after EPS (2014), and shows how to
# explore its NetCDF files. It runs no model.

# %% tags=["parameters"]
run = "default"

# %%
from windfirm.reporting.explore import BuiltStudy, say
from windfirm.studies.regulation_sizing.exhibits.summary import headline
from windfirm.studies.regulation_sizing.parameters import METHODS
from windfirm.studies.regulation_sizing.results.designs import farm_names
from windfirm.studies.regulation_sizing.results.views import gap_note

study = BuiltStudy("regulation_sizing", run)
farm = farm_names(study.results)[0]
finding = headline(study.summary, study.results)
say(f"Built on {study.input_kind}. {finding} {gap_note(study.results)}")

# %% [markdown]
# ## Curtailment against shortfall
#
# `battery.nc` holds each year's totals by farm, size and correction factor. The farms have
# different sizes, so a size that belongs to another farm is NaN. `feathered_mwh` is curtailment.

# %%
battery = (
    study.results["battery"].sel(farm=farm).dropna("size_mwh", subset=["shortfalls"], how="all")
)
battery[["feathered_mwh", "shortfall_mwh", "shortfalls"]].sel(year=1).to_dataframe().round(1)

# %%
chosen = battery.sel(size_mwh=study.summary["chosen_battery_mwh"]).sum("year")
for factor in chosen["factor"].values:
    totals = chosen.sel(factor=factor)
    say(
        f"With {float(chosen['size_mwh']):g} MWh and a factor of {factor:g}, the {farm} farm "
        f"curtails {float(totals['feathered_mwh'] / totals['wind_mwh']):.1%} of its wind and is "
        f"short in {float(totals['shortfalls']):.0f} hours of {float(totals['days']):.0f} days."
    )

# %% [markdown]
# ## Life
#
# The report counts every charge and every discharge as a cycle. Rainflow counting pairs them, and
# also finds the deep, slow cycles that short reversals break up. `life.nc` holds both.

# %%
lives = study.results["life"]["life_years"].sel(farm=farm, size_mwh=chosen["size_mwh"])
lives.to_pandas().round(1)

# %% [markdown]
# ## The cheapest battery
#
# `search.nc` holds every design that was tried. One with too many shortfalls has no cost.

# %%
tried = study.results["search"].sel(farm=farm)
say(
    f"Of {int(tried['shortfalls_per_year'].count())} designs tried for the {farm} farm, "
    f"{int(tried['lifetime_cost'].isel(make=0).count())} keep the limit on shortfalls."
)
study.show("extra_cheapest-battery-map")
study.show("extra_cheapest-batteries")

# %% [markdown]
# ## Six hours on stored gas
#
# `gas.nc` has the same totals as `battery.nc`, for each way of setting the schedule.

# %%
gas = study.results["gas"].sel(farm=farm).sum(["size_mwh", "factor", "year"])
missed = gas["feathered_mwh"] + gas["shortfall_mwh"]
best = METHODS[missed.idxmin("scheduling").item()]
say(f"Over all sizes and factors, this method curtails and falls short the least: {best}.")
study.show("extra_recommendations")

# %% [markdown]
# ## Loss of the tie
#
# `frequency.nc` follows an assumed one-bus system, with and without the battery.

# %%
study.show("fig-07")

# %% [markdown]
# ## Which of the paper's conclusions hold

# %%
study.conclude()
