"""Write the figures and tables of one study's ensemble."""

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.config.figures import Figures
    from windfirm.ensemble.exhibits import write_exhibits
    from windfirm.framework.files import read_dataset

    settings = Figures.model_validate_json(snakemake.params.settings)
    write_exhibits(read_dataset(snakemake.input.ensemble), snakemake.output.exhibits, settings)
