"""What the shipped runs, the seeds and the experiments together say of each conclusion."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, Literal

from windfirm.devtools.experiments import verdicts_file
from windfirm.framework.conclusion import SEEDS, standing
from windfirm.framework.files import read_dataset
from windfirm.framework.outline import outline, study_names
from windfirm.reporting.agreement import read_scorecards
from windfirm.reporting.stored import read_conclusions

RUNS = {
    "default": "Synthetic input",
    "public": "Measured input",
    "public-fleet": "Nine measured farms",
    "today": "Measured, today's prices",
}
AT_THE_PAPERS_PRICES = ("default", "public", "public-fleet")

Row = Mapping[Any, Any]
Verdicts = dict[str, dict[str, list[dict[Any, Any]]]]
"""The rows of `conclusions.csv`, by study and then by run. A row of the run `default` also has
`seeds`, its row on each seed. A failure may have `shown`, the row that shows its cause."""

Outcome = Literal["replicates", "input", "interpretation", "paper", "unexplained", "not_tested"]


def _built(path: Path) -> Path:
    if not path.exists():
        raise SystemExit(f"{path}: is not built. Run `make conclusions`.")
    return path


def _add_seeds(rows: list[dict[Any, Any]], file: Path) -> None:
    ensemble = read_dataset(_built(file))
    for row in rows:
        members = ensemble[["verdict", "basis", "computed"]].sel(conclusion=row["key"])
        row["seeds"] = members.to_dataframe().to_dict("records")


def _candidates(row: Row, runs: Mapping[str, list[dict[Any, Any]]], results: Path) -> list[Row]:
    """The rows of the same conclusion in what its cause is `shown_by`."""
    source = row["shown_by"]
    if source == SEEDS:
        return row.get("seeds", [])
    if source in runs:
        rows = runs[source]
    else:
        file = _built(verdicts_file(results, row["study"], source))
        rows = read_scorecards([file]).to_dict("records")
    return [each for each in rows if each["key"] == row["key"]]


def _add_demonstrations(runs: Mapping[str, list[dict[Any, Any]]], results: Path) -> Iterator[str]:
    """Find what shows each cause, and yield a sentence on each that nothing bears out."""
    for run, rows in runs.items():
        for row in (each for each in rows if each["shown_by"]):
            holding = [x for x in _candidates(row, runs, results) if x["verdict"] == "holds"]
            if holding:
                row["shown"] = holding[0]
            else:
                yield (
                    f"{row['study']}, {row['key']}: its cause on `{run}` is not borne out, "
                    f"since it does not hold in `{row['shown_by']}` either."
                )


def read_verdicts(results: Path) -> Verdicts:
    """The conclusions of each shipped run under `results`. A cause that was not shown stops it."""
    rows = {run: read_conclusions(_built(results / run)) for run in RUNS}
    verdicts: Verdicts = {}
    unfounded: list[str] = []
    for study in (name for name in study_names() if outline(name).paper):
        own = {run: [row for row in rows[run] if row["study"] == study] for run in RUNS}
        verdicts[study] = {run: each for run, each in own.items() if each}
        _add_seeds(own["default"], results / "seeds/ensemble" / study / "ensemble.nc")
        unfounded += _add_demonstrations(verdicts[study], results)
    if unfounded:
        raise SystemExit("\n".join(unfounded))
    return verdicts


def by_conclusion(runs: Mapping[str, list[dict[Any, Any]]]) -> list[dict[str, Row]]:
    """For each conclusion of one study, its row in each run."""
    return [dict(zip(runs, rows, strict=True)) for rows in zip(*runs.values(), strict=True)]


def outcome(by_run: Mapping[str, Row]) -> Outcome:
    """How a conclusion fares at the paper's prices, on every seed and measured input."""
    shipped = [by_run[run] for run in AT_THE_PAPERS_PRICES if run in by_run]
    causes = {row["cause"] for row in shipped if row["verdict"] == "fails"}
    standings = {standing(row) for row in (*shipped, *by_run["default"]["seeds"])}
    if "paper" in causes:
        return "paper"
    if "fails" not in standings:
        return "replicates" if "holds" in standings else "not_tested"
    if "interpretation" in causes:
        return "interpretation"
    return "input" if "holds" in standings or "input" in causes else "unexplained"
