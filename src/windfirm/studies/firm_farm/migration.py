"""Results of format 2, in today's layout."""

import json

import xarray as xr

from windfirm.studies.firm_farm.parameters.design import MIXES


def upgraded(stem: str, result: xr.Dataset) -> xr.Dataset:
    """One stored result. Its settings name the accounting that its numbers were made with."""
    if "parameters" in result.attrs:
        settings = {"accounting": "0.1"} | json.loads(result.attrs["parameters"])
        result = result.assign_attrs(parameters=json.dumps(settings))
    if stem == "curve" and "pays" not in result:
        pays = xr.ones_like(result["keeps"])
        for technology in ("battery", "gas"):
            may_buy = result["mix"].isin([mix.name for mix in MIXES if technology in mix.means])
            pays = pays.where(~may_buy | (result[f"{technology}_mw"] > 0), 0.0)
        result = result.assign(pays=pays)
    return result
