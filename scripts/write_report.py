"""Write the run's report."""

import json
from pathlib import Path

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.reporting.page.write import write_report

    write_report(
        json.loads(snakemake.params.settings),
        results=Path(snakemake.output.page).parent,
        series=snakemake.input.series,
        ensemble_files=snakemake.input.ensemble,
        threads=snakemake.threads,
    )
