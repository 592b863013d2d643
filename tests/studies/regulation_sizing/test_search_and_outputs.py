import json
import re

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from windfirm.errors import UserError
from windfirm.framework.files import read_results, workflow_root, write_dataset
from windfirm.framework.outline import outline
from windfirm.framework.provenance import stamp
from windfirm.reporting.conclusions import judge
from windfirm.reporting.figures import draw
from windfirm.reporting.scorecard import score
from windfirm.reporting.tables import write_tables
from windfirm.studies.regulation_sizing.analysis import run_all
from windfirm.studies.regulation_sizing.exhibits.caveats import caveats
from windfirm.studies.regulation_sizing.exhibits.summary import headline, summarise
from windfirm.studies.regulation_sizing.model.search import search_farm
from windfirm.studies.regulation_sizing.parameters import Parameters

STUDY = "regulation_sizing"
FEW = Parameters(search={"factors": [0.2, 0.5, 0.8]})


@pytest.fixture(scope="module")
def season(farm_of, synthetic_mw):
    return farm_of(synthetic_mw[0][: 180 * 1440].reshape(-1, 10).mean(axis=1), 600)


def built(long_wind, parameters, folder):
    """The results as the workflow stores them, with their tables written."""
    for stem, result in run_all({"long_wind": long_wind}, parameters).items():
        write_dataset(stamp(result, STUDY, parameters, [long_wind]), folder / f"{stem}.nc")
    results = read_results(folder / f"{stem}.nc" for stem in outline(STUDY).results)
    write_tables(STUDY, results, folder)
    return results


def test_the_search_finds_what_trying_everything_finds_on_one_core_or_two(season):
    quick, whole = search_farm(season, FEW), search_farm(season, FEW, stride=1)
    best = [each["lifetime_cost"].min(["size_mwh", "factor"]) for each in (quick, whole)]
    assert best[0].notnull().all()
    xr.testing.assert_equal(*best)
    assert quick["shortfalls_per_year"].count() < whole["shortfalls_per_year"].count() / 2
    assert (whole["lifetime_cost"].notnull() == (whole["shortfalls_per_year"] <= 12)).all()
    xr.testing.assert_identical(quick, search_farm(season, FEW, threads=2))


def test_dearer_wind_buys_a_larger_battery_and_a_looser_limit_a_cheaper_one(season):
    def best(**changes):
        cost = search_farm(season, FEW.updated(**changes))["lifetime_cost"].min(["factor", "make"])
        return float(cost.idxmin()), float(cost.min())

    size_mwh, cost = best()
    assert best(money={"feathered_price_per_mwh": 2000})[0] > size_mwh
    assert best(shortfalls_per_year=200)[1] < cost


def test_a_search_past_the_limit_is_refused(season):
    with pytest.raises(UserError, match="Change step_mwh"):
        search_farm(season, FEW.updated(search={"step_mwh": 1e-4}))


@pytest.mark.slow
def test_every_printed_number_has_a_counterpart(record, synthetic_mw, tmp_path):
    coarse = [power.reshape(-1, 15).mean(axis=1) for power in synthetic_mw]
    long_wind = record(dict(zip("AB", coarse, strict=True)), 900, [52, 17])
    results = built(long_wind, FEW.updated(search={"step_mwh": 4}), tmp_path)
    card = score(STUDY, results, applies=True)
    assert card["computed"].notna().all()
    assert (card[card["quantity"].str.contains("initial cost")]["agrees"] == "yes").sum() == 21
    for result in results.values():
        numbers = [v for v in result.variables.values() if v.dtype.kind in "fi"]
        assert all("units" in variable.attrs for variable in numbers)


def test_a_users_farm_is_priced_in_their_money_and_not_judged_as_the_railbelts(
    record, synthetic_mw, tmp_path
):
    quote = {"capital_cost_per_kw": 300, "capital_cost_per_kwh": 200, "round_trip_efficiency": 0.9}
    quote |= {"replacement_cost_per_mwh": 1e5, "cycle_life": [[0.1, 1e5], [0.8, 6000]]}
    own = {"currency": "EUR", "price_year": 2025, "makes": {"quote": quote}, "tie": None}
    parameters = FEW.updated(**own, farms=[], compared_makes=["quote"], search={"step_mwh": 4})
    wind_mw = synthetic_mw[0][:525_600].reshape(-1, 15).mean(axis=1)
    results = built(record(wind_mw, 900), parameters, tmp_path)
    assert results["life"]["initial_cost"].attrs["units"] == "EUR"
    assert "€" in headline(summarise(results), results)
    assert "Lifetime cost (€M)" in (tmp_path / "extra_cheapest-batteries.csv").read_text("utf-8")
    said = caveats(results)
    assert said.money == "euros of 2025, with some prices in US dollars of 2014"
    assert not [each for each in said.inherited if each.key.startswith(("makes", "farms", "tie"))]
    verdicts = judge(STUDY, results).set_index("key")
    sized = verdicts.loc["large_farm_needs_25_mwh"]
    assert (sized["verdict"], "another farm" in sized["note"]) == ("untestable", True)
    assert "at 25 MWh" in sized["computed"]
    assert verdicts.loc["initial_cost_dominates", "verdict"] == "untestable"
    assert verdicts.loc["larger_packs_last_longer", "verdict"] == "holds"


def test_gaps_that_are_kept_are_left_out_and_shown(record, synthetic_mw, tmp_path):
    wind_mw = synthetic_mw[0][:14400].copy()
    wind_mw[1470:2910] = np.nan
    finding = {"finding": "missing steps in longer gaps", "count": 1440, "action": "left missing"}
    long_wind = record(wind_mw).assign_attrs(quality=json.dumps({"findings": [finding]}))
    results = built(long_wind, FEW.updated(farms=[]), tmp_path)
    assert results["battery"]["days"].item() == pytest.approx(10 - 25 / 24)
    table = (tmp_path / "table-01_battery-large-farm.md").read_text()
    assert "1,440 missing steps in longer gaps, left missing" in table
    assert "only one" in (tmp_path / "table-02_battery-small-farm.md").read_text()
    assert "only 9 days" in headline(summarise(results))


@pytest.mark.parametrize("wind", ["calm", "too rough"])
def test_outputs_stand_when_there_is_nothing_to_size_or_nothing_will_do(record, tmp_path, wind):
    wind_mw = np.zeros(192) if wind == "calm" else np.resize(np.repeat([52, 0], 4), 192)
    settings = {"farms": [{"battery_mwh": [1]}], "search": {"factors": [0.5], "largest_mwh": 0.5}}
    parameters = FEW.updated(**settings, compared_makes=["saft"], battery={"counting": "rainflow"})
    results = built(record(wind_mw, 900), parameters, tmp_path)
    assert headline(summarise(results)).startswith("No battery") == (wind == "too rough")
    drawn = {each.name: draw(STUDY, each, results).data for each in outline(STUDY).figures}
    assert ("not_available" in drawn["extra_cheapest-battery-map"]) == (wind == "too rough")


@pytest.mark.slow
def test_a_planner_gets_the_cheapest_battery_from_the_example(snakemake, synthetic_mw, tmp_path):
    power_kw = synthetic_mw[0][:525_600].reshape(-1, 10).mean(axis=1) * 30_000 / 52
    power_kw[5000:5500] = np.nan
    stamps = pd.date_range("2023-01-01", periods=power_kw.size, freq="10min")
    pd.DataFrame({"Time": stamps, "Power": power_kw}).to_csv(tmp_path / "scada.csv", index=False)
    example = (workflow_root() / "config/examples/own-farm-battery.yaml").read_text()
    (tmp_path / "own.yaml").write_text(
        re.sub(r"(?m)^  # (?=compared_makes|makes|  )", "  ", example)
    )
    snakemake(tmp_path, "tables", "--cores", "1", "--configfile", "own.yaml")
    folder = tmp_path / "results/own-farm/regulation_sizing"
    (best,) = pd.read_csv(folder / "tables/extra_cheapest-batteries.csv").to_dict("records")
    assert (best["Farm"], best["Make"]) == ("Power, 30 MW", "Our quote")
    assert best["Shortfalls a year"] <= 12
    initial = 0.5 + 0.15 * best["Power (MW)"] + 0.25 * best["Size (MWh)"]
    assert best["Initial ($M)"] == pytest.approx(initial)
    assert json.loads((folder / "summary.json").read_text())["missing_steps"] == 500
