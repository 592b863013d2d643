"""What windfirm assumes of Snakemake and numba beyond their documentation.

pyproject.toml allows only the versions on which these pass. Run them, and test_terminal.py, before
raising either bound.
"""

import json
import os
import subprocess
import sys
import tomllib
from importlib.metadata import version

import pytest
from packaging.requirements import Requirement
from packaging.version import Version

from windfirm.framework.files import workflow_root


@pytest.mark.parametrize("library", ["snakemake", "numba"])
def test_the_next_minor_version_is_not_allowed_untested(library):
    project = tomllib.loads((workflow_root() / "pyproject.toml").read_text())["project"]
    allowed = next(x for x in map(Requirement, project["dependencies"]) if x.name == library)
    installed = Version(version(library))
    assert installed in allowed.specifier
    assert f"{installed.major}.{installed.minor + 1}" not in allowed.specifier


# Four studies, whose jobs write the threads and memory that they were given.
TOY = """
from windfirm.framework.outline import study_names
from windfirm.workflow.plan import share_cores

OTHERS_RULES = set()

rule all:
    input: expand("results/toy/{study}/given", study=study_names()[: config["studies"]])

rule work:
    output: "results/toy/{study}/given"
    log: "{study}.log"
    threads: 2
    resources: mem_mb=100
    params: first=config.get("first_try", "true")
    shell:
        "echo {threads} {resources.mem_mb} > {output}; "
        "{params.first} || test {resources.mem_mb} = 200"

include: config["retries"]

onstart:
    share_cores(workflow)
"""


def given(folder, *arguments, **config):
    (folder / "Snakefile").write_text(TOY)
    config["retries"] = str(workflow_root() / "workflow/rules/retries.smk")
    (folder / "toy.json").write_text(json.dumps(config))
    command = [sys.executable, "-m", "snakemake", "-c2", "--configfile", "toy.json", *arguments]
    done = subprocess.run([*command, "--scheduler=greedy"], cwd=folder, capture_output=True)
    assert done.returncode == 0, done.stderr
    return {file.read_text().strip() for file in folder.glob("results/toy/*/given")}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("studies", "flags", "threads"), [(4, [], 1), (3, [], 2), (4, ["--max-threads=2"], 2)]
)
def test_many_studies_on_few_cores_get_one_thread_each(tmp_path, studies, flags, threads):
    assert given(tmp_path, *flags, studies=studies) == {f"{threads} 100"}


@pytest.mark.slow
def test_a_rules_resources_can_be_made_to_double_on_a_retry(tmp_path):
    assert given(tmp_path, "--retries=1", studies=1, first_try="false") == {"2 200"}


LOGGED = """
import json, sys
from snakemake import cli
from windfirm.commands.progress import LOGGER, Display, register

parser, options = cli.parse_args(["-c1", "--keep-going", "--scheduler=greedy"])
register(display := Display(sys.stderr))
options.logger = [LOGGER]
succeeded = cli.args_to_api(options, parser)
seen = display.seen
print(json.dumps([succeeded, seen.done, seen.total, sorted(seen.jobs), seen.failed, seen.running]))
"""


@pytest.mark.slow
def test_a_logger_that_is_registered_in_the_process_hears_of_every_job(tmp_path):
    (tmp_path / "Snakefile").write_text(
        'rule all:\n input: "a", "b"\n'
        'rule good:\n output: "a"\n shell: "touch a"\n'
        'rule bad:\n output: "b"\n log: "b.log"\n shell: "false"\n'
    )
    heard = subprocess.check_output([sys.executable, "-c", LOGGED], cwd=tmp_path)
    jobs = [["bad", ["b"], "Missing output files: b"], ["good", ["a"], "Missing output files: a"]]
    assert json.loads(heard) == [False, 1, 3, jobs, [["bad", ["b.log"]]], {}]


@pytest.mark.slow
def test_as_a_module_with_conda_it_leaves_the_parents_shell_prefix(tmp_path):
    (tmp_path / "Snakefile").write_text(f"""
shell.prefix("export WHOSE=parent; ")

module windfirm:
    snakefile: "{workflow_root() / "workflow/Snakefile"}"
    config: {{"studies": ["firm_farm"]}}

use rule * from windfirm as windfirm_*

shell("echo $WHOSE > whose")
""")
    command = [sys.executable, "-m", "snakemake", "--list-rules", "--sdm", "conda"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "whose").read_text() == "parent\n"


KERNEL = """
import sys
from windfirm.components import compiled

compiled.fingerprint = lambda module: sys.argv[1]

@compiled.kernel
def one():
    return 1

print(one(), len(one.stats.cache_hits))
"""


@pytest.mark.slow
def test_numba_keeps_a_kernel_in_the_folder_that_was_set_when_it_was_declared(tmp_path):
    (tmp_path / "toy.py").write_text(KERNEL)
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}

    def hits(fingerprint):
        command = [sys.executable, tmp_path / "toy.py", fingerprint]
        return int(subprocess.check_output(command, env=environment).split()[1])

    assert [hits("before"), hits("before"), hits("edited")] == [0, 1, 0]
    assert {file.parts[-3] for file in tmp_path.rglob("*.nbi")} == {"before", "edited"}
