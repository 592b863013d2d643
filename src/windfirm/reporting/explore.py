"""A built study, as a notebook sees it."""

from pathlib import Path

from IPython.display import Image, Markdown, display

from windfirm.errors import UserError
from windfirm.files import read_results
from windfirm.outline import outline
from windfirm.provenance import input_label
from windfirm.reporting.formats import markdown_paragraph
from windfirm.reporting.tables import read_summary


def say(text: str) -> None:
    """Show a computed sentence as a paragraph of plain text."""
    display(Markdown(markdown_paragraph(text)))


class BuiltStudy:
    """The results, summary, figures and tables of one study in one run.

    `results/<run>` is looked for in the working directory and then above it, so that a notebook
    runs both from the project's folder and from where it is stored.
    """

    def __init__(self, study: str, run: str) -> None:
        places = (place / "results" / run / study for place in [Path.cwd(), *Path.cwd().parents])
        folder = next((place for place in places if place.is_dir()), None)
        if folder is None:
            raise UserError(f"results/{run}/{study} is not here or above: build it first.")
        self.folder, self.outline = folder, outline(study)
        self.results = read_results(folder / f"{stem}.nc" for stem in self.outline.results)
        self.summary = read_summary(folder / "summary.json")
        self.input_kind = input_label(self.results.values())

    def show(self, prefix: str) -> None:
        """Show the figure or table whose name starts with `prefix`, such as "fig-05"."""
        exhibits = [*self.outline.figures, *self.outline.tables]
        exhibit = next((each for each in exhibits if each.name.startswith(prefix)), None)
        if exhibit is None:
            raise UserError(f"No name starts with '{prefix}': {[each.name for each in exhibits]}")
        say(f"{exhibit.paper or 'Extra'}. {exhibit.caption}")
        if exhibit in self.outline.figures:
            display(
                Image((self.folder / "figures" / f"{exhibit.name}.png").read_bytes(), width=670)
            )
        else:
            table = self.folder / "tables" / f"{exhibit.name}.md"
            display(Markdown(table.read_text(encoding="utf-8")))
