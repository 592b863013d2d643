# A battery and gas storage that hold a wind farm to its schedule.


rule size_regulation_stores:
    """Simulate and cost each battery and gas storage, and find the cheapest battery."""
    input:
        long_wind=f"{RESOURCES}/long_wind.nc",
    output:
        farms=f"{RESULTS}/regulation_sizing/farms.nc",
        needs=f"{RESULTS}/regulation_sizing/needs.nc",
        battery=f"{RESULTS}/regulation_sizing/battery.nc",
        life=f"{RESULTS}/regulation_sizing/life.nc",
        search=f"{RESULTS}/regulation_sizing/search.nc",
        gas=f"{RESULTS}/regulation_sizing/gas.nc",
        opening=f"{RESULTS}/regulation_sizing/opening.nc",
        plans=f"{RESULTS}/regulation_sizing/plans.nc",
        counting_example=f"{RESULTS}/regulation_sizing/counting_example.nc",
        smallest=f"{RESULTS}/regulation_sizing/smallest.nc",
        replay=f"{RESULTS}/regulation_sizing/replay.nc",
    log:
        f"{LOGS}/size_regulation_stores.log",
    benchmark:
        f"{BENCHMARKS}/size_regulation_stores.tsv"
    conda:
        ENVIRONMENT
    threads: 2
    resources:
        mem_mb=800,
        runtime=10,
    params:
        **analysis(CONFIG, "regulation_sizing.analysis.size_stores"),
    script:
        "../../scripts/analyse.py"


rule trip_tie_line:
    """Follow frequency after the loss of the tie."""
    output:
        frequency=f"{RESULTS}/regulation_sizing/frequency.nc",
    log:
        f"{LOGS}/trip_tie_line.log",
    benchmark:
        f"{BENCHMARKS}/trip_tie_line.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=400,
        runtime=10,
    params:
        **analysis(CONFIG, "regulation_sizing.model.frequency.trip_tie"),
    script:
        "../../scripts/analyse.py"
