"""The thesis's method, the scope of its claims, and the arithmetic behind each cause."""

import json

import numpy as np
import pytest

from windfirm.components.finance import capital_recovery_factor
from windfirm.framework.caveat import Caveats
from windfirm.framework.provenance import parameters_of, stamp
from windfirm.reporting.conclusions import judge
from windfirm.studies.storage_value.analysis import run_all
from windfirm.studies.storage_value.exhibits.summary import headline, summarise
from windfirm.studies.storage_value.migration import upgraded
from windfirm.studies.storage_value.model.regulation import Regulation
from windfirm.studies.storage_value.model.sensitivity import Case
from windfirm.studies.storage_value.paper.experiments import with_less_throughput
from windfirm.studies.storage_value.parameters import Parameters

SETTINGS = Parameters().updated(
    applications=["regulation", "peak_shaving"], variation={"curve_factors": [1]}
)


@pytest.fixture(scope="module")
def results(small_inputs):
    return run_all(small_inputs, SETTINGS)


def stamped(results, **changes):
    settings = SETTINGS.updated(**changes)
    return {stem: stamp(x, "storage_value", settings, []) for stem, x in results.items()}


def verdicts(results, **changes):
    return judge("storage_value", stamped(results, **changes)).set_index("key")


def test_by_the_thesis_method_efficiency_saves_only_lost_energy(series):
    # A square wave of 50 MW. To make up its losses, it discharges 100 e / (1 + e) MW for half the
    # time and charges 100 / (1 + e) MW, which needs 223 modules of 0.25 MW at e = 0.8.
    signal = series(np.tile(np.repeat([1.0, -1.0], 5), 180), 2)

    def lost_mwh(efficiency):
        return 100 * (1 - efficiency) / (1 + efficiency) * 8760 / 2

    module = 240_000 * capital_recovery_factor(0.08, 20) + 8000 + 0.0022 * 8760 * 50
    cost, saved = 223 * module + 50 * lost_mwh(0.8), 50 * (lost_mwh(0.8) - lost_mwh(0.84))
    for is_held, modules_saved in [(True, 0), (False, 5)]:
        settings = SETTINGS.updated(variation={"hold_modules": is_held})
        case = Case(Regulation(signal, settings), settings.technologies["nas"])
        expected = (saved + modules_saved * module) / cost / 0.05
        assert case.sensitivity("round_trip_efficiency", True) == pytest.approx(expected)


def test_older_results_keep_the_method_that_made_them(results):
    services = stamped(results)["services"]
    stored = json.loads(services.attrs["parameters"])
    del stored["variation"]["hold_modules"]
    old = services.assign_attrs(parameters=json.dumps(stored), format_version=2)
    assert not parameters_of(upgraded("services", old), Parameters).variation.hold_modules


def test_a_users_own_service_is_not_judged_against_the_thesis(results):
    assert (verdicts(results)["verdict"] != "untestable").sum() == 19
    own = verdicts(results, peak_shaving={"reduction": 0.04})
    assert set(own["verdict"]) == {"untestable"}
    assert own["note"].str.contains("peak_shaving.reduction").all()


def test_a_changed_technology_leaves_the_claims_about_the_others(results):
    found = verdicts(results, technologies={"li_ion": {"capital_cost_per_kwh": 200}})["verdict"]
    assert found["li_ion_capital_and_life_matter"] == "untestable"
    assert found["capital_cost_matters_everywhere"] == "untestable"
    assert found["power_binds_nas_in_regulation"] == "holds"


def test_table_3_3_puts_a_binding_limit_above_capital_cost(results):
    capital = 200_000 * capital_recovery_factor(0.08, 20)
    assert capital / (capital + 5000) < 0.81 < 1 / 1.05
    slopes = results["sensitivities"]["sensitivity"].loc["flywheel", :, "fractional"]
    assert (slopes.sel(property="capital_cost_per_module") < 0.81).all()
    assert (slopes.max("property") > 0.81).all()


def test_the_gentler_signal_keeps_its_peaks(series):
    gentler = with_less_throughput(series([1, 0.5, -0.5, -1], 2))
    assert gentler["value"].values.ravel().tolist() == [1, 0.25, -0.25, -1]


def test_only_what_the_chosen_services_use_is_assumed():
    def keys(**changes):
        assumed = Caveats.of_settings(Parameters().updated(**changes)).inherited
        return {each.key.split(".")[0] for each in assumed}

    assert keys(applications=["peak_shaving"]) == {
        "peak_shaving",
        "technologies",
        "cost_of_capital",
    }
    assert {"turbine", "wind", "nox_price_per_t", "deadband"} < keys()
    ramp = keys(wind_smoothing={"model": "ramp_limit"})
    assert "gas_price_per_mmbtu" in ramp and "deadband" not in ramp


def test_the_headline_is_short_and_names_the_discount_rate(results):
    results = stamped(results)
    said = headline(summarise(results), results)
    assert "discount rate of 8%" in said and len(said) <= 250
