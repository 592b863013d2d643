# The cost of four services from each storage technology, and which property matters most.


rule value_storage:
    """Cost each service and vary every property. One job, so that no simulation is repeated."""
    input:
        **{name: f"{RESOURCES}/{name}.nc" for name in CONFIG.inputs_read("storage_value")},
    output:
        services=f"{RESULTS}/storage_value/services.nc",
        sensitivities=f"{RESULTS}/storage_value/sensitivities.nc",
        readings=f"{RESULTS}/storage_value/readings.nc",
        reanalysis=f"{RESULTS}/storage_value/reanalysis.nc",
        curves=f"{RESULTS}/storage_value/curves.nc",
        cost_targets=f"{RESULTS}/storage_value/cost_targets.nc",
        wide_ranges=f"{RESULTS}/storage_value/wide_ranges.nc",
    log:
        f"{LOGS}/value_storage.log",
    benchmark:
        f"{BENCHMARKS}/value_storage.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=700,
        runtime=10,
    params:
        **analysis(CONFIG, "storage_value.analysis.value_storage"),
    script:
        "../../scripts/analyse.py"
