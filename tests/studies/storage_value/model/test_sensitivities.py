import math

import numpy as np
import pytest
from pydantic import ValidationError

from windfirm.components.finance import capital_recovery_factor
from windfirm.framework.outline import outline
from windfirm.framework.provenance import stamp
from windfirm.reporting.figures import draw
from windfirm.reporting.scorecard import score
from windfirm.studies.hybrid_block.model import kernels
from windfirm.studies.hybrid_block.model.operation import Simulator
from windfirm.studies.hybrid_block.model.search import cheapest, search_targets
from windfirm.studies.hybrid_block.model.wind import WindRecord
from windfirm.studies.hybrid_block.parameters import Block
from windfirm.studies.storage_value.analysis import Study, run_all, run_headline
from windfirm.studies.storage_value.exhibits import tables
from windfirm.studies.storage_value.exhibits.summary import headline, summarise
from windfirm.studies.storage_value.model import peak_shaving
from windfirm.studies.storage_value.model.regulation import Regulation
from windfirm.studies.storage_value.model.sensitivity import Case, at_cost_target, scaled
from windfirm.studies.storage_value.parameters import Parameters
from windfirm.studies.storage_value.parameters.names import CAPITAL_COSTS

LFP = {
    "label": "LFP battery",
    "round_trip_efficiency": 0.88,
    "lifetime_years": 15,
    "capital_cost_per_mwh": 200_000,
    "capital_cost_per_mw": 150_000,
}
PARAMETERS = Parameters().updated(technologies={"lfp": LFP}, variation={"curve_factors": [1.2]})
STEP = PARAMETERS.variation.step
OUTLINE = outline("storage_value")


def stamped(inputs, parameters):
    results = run_all(inputs, parameters)
    return {key: stamp(x, "storage_value", parameters, []) for key, x in results.items()}


@pytest.fixture(scope="module")
def results(small_inputs):
    return stamped(small_inputs, PARAMETERS)


@pytest.mark.parametrize("key", PARAMETERS.technologies)
def test_the_sensitivity_to_a_price_is_its_share_of_the_cost(results, key):
    store, service = PARAMETERS.technologies[key], results["services"].sel(technology=key)
    found = results["sensitivities"]["sensitivity"].sel(technology=key)
    recovery = capital_recovery_factor(0.08, store.lifetime_years)
    bought = {
        "capital_cost_per_module": service["modules"] * recovery,
        "capital_cost_per_mwh": service["energy_mwh"] * recovery,
        "capital_cost_per_mw": service["power_mw"] * recovery,
        "fixed_cost_per_module_year": service["modules"],
        "fixed_cost_per_mw_year": service["power_mw"],
        "module_maintenance_mw": service["modules"] * 8760 * service["energy_price_per_mwh"],
    }
    for name, amount in bought.items():
        share = amount * (getattr(store, name) or math.nan) / service["cost_per_year"]
        np.testing.assert_allclose(found.sel(property=name), share, atol=1e-9)
    longer = capital_recovery_factor(0.08, store.lifetime_years * (1 + STEP))
    capital = found.sel(property=CAPITAL_COSTS).sum("property")
    expected = capital * (1 - longer / recovery) / STEP
    np.testing.assert_allclose(found.sel(property="lifetime_years"), expected, atol=1e-9)


def test_only_the_binding_limit_of_a_module_matters(results):
    case = {"technology": "nas", "application": "regulation", "rounding": "fractional"}
    service, found = results["services"].sel(case), results["sensitivities"].sel(case)
    assert service["binding"] == "power"
    round_trip = service["discharged_mwh_per_year"] * (1 / 0.8 - 1) * 50
    expected = float(1 - round_trip / service["cost_per_year"]) / (1 + STEP)
    assert found["sensitivity"].loc["module_power_mw"].item() == pytest.approx(expected)
    assert found["sensitivity"].loc["module_energy_mwh"] == 0
    rates = found["substitution_rate"].loc["capital_cost_per_module"]
    assert rates.loc["fixed_cost_per_module_year"].item() == pytest.approx(30 * 0.101852, rel=1e-5)
    assert rates.loc["module_energy_mwh"].isnull()


@pytest.mark.parametrize(("efficiency", "factor"), [(0.7, 1 + STEP), (1.0, 1 - STEP)])
def test_efficiency_in_peak_shaving_follows_its_square_root(small_inputs, efficiency, factor):
    parameters = PARAMETERS.updated(peak_shaving={"energy_price_per_mwh": 0})
    store = parameters.technologies["lfp"].updated(
        round_trip_efficiency=efficiency, capital_cost_per_mw=0
    )
    case = Case(peak_shaving.PeakShaving(small_inputs["load"], parameters), store)
    expected = (1 - factor**-0.5) / (factor - 1)
    assert case.sensitivity("round_trip_efficiency", True) == pytest.approx(expected)


def test_the_reanalysis_is_a_whole_new_analysis_of_1184_points(results, small_inputs):
    varied = results["reanalysis"]["sensitivity"]
    assert varied.drop_sel(technology="lfp").sel(rounding="whole").count() == 1184
    for name, factor, value in [
        ("round_trip_efficiency", 1.25, 1),
        ("capital_cost_per_module", 0.75, 150_000),
    ]:
        store = PARAMETERS.technologies["flywheel"].updated(**{name: value})
        afresh = run_headline(small_inputs, Parameters(technologies={"flywheel": store}))
        np.testing.assert_allclose(
            varied.sel(technology="flywheel", changed_property=name, factor=factor),
            afresh["sensitivities"]["sensitivity"].sel(technology="flywheel"),
            atol=1e-8,
        )


def test_the_wide_range_of_friction_is_its_share_of_the_cost(results):
    case = {"technology": "flywheel", "property": "module_maintenance_mw"}
    small = results["sensitivities"]["sensitivity"].sel(case).sel(rounding="whole")
    np.testing.assert_allclose(results["wide_ranges"]["sensitivity"].sel(case), small, atol=1e-8)


def test_cost_targets(results):
    prices = results["cost_targets"]["main_capital_cost"].to_series()
    assert prices.tolist() == pytest.approx([165_000, 250_000, 100_000, 71.5e6, 200_000])
    cheap = PARAMETERS.technologies["nas"].updated(capital_cost_per_module=1000)
    assert at_cost_target("mine", cheap, PARAMETERS.cost_target) == cheap
    with pytest.raises(ValidationError, match="Did you mean 'flywheel'"):
        PARAMETERS.updated(cost_target={"cost_shares": {"flywhel": 0.5}})


def test_prices_and_lifetimes_repeat_no_simulation(small_inputs, monkeypatch):
    study = Study(small_inputs, PARAMETERS)
    before = {key: case.cost(case.technology, True) for key, case in study.cases.items()}
    for owner, name in [(kernels, "run"), (peak_shaving, "_shave"), (Regulation, "profile")]:
        monkeypatch.setattr(owner, name, None)
    for key, case in study.cases.items():
        store = scaled(case.technology, "lifetime_years", 2)
        for name in CAPITAL_COSTS:
            store = scaled(store, name, 0.5)
        assert case.cost(store, True) < before[key]


def test_an_added_technology_is_in_every_result_and_every_shared_exhibit(results):
    assert all("lfp" in result["technology"] for result in results.values())
    summary = summarise(results)
    assert summary["cost_per_year_regulation_lfp"] == summary["lowest_cost_per_year_regulation"]
    assert f"{summary['mean_sensitivity_to_capital_cost']:.2f}%" in headline(summary)
    for exhibit in OUTLINE.tables:
        printed = str(getattr(tables, exhibit.function)(results).rows())
        assert ("LFP battery" in printed) == (exhibit.paper is None)
    for exhibit in OUTLINE.figures:
        plotted = draw("storage_value", exhibit, results).data.to_csv()
        assert ("lfp" in plotted) == (exhibit.paper is None)


def test_every_printed_number_has_a_counterpart(results):
    assert score("storage_value", results, True)["computed"].notna().all()


def test_a_wind_that_needs_no_store_costs_nothing_and_has_no_sensitivity(small_inputs, series):
    steady = small_inputs | {"fast_wind": series(np.full(360, 0.3), 10)}
    results = stamped(steady, PARAMETERS.updated(wind_smoothing={"model": "ramp_limit"}))
    assert (results["services"]["cost_per_year"].sel(application="baseload_wind") == 0).all()
    assert results["sensitivities"]["sensitivity"].sel(application="baseload_wind").count() == 0
    for exhibit in OUTLINE.tables:
        assert getattr(tables, exhibit.function)(results).rows()
    boxes, costs = (draw("storage_value", OUTLINE.figures[n], results) for n in (2, 10))
    assert "nothing to save in: baseload wind" in boxes.figure.axes[0].get_title()
    assert "no storage needed" in [x.get_text() for x in costs.figure.axes[2].texts]


def test_the_baseload_block_is_the_hybrid_block(results, small_inputs):
    record = WindRecord.from_input(small_inputs["fast_wind"])
    design = cheapest(
        search_targets(Simulator(record, Block(), PARAMETERS.technologies["nas"]), 67)
    )
    ours = results["services"].sel(technology="nas", application="baseload_wind", rounding="whole")
    assert (ours["target_mw"], ours["modules"]) == (
        design.operation.target_mw,
        design.store.modules,
    )
    assert float(ours["block_cost_per_mwh"]) == pytest.approx(design.cost_per_mwh)
