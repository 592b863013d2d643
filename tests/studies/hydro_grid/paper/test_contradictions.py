"""Where Benitez et al. (2007) disagree with themselves, from their printed numbers alone."""

import pytest

from windfirm.framework.files import workflow_root
from windfirm.framework.outline import read_shipped_yaml
from windfirm.studies.hydro_grid.paper.conclusions import CONCLUSIONS
from windfirm.studies.hydro_grid.parameters import Parameters

PRINTED = read_shipped_yaml(workflow_root() / "config/published/hydro_grid.yaml")
CAUSES = {each.key: each.cause_on("public") for each in CONCLUSIONS}


def printed(key, where):
    return next(x["values"] for x in PRINTED if (x["key"], x["where"]) == (key, where))


@pytest.mark.parametrize(
    ("case", "key", "share"),
    [
        ("One farm, medium", "peak_plant_adds_15_to_30_pct", "13%"),
        ("One farm, high", "peak_plant_adds_15_to_30_pct", "18%"),
        ("Two farms, medium", "peak_plant_adds_under_3_pct", "5.8%"),
        ("Two farms, high", "peak_plant_adds_under_3_pct", "13%"),
    ],
)
def test_table_3_gives_other_shares_than_the_text(case, key, share):
    peaker, wind = (printed(name, "Table 3")[case] for name in ("peak_cost", "wind_investment"))
    assert f"{100 * peaker / wind:.2g}%" == share
    assert f"{peaker} over {wind} is {share}" in CAUSES[key].text


def test_tables_3_and_4_give_one_peaker_two_outputs():
    case, peaker = "One farm, medium", Parameters().generators[-1]
    fixed = printed("peak_mw", "Table 3")[case] * peaker.new_capacity_cost_per_mw_year
    implied_gwh = (1e6 * printed("peak_cost", "Table 3")[case] - fixed) / peaker.cost_per_mwh / 1e3
    assert 3 < implied_gwh < 4
    assert printed("peak_gwh", "Table 4")[case] == 100


def test_table_4_keeps_the_peaker_that_the_abstract_does_without():
    before, after = printed("peak_mw", "Table 3")["One farm, medium"], printed("peak_mw", "Table 4")
    assert after["Added storage"] == after["Added pumps"] == before
    assert after["Added turbines"] < before / 2


def test_table_3_has_coal_at_full_output_where_figure_3_has_it_at_part_load():
    per_mwh = 1.9 * 3.6 / 0.37 + 0.61
    saving = -printed("coal_cost", "Table 3")["One farm, high"]
    assert saving == round(2000 * 8760 * per_mwh / 1e6, 1)
