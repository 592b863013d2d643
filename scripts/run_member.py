"""Run one member of an ensemble."""

import json

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.ensemble.run import run_member
    from windfirm.framework.files import write_text

    write_text(snakemake.output.member, json.dumps(run_member(json.loads(snakemake.params.task))))
