"""What each release offered to programs is all still there."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from windfirm.config.run import load_config

SCRIPT = Path(__file__).with_name("interface.py")


@pytest.fixture(scope="module")
def interfaces(release, tmp_path_factory):
    then = tmp_path_factory.mktemp("interface") / "then.json"
    then.write_text(release.python(SCRIPT))
    now = subprocess.check_output([sys.executable, SCRIPT, then])
    return json.loads(then.read_text()), json.loads(now)


def breaks(then, now):
    """Why a call that was right for the arguments `then` could fail on those `now`."""
    if now is None:
        return "is gone"
    was_required = {name: required for name, _, required in then}
    positions = [[name for name, by_position, _ in each if by_position] for each in (then, now)]
    if lost := was_required.keys() - {name for name, _, _ in now}:
        return f"lost {sorted(lost)}"
    if positions[1][: len(positions[0])] != positions[0]:
        return "has its arguments in another order"
    needed = [name for name, _, required in now if required and not was_required.get(name)]
    return f"needs {needed}" if needed else None


def test_each_kind_of_break_is_noticed():
    a, b, optional = ["a", True, True], ["b", True, True], ["c", True, False]
    assert breaks([a, b], [a, b, optional]) is None
    assert all(breaks([a, b], now) for now in (None, [a], [b, a], [a, optional, b]))
    assert breaks([a], [a, b])


def test_every_function_class_and_argument_is_where_it_was(interfaces):
    then, now = (each["names"] for each in interfaces)
    assert len(then) > 700
    assert not {name: why for name in then if (why := breaks(then[name] or [], now[name]))}


def test_every_flag_is_still_taken(interfaces):
    then, now = (set(each["flags"]) for each in interfaces)
    assert "size --wind-mw" in then <= now


def test_every_config_of_the_release_loads_and_keeps_the_values_that_it_gave(release):
    files = [*release.source.glob("config/examples/*.yaml")]
    files += [release.source / f"config/{run}.yaml" for run in ("default", "public", "quick")]
    files += release.source.glob("config/today.yaml")
    for file in files:
        assert load_config(file).run == re.search(r"^run: (\S+)", file.read_text(), re.M)[1]
    # The release's default.yaml names every key that it had.
    dump = "from windfirm.config import Config; print(Config().model_dump_json(exclude_none=True))"
    then = json.loads(release.python("-c", dump))
    now = load_config(release.source / "config/default.yaml").model_dump(mode="json")

    def within(old, new):
        if isinstance(old, dict):
            return all(within(value, new[key]) for key, value in old.items())
        if isinstance(old, list):
            return all(within(*pair) for pair in zip(old, new, strict=True))
        return old == new

    assert [key for key in then if not within(then[key], now[key])] == []


@pytest.mark.slow
def test_every_target_and_output_is_still_planned(release, snakemake, tmp_path):
    def offered(run):
        rules = re.findall(r"^([a-z_]+)(?: \(.*)?$", run("--list-rules"), re.MULTILINE)
        return {*rules, *re.findall(r"^(\S+/\S+)\t", run("--summary"), re.MULTILINE)}

    old = ["-m", "snakemake", "--snakefile", release.source / "Snakefile"]
    then = offered(lambda flag: release.python(*old, flag, cwd=tmp_path))
    assert {"all", "hybrid_block", "results/default/report.html"} < then
    assert not then - offered(lambda flag: snakemake(tmp_path, flag).stdout)


@pytest.mark.slow
def test_the_releases_own_tests_of_its_commands_and_api_pass_on_todays_code(release):
    tests = ["tests/test_api.py", "tests/commands"]
    command = [sys.executable, "-m", "pytest", "-q", "-m", "not slow", *tests]
    done = subprocess.run(command, cwd=release.source, text=True, capture_output=True)
    assert done.returncode == 0, done.stdout[-4000:]
