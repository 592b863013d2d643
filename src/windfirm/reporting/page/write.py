"""Gather what a run built, and write its page."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import jinja2
import yaml
from markupsafe import Markup, escape

from windfirm.framework.conclusion import standing, tally, tally_sentence
from windfirm.framework.files import StrPath, write_text
from windfirm.framework.outline import LEFT_OUT, Exhibit, Outline, outline
from windfirm.reporting.agreement import BASES, count_agreement, read_scorecards
from windfirm.reporting.page import verdicts
from windfirm.reporting.page.exhibits import Shown, show_figure, show_table
from windfirm.reporting.page.origins import describe_input, versions
from windfirm.reporting.plan import TEMPLATES, place_of
from windfirm.reporting.stored import read_answer, read_conclusions

if TYPE_CHECKING:
    from windfirm.reporting.compare import Compared

_ENSEMBLE_CAPTIONS = {
    "extra_spread": "How each headline number varies over the members.",
    "extra_store-needed": "The storage that each time series needs, against what is provided.",
    "extra_percentiles": "P10, P50 and P90 of the headline numbers.",
    "extra_store-too-small": "How often storage sized on one time series is too small for another.",
}


@dataclass(frozen=True)
class StudyPart:
    """All that the page says of one study."""

    name: str
    outline: Outline
    headline: str
    input_kind: str
    exhibits: list[Shown]
    ensemble: list[Shown]
    scores: list[dict[Any, Any]]
    """Its rows of the scorecard."""
    counts: dict[Any, dict[Any, Any]]
    """Its agreement by basis. Empty where the comparison does not apply."""
    answer: dict[str, Any] = field(default_factory=dict)
    """Its `headline.json`, which has the caveats."""
    conclusions: list[dict[Any, Any]] = field(default_factory=list)

    @property
    def main_figure(self) -> Shown | None:
        """The figure for its card: the outline's choice if it was drawn, or the first that was."""
        drawn = [each for each in self.exhibits if each.picture]
        chosen = [each for each in drawn if each.exhibit.name == self.outline.main_figure]
        return next(iter(chosen or drawn), None)


def _shown(pool: Executor, results: Path, stems: Mapping[Path, Exhibit]) -> list[Shown]:
    def show(stem: Path) -> Shown:
        read = show_figure if stem.parent.name == "figures" else show_table
        return read(stems[stem], stem, results)

    return list(pool.map(show, stems))


def _study_stems(study: str) -> dict[Path, Exhibit]:
    kinds = {"figures": outline(study).figures, "tables": outline(study).tables}
    return {Path(study, kind, each.name): each for kind in kinds for each in kinds[kind]}


def _ensemble_stems(study: str, files: Iterable[Path]) -> dict[Path, Exhibit]:
    return {
        file.with_suffix(""): Exhibit(name=file.stem, caption=_ENSEMBLE_CAPTIONS.get(file.stem, ""))
        for file in files
        if file.parts[1] == study and file.suffix in (".png", ".md")
    }


def _number(text: str, digits: int = 4) -> str:
    """A cell of the scorecard to `digits` significant digits, or to the unit if that is more."""
    if not text:
        return "–"
    value = float(text)
    whole = math.isfinite(value) and abs(value) >= 10 ** (digits - 1)
    return format(value, ",.0f" if whole else f",.{digits}g")


def _prose(text: str) -> Markup:
    """`text` as HTML in which nothing acts, but that words in backticks are set as code."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(text))))


def _render(template: str, **context: Any) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"number": _number, "thousands": "{:,}".format, "prose": _prose}
    on_verdicts = [verdicts.by_claim, verdicts.explanation, verdicts.failures, verdicts.whose]
    for function in (standing, tally, tally_sentence, *on_verdicts):
        environment.filters[function.__name__] = function
    return environment.get_template(template).render(context)


def write_report(
    settings: Mapping[str, Any],
    results: Path,
    series: Iterable[StrPath],
    ensemble_files: Sequence[StrPath] = (),
    threads: int = 1,
) -> None:
    """Write `results`/report.html from the outputs in that folder and the ingested `series`.

    `settings` is the run's config, as `plan.settings_json` gives it.
    """
    scorecard = read_scorecards([results / "reproduction.csv"])
    counts = count_agreement(scorecard)
    ensemble = [Path(file).relative_to(results) for file in ensemble_files]
    studies = []
    with ThreadPoolExecutor(threads) as pool:
        for name in settings["studies"]:
            answer = read_answer(name, results / name)
            part = StudyPart(
                name=name,
                outline=outline(name),
                headline=answer["headline"],
                input_kind=answer["input_kind"],
                exhibits=_shown(pool, results, _study_stems(name)),
                ensemble=_shown(pool, results, _ensemble_stems(name, ensemble)),
                scores=scorecard[scorecard["study"] == name].to_dict("records"),
                counts=counts[counts["study"] == name].set_index("basis").to_dict("index"),
                answer=answer,
                conclusions=read_conclusions(results / name),
            )
            studies.append(part)
    page = _render(
        "report.html",
        widened=Counter(scorecard.get("rule", [])),
        run=settings["run"],
        studies=sorted(studies, key=lambda part: place_of(part.name, part.answer)),
        bases=BASES,
        totals=counts.groupby("basis").sum(numeric_only=True).to_dict("index"),
        left_out=LEFT_OUT,
        inputs=[describe_input(path) for path in series],
        config=yaml.safe_dump(
            dict(settings), sort_keys=False, allow_unicode=True, default_flow_style=None
        ),
        versions=versions(),
    )
    write_text(results / "report.html", page)


def write_comparison(names: Sequence[str], studies: Sequence["Compared"], path: StrPath) -> None:
    """Write the page that sets the runs with these `names` side by side."""
    write_text(path, _render("compare.html", names=names, studies=studies, outline=outline))
