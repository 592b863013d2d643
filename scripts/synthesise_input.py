"""Generate one input's raw files."""

from pathlib import Path

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.inputs.spec import Synthetic
    from windfirm.inputs.synthetic import synthesise

    settings = Synthetic.model_validate_json(snakemake.params.generator["settings"])
    synthesise(snakemake.wildcards.series, settings, Path(snakemake.output.folder))
