"""Retrieve one pinned public file."""

from pathlib import Path

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.inputs.retrieval.download import retrieve
    from windfirm.inputs.retrieval.sources import remote_files

    retrieve(remote_files()[snakemake.wildcards.name], Path(snakemake.output.file))
