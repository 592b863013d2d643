# %% [markdown]
# # Keeping a promise, for a farm today
#
# A farm can keep a schedule, a ramp limit or a floor by holding back wind, with a battery, or with
# gas. This notebook reads a finished search for the cheapest mix. It runs no model.

# %% tags=["parameters"]
run = "default"

# %%
import json

from windfirm.reporting.explore import BuiltStudy, say
from windfirm.studies.firm_farm.exhibits.summary import headline

study = BuiltStudy("firm_farm", run)
say(f"Built on {study.input_kind}. {headline(study.summary, study.results)}")

# %% [markdown]
# ## Each mix, at each share kept
#
# `curve.nc` holds every number of the best plant, by `mix` and `promised_share`.

# %%
study.show("extra_cost-against-share-kept")
study.results["curve"]["cost_per_mwh"].to_pandas().round(2)

# %%
study.show("extra_best-of-each-mix")

# %% [markdown]
# ## Where it fails

# %%
study.show("extra_worst-week")

# %% [markdown]
# ## The design
#
# Saved to a file, this is what `windfirm firm FILE --design` replays on another record.

# %%
json.loads(study.results["answer"].attrs["design"])
