"""Cases, their totals and outputs, on the paper's grid and on a user's."""

import math

import numpy as np
import pytest

from windfirm.config.run import load_config
from windfirm.errors import UserError
from windfirm.framework.files import workflow_root
from windfirm.framework.outline import outline
from windfirm.framework.provenance import stamp
from windfirm.inputs.ingest import ingest
from windfirm.reporting.conclusions import judge
from windfirm.reporting.figures import draw
from windfirm.reporting.scorecard import score
from windfirm.reporting.tables import write_tables
from windfirm.studies.hydro_grid.analysis import run_all, run_headline
from windfirm.studies.hydro_grid.exhibits.caveats import caveats
from windfirm.studies.hydro_grid.exhibits.summary import headline, summarise
from windfirm.studies.hydro_grid.model.dispatch import dispatch_case
from windfirm.studies.hydro_grid.parameters import Parameters

DIESEL = {"name": "diesel", "efficiency": 0.5, "fuel_price_per_gj": 13.9, "co2_t_per_gj": 0.0695}
"""$100 and 0.5 t a MWh."""


@pytest.fixture
def island(own_input):
    """Four hours on a small grid, in two of which each turbine gives its 1.8 MW."""

    def run(plant=None, load=(18, 20, 9, 20), **changes):
        inputs = {
            "grid_load": own_input("grid_load", load),
            "river_flow": own_input("river_flow", [1] * 4),
            "mast_wind": own_input("mast_wind", [20, 0, 20, 0]),
        }
        settings = {
            "reserve_margin": 0,
            "generators": [DIESEL | {"capacity_mw": 20} | (plant or {})],
            "hydro": {"max_outflow_m3_per_s": 0},
            "wind_farms": Parameters().wind_farms[:1],
            "cases": [{"name": "today"}, {"name": "windy", "turbines": {"north": 10}}],
            "hydro_alternatives": [],
        }
        parameters = Parameters.model_validate(settings | changes)
        results = run_all(inputs, parameters)
        return {k: stamp(x, "hydro_grid", parameters, inputs.values()) for k, x in results.items()}

    return run


def test_a_users_grid_by_hand(island):
    results = island()
    summary, windy = summarise(results), results["cases"].sel(case="windy", generator="diesel")
    repeats = 8760 / 4
    net_cost = 18 * 155_000 - 27 * 100 * repeats
    assert summary["base_cost"] == pytest.approx(67 * 100 * repeats)
    assert summary["windy_wind_cost_per_mwh"] == pytest.approx(net_cost / (27 * repeats))
    assert summary["windy_cost_per_t_co2"] == pytest.approx(net_cost / (13.5 * repeats))
    assert (windy["shutdowns"], windy["off_h"], windy["running_h"]) == (1, 2, 2)
    assert windy["wind_shadow_price_per_mwh"].values[2] == 0
    assert "-C$52.8" in headline(summary)


CHEAP_BATTERY = {
    "capital_cost_per_kw": 100,
    "capital_cost_per_kwh": 100,
    "round_trip_efficiency": 0.81,
    "fade_factor": 0,
    "lifetime_years": 10,
}
WINDY, STORED = {"turbines": {"north": 10}}, {"battery": {"power_mw": 2, "hours": 4}}


def test_a_batterys_saving_is_kept_apart_from_winds(island):
    cases = [{"name": "today"}, {"name": "windy", **WINDY}, {"name": "both", **WINDY, **STORED}]
    cases.append({"name": "stored", **STORED})
    results = island(cases=cases, battery=CHEAP_BATTERY, discount_rate=0)
    summary = summarise(results)
    # Each four hours, it stores 2 MWh of curtailed wind and saves 81% of that in diesel.
    battery_cost = (2 + 8) * 100_000 * (1 / 10 + 0.025)
    assert summary["both_battery_saving"] == pytest.approx(1.62 * 100 * 2190 - battery_cost)
    assert summary["stored_battery_saving"] == pytest.approx(-battery_cost)
    for key in ("wind_cost_per_mwh", "cost_per_t_co2"):
        assert summary[f"both_{key}"] == summary[f"windy_{key}"]
        assert math.isnan(summary[f"stored_{key}"])
    assert "8 MWh battery saves C$230,000 a year" in headline(summary, results)


def test_a_battery_that_saves_co2_with_no_wind_has_no_cost_for_each_tonne(island):
    clean = DIESEL | {"name": "clean", "capacity_mw": 15, "fuel_price_per_gj": 1, "co2_t_per_gj": 0}
    results = island(
        generators=[DIESEL | {"capacity_mw": 20}, clean],
        cases=[{"name": "today"}, {"name": "stored", **STORED}],
    )
    assert results["cases"]["co2_t"].sum("generator").diff("case") < -1000
    assert math.isnan(summarise(results)["stored_cost_per_t_co2"])


def test_wind_is_not_priced_where_a_batterys_part_is_unknown(island):
    results = island(cases=[{"name": "today"}, {"name": "both", **WINDY, **STORED}])
    assert math.isnan(summarise(results)["both_wind_cost_per_mwh"])
    assert any("other changes in 'both'" in each for each in caveats(results).warnings)


@pytest.mark.parametrize("price", [None, 50_000])
def test_capacity_that_a_case_adds_is_costed_or_flagged(island, price):
    cases = [{"name": "today"}, {"name": "larger", "capacity_mw": {"diesel": 26}}]
    results = island({"added_capacity_cost_per_mw_year": price}, cases=cases)
    assert summarise(results)["larger_net_cost"] == pytest.approx(6 * (price or 0), abs=0.01)
    assert results["cases"]["generator_cost"].diff("case") == pytest.approx(6 * (price or 0))
    is_flagged = any("not costed: 6 MW in 'larger'" in x for x in caveats(results).warnings)
    assert is_flagged == (price is None)


def test_a_users_grid_is_not_judged_against_alberta(island):
    verdicts = judge("hydro_grid", island()).set_index("key")
    assert set(verdicts["verdict"]) == {"untestable"}
    assert verdicts.loc["one_large_farm_turns_coal_down", "computed"] == ""
    assert "C$52.8" in verdicts.loc["wind_costs_37_to_68", "computed"]


def test_only_what_a_grid_uses_is_listed_as_assumed(island):
    assumed = {each.key for each in caveats(island(hydro=None)).inherited}
    assert assumed == {"wind_farms.north.power_curve_kw", "wind_shear", "wind_cost_per_mw_year"}


def test_too_little_capacity_is_named(island):
    with pytest.raises(UserError, match=r"'today'.*capacity in 2 steps.*01:00 UTC.* 1\.0 MW more"):
        island({"capacity_mw": 19})


def test_a_limit_on_new_capacity_is_kept(island):
    peak = {"capacity_mw": 15, "new_capacity_cost_per_mw_year": 66_000}
    assert summarise(island(peak | {"max_new_capacity_mw": 6}))["today_peak_mw"] == pytest.approx(5)
    with pytest.raises(UserError, match="lack of capacity"):
        island(peak | {"max_new_capacity_mw": 4})


def test_too_little_water_is_named(island):
    # The river's four hours give 3.3 MWh at 99 m, and 2 + 2 are needed.
    with pytest.raises(UserError, match=r"lack of water.* 0\.7 MWh unserved"):
        island({"capacity_mw": 18}, hydro={"max_outflow_m3_per_s": 100})


def test_a_grid_that_only_the_true_head_can_serve(island):
    dam = {"max_outflow_m3_per_s": 1, "storage_million_m3": 0.0036, "start_fill": 0}
    results = island(
        {"capacity_mw": 19.2}, [9, 20, 9, 9], hydro=dam | {"max_head_m": 200, "min_head_m": 50}
    )
    assert np.isnan(results["cases"]["fixed_head_cost"]).all()


@pytest.mark.parametrize("cases", [[{"name": "only"}], None], ids=["no wind", "wind"])
def test_every_output_holds_on_a_users_grid(island, tmp_path, cases):
    results = island(**({"cases": cases} if cases else {}))
    write_tables("hydro_grid", results, tmp_path)
    drawn = {
        exhibit.name[:6]
        for exhibit in outline("hydro_grid").figures
        if "not_available" not in draw("hydro_grid", exhibit, results).data
    }
    assert drawn == {"fig-02", "fig-03", "extra_"} | (set() if cases else {"fig-01"})
    assert "diesel (MW)" in (tmp_path / "table-01_installed-capacity.md").read_text()
    assert "nan" not in headline(summarise(results))


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ({"cases": [{"name": "a", "capacity_mw": {"cole": 1}}]}, "Did you mean 'coal'"),
        ({"cases": [{"name": "a", "turbines": {"east": 1}}]}, "not in wind_farms"),
        ({"cases": [{"name": "pumps"}]}, "'pumps' is used twice"),
        ({"cases": [{"name": "../a"}]}, "cases.0.name"),
        ({"cases": [{"name": "a", "wind_capacity_mw": 9}]}, "far from"),
        ({"hydro_alternatives": [{"name": "a", "case": "b"}]}, "not in cases"),
        ({"hydro": {"min_head_m": 200}}, "above max_head_m"),
    ],
)
def test_a_faulty_grid_is_refused(section, message):
    with pytest.raises(UserError, match=message):
        load_config({"hydro_grid": section})


def test_every_printed_number_has_a_counterpart(grid_inputs):
    inputs = grid_inputs | {"grid_load": grid_inputs["grid_load"].isel(time=slice(72))}
    results = run_all(inputs, Parameters())
    results["cases"] = stamp(results["cases"], "hydro_grid", Parameters(), inputs.values())
    card = score("hydro_grid", results, applies=True)
    assert all(map(math.isfinite, card["computed"]))
    assert card["agrees"][card["quantity"].str.startswith("wind turbines")].tolist() == ["yes"] * 4


@pytest.mark.slow
def test_check_values_on_the_public_inputs(mirror):
    """The values come from a separate implementation, on the same files."""
    entries = load_config(workflow_root() / "config/public.yaml").inputs
    inputs = {
        name: ingest(name, getattr(entries, name), public_dir=mirror)
        for name in outline("hydro_grid").inputs
    }
    results = run_headline(inputs, Parameters())
    summary = summarise(results)
    assert summary["base_cost"] == pytest.approx(1982.67e6, abs=5e3)
    assert summary["base_peak_mw"] == 0
    assert results["cases"]["residual_mw"].max() < 0.01
    for case, (peak_mw, per_mwh, per_t) in {
        "single_medium": (962, 37.5, 41.2),
        "single_high": (1933, 41.4, 46.0),
        "double_medium": (743, 66.8, 61.2),
        "double_high": (1622, 69.6, 64.9),
    }.items():
        assert summary[f"{case}_peak_mw"] == pytest.approx(peak_mw, abs=0.6)
        assert summary[f"{case}_wind_cost_per_mwh"] == pytest.approx(per_mwh, abs=0.06)
        assert summary[f"{case}_cost_per_t_co2"] == pytest.approx(per_t, abs=0.06)


@pytest.mark.slow
def test_a_larger_reservoir_or_pumps_cut_the_peak_plants_energy(year):
    def peak_mwh(case):
        return dispatch_case(year, Parameters(), case)["energy_mwh"].sel(generator="peak")

    assert max(peak_mwh("storage"), peak_mwh("pumps")) < 0.9 * peak_mwh("single_medium")
