# %% [markdown]
# # Market rules that put a price on wind variability
#
# A farm that is paid for each MWh stops when prices fall below its subsidy, and so makes its own
# output more variable. Rules that price ramps or forecast errors change that choice. This notebook
# reads a finished run of the study after Hittinger (2012), and shows how to explore its NetCDF
# files. It runs no model.

# %% tags=["parameters"]
run = "default"

# %%
from windfirm.reporting.explore import BuiltStudy, say
from windfirm.studies.market_rules.exhibits.summary import headline
from windfirm.studies.market_rules.results import money_of
from windfirm.studies.market_rules.results.effects import effects, period_name, reserve_effects
from windfirm.studies.market_rules.results.overlap import overlap_sentence

study = BuiltStudy("market_rules", run)
say(f"Built on {study.input_kind}. {headline(study.summary, study.results)}")
say(overlap_sentence(study.results["overlap"]))

# %% [markdown]
# ## Every farm under every rule
#
# `rules.nc` has one `scenario` for each rule and setting. Its label is the rule, then the fee,
# limit or deadband, then the penalty. These are also the coordinates `rule`, `setting` and
# `penalty`.

# %%
rules = study.results["rules"]
rules

# %%
gain = rules["revenue"].sel(scenario="base") - rules["revenue"].sel(scenario="must_run")
per_mw_year = gain.sum() / rules["nameplate_mw"].sum() / rules.attrs["years"]
money = money_of(study.results)
say(f"Economic curtailment earns the farms {money(float(per_mw_year))} a year for each MW.")
study.show("fig-05")

# %% [markdown]
# `effects` turns these into changes from the base case, one row a scenario.

# %%
changes = effects(study.results)
ramps = changes[changes["rule"] == "ramp"]
say(f"Change in {period_name(study.results)} variability under up-and-down limits, in percent:")
ramps.pivot(index="setting", columns="penalty", values="variability_pct").round(1)

# %% [markdown]
# ## The cheapest rule for a target
#
# A penalty moves money from farms to the operator, who can give it back. Only the value of the
# output that a rule changes is lost for good, so the cheapest rule depends on who keeps the money.

# %%
study.show("extra_frontier")
study.show("extra_cheapest-rule")

# %% [markdown]
# ## Would a farm hold a reserve, or buy a battery?
#
# `battery.nc` has a `strategy` for each way of running the battery: by two `prices`, or with
# `foresight`.

# %%
reserve = reserve_effects(study.results)
say(
    f"A reserve pays at some farm under {(reserve['farms_that_gain'] > 0).sum()} of "
    f"{len(reserve)} settings."
)
recovered = study.results["battery"]["recovered_share"].mean("farm").to_pandas()
for strategy, shares in recovered.items():
    say(
        f"Run by {strategy}, a battery recovers {shares.min():.0%} to {shares.max():.0%} of its "
        f"yearly cost, and most under {shares.idxmax()}."
    )
study.show("fig-20")

# %% [markdown]
# ## One farm, step by step
#
# `example.nc` holds one farm's whole time series under several rules, in UTC.

# %%
example = study.results["example"]
steps = example[["price_per_mwh", "available_mw", "economic_mw", "ramp_mw"]].to_dataframe()
say(f"{example.attrs['farm']} at the lowest prices:")
steps.nsmallest(5, "price_per_mwh").round(1)

# %% [markdown]
# ## Which of the paper's conclusions hold

# %%
study.conclude()
