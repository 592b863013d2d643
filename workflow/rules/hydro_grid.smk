# Least-cost dispatch of a thermal grid with wind, hydro and pumped storage.

GRID_CASES = {
    f"case_{name}": f"{RESULTS}/hydro_grid/cases/{name}.nc" for name in CONFIG.hydro_grid.case_names
}


rule prepare_grid_series:
    """Lay demand, inflow and each farm's power on the dispatch's time steps."""
    input:
        **{name: f"{RESOURCES}/{name}.nc" for name in CONFIG.inputs_read("hydro_grid")},
    output:
        series=f"{RESULTS}/hydro_grid/series.nc",
    log:
        f"{LOGS}/prepare_grid_series.log",
    benchmark:
        f"{BENCHMARKS}/prepare_grid_series.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        **analysis(CONFIG, "hydro_grid.model.series.prepare_series"),
    script:
        "../../scripts/analyse.py"


rule dispatch_grid_case:
    """Dispatch each case over the whole time series, at a fixed head and at the true one."""
    input:
        series=f"{RESULTS}/hydro_grid/series.nc",
    output:
        **GRID_CASES,
    log:
        f"{LOGS}/dispatch_grid_case.log",
    benchmark:
        f"{BENCHMARKS}/dispatch_grid_case.tsv"
    conda:
        ENVIRONMENT
    threads: min(len(GRID_CASES), 4)
    resources:
        mem_mb=lambda wildcards, threads: 600 + 400 * threads,
        runtime=20 + 5 * len(GRID_CASES),
    params:
        **analysis(CONFIG, "hydro_grid.model.dispatch.dispatch_cases"),
    script:
        "../../scripts/analyse.py"


rule gather_grid_cases:
    """Put the cases side by side."""
    input:
        cases=list(GRID_CASES.values()),
    output:
        cases=f"{RESULTS}/hydro_grid/cases.nc",
    log:
        f"{LOGS}/gather_grid_cases.log",
    benchmark:
        f"{BENCHMARKS}/gather_grid_cases.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        **analysis(CONFIG, "hydro_grid.model.dispatch.gather_cases"),
    script:
        "../../scripts/analyse.py"
