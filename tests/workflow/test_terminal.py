"""What `windfirm run` shows, and the places where it must work."""

import json
import os
import pty
import re
import subprocess
import sys
import sysconfig
import venv
from contextlib import suppress
from pathlib import Path

import pytest
import typer
import yaml
from typer.testing import CliRunner

from windfirm.cli import app
from windfirm.commands import answers
from windfirm.framework.files import workflow_root
from windfirm.framework.outline import study_names

WIND = "resources/default/fast_wind.nc"
SMALL = {"studies": ["hybrid_block"], "inputs": {"fast_wind": {"synthetic": {"days": 0.1}}}}


@pytest.fixture
def project(tmp_path):
    (tmp_path / "config.yaml").write_text(json.dumps(SMALL))
    return tmp_path


def test_help_names_the_studies_and_the_common_flags(windfirm):
    text = windfirm("run", "--help").stdout
    assert all(word in text for word in [*study_names(), "--cores", "--dry-run", "--full-log"])


@pytest.mark.parametrize("command", ["", *typer.main.get_command(app).commands])
def test_each_help_has_an_example_and_no_type_on_a_switch(command):
    text = CliRunner().invoke(app, [*command.split(), "-h"]).output
    assert re.search(rf"Examples?:[\s\S]*windfirm {command}", text) and "<bool>" not in text


def test_a_failure_ends_on_its_message_and_the_full_log_is_kept(windfirm, project):
    (project / "a<b>.csv").write_text("")
    entry = {"path": "a<b>.csv", "nameplate_mw": 2}
    (project / "config.yaml").write_text(json.dumps(SMALL | {"inputs": {"fast_wind": entry}}))
    done = windfirm("run", cwd=project)
    assert (done.returncode, done.stdout) == (1, "")
    *before, last = done.stderr.splitlines()
    assert len(before) == 1 and last.startswith("windfirm: a<b>.csv: is empty")
    (log,) = project.glob(".snakemake/log/*.windfirm.log")
    assert "Error in rule ingest_input" in log.read_text()


def test_a_crash_is_told_by_its_last_line_and_its_log(tmp_path):
    log = tmp_path / "job.log"
    log.write_text("2026-01-01 00:00:00,0 INFO windfirm Started\nTraceback:\n x\nKeyError: 'a'\n")
    message = answers.failure([("draw", [str(log)])], ["RuleException"])
    assert message == f"draw failed with KeyError: 'a'\nIts traceback is in {log}."


def test_of_a_failed_group_only_the_job_at_fault_is_named(tmp_path):
    stamp = "2026-01-01 00:00:00,0"
    started = f"{stamp} INFO windfirm Started\n"
    logs = {
        "finished": f"{started}{stamp} INFO windfirm Wrote 2 files\n",
        "killed": started,
        "bad": f"{started}{stamp} ERROR windfirm \nwindfirm: scada.csv: is empty.\n",
    }
    for rule, text in logs.items():
        (tmp_path / rule).write_text(text)

    def told(*rules):
        return answers.failure([(rule, [str(tmp_path / rule)]) for rule in rules], ["In group"])

    assert told("finished", "unstarted", "bad") == "scada.csv: is empty."
    assert told("finished", "unstarted", "killed").startswith("killed was stopped")
    assert told("killed", "bad").startswith("scada.csv: is empty.\nkilled was stopped")
    assert told("finished", "unstarted") == "unstarted failed before it began."


@pytest.fixture
def wordy(tmp_path):
    """Results in which every study has as much to say as it may."""
    for study in study_names():
        assumed = [
            {"key": f"{study}.plant.price_{n}", "what": f"part {n} at $5/kW", "main": n < 4}
            for n in range(30)
        ]
        said = {
            "headline": "The answer has words. " * 11,
            "input_kind": "public input (fast_wind, load); synthetic input (regulation_signal)",
            "money": "US dollars of 2023, with some prices in US dollars of 2010",
            "scaled": "",
            "inherited": assumed,
            "warnings": [f"Warning {n} runs on. " * 7 for n in range(2)],
        }
        (tmp_path / study).mkdir()
        (tmp_path / study / "headline.json").write_text(json.dumps(said))
        (tmp_path / study / "conclusions.csv").write_text("verdict,basis\nholds,tested\n")
    return tmp_path


@pytest.mark.parametrize("columns", [80, 100])
def test_one_study_and_all_seven_fit_a_screen_and_nothing_is_dropped_unsaid(
    wordy, columns, monkeypatch
):
    monkeypatch.setenv("COLUMNS", str(columns))
    one, seven = (
        answers.answers(["hybrid_block"], wordy, 20),
        answers.answers(study_names(), wordy, 45),
    )
    assert len(one) <= 20 and len(seven) <= 45 and max(map(len, one + seven)) <= columns
    one, seven = (" ".join(" ".join(lines).split()) for lines in (one, seven))
    assert "Warning 1" in one and "(4 of 30)" in one and "hybrid_block.plant.price_3" in one
    assert seven.startswith("firm_farm: ")
    assert seven.count("public and synthetic input") == seven.count("2 warnings") == 7


def test_the_longest_answers_of_seven_scaled_studies_still_fit(wordy, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    longest = {"headline": "Some words " * 23, "scaled": "wind speeds and rivers scaled by 0.758"}
    for file in wordy.glob("*/headline.json"):
        file.write_text(json.dumps(json.loads(file.read_text()) | longest))
    lines = answers.answers(study_names(), wordy, 45)
    assert len(lines) <= 45 and " ".join(" ".join(lines).split()).count("assumes part 0") == 7


def test_a_study_on_the_users_own_file_comes_first_and_keeps_its_warnings(wordy, monkeypatch):
    monkeypatch.setenv("COLUMNS", "100")
    file = wordy / "power_to_gas/headline.json"
    file.write_text(json.dumps(json.loads(file.read_text()) | {"input_kind": "user's input"}))
    own, _, others = "\n".join(answers.answers(study_names(), wordy, 45)).partition("firm_farm: ")
    assert own.startswith("power_to_gas: ") and "! Warning 1" in own and "!" not in others


def test_a_dry_run_has_a_line_for_each_rule_and_a_study_may_follow_the_config(windfirm, project):
    done = windfirm("run", "-n", "--configfile", "config/quick.yaml", "firm_farm", cwd=project)
    lines = done.stdout.splitlines()
    assert lines[0] == "These would run because their outputs are missing:"
    assert ["run_firm_farm_notebook", "results/quick/firm_farm/notebook.ipynb"] in map(
        str.split, lines
    )
    assert len(lines) < 12 and not done.stderr and not (project / "results").exists()


def test_a_label_cannot_act_on_the_terminal():
    assert answers.paragraph("a\x1b[2Jb") == "a?[2Jb"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["hybrd"], "no target 'hybrd'. Did you mean 'hybrid_block'?"),
        (["firm", "--dry-run"], "The study is 'firm_farm'"),
        (["market_rules"], "leaves out market_rules. Add it to `studies`"),
        (["--bogus"], "unrecognized arguments: --bogus"),
        (["--config", "run=<mine>"], "take <mine> for a variable"),
    ],
)
def test_a_mistaken_command_gets_one_line(windfirm, project, arguments, said):
    done = windfirm("run", *arguments, cwd=project)
    assert done.returncode == 1 and said in done.stderr and done.stderr.count("\n") == 1


@pytest.mark.slow
def test_a_terminal_gets_a_bar_and_the_flag_gets_snakemakes_own_words(windfirm, project):
    ours, theirs = pty.openpty()
    command = [Path(sys.executable).with_name("windfirm"), "run", WIND]
    environment = {"PATH": os.environ["PATH"], "TERM": "xterm"}
    with subprocess.Popen(command, cwd=project, env=environment, stdout=theirs, stderr=theirs):
        os.close(theirs)
        shown = b""
        # A closed terminal gives an error on Linux, and nothing elsewhere.
        with os.fdopen(ours, "rb", buffering=0) as screen, suppress(OSError):
            while more := screen.read(4096):
                shown += more
    assert b"generate fast wind" in shown and b"jobid" not in shown
    assert shown.rstrip().endswith(b"Results: results/default/")
    assert "jobid" in windfirm("run", WIND, "--forceall", "--full-log", cwd=project).stderr


@pytest.mark.slow
def test_a_finished_run_ends_on_each_answer_and_the_paths(windfirm, quick_build, tmp_path):
    subprocess.run(["cp", "-a", quick_build.folder, tmp_path / "copy"], check=True)
    private = {"PYTHONPATH": str(quick_build.source / "src"), "COLUMNS": "80"}
    configs = ["--configfile", "config/quick.yaml", "mine.yaml"]
    done = windfirm("run", *configs, cwd=tmp_path / "copy", env=os.environ | private)
    assert re.findall(r"^([a-z_]+): ", done.stdout, re.MULTILINE)[:3] == [
        "hybrid_block",
        "storage_value",
        "firm_farm",
    ]
    assert all(f"{study}: " in done.stdout for study in study_names())
    assert len(done.stdout.splitlines()) <= 47
    assert done.stdout.endswith("Results: results/quick/\nReport: results/quick/report.html\n")
    assert "Nothing to be done" in done.stdout and not done.stderr


def borrowing_environment(folder):
    """A new environment that sees this one's packages."""
    venv.create(folder, symlinks=True)
    packages = Path(sysconfig.get_path("purelib", vars={"base": folder}))
    paths = [path for path in sys.path if path.endswith("site-packages")]
    (packages / "borrowed.pth").write_text("\n".join(paths))
    return folder / "bin/python"


@pytest.mark.slow
def test_it_runs_from_a_path_with_a_space_and_with_no_home_to_write_in(project):
    python = borrowing_environment(project / "Ana's env")
    (project / "file").touch()
    private = {"HOME": str(project / "file/home"), "PYTHONPATH": str(workflow_root() / "src")}
    command = [python, "-c", "from windfirm.cli import main; main()", "run", WIND]
    subprocess.run(command, cwd=project, env={"PATH": os.environ["PATH"], **private}, check=True)
    assert (project / WIND).exists()


@pytest.mark.slow
def test_as_a_module_it_takes_the_config_that_it_is_given(tmp_path):
    parent = f"""
rule mine:
    input: "resources/inner/fleet_wind.nc"
    resources: mem_mb=100

module windfirm:
    snakefile: "{workflow_root() / "workflow/Snakefile"}"
    config: config["windfirm"]

use rule * from windfirm as windfirm_*
"""
    quick = yaml.safe_load((workflow_root() / "config/quick.yaml").read_text())
    inner = quick | {"run": "inner", "studies": ["power_to_gas"]}
    (tmp_path / "Snakefile").write_text(parent)
    (tmp_path / "parent.yaml").write_text(json.dumps({"other": 1, "windfirm": inner}))
    command = [sys.executable, "-m", "snakemake", "mine", "-c2", "--configfile", "parent.yaml"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "resources/inner/fleet_wind.nc").exists()

    (tmp_path / "Snakefile").write_text(
        parent.replace("    config:", '    prefix: "a"\n    config:')
    )
    refused = subprocess.run(command, cwd=tmp_path, text=True, capture_output=True)
    assert "prefix is not supported" in refused.stderr


CONDA = """\
#!/usr/bin/env python3
# Stands in for conda. Its environment has the dependencies, and not windfirm.
import json, pathlib, shutil, sys
arguments = sys.argv[1:]
if arguments[0] == "info":
    print(json.dumps({{"platform": "linux-64", "conda_prefix": "{base}"}}))
elif arguments[0] == "config":
    print(json.dumps({{"get": {{"channel_priority": "strict"}}}}))
elif arguments[0] == "--version":
    print("conda 25.1.0")
elif "create" in arguments:
    shutil.copy(arguments[arguments.index("--file") + 1], "{base}/given.yaml")
    prefix = pathlib.Path(arguments[arguments.index("--prefix") + 1])
    shutil.copytree("{base}/template", prefix, symlinks=True, dirs_exist_ok=True)
"""


@pytest.mark.slow
def test_with_conda_the_environment_file_stands_alone_and_jobs_find_the_library(snakemake, project):
    base = project / "conda"
    borrowing_environment(base / "template")
    (base / "bin").mkdir()
    (base / "bin/conda").write_text(CONDA.format(base=base))
    (base / "bin/conda").chmod(0o755)
    (base / "bin/activate").write_text('export PATH="$1/bin:$PATH"')
    environment = os.environ | {"PATH": f"{base / 'bin'}:{os.environ['PATH']}"}
    flags = ["--cores", "1", "--configfile", "config.yaml", "--sdm", "conda"]
    assert "Activating conda" in snakemake(project, WIND, *flags, env=environment).stdout
    assert (project / WIND).exists()
    pins = yaml.safe_load((base / "given.yaml").read_text())["dependencies"][-1]["pip"]
    assert len(pins) > 100 and all(re.match(r"[\w.-]+==\d", pin) for pin in pins)
