# %% [markdown]
# # What should one wind farm buy?
#
# A farm can keep a schedule, a ramp limit or a floor by curtailing, with a battery, or with a gas
# turbine. In a market, a battery may also pay for itself. This notebook reads a finished search for
# the best plant. It runs no model.

# %% tags=["parameters"]
run = "default"

# %%
import json

from windfirm.reporting.explore import BuiltStudy, say
from windfirm.studies.firm_farm.exhibits.summary import headline

study = BuiltStudy("firm_farm", run)
say(f"Built on {study.input_kind}. {headline(study.summary, study.results)}")

# %% [markdown]
# ## Each mix, at each compliance rate
#
# `curve.nc` holds every number of the best plant, by `mix` and `promised_share`.

# %%
study.show("extra_cost-against-share-kept")
study.results["curve"]["cost_per_mwh"].to_pandas().round(2)

# %%
study.show("extra_best-of-each-mix")

# %% [markdown]
# ## What the plant changes, and where it fails

# %%
study.show("extra_what-changes")

# %%
study.show("extra_worst-week")

# %% [markdown]
# ## Cash flow
#
# `cash_flow.nc` has each year against buying nothing, and `monthly.nc` each month of the time
# series. A run with market prices also has the figures `extra_npv-by-size`, `extra_revenue-by-part`
# and `extra_week-with-prices`.

# %%
study.show("extra_cash-flow")

# %% [markdown]
# ## The design
#
# Saved to a file, this is what `windfirm firm FILE --design` replays on another time series.

# %%
json.loads(study.results["answer"].attrs["design"])
