"""`windfirm figure`: one figure, by its study and its number in the paper."""

from pathlib import Path
from typing import Annotated, Any

import typer

from windfirm.commands.project import CONFIG_NAME, snakemake_command
from windfirm.errors import UserError

_SUFFIXES = (".pdf", ".png", ".svg")


def figure(
    study: Annotated[str, typer.Argument(help="Such as hybrid_block.", show_default=False)],
    number: Annotated[
        str, typer.Argument(help="Its number, such as 5 or 3.4, or a word of an extra's name.")
    ],
    out: Annotated[
        Path | None, typer.Option(help="A .pdf, .png or .svg file. By default a PDF, here.")
    ] = None,
    width_in: Annotated[float | None, typer.Option(help="3.5 is one column.")] = None,
    font: Annotated[str | None, typer.Option(help="An installed font, or serif.")] = None,
    font_size: Annotated[float | None, typer.Option(help="In points.")] = None,
    configfile: Annotated[
        Path | None, typer.Option(help="By default config.yaml, if this folder has one.")
    ] = None,
    results: Annotated[
        Path | None, typer.Option(help="Draw from this run's folder as it is, and build nothing.")
    ] = None,
    footer: Annotated[
        str | None,
        typer.Option(help="figure or caption: where the kind of input and the currency are named."),
    ] = None,
) -> None:
    """Draw one figure for your own paper, after building the results that it needs.

    Example: windfirm figure hybrid_block 5 --width-in 3.5 --footer caption --out cost.pdf
    """
    from windfirm.commands.build import build
    from windfirm.config.run import load_config
    from windfirm.framework.files import read_study, workflow_root
    from windfirm.framework.outline import find_exhibit, known_study, outline
    from windfirm.framework.provenance import input_label
    from windfirm.reporting.figures import caption, draw, save_figure, telling_of_missing_glyphs
    from windfirm.workflow.plan import result_files

    exhibit = find_exhibit(outline(known_study(study)).figures, number)
    out = out or Path(f"{study}_{exhibit.name}.pdf")
    if out.suffix not in _SUFFIXES:
        raise UserError(f"--out {out}: must end in one of {', '.join(_SUFFIXES)}.")
    if configfile is None:
        here = Path(CONFIG_NAME)
        configfile = here if here.is_file() else workflow_root() / "config" / CONFIG_NAME
    command = snakemake_command(["--configfile", str(configfile)])[3:]
    flags: dict[str, Any] = {"width_in": width_in, "font": font, "font_size": font_size}
    flags["footer"] = footer
    changes = {key: value for key, value in flags.items() if value is not None}
    config = load_config(command[command.index("--configfile") + 1], {"figures": changes})
    if results is None:
        if study not in config.studies:
            raise UserError(f"{configfile}: leaves {study} out. Add it to `studies`.")
        results = Path("results", config.run)
        build([*result_files(str(results), study), *command], answer=False)

    stored = read_study(study, results / study)
    label = input_label(stored.values())
    with telling_of_missing_glyphs(exhibit.name):
        drawn = draw(study, exhibit, stored, config.figures).figure
        save_figure(drawn, out, label, config.figures)
    print(f"{exhibit.paper or 'Extra'}. {caption(drawn, exhibit.caption)}\nWrote {out}")
