# snakemake --profile workflow/profiles/slurm
# docs/cluster.md says how to add a site's account and partition.
__use_yte__: true
__definitions__:
  - import re
  - from windfirm.framework.files import workflow_root
  - from windfirm.inputs.spec import Inputs
  - from windfirm.framework.outline import study_names
  - |
    def rules_of(study):
        text = (workflow_root() / f"workflow/rules/{study}.smk").read_text(encoding="utf-8")
        exhibits = [f"draw_{study}_figures", f"write_{study}_tables", f"run_{study}_notebook"]
        return re.findall(r"^\s*rule (\w+):", text, re.MULTILINE) + exhibits

executor: slurm
# Slurm jobs in the queue at once.
jobs: 100
# Cores of one Slurm job. No rule gains from more; a group runs its rules side by side on them.
cores: 2
# Cores on the submitting host, which only downloads.
local-cores: 2

# Each try asks for twice the memory and time of the one before.
retries: 2
# One failed study or member does not hold up the others.
keep-going: true
rerun-incomplete: true

# A file written on one node may take this many seconds to show on another.
latency-wait: 60
# Every NetCDF has one writer and is renamed into place, and many shared disks refuse HDF5's locks.
precommand: export HDF5_USE_FILE_LOCKING=FALSE

# Jobs last a minute or two, so the plugin's first look after 40 s would be much of the wait.
slurm-init-seconds-before-status-checks: 10
max-status-checks-per-second: 1
max-jobs-per-timespan: 10/1s

# A rule runs for seconds, which is less than Slurm takes to start it. So a study is one Slurm job,
# and inputs and members go in batches.
groups:
  synthesise_input: inputs
  ingest_input: inputs
  ?for name in Inputs.model_fields:
    ?f"generate_{name}": inputs
  ?for study in study_names():
    ?f"generate_{study}_inputs": inputs
    ?for rule in rules_of(study):
      ?rule: ?study
    ?f"run_{study}_member": ?f"{study}_members"
    ?f"gather_{study}_members": ?f"{study}_ensemble"
    ?f"show_{study}_ensemble": ?f"{study}_ensemble"
group-components:
  inputs: 7
  ?for study in study_names():
    ?study: 100
    ?f"{study}_members": 10
