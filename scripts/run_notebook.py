"""Execute a study's notebook on this run's results."""

from windfirm.workflow.job import job
from windfirm.workflow.notebook import execute_notebook

with job(snakemake):
    execute_notebook(snakemake.input.notebook, snakemake.output.notebook, snakemake.params.run)
