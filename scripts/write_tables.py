"""Write a study's tables, headline numbers and comparison with its paper."""

import json
from pathlib import Path

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.framework.files import read_results, write_text
    from windfirm.reporting.conclusions import judge
    from windfirm.reporting.formats import to_csv
    from windfirm.reporting.scorecard import score
    from windfirm.reporting.tables import write_headline, write_summary, write_tables

    study = snakemake.params.study
    results = read_results(snakemake.input.results)
    write_tables(study, results, Path(snakemake.output.tables[0]).parent)
    write_summary(study, results, snakemake.output.summary)
    scorecard = score(study, results, snakemake.params.comparable)
    write_text(snakemake.output.scorecard, to_csv(scorecard))
    entries = json.loads(snakemake.params.entries)
    write_headline(study, results, snakemake.output.headline, snakemake.params.comparable, entries)
    conclusions = judge(study, results, snakemake.params.shipped_run)
    write_text(snakemake.output.conclusions, to_csv(conclusions))
