import numpy as np
import pandas as pd
import pytest

from windfirm import api
from windfirm.framework.provenance import stamp
from windfirm.studies.firm_farm import analysis
from windfirm.studies.firm_farm.exhibits.memo.facts import facts_of
from windfirm.studies.firm_farm.parameters import Parameters


@pytest.fixture(scope="package")
def answered(gusty):
    """The facts and results of a quick search on 20 days of a 10 MW farm, over two months."""
    time = pd.date_range("2024-01-20", periods=2880, freq="10min", tz="UTC")
    wind = pd.Series(10 * gusty(3, time.size), time)
    price = pd.Series(np.where(time.hour == 18, 400.0, 30.0), time)
    inputs = {
        "long_wind": api.read_input("long_wind", wind, units="MW", nameplate_mw=10),
        "day_ahead_price": api.read_input("day_ahead_price", price, units="/MWh", step_s=3600),
    }

    def answer(**settings):
        parameters = Parameters.model_validate({"effort": 0.1, **settings})
        used = {k: x for k, x in inputs.items() if k not in parameters.unused_inputs()}
        found = analysis.results_of(analysis.solve(used, parameters), grid=True)
        results = {k: stamp(x, "firm_farm", parameters, used.values()) for k, x in found.items()}
        return facts_of(results, list(used.values())), results

    return answer


@pytest.fixture(scope="package")
def schedule(answered):
    """A schedule for which gas is too expensive to buy."""
    return answered(promise={"kept": 0.95}, gas={"capital_cost_per_kw": 1e6})


@pytest.fixture(scope="package")
def priced(answered):
    """A schedule whose shortfalls are paid for, in a currency that tries to be code."""
    market = {"price": "series", "short_price": "2x", "long_price": "0.5x"}
    return answered(
        market=market, fixed={"battery_mw": 1, "battery_mwh": 2, "gas_mw": 0}, currency="=1+<b>"
    )
