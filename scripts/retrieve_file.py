"""Retrieve one pinned public file."""

from pathlib import Path

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.inputs.retrieve import retrieve
    from windfirm.inputs.sources import remote_files

    retrieve(remote_files()[snakemake.wildcards.name], Path(snakemake.output.file))
