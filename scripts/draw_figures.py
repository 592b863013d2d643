"""Draw all of a study's figures."""

from pathlib import Path

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.files import read_results
    from windfirm.reporting.figures import write_figures

    results = read_results(snakemake.input.results)
    folder = Path(snakemake.output.figures[0]).parent
    write_figures(snakemake.params.study, results, folder, threads=snakemake.threads)
