"""Nothing in a figure is clipped or overlaps, at one column or on a page."""

import matplotlib
import pytest
from matplotlib.figure import Figure

from windfirm import api
from windfirm.config.figures import Figures
from windfirm.devtools.legibility import faults
from windfirm.errors import UserError
from windfirm.framework.outline import find_exhibit, outline, study_names
from windfirm.reporting.figures import telling_of_missing_glyphs
from windfirm.reporting.fitting import fit
from windfirm.reporting.style import legend, new_figure, settings_in_rc, styled


def test_the_checker_finds_each_kind_of_fault():
    figure = Figure(figsize=(3, 2))
    ax = figure.add_axes((0.2, 0.2, 0.2, 0.6))
    ax.plot([0, 1], label="line")
    ax.legend()
    figure.text(0.9, 0.1, "runs off the edge")
    figure.text(0.6, 0.8, "one")
    figure.text(0.62, 0.78, "other", rotation=30)
    figure.text(0.6, 0.4, "tiny", fontsize=4)
    found = faults(figure)
    for fault in (
        "edge' is clipped",
        "'one' overlaps 'other'",
        "'tiny' is under",
        "only",
        "legend",
    ):
        assert [each for each in found if fault in each], found


def test_a_crowded_figure_is_fitted_to_one_column_and_keeps_every_label():
    names = ["_north", *(f"A farm with a long name, number {n}" for n in range(4))]
    with styled(Figures(width_in=3.5)):
        figure, axes = new_figure(1, 3, sharey=True)
        for ax in axes:
            for name in names:
                ax.bar(name, 1, label=name)
            ax.set_title("A title that is far too long for a single narrow column of a journal")
        legend(figure)
        fit(figure)
    assert not faults(figure)
    assert figure.get_figwidth() == 3.5
    assert {text.get_text() for text in figure.legends[0].get_texts()} == set(names)


def test_fonts_come_from_the_config_or_from_rcparams_and_a_missing_one_is_named(caplog):
    with styled(Figures(font="DejaVu Serif", font_size=11)):
        figure, ax = new_figure()
        label = ax.set_xlabel("风")
    assert (label.get_fontname(), label.get_fontsize()) == ("DejaVu Serif", 11)
    with telling_of_missing_glyphs("fig-01"):
        figure.draw_without_rendering()
    assert caplog.messages == [
        "fig-01 shows boxes for 风. Set figures.font to a font that has them."
    ]
    with matplotlib.rc_context({"font.size": 7, "figure.figsize": (3.5, 2)}):
        assert settings_in_rc() == {"width_in": 3.5, "font_size": 7}
    with (
        pytest.raises(UserError, match="nearest are DejaVu Serif"),
        styled(Figures(font="DejaVuSerif")),
    ):
        pass


def test_a_figure_is_found_by_its_number():
    figures = outline("storage_value").figures
    for wanted in (4, "04", "3.4", "Figure 3.4", "fig 4", "fig-04"):
        assert find_exhibit(figures, wanted).paper == "Figure 3.4"
    for wanted in (11, "4.4", "fig-0"):
        with pytest.raises(UserError, match="exactly one"):
            find_exhibit(figures, wanted)


@pytest.mark.parametrize("width_in", [3.5, 6.7])
@pytest.mark.parametrize("name", study_names())
def test_every_built_figure_is_legible(built, name, width_in):
    study = api.open_study(name, built)
    found = {
        each.name: faults(study.figure(each.name, width_in=width_in))
        for each in outline(name).figures
    }
    assert not {name: listed for name, listed in found.items() if listed}
