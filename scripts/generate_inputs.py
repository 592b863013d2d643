"""Generate some inputs' raw files, ingest them, and log their quality records."""

import json
from pathlib import Path

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.framework.files import write_dataset
    from windfirm.inputs.ingest import ingest
    from windfirm.inputs.spec import Synthetic
    from windfirm.inputs.synthetic import synthesise

    batch = json.loads(snakemake.params.batch)["entries"]
    for (name, entries), path in zip(batch.items(), snakemake.output.series, strict=True):
        folder = Path(snakemake.params.generated, name)
        for index, entry in enumerate(entries):
            synthesise(name, Synthetic(**entry["synthetic"]), folder / str(index))
        series = ingest(name, entries, synthetic_dir=folder)
        print(name, json.dumps(json.loads(series.attrs["quality"]), indent=2))
        write_dataset(series, path)
