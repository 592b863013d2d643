"""The Slurm profile, on the one-node Slurm of `.ci/slurm run make test-slow`."""

import re
import subprocess

import pytest

from windfirm.framework.files import workflow_root
from windfirm.framework.outline import study_names
from windfirm.inputs.retrieval.sources import remote_files

pytestmark = pytest.mark.slow

SCRIPT = workflow_root() / ".ci/slurm"
PROFILE = ["--profile", workflow_root() / "workflow/profiles/slurm"]
ON_LOOPBACK = [
    *PROFILE,
    "--slurm-no-account",
    "--slurm-status-command=squeue",
    "--slurm-init-seconds-before-status-checks=1",
    "--latency-wait=2",
]


@pytest.fixture(scope="module")
def slurm():
    """List the jobs that ran in a folder. Tests never submit to a real cluster."""
    if subprocess.run([SCRIPT, "status"], capture_output=True).returncode:
        pytest.skip("needs the test Slurm: run `.ci/slurm run make test-slow`")

    def jobs(folder):
        fields = {
            "folder": "%Z",
            "id": "%i",
            "name": "%k",
            "state": "%T",
            "mem": "%m",
            "time": "%l",
        }
        command = ["squeue", "-h", "-t", "all", "-S", "i", "-o", "|".join(fields.values())]
        lines = subprocess.check_output(command, text=True).splitlines()
        found = [dict(zip(fields, line.split("|"), strict=True)) for line in lines]
        return [job for job in found if job["folder"] == str(folder)]

    return jobs


def test_the_quick_run_gives_the_same_numbers_through_slurm(slurm, new_build, tmp_path, request):
    build = new_build(tmp_path)
    log = build.run("tables", "ensemble", *ON_LOOPBACK)
    jobs = slurm(tmp_path)
    assert {job["state"] for job in jobs} == {"COMPLETED"}
    for study in study_names():
        assert [job for job in jobs if job["name"].startswith(f"rule_{study}_")]
    # Grouping keeps the queue short, and only the two targets are left to the submitting host.
    assert 3 * len(jobs) < log.count("Finished jobid")
    ungrouped = re.findall(r"^(?:localrule|Job \d+:) (\w+)", log, re.MULTILINE)
    assert set(ungrouped) == {"tables", "ensemble"}
    script = ["scontrol", "write", "batch_script", jobs[0]["id"], "-"]
    assert "export HDF5_USE_FILE_LOCKING=FALSE" in subprocess.check_output(script, text=True)
    # Asked for last, so that another worker can build it meanwhile.
    request.getfixturevalue("quick_build").assert_same_numbers(build.results)


def test_a_retry_asks_for_twice_the_memory_and_time(slurm, new_build, tmp_path):
    build = new_build(tmp_path)
    (tmp_path / "scada.csv").write_text("")
    asked = ["--set-resources", "ingest_input:mem_mb=500", "ingest_input:runtime=7"]
    build.run("resources/quick/fast_wind.nc", *ON_LOOPBACK, "--retries=1", *asked, check=False)
    tries = [(job["state"], job["mem"], job["time"]) for job in slurm(tmp_path)]
    assert tries == [("FAILED", "500M", "7:00"), ("FAILED", "1000M", "14:00")]
    assert "scada.csv" in (build.results / "logs/ingest_fast_wind.log").read_text()


def test_the_script_leaves_a_running_slurm_alone(slurm):
    done = subprocess.run([SCRIPT, "run", "true"], capture_output=True, text=True)
    assert done.returncode != 0
    assert "has not been stopped" in done.stderr
    assert subprocess.run([SCRIPT, "status"], capture_output=True).returncode == 0


def test_downloads_stay_on_the_submitting_host(slurm, snakemake, mirror, tmp_path):
    smallest = min(remote_files(), key=lambda name: (mirror / name).stat().st_size)
    snakemake(tmp_path, f"resources/raw/public/{smallest}", *ON_LOOPBACK)
    assert (tmp_path / "resources/raw/public" / smallest).exists()
    assert not slurm(tmp_path)


def test_every_job_of_the_default_run_is_planned_with_its_needs(snakemake, tmp_path):
    plan = snakemake(tmp_path, *PROFILE, "--dry-run").stdout
    jobs = re.findall(r"^ *rule (\w+):\n((?: +\w+: .*\n)+)", plan, re.MULTILINE)
    writing = {rule: text for rule, text in jobs if " output: " in text}
    assert {"scan_block_designs", "gather_scorecard"} < writing.keys()
    for rule, text in writing.items():
        assert re.search(r"runtime=\d+", text), rule
        memory = re.search(r"mem_mb=([^,\n]+)", text)[1]
        # Ingestion asks by the size of its files, which are not yet there.
        assert memory == "<TBD>" if rule == "ingest_input" else 0 < int(memory) <= 2000, rule
