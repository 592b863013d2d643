# %% [markdown]
# # Electrolysers and gas turbines against wind forecast errors
#
# A wind fleet declares its power a day ahead. Turbines make up for too little wind, and
# electrolysers turn too much into hydrogen. This notebook reads a finished run of the study after
# Guandalini, Campanari & Romano (2015) and shows how to explore its NetCDF files. It runs no model.

# %% tags=["parameters"]
run = "default"

# %%
from windfirm.common.numerals import amount
from windfirm.reporting.explore import BuiltStudy, say
from windfirm.studies.power_to_gas.exhibits.names import cases_key
from windfirm.studies.power_to_gas.exhibits.summary import headline
from windfirm.studies.power_to_gas.parameters.scope import kept_scenarios, kept_turbine
from windfirm.studies.power_to_gas.results import money_of, settings_of
from windfirm.studies.power_to_gas.results.views import BELIEFS, npv_forgone_meur

study = BuiltStudy("power_to_gas", run)
say(f"Built on {study.input_kind}. {headline(study.summary, study.results)}")

# %% [markdown]
# ## The optima
#
# `designs.nc` has three designs for each scenario and class of turbine: the `optimum`, the one
# `given` in the config, and the `unbalanced` wind fleet, with no plant, as their baseline.

# %%
say(f"{cases_key(settings_of(study.results))}.")
designs = study.results["designs"]
best = designs.sel(design="optimum", drop=True)
best[["electrolyser_mw", "turbine_mw", "probability_pct", "npv_meur"]].to_dataframe().round(1)

# %%
study.show("fig-10")
leads = best["electrolyser_mw"] > best["turbine_mw"]
say(f"Electrolysers are the larger part in {int(leads.sum())} of the {leads.size} cases.")

# %% [markdown]
# `maps.nc` shows how much a wrong size matters.

# %%
maps = study.results["maps"]["npv_meur"]
(scenario,) = kept_scenarios(["C"], maps["scenario"].values)
turbine = kept_turbine("ad", maps["turbine"].values)
npv = maps.sel(scenario=scenario, turbine=turbine)
near = npv.where(npv >= npv.max() - 0.05 * abs(npv.max())).dropna("electrolyser_mw", how="all")
least, most = (amount(float(x), "MW") for x in near["electrolyser_mw"][[0, -1]])
say(f"In scenario {scenario}, electrolysers of {least} to {most} come within 5% of the best NPV.")
study.show("fig-13")

# %% [markdown]
# ## Prices
#
# `sweeps.nc` holds the optimum at each `point` of each `setting`, and `parity.nc` the same as the
# gas price moves.

# %%
by_gas = study.results["sweeps"].sel(setting="gas_price_per_mwh", turbine=turbine).isel(scenario=0)
by_gas[["value", "electrolyser_mw", "turbine_mw", "at_park_limit"]].to_dataframe().dropna().round(2)

# %%
study.show("extra_parity-prices")

# %% [markdown]
# ## Errors that are not Gaussian
#
# `replay.nc` runs a design for each belief about the `errors` through the recorded forecasts, and
# `trace.nc` keeps one case step by step.

# %%
(scenario,) = kept_scenarios(["B"], designs["scenario"].values)
replay = study.results["replay"].sel(scenario=scenario, turbine=turbine)
forgone = npv_forgone_meur(study.results).sel(scenario=scenario, turbine=turbine)
say(f"The recorded errors have a standard deviation of {float(replay['error_sd_pct']):.1f}%.")
for key in ("assumed", "fitted"):
    case = replay.sel(errors=key)
    say(
        f"{BELIEFS[key]}, scenario {scenario}: the design promises to meet its declaration "
        f"{float(case['promised_probability_pct']):.1f}% of the time, meets it "
        f"{float(case['probability_pct']):.1f}% of the time, and forgoes "
        f"{money_of(study.results)(1e6 * float(forgone.sel(errors=key)))}."
    )
study.show("extra_gaussian-cost")

# %%
study.results["trace"].sel(errors="recorded").to_dataframe().describe().round(1)

# %% [markdown]
# ## Which of the paper's conclusions hold

# %%
study.conclude()
