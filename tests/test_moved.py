"""Old import paths lead to today's code, and the project itself uses none of them."""

import ast
import subprocess
import sys
from pkgutil import resolve_name

import pytest

from windfirm.framework.files import workflow_root
from windfirm.moved import MOVED


def test_each_old_path_gives_the_very_object_of_its_new_home():
    assert [old for old, new in MOVED.items() if resolve_name(old) is not resolve_name(new)] == []


def test_a_name_that_never_was_is_still_an_error():
    with pytest.raises(ImportError, match="load_konfig"):
        from windfirm.config import load_konfig  # noqa: F401


def test_an_old_path_runs_as_a_program():
    command = [sys.executable, "-m", "windfirm.reporting.legibility", "--help"]
    assert "--out" in subprocess.check_output(command, text=True)


def imported_by(file):
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module
            yield from (f"{node.module}{mark}{each.name}" for each in node.names for mark in ".:")


def test_the_project_uses_no_old_path():
    folders = ["src", "scripts", "workflow", "benchmarks", "tests"]
    files = [file for each in folders for file in (workflow_root() / each).rglob("*.py")]
    assert [(file, old) for file in files for old in MOVED.keys() & imported_by(file)] == []
