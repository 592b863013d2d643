"""What the rules for exhibits and the report ask while planning. Nothing heavy is imported here."""

import json
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, Protocol

from windfirm.framework.outline import outline

TEMPLATES = Path(__file__).resolve().parent / "page" / "templates"
_LISTED = {("figures", ".png"): "Figures", ("tables", ".csv"): "Tables"}


class Run(Protocol):
    """What is read here of a run's config, which lies above this package."""

    def inputs_read(self) -> list[str]: ...

    def model_dump(self, *, mode: str) -> dict[str, Any]: ...

    def __getattr__(self, section: str) -> Any: ...


def input_names(config: Run) -> list[str]:
    """The inputs that a run's studies read."""
    return config.inputs_read()


def is_on_own_input(answer: Mapping[str, Any]) -> bool:
    """Whether a study read any file of the user's, from its `headline.json`."""
    return "user's input" in answer["input_kind"]


def place_of(study: str, answer: Mapping[str, Any]) -> tuple[bool, ...]:
    """A key that sorts studies for a reader, from each one's `headline.json`.

    Those on the user's own files come first, and then those with the user's own settings. Within
    each group, the planner's study comes before the papers.
    """
    return not is_on_own_input(answer), answer.get("as_shipped", True), bool(outline(study).paper)


def settings_json(config: Run) -> str:
    """The config that a run used, without the studies that it left out and their inputs."""
    settings = config.model_dump(mode="json")
    entries = config.inputs.model_dump(mode="json", exclude_none=True)
    used = {
        "run": config.run,
        "studies": config.studies,
        "inputs": {name: entries[name] for name in input_names(config)},
        **{study: settings[study] for study in config.studies},
    }
    for section in ("figures", "ensemble"):
        if getattr(config, section) != type(getattr(config, section))():
            used[section] = settings[section]
    # `snakemake --report` copies a rule's parameters into a script element as they are.
    return json.dumps(used).replace("<", r"\u003c")


def _marked(report: Callable[..., Any], file: str) -> Any:
    path = Path(file)
    kind = _LISTED.get((path.parent.name, path.suffix))
    if kind is None:
        return file
    study = path.parts[-3]
    exhibits = {each.name: each for each in getattr(outline(study), kind.lower())}
    if path.stem not in exhibits:
        return report(file, category=study, subcategory="Ensemble")
    exhibit = exhibits[path.stem]
    labels = {"name": exhibit.name, "paper": exhibit.paper or "–", "shows": exhibit.caption}
    return report(file, category=study, subcategory=kind, labels=labels)


def marked(report: Callable[..., Any], files: Iterable[str]) -> list[Any]:
    """`files`, with one format of each figure and table listed for `snakemake --report`.

    `report` is Snakemake's own flag of that name.
    """
    return [_marked(report, file) for file in files]
