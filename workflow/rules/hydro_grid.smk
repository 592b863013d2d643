# Least-cost dispatch of a thermal grid with wind, hydro and pumped storage.


rule prepare_grid_series:
    """Lay demand, inflow and each farm's power on the program's steps."""
    input:
        grid_load=f"{RESOURCES}/grid_load.nc",
        river_flow=f"{RESOURCES}/river_flow.nc",
        mast_wind=f"{RESOURCES}/mast_wind.nc",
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
        **analysis(CONFIG, "hydro_grid.series.prepare_series"),
    script:
        "../../scripts/analyse.py"


rule dispatch_grid_case:
    """Solve one case over the whole record, at a fixed head and at the true one."""
    input:
        series=f"{RESULTS}/hydro_grid/series.nc",
    output:
        schedule=f"{RESULTS}/hydro_grid/cases/{{case}}.nc",
    log:
        f"{LOGS}/dispatch_grid_case_{{case}}.log",
    benchmark:
        f"{BENCHMARKS}/dispatch_grid_case_{{case}}.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=20,
    params:
        **analysis(CONFIG, "hydro_grid.dispatch.dispatch_case"),
    script:
        "../../scripts/analyse.py"


rule gather_grid_cases:
    """Put the cases side by side."""
    input:
        cases=[f"{RESULTS}/hydro_grid/cases/{name}.nc" for name in CONFIG.hydro_grid.case_names],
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
        **analysis(CONFIG, "hydro_grid.dispatch.gather_cases"),
    script:
        "../../scripts/analyse.py"
