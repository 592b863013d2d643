"""Gather the members of one study's ensemble into one NetCDF, and one CSV."""

import json
from pathlib import Path

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.ensemble.gather import gather
    from windfirm.ensemble.statistics import members_frame
    from windfirm.framework.files import write_dataset, write_text
    from windfirm.reporting.formats import to_csv

    members = [json.loads(Path(file).read_bytes()) for file in snakemake.input.members]
    ensemble = gather(members, **snakemake.params.attrs)
    write_dataset(ensemble, snakemake.output.ensemble)
    frame = members_frame(ensemble).assign(input_kind=ensemble.attrs["input_kind"])
    write_text(snakemake.output.members, to_csv(frame))
