# %% [markdown]
# # The cost of wind in a thermal grid with hydro storage
#
# An operator with perfect foresight dispatches thermal plants, wind and one dam at least
# cost, and may build a peaker. This notebook reads a finished run of the study after Benitez,
# Benitez & van Kooten (2007), and shows how to explore its NetCDF files. It runs no model.

# %% tags=["parameters"]
run = "default"

# %%
from windfirm.common.numerals import amount
from windfirm.reporting.explore import BuiltStudy, say
from windfirm.studies.hydro_grid.exhibits.summary import headline
from windfirm.studies.hydro_grid.results import against_base, money_of

study = BuiltStudy("hydro_grid", run)
say(f"Built on {study.input_kind}. {headline(study.summary, study.results)}")
study.show("extra_net-cost")

# %% [markdown]
# ## The series
#
# `series.nc` holds what all cases share: demand, each river's inflow, and each farm's power as a
# share of its rating. It also records any scaling, and the dates from which each series was taken.

# %%
series = study.results["series"]
say(
    f"There are {series.sizes['time']:,} steps of {series.attrs['step_s'] / 60:g} minutes. "
    f"Demand runs from {amount(float(series['demand_mw'].min()), 'MW')} to "
    f"{amount(float(series['demand_mw'].max()), 'MW')}."
)
study.show("extra_pairing-and-scaling")

# %% [markdown]
# ## The cases
#
# `cases.nc` holds every schedule by `case` and `time`, and yearly totals by `case` and `generator`.

# %%
cases = study.results["cases"]
say(
    f"Put back into the nonlinear equations, none of the {cases.sizes['case']} schedules misses "
    f"demand by more than {float(cases['residual_mw'].max()):.1g} MW."
)
cases

# %% [markdown]
# `against_base` subtracts the first case from the others, which gives the paper's Table 3.

# %%
change = against_base(study.results)
change[["net_cost", "wind_cost_per_mwh", "cost_per_t_co2", "peak_mw"]].to_dataframe().round(1)

# %% [markdown]
# ## What sizes the peaker
#
# The shadow price of wind is highest where wind is missed most. Here are the steps around the
# highest price, in the case with the largest peaker.

# %%
case = cases.isel(case=int(cases["peak_mw"].argmax("case")))
price = case["wind_shadow_price_per_mwh"]
money = money_of(study.results)
highest = int(price.argmax("time"))
say(
    f"The case {case['case'].item()} builds {amount(float(case['peak_mw']), 'MW')}. "
    f"At its tightest step, one more MWh of wind would save {money(float(price[highest]))}; "
    f"at the median step, {money(float(price.median()))}."
)
near = case.isel(time=slice(max(highest - 3, 0), highest + 4)).drop_vars("case")
others = near[["wind_mw", "hydro_mw", "head_m", "wind_shadow_price_per_mwh"]].to_dataframe()
near["thermal_mw"].to_pandas().T.join(others).round(1)

# %%
study.show("fig-05")
study.show("table-04")

# %% [markdown]
# ## Does the head matter?
#
# Each case is also solved as a linear model would have it, with the head fixed at its first value.

# %%
error = (cases["fixed_head_peak_mw"] - cases["peak_mw"]).to_series().dropna()
if error.any():
    say(
        f"A fixed head changes the size of the peaker by {amount(error.min(), 'MW')} to "
        f"{amount(error.max(), 'MW')}."
    )
study.show("extra_reservoir-head")
study.show("extra_fixed-head-error")

# %% [markdown]
# ## Which of the paper's conclusions hold

# %%
study.conclude()
