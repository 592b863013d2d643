"""A built study, as a notebook sees it."""

from pathlib import Path

from IPython.display import Image, Markdown, display

from windfirm.errors import UserError
from windfirm.framework import contract
from windfirm.framework.conclusion import tally_sentence
from windfirm.framework.files import read_study
from windfirm.framework.outline import outline
from windfirm.framework.provenance import input_label
from windfirm.reporting.agreement import read_scorecards
from windfirm.reporting.conclusions import judge
from windfirm.reporting.formats import markdown_paragraph, to_markdown
from windfirm.reporting.stored import why_not_drawn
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
        self.name, self.folder, self.outline = study, folder, outline(study)
        self.results = read_study(study, folder)
        # A summary that an earlier release stored lacks the numbers that were added since.
        computed = contract.summary(study).summarise(self.results)
        self.summary = computed | read_summary(folder / "summary.json")
        self.input_kind = input_label(self.results.values())

    def show(self, prefix: str) -> None:
        """Show the figure or table whose name starts with `prefix`, such as "fig-05"."""
        exhibits = [*self.outline.figures, *self.outline.tables]
        exhibit = next((each for each in exhibits if each.name.startswith(prefix)), None)
        if exhibit is None:
            raise UserError(f"No name starts with '{prefix}': {[each.name for each in exhibits]}")
        say(f"{exhibit.paper or 'Extra'}. {exhibit.caption}")
        is_figure = exhibit in self.outline.figures
        name = f"figures/{exhibit.name}.png" if is_figure else f"tables/{exhibit.name}.md"
        if not (file := self.folder / name).exists():
            say("This run does not have it. Build the study again.")
        elif is_figure and (reason := why_not_drawn(file)):
            say(f"Not available: {reason}")
        elif is_figure:
            display(Image(file.read_bytes(), width=670))
        else:
            display(Markdown(file.read_text(encoding="utf-8")))

    def conclude(self) -> None:
        """Show each conclusion of the paper, with its number beside ours and the verdict."""
        stored = self.folder / "conclusions.csv"
        table = read_scorecards([stored]) if stored.exists() else judge(self.name, self.results)
        columns = ["conclusion", "where", "paper", "computed", "verdict", "note"]
        header = ["Conclusion", "Where", "The paper", "This run", "Verdict", "Note"]
        note = f"{tally_sentence(table.to_dict('records'))} Built on {self.input_kind}."
        display(Markdown(to_markdown([header, *table[columns].to_numpy().tolist()], note)))
