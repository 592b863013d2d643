# windfirm: what it costs to make wind power firm. See README.md.

from snakemake.utils import min_version

min_version("9.27")


include: "workflow/rules/common.smk"
include: "workflow/rules/inputs.smk"


for study in CONFIG.studies:

    include: f"workflow/rules/{study}.smk"


include: "workflow/rules/exhibits.smk"
include: "workflow/rules/ensemble.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/retries.smk"


rule all:
    default_target: True
    input:
        [study_files(RESULTS, study, ENDINGS) for study in CONFIG.studies],
        ENSEMBLE_FILES,
        REPORT_FILES,
    message:
        f"all: all of {RESULTS}/"


rule figures:
    input:
        [figure_files(RESULTS, study, ENDINGS) for study in CONFIG.studies],
    message:
        "figures: every figure"


rule tables:
    input:
        [table_files(RESULTS, study) for study in CONFIG.studies],
    message:
        "tables: every table"
