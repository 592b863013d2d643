"""Ingest one input, and log its quality record."""

import json

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.framework.files import write_dataset
    from windfirm.inputs.ingest import ingest

    entries = json.loads(snakemake.params.entries)
    series = ingest(snakemake.wildcards.series, entries, synthetic_dir=snakemake.params.generated)
    print(json.dumps(json.loads(series.attrs["quality"]), indent=2))
    write_dataset(series, snakemake.output.series)
