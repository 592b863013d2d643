"""Run the experiments that show why conclusions fail.

    python -m windfirm.devtools.experiments [STUDY [NAME ...]]

Each starts from the series of a shipped run, under `resources/<run>/`, and writes its verdicts to
`results/experiments/<study>/<name>.csv`.
"""

import argparse
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from windfirm.config.run import load_config
from windfirm.errors import UserError
from windfirm.framework import contract
from windfirm.framework.files import read_dataset, workflow_root, write_text
from windfirm.framework.outline import outline, study_names
from windfirm.framework.provenance import stamp
from windfirm.reporting.conclusions import judge
from windfirm.reporting.formats import to_csv


def verdicts_file(results: Path, study: str, name: str) -> Path:
    """Where an experiment's verdicts are kept."""
    return results / "experiments" / study / f"{name}.csv"


def run_experiment(study: str, name: str) -> str:
    """Run one, store its verdicts, and name the conclusions that fail in it."""
    experiment = contract.experiments(study).EXPERIMENTS[name]
    shipped = workflow_root() / f"config/{experiment.run}.yaml"
    config = load_config(shipped, {study: experiment.settings})
    series = {
        each: read_dataset(f"resources/{experiment.run}/{each}.nc")
        for each in config.inputs_read(study)
    }
    for each, change in experiment.inputs.items():
        series[each] = change(series[each])
    settings = getattr(config, study)
    results = contract.analysis(study).run_all(series, settings)
    results = {stem: stamp(x, study, settings, series.values()) for stem, x in results.items()}
    verdicts = judge(study, results)
    write_text(verdicts_file(Path("results"), study, name), to_csv(verdicts))
    failed = verdicts.loc[verdicts["verdict"] == "fails", "key"]
    return f"{study}, {name}: {', '.join(failed) or 'nothing'} fails"


def main() -> None:
    """Run the experiments that the command line names, or all of them."""
    papers = [study for study in study_names() if outline(study).paper]
    parser = argparse.ArgumentParser(description="Run the experiments behind the causes.")
    parser.add_argument("study", nargs="?", choices=papers)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--cores", type=int, help="by default, all")
    asked = parser.parse_args()
    jobs = [
        (study, name)
        for study in ([asked.study] if asked.study else papers)
        for name in contract.experiments(study).EXPERIMENTS
        if name in asked.names or not asked.names
    ]
    if len(jobs) < len(asked.names):
        parser.error(f"choose from {', '.join(contract.experiments(asked.study).EXPERIMENTS)}")
    with ProcessPoolExecutor(asked.cores) as pool:
        try:
            for done in [pool.submit(run_experiment, *job) for job in jobs]:
                print(done.result(), flush=True)
        except UserError as error:
            sys.exit(f"windfirm: {error}")


if __name__ == "__main__":
    main()
