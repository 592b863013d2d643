"""Run the analysis function that a rule names, from its named inputs to its named outputs."""

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.workflow.analyse import analyse

    analyse(
        snakemake.params.function,
        snakemake.params.parameters,
        inputs=dict(snakemake.input.items()),
        outputs=dict(snakemake.output.items()),
        options={"threads": snakemake.threads, **dict(snakemake.wildcards.items())},
        typed=snakemake.params.typed,
    )
