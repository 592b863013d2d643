import pytest

from windfirm.config.run import Config, is_reference, load_config
from windfirm.devtools.config_reference import generated_files
from windfirm.errors import UserError
from windfirm.framework.files import workflow_root


def test_a_file_changes_only_what_it_names():
    changed = load_config({"hybrid_block": {"technologies": {"nas": {"lifetime_years": 15}}}})
    nas = changed.hybrid_block.technologies["nas"]
    assert (nas.lifetime_years, nas.module_energy_mwh) == (15, 0.36)
    assert "flywheel" in changed.hybrid_block.technologies


def test_an_input_replaces_the_earlier_entry_whole():
    first = {"inputs": {"fast_wind": {"path": "a.csv", "units": "kW"}}}
    entry = load_config(first, {"inputs": {"fast_wind": {"path": "b.csv"}}}).inputs.fast_wind
    assert (entry.path, entry.units, entry.synthetic) == ("b.csv", None, None)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("hybrid_block: {dedband: 0.1}", r"hybrid_block: unknown key 'dedband'.*'deadband'"),
        ("hybrid_block: {turbine: {startup: 1}}", r"hybrid_block.turbine: .*'startup_s'"),
        ("studys: []", "Did you mean 'studies'"),
        ("studies: [hybrid]", "Did you mean 'hybrid_block'"),
        ("hybrid_block: {deadband: 5}", r"hybrid_block.deadband: .*less than 1 \(found 5\)"),
        ("hybrid_block: {gas_price_per_mmbtu: .nan}", "finite"),
        ("hybrid_block: {gas_price_per_mmbtu: yes}", "needs a number"),
        (f"hybrid_block: {{time_steps_s: {list(range(1, 300))}}}", "at most 200"),
        ("inputs: {load: feeder.csv}", r"inputs.load: .*\{path: feeder.csv\}"),
        ("run: a\nrun: b", "line 2.*given twice"),
        ("run: a\n\tx: b", "line 2.*not valid YAML"),
        ("- a", "must hold 'key: value' lines"),
    ],
)
def test_a_fault_names_the_file_and_the_place(tmp_path, text, message):
    file = tmp_path / "mine.yaml"
    file.write_text(text)
    with pytest.raises(UserError, match=f"mine.yaml.*{message}"):
        load_config(file, {"run": "later"})


@pytest.mark.parametrize("name", ["../x", "/tmp/x", "a/b", "a\\b", "..", "", "raw", "{x}", "a\n"])
def test_a_run_name_is_one_folder(name):
    with pytest.raises(UserError, match="run:"):
        load_config({"run": name})


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_config_saved_by_notepad_reads(tmp_path, encoding):
    file = tmp_path / "mine.yaml"
    file.write_text("run: Zoë's farm\r\nhybrid_block:\r\n  # deadband: 0.1\r\n", encoding=encoding)
    assert load_config(file).run == "Zoë's farm"


def test_only_shipped_settings_are_compared_with_the_paper():
    assert is_reference(load_config({"run": "renamed"}), "hybrid_block")
    for change in [{"hybrid_block": {"deadband": 0.01}}, {"inputs": {"fast_wind": {"path": "a"}}}]:
        assert not is_reference(load_config(change), "hybrid_block")


def test_the_generated_files_follow_the_schema():
    for path, text in generated_files().items():
        assert path.read_text(encoding="utf-8") == text, f"{path} is out of date: run `make docs`"
    assert load_config() == Config()


@pytest.mark.parametrize("path", sorted(workflow_root().glob("config/examples/*.yaml")))
def test_the_example_configs_are_valid(path):
    assert load_config(path) != load_config()
