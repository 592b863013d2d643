"""Imports point one way."""

import re
import subprocess
import sys
from dataclasses import fields
from pathlib import Path

import pytest

import windfirm
from windfirm.common.sourcecode import closure, direct_imports
from windfirm.framework.contract import Parts, maker
from windfirm.framework.files import workflow_root
from windfirm.framework.outline import outline, study_names
from windfirm.workflow.plan import parts

PACKAGE = Path(windfirm.__file__).parent


def reached_from(folder):
    modules = modules_in(folder)
    assert modules
    return [module.split(".")[1:] for module in closure(*modules) if "." in module]


ORDER = """
moved errors common components framework inputs config reporting studies
workflow ensemble api commands cli devtools
""".split()  # noqa: SIM905

MAY_IMPORT = {
    "parameters": set(),
    "results": {"parameters"},
    "migration": {"parameters", "results"},
    "model": {"parameters", "results"},
    "exhibits": {"parameters", "results"},
    "paper": {"parameters", "results", "exhibits"},
    "analysis": {"parameters", "results", "model"},
}
"""The parts of a study, and the other parts that each may import."""


def modules_in(folder):
    files = (file.relative_to(PACKAGE.parent) for file in (PACKAGE / folder).rglob("*.py"))
    return {".".join(file.with_suffix("").parts).removesuffix(".__init__") for file in files}


def test_every_import_points_down_the_order():
    ranks = {module: ORDER.index(module.split(".")[1]) for module in modules_in("") - {"windfirm"}}
    assert not [
        (module, imported)
        for module, rank in ranks.items()
        for imported in direct_imports(module) - {"windfirm"}
        if ranks[imported] > rank
    ]


@pytest.mark.parametrize("study", study_names())
def test_imports_inside_a_study_point_one_way(study):
    inside = modules_in(f"studies/{study}") - {f"windfirm.studies.{study}"}
    part = {module: module.split(".")[3] for module in inside}
    assert {"parameters", "results", "model", "exhibits", "analysis"} <= set(part.values())
    assert not [
        (module, imported)
        for module in inside
        for imported in direct_imports(module) & inside
        if part[imported] not in {part[module], *MAY_IMPORT[part[module]]}
    ]


@pytest.mark.parametrize(
    ("folder", "most"), [("", 6), ("inputs", 12), *((f"studies/{s}", 6) for s in study_names())]
)
def test_few_modules_lie_loose(folder, most):
    assert len(list((PACKAGE / folder).glob("*.py"))) <= most


def test_only_the_contract_finds_a_studys_parts_by_name():
    files = [*PACKAGE.rglob("*.py"), *workflow_root().glob("workflow/rules/*.smk")]
    naming = [file.name for file in files if "windfirm.studies.{" in file.read_text("utf-8")]
    assert naming == ["contract.py"]


@pytest.mark.parametrize("study", study_names())
def test_each_study_lists_the_parts_that_it_owes_for_mypy_to_check(study):
    folder = PACKAGE / "studies" / study
    owed = [each.name for each in fields(Parts) if outline(study).paper or each.default is not None]
    listed = re.findall(r"(\w+)=\1\b", (folder / "__init__.py").read_text("utf-8"))
    assert listed == owed
    for part in ("figures", "tables"):
        assert all(callable(maker(study, part, each)) for each in getattr(outline(study), part))


@pytest.mark.parametrize("study", study_names())
def test_studies_are_independent(study):
    used = {path[1] for path in reached_from(f"studies/{study}") if path[:-1][:1] == ["studies"]}
    assert used <= {study} | ({"hybrid_block"} if study == "storage_value" else set())


@pytest.mark.parametrize("study", study_names())
def test_outputs_run_no_model_and_models_draw_nothing(study):
    package = f"windfirm.studies.{study}"
    outputs = closure(*parts(study, "figures", "tables", "caveats", "comparison", "conclusions"))
    assert not {f"{package}.analysis", "windfirm.components.compiled"} & set(outputs)
    assert not [name for name in closure(f"{package}.analysis") if ".reporting" in name]


def test_planning_a_run_imports_no_numerical_library():
    code = "import sys, windfirm.workflow.plan, windfirm.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "pandas", "numba", "matplotlib"} & set(loaded)


def test_scripts_stay_short():
    scripts = (workflow_root() / "scripts").glob("*.py")
    assert max(len(script.read_text().splitlines()) for script in scripts) < 40
