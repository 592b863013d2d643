# The scorecard and the report of the whole run.

from pathlib import Path

from windfirm.reporting.plan import TEMPLATES, input_names, marked, settings_json

REPORT_PAGE = f"{RESULTS}/report.html"
REPORT_FILES = [REPORT_PAGE, f"{RESULTS}/reproduction.csv", f"{RESULTS}/agreement.csv"]
REPORT_FILES.append(f"{RESULTS}/conclusions.csv")


report: "../report/workflow.rst"


rule gather_scorecard:
    """Join the studies' scorecards and conclusions, and count agreement on each basis."""
    input:
        scorecards=[f"{RESULTS}/{study}/reproduction.csv" for study in CONFIG.studies],
        conclusions=[f"{RESULTS}/{study}/conclusions.csv" for study in CONFIG.studies],
    output:
        scorecard=report(f"{RESULTS}/reproduction.csv", category="Whole run"),
        conclusions=report(f"{RESULTS}/conclusions.csv", category="Whole run"),
        agreement=report(f"{RESULTS}/agreement.csv", category="Whole run"),
    log:
        f"{LOGS}/gather_scorecard.log",
    benchmark:
        f"{BENCHMARKS}/gather_scorecard.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        code=fingerprint("windfirm.reporting.agreement", "windfirm.reporting.formats"),
    script:
        "../../scripts/gather_scorecard.py"


rule write_report:
    """Put the findings, exhibits, scorecard, input quality and provenance on one page."""
    input:
        figures=[file for study in CONFIG.studies for file in figure_files(RESULTS, study, ENDINGS)],
        tables=[file for study in CONFIG.studies for file in table_files(RESULTS, study)],
        summaries=[f"{RESULTS}/{study}/summary.json" for study in CONFIG.studies],
        headlines=[f"{RESULTS}/{study}/headline.json" for study in CONFIG.studies],
        conclusions=f"{RESULTS}/conclusions.csv",
        scorecard=f"{RESULTS}/reproduction.csv",
        series=[f"{RESOURCES}/{name}.nc" for name in input_names(CONFIG)],
        ensemble=marked(report, ENSEMBLE_FILES),
        outlines=[outline_file(study) for study in CONFIG.studies],
        templates=sorted(TEMPLATES.glob("[a-z]*.*")),
    output:
        page=report(REPORT_PAGE, category="Whole run"),
    log:
        f"{LOGS}/write_report.log",
    benchmark:
        f"{BENCHMARKS}/write_report.tsv"
    conda:
        ENVIRONMENT
    threads: 2
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        settings=lambda _: settings_json(CONFIG),
        code=fingerprint("windfirm.reporting.page.write"),
    message:
        f"write_report: {REPORT_PAGE}"
    script:
        "../../scripts/write_report.py"


rule report:
    input:
        REPORT_FILES,
        [f"{RESULTS}/{study}/notebook.ipynb" for study in CONFIG.studies],
    message:
        "report: the report and the notebooks"


onsuccess:
    # A page that this build did not ask for may be out of date.
    if any(job.rule.name == "write_report" for job in workflow.dag.jobs):
        print(f"Report: {Path(REPORT_PAGE).resolve()}")
