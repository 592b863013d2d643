"""Execute a study's notebook on this run's results."""

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.workflow.notebook import execute_notebook

    execute_notebook(snakemake.input.notebook, snakemake.output.notebook, snakemake.params.run)
