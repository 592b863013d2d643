"""Imports point one way."""

import subprocess
import sys
from pathlib import Path

import pytest

import windfirm
from windfirm.files import workflow_root
from windfirm.outline import study_names
from windfirm.sourcecode import closure

PACKAGE = Path(windfirm.__file__).parent


def reached_from(folder):
    files = (file.relative_to(PACKAGE.parent) for file in (PACKAGE / folder).rglob("*.py"))
    modules = [".".join(file.with_suffix("").parts).removesuffix(".__init__") for file in files]
    assert modules
    return [module.split(".")[1:] for module in closure(*modules) if "." in module]


@pytest.mark.parametrize(
    ("layer", "barred"),
    [
        ("components", {"studies", "reporting", "inputs", "files"}),
        ("inputs", {"studies", "reporting"}),
    ],
)
def test_lower_layers_use_nothing_above_them(layer, barred):
    assert not {parts[0] for parts in reached_from(layer)} & barred


@pytest.mark.parametrize("study", study_names())
def test_studies_are_independent(study):
    used = {parts[1] for parts in reached_from(f"studies/{study}") if parts[:-1][:1] == ["studies"]}
    assert used <= {study} | ({"hybrid_block"} if study == "storage_value" else set())


@pytest.mark.parametrize("study", study_names())
def test_outputs_run_no_model_and_models_draw_nothing(study):
    package = f"windfirm.studies.{study}"
    outputs = closure(*(f"{package}.{name}" for name in ("figures", "tables", "comparison")))
    assert not {f"{package}.analysis", "windfirm.components.compiled"} & set(outputs)
    assert not [name for name in closure(f"{package}.analysis") if ".reporting" in name]


def test_planning_a_run_imports_no_numerical_library():
    code = "import sys, windfirm.workflow.plan, windfirm.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "pandas", "numba", "matplotlib"} & set(loaded)


def test_scripts_stay_short():
    scripts = (workflow_root() / "scripts").glob("*.py")
    assert max(len(script.read_text().splitlines()) for script in scripts) < 40
