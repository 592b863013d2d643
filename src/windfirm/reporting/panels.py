"""Letter the panels of a figure, so that a caption can refer to them."""

from string import ascii_lowercase

from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.figure import Figure

_UNLETTERED = "<unlettered>"


def unlettered(*axes: Axes) -> None:
    """Give these axes no letter, because they continue another panel or only hold a key."""
    for ax in axes:
        ax.set_label(_UNLETTERED)


def panels(figure: Figure) -> list[Axes]:
    """The plots of a figure in reading order, without colour bars, twins, insets or blanks."""
    by_corner: dict[tuple[float, float], Axes] = {}
    for ax in figure.axes:
        is_colour_bar = "outline" in ax.spines
        is_plot = ax.get_subplotspec() is not None and not is_colour_bar
        is_shown = ax.get_visible() and (ax.axison or ax.has_data())
        if is_plot and is_shown and ax.get_label() != _UNLETTERED:
            place = ax.get_position(original=True)
            # A twin lies on the axes that were made before it.
            by_corner.setdefault((-round(place.y1, 3), round(place.x0, 3)), ax)
    return [by_corner[corner] for corner in sorted(by_corner)]


def _letter(index: int) -> str:
    """a to z, then aa, ab and so on."""
    laps, place = divmod(index, len(ascii_lowercase))
    return (_letter(laps - 1) if laps else "") + ascii_lowercase[place]


def letter_panels(figure: Figure) -> None:
    """Start each panel's title with its letter, at the left. A lone plot gets none."""
    found = panels(figure)
    if len(found) < 2:
        return
    rows: dict[float, bool] = {}
    for index, ax in enumerate(found):
        title = " ".join(filter(None, [ax.get_title("left"), ax.get_title("center")]))
        ax.title.set_text("")
        ax.set_title(
            f"({_letter(index)}) {title}".strip(), loc="left", fontsize=ax.title.get_fontsize()
        )
        top = round(ax.get_position(original=True).y1, 3)
        rows[top] = rows.get(top, False) or bool(title)
    line_in = (float(found[0].title.get_fontsize()) + rcParams["axes.titlepad"]) / 72
    untitled_rows = list(rows.values()).count(False)
    figure.set_figheight(figure.get_figheight() + untitled_rows * line_in)
