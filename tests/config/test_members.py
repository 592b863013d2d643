import json

import pytest

from windfirm.config.run import load_config
from windfirm.ensemble.plan import Plan
from windfirm.ensemble.run import run_member
from windfirm.errors import UserError
from windfirm.framework.files import workflow_root
from windfirm.framework.outline import study_names

STUDY = "hybrid_block"
OWN_FILE = {"inputs": {"fast_wind": {"path": "scada.csv"}}}


def plan_of(ensemble, *layers):
    config = load_config({"studies": [STUDY], "ensemble": ensemble}, *layers)
    return Plan(config, "resources/x", "results/x")


def tasks_of(ensemble, *layers):
    plan = plan_of(ensemble, *layers)
    return [json.loads(plan.task(STUDY, name)) for name in plan.members[STUDY]]


def test_it_is_off_by_default():
    assert Plan(load_config(), "resources/x", "results/x").files() == []


def test_every_example_has_members():
    examples = list((workflow_root() / "config/examples").glob("ensemble*.yaml"))
    assert examples
    assert all(Plan(load_config(file), "a", "b").members for file in examples)


def test_seeds_count_on_from_the_runs_own_and_keep_its_other_settings():
    wind = {"inputs": {"fast_wind": {"synthetic": {"seed": 7, "days": 2}, "step_s": 20}}}
    own, *others = (task["inputs"]["fast_wind"] for task in tasks_of({"seeds": 3}, wind))
    assert own == "resources/x/fast_wind.nc"
    assert others == [[{"synthetic": {"seed": seed, "days": 2}, "step_s": 20}] for seed in (8, 9)]


def test_a_grid_is_every_combination_laid_over_the_runs_settings():
    grid = {f"{STUDY}.deadband": [0.01, 0.02], f"{STUDY}.turbine.startup_s": [0, 60, 120]}
    tasks = tasks_of({"grid": grid, "seeds": 2}, {STUDY: {"turbine": {"capacity_mw": 50}}})
    found = [(t["parameters"]["deadband"], t["parameters"]["turbine"]["startup_s"]) for t in tasks]
    assert found == [(d, s) for d in (0.01, 0.02) for s in (0, 60, 120) for _ in range(2)]
    assert {task["parameters"]["turbine"]["capacity_mw"] for task in tasks} == {50}


def test_a_grid_repeats_only_the_studies_that_it_changes():
    plan = plan_of({"grid": {f"{STUDY}.deadband": [0.01, 0.02]}}, {"studies": list(study_names())})
    assert list(plan.members) == [STUDY]


def test_a_member_keeps_its_name_and_task_when_the_ensemble_grows():
    small = tasks_of({"seeds": 2, "grid": {f"{STUDY}.deadband": [0.02]}})
    large = tasks_of({"seeds": 3, "grid": {f"{STUDY}.deadband": [0.01, 0.02]}})
    assert small == large[3:5]


def test_a_grid_over_files_depends_on_them_and_refuses_a_missing_one(tmp_path):
    files = [tmp_path / "a.csv", tmp_path / "b.csv"]
    ensemble = {"grid": {"inputs.fast_wind": [{"path": str(file)} for file in files]}}
    files[0].touch()
    with pytest.raises(SystemExit, match=r"b\.csv: no such file"):
        plan_of(ensemble)
    files[1].touch()
    plan = plan_of(ensemble)
    assert [plan.inputs(STUDY, name) for name in plan.members[STUDY]] == [[str(f)] for f in files]


@pytest.mark.parametrize(
    ("ensemble", "message"),
    [
        ({"seed": 5}, "Did you mean 'seeds'"),
        ({"seeds": 5}, "has a synthetic input.*use resamples"),
        ({"seeds": 5, "resamples": 5}, "not both"),
        ({"resample_days": 30}, "does nothing without resamples"),
        ({"resamples": 10_001}, "less than or equal to 10000"),
        ({"resamples": 6000, "grid": {f"{STUDY}.deadband": [0, 0.1]}}, "12,000 members"),
        ({"grid": {f"{STUDY}.dedband": [0.1]}}, "Did you mean 'deadband'"),
        ({"grid": {f"{STUDY}.deadband": [0.1, 7]}}, r": 7\}: deadband: .*less than 1"),
        ({"grid": {f"{STUDY}.deadband": [0, 0.0]}}, "given twice"),
        ({"grid": {f"{STUDY}.deadband": 0.1}}, "valid list"),
        ({"grid": {"hybrid.deadband": [0.1]}}, "Did you mean 'hybrid_block'"),
        ({"grid": {"inputs.fastwind.units": ["kW"]}}, "Did you mean 'fast_wind'"),
        ({"grid": {"inputs.load.step_s": [600]}}, "changes none of the studies"),
        ({"studies": [STUDY]}, "varies hybrid_block"),
        ({"resamples": 2, "studies": ["hybrid"]}, "not a study of this run"),
    ],
)
def test_a_mistake_names_the_file_and_the_cause(tmp_path, ensemble, message):
    file = tmp_path / "mine.yaml"
    file.write_text(json.dumps({"studies": [STUDY], "ensemble": ensemble, **OWN_FILE}))
    with pytest.raises(UserError, match=rf"mine\.yaml: ensemble.*{message}"):
        load_config(file)


def test_a_member_that_cannot_run_says_which_it_is():
    grid = {"inputs.fast_wind.synthetic.days": [0.1]}
    task = tasks_of({"resamples": 2, "grid": grid})[1]
    with pytest.raises(UserError, match=r"member resample-0001_\w+ at .*0\.1.*block_h"):
        run_member(task)
