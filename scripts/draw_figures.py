"""Draw all of a study's figures."""

from pathlib import Path

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.config.figures import Figures
    from windfirm.framework.files import read_results
    from windfirm.reporting.figures import write_figures

    results = read_results(snakemake.input.results)
    folder = Path(snakemake.output.figures[0]).parent
    settings = Figures.model_validate_json(snakemake.params.settings)
    study, threads = snakemake.params.study, snakemake.threads
    write_figures(study, results, folder, threads=threads, settings=settings)
