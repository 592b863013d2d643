"""Join the studies' scorecards and conclusions, and count agreement on each basis."""

from windfirm.workflow.job import job

with job(snakemake):
    from windfirm.framework.files import write_text
    from windfirm.reporting.agreement import count_agreement, read_scorecards
    from windfirm.reporting.formats import to_csv

    scorecard = read_scorecards(snakemake.input.scorecards)
    write_text(snakemake.output.scorecard, to_csv(scorecard))
    write_text(snakemake.output.agreement, to_csv(count_agreement(scorecard)))
    write_text(snakemake.output.conclusions, to_csv(read_scorecards(snakemake.input.conclusions)))
