# The run's config and folders, and the helpers that every rule uses.

from windfirm.config.run import is_reference, shipped_run
from windfirm.framework.files import workflow_root
from windfirm.workflow.plan import (
    analysis,
    figure_files,
    fingerprint,
    load_run,
    outline_file,
    parts,
    prepare_jobs,
    result_files,
    share_cores,
    study_files,
    table_files,
)

CONFIG = load_run(workflow)
prepare_jobs(workflow)
# As a module of another workflow, these are not ours to change.
OTHERS_RULES = {each.name for each in workflow.rules}

ROOT = workflow_root()
ENVIRONMENT = str(ROOT / "envs/environment.yaml")
RESOURCES = f"resources/{CONFIG.run}"
RESULTS = f"results/{CONFIG.run}"
ENDINGS = CONFIG.figures.endings
LOGS = f"{RESULTS}/logs"
BENCHMARKS = f"{RESULTS}/benchmarks"


onstart:
    share_cores(workflow)
