import pytest

from windfirm import api
from windfirm.config.figures import Figures
from windfirm.devtools.legibility import faults
from windfirm.framework.outline import outline
from windfirm.reporting.figures import draw
from windfirm.reporting.style import styled
from windfirm.studies.firm_farm.exhibits import figures, tables


def test_a_copied_mix_is_in_the_csv_and_is_neither_printed_nor_drawn(schedule):
    facts, results = schedule
    assert facts["mix"] == "battery" and len(facts["mixes"]) == 4
    table = tables.best_of_each_mix(results)
    assert len(table.frame) == 4 and "A gas turbine does not pay." in table.note
    assert [row[0] for row in table.rows()[1:]] == ["Curtailment alone", "With a battery"]
    with styled():
        bars, curves = figures.cost_by_part(results), figures.cost_against_share_kept(results)
    assert len(bars.data) == 4 and len(bars.figure.axes[0].get_yticks()) == 2
    drawn = [line.get_label() for line in curves.figure.axes[0].lines]
    assert drawn == ["Curtailment alone", "With a battery", "Promised rate"]


def test_each_total_of_the_revenue_is_the_sum_of_the_parts_above_it(priced):
    with styled():
        steps = figures.revenue_by_part(priced[1]).data.set_index("part")
    running = steps["per_year"].where(~steps["is_total"], 0).cumsum() + steps["per_year"].iloc[0]
    assert len(steps) == 7
    for total in ("Revenue", "Net of the plant"):
        assert running[total] == pytest.approx(steps["per_year"][total])


def test_a_run_with_no_market_has_no_market_figure(schedule):
    for figure in (figures.npv_by_size, figures.revenue_by_part, figures.week_with_prices):
        with pytest.raises(api.Unsupported, match="no market prices"):
            figure(schedule[1])


@pytest.mark.slow
@pytest.mark.parametrize("width_in", [3.5, 6.7])
def test_the_markets_figures_are_legible(priced, width_in):
    for exhibit in outline("firm_farm").figures:
        plot = draw("firm_farm", exhibit, priced[1], Figures(width_in=width_in))
        assert list(faults(plot.figure)) == [], exhibit.name
