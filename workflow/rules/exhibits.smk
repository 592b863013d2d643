# What every study makes from its results: figures, tables and a notebook.
# These short jobs wait for the models, so that they fill the cores at the end of a build.
# Each has a message, which Snakemake prints in place of its long lists of files.

from windfirm.reporting.plan import marked

for study in CONFIG.studies:
    other = {"category": study, "subcategory": "Other files"}

    rule:
        name:
            f"draw_{study}_figures"
        input:
            results=result_files(RESULTS, study),
            captions=outline_file(study),
        output:
            figures=marked(report, figure_files(RESULTS, study, ENDINGS)),
        log:
            f"{LOGS}/draw_{study}_figures.log",
        benchmark:
            f"{BENCHMARKS}/draw_{study}_figures.tsv"
        priority: -1
        conda:
            ENVIRONMENT
        threads: 2
        resources:
            mem_mb=1000,
            runtime=10,
        params:
            study=study,
            settings=lambda _: CONFIG.figures.model_dump_json(),
            code=fingerprint(*parts(study, "figures", "caveats"), "windfirm.reporting.figures"),
        message:
            f"draw_{study}_figures: {RESULTS}/{study}/figures/"
        script:
            "../../scripts/draw_figures.py"

    rule:
        name:
            f"write_{study}_tables"
        input:
            results=result_files(RESULTS, study),
            published=list(ROOT.glob(f"config/published/{study}.yaml")),
            tolerances=ROOT / "config/published/tolerances.yaml",
        output:
            tables=marked(report, table_files(RESULTS, study)),
            summary=report(f"{RESULTS}/{study}/summary.json", **other),
            scorecard=report(f"{RESULTS}/{study}/reproduction.csv", **other),
            headline=f"{RESULTS}/{study}/headline.json",
            conclusions=report(f"{RESULTS}/{study}/conclusions.csv", **other),
        log:
            f"{LOGS}/write_{study}_tables.log",
        benchmark:
            f"{BENCHMARKS}/write_{study}_tables.tsv"
        priority: -1
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=700,
            runtime=10,
        params:
            study=study,
            comparable=is_reference(CONFIG, study),
            shipped_run=shipped_run(CONFIG, study),
            entries=lambda _, study=study: raw.study_entries_json(CONFIG, study),
            code=fingerprint(
                *parts(study, "tables", "summary", "caveats", "comparison", "conclusions"),
                "windfirm.reporting.conclusions",
                "windfirm.reporting.tables",
                "windfirm.reporting.scorecard",
            ),
        message:
            f"write_{study}_tables: {RESULTS}/{study}/tables/, summary and conclusions"
        script:
            "../../scripts/write_tables.py"

    rule:
        name:
            f"run_{study}_notebook"
        input:
            notebook=ROOT / f"workflow/notebooks/{study}.py",
            results=result_files(RESULTS, study),
            figures=figure_files(RESULTS, study, ENDINGS),
            tables=table_files(RESULTS, study),
            summary=f"{RESULTS}/{study}/summary.json",
            conclusions=f"{RESULTS}/{study}/conclusions.csv",
        output:
            notebook=report(f"{RESULTS}/{study}/notebook.ipynb", **other),
        log:
            f"{LOGS}/run_{study}_notebook.log",
        benchmark:
            f"{BENCHMARKS}/run_{study}_notebook.tsv"
        priority: -2
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
            runtime=10,
        params:
            run=CONFIG.run,
            code=fingerprint("windfirm.workflow.notebook", "windfirm.reporting.explore"),
        message:
            f"run_{study}_notebook: {RESULTS}/{study}/notebook.ipynb"
        script:
            "../../scripts/run_notebook.py"

    rule:
        name:
            study
        input:
            study_files(RESULTS, study, ENDINGS),
        message:
            f"{study}: all of {RESULTS}/{study}/"
