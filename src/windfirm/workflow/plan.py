"""What the Snakefile asks while it plans. Nothing heavy is imported here.

Snakemake documents little of its `workflow` object. What is read from it here is tested in
tests/workflow/test_assumptions.py, and pyproject.toml allows only the versions that passed.
"""

import shlex
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from windfirm.common import sourcecode
from windfirm.config.run import Config, load_config
from windfirm.errors import UserError
from windfirm.framework.contract import Part, module_name
from windfirm.framework.outline import FIGURE_FORMATS, TABLE_FORMATS, outline, study_names


def load_run(workflow: Any) -> Config:
    """The config of a Snakemake run, or a plain message and exit.

    The files are read again one by one. Snakemake's own merge would mix the keys of two entries
    for one input, and forgets which file a key came from. As a `module` of another workflow, it
    takes the config that the module is given.
    """
    settings, modifier = workflow.config_settings, workflow.modifier
    try:
        if modifier.is_main_snakefile():
            return load_config(*settings.configfiles, settings.config or {})
        if modifier.modify_path("results/a", "output") != "results/a":
            raise UserError("a module's prefix is not supported: keep runs apart with `run:`.")
        return load_config(workflow.config)
    except UserError as error:
        sys.exit(f"windfirm: {error}")


def prepare_jobs(workflow: Any) -> None:
    """See that a job's shell can start Python from a path with a space in it."""
    # Snakemake writes its interpreter's path into commands unquoted. A quoted one is no file.
    if Path(sys.executable).is_file():
        sys.executable = shlex.quote(sys.executable)


def share_cores(workflow: Any) -> None:
    """Act as `--max-threads 1` where at least two studies wait for each core of this machine.

    A job with two threads leaves one idle while it imports, compiles and writes. Whole studies
    side by side leave none idle. On a cluster, or if the user set threads, nothing changes.
    """
    settings = workflow.resource_settings
    if not workflow.local_exec or settings.max_threads or settings.overwrite_threads:
        return
    threaded = [job for job in workflow.dag.needrun_jobs() if job.threads > 1]
    folders = {part for job in threaded for part in Path(job.output[0]).parts[2:3]}
    if len(folders & set(study_names())) >= 2 * workflow.cores:
        settings.max_threads = 1
        for job in threaded:
            job.reset_params_and_resources()


def fingerprint(*modules: str) -> Callable[[Any], str]:
    """A rule's `code` parameter: it changes when `modules`, or what they import, are edited."""
    return lambda wildcards: sourcecode.fingerprint(*modules)


def parts(study: str, *names: Part) -> list[str]:
    """The modules of a study with these names, where it has them, for `fingerprint`."""
    return [module for name in names if sourcecode.module_file(module := module_name(study, name))]


def analysis(config: Config, function: str) -> dict[str, Any]:
    """The parameters of a rule that runs scripts/analyse.py on "<study>.<module>.<function>"."""
    study, _, path = function.partition(".")
    module = module_name(study, path.rpartition(".")[0])
    return {
        "function": function,
        # Given as a function, so that Snakemake takes no braces in a user's label for wildcards.
        "parameters": lambda wildcards: getattr(config, study).model_dump_json(),
        "typed": lambda wildcards: config.typed(study),
        "code": fingerprint(module, "windfirm.workflow.analyse"),
    }


def outline_file(study: str) -> Path:
    """A study's study.yaml, which holds its title, its question and its captions."""
    return Path(__file__).resolve().parents[1] / "studies" / study / "study.yaml"


def result_files(folder: str, study: str) -> list[str]:
    """The NetCDF files of a study, under the run's results `folder`."""
    return [f"{folder}/{study}/{stem}.nc" for stem in outline(study).results]


def figure_files(folder: str, study: str, endings: Sequence[str] = FIGURE_FORMATS) -> list[str]:
    """Every figure of a study, in every format."""
    names = (figure.name for figure in outline(study).figures)
    return [f"{folder}/{study}/figures/{name}.{end}" for name in names for end in endings]


def table_files(folder: str, study: str) -> list[str]:
    """Every table of a study, in every format."""
    names = (table.name for table in outline(study).tables)
    return [f"{folder}/{study}/tables/{name}.{end}" for name in names for end in TABLE_FORMATS]


def study_files(folder: str, study: str, endings: Sequence[str] = FIGURE_FORMATS) -> list[str]:
    """Everything that a study's target builds."""
    others = ("summary.json", "headline.json", "reproduction.csv", "conclusions.csv")
    return [
        *result_files(folder, study),
        *figure_files(folder, study, endings),
        *table_files(folder, study),
        *(f"{folder}/{study}/{name}" for name in (*others, "notebook.ipynb")),
    ]
