"""What holds for every rule."""

import json


def test_the_workflow_lints_clean(snakemake, tmp_path):
    # The linter also asks every rule for a log.
    assert "Congratulations" in snakemake(tmp_path, "--lint").stdout


def test_a_config_mistake_is_a_plain_message(snakemake, tmp_path):
    (tmp_path / "mine.yaml").write_text("hybrid_block: {dedband: 0.01}")
    done = snakemake(tmp_path, "--dry-run", "--configfile", "mine.yaml", check=False)
    assert done.returncode != 0
    assert "mine.yaml: hybrid_block: unknown key 'dedband'. Did you mean 'deadband'?" in done.stdout
    assert "Traceback" not in done.stdout


def test_a_fault_in_a_file_reaches_the_terminal_with_no_traceback(snakemake, tmp_path):
    (tmp_path / "scada.csv").write_text("")
    entry = {"path": "scada.csv", "units": "kW", "nameplate_mw": 2}
    (tmp_path / "mine.yaml").write_text(json.dumps({"inputs": {"fast_wind": entry}}))
    arguments = ["hybrid_block", "--cores", "1", "--configfile", "mine.yaml"]
    done = snakemake(tmp_path, *arguments, check=False)
    assert done.returncode != 0
    assert "scada.csv" in done.stdout.partition("windfirm: ")[2]
    assert "Traceback" not in done.stdout
    assert not list(tmp_path.glob("re*/**/*.nc"))


def test_snakemakes_own_dry_run_is_short_and_names_rules_for_what_they_make(snakemake, tmp_path):
    plan = snakemake(tmp_path, "--dry-run").stdout
    assert len(plan) < 30_000
    assert "rule generate_market_rules_inputs:" in plan and "generate_energy_price" not in plan
