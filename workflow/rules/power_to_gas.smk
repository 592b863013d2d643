# Electrolysers and gas turbines against forecast error.

# The first is the one on which plant is sized.
FLEET_INPUTS = CONFIG.inputs_read("power_to_gas")


rule optimise_balancing:
    """Find each scenario's best balancing system, its NPV maps and its sensitivities."""
    input:
        **{name: f"{RESOURCES}/{name}.nc" for name in FLEET_INPUTS[:1]},
    output:
        curves=f"{RESULTS}/power_to_gas/curves.nc",
        designs=f"{RESULTS}/power_to_gas/designs.nc",
        maps=f"{RESULTS}/power_to_gas/maps.nc",
        probabilities=f"{RESULTS}/power_to_gas/probabilities.nc",
        sweeps=f"{RESULTS}/power_to_gas/sweeps.nc",
        parity=f"{RESULTS}/power_to_gas/parity.nc",
    log:
        f"{LOGS}/optimise_balancing.log",
    benchmark:
        f"{BENCHMARKS}/optimise_balancing.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        **analysis(CONFIG, "power_to_gas.analysis.optimise"),
    script:
        "../../scripts/analyse.py"


rule replay_forecast_record:
    """Design for the recorded errors, and run the designs through that time series."""
    input:
        **{name: f"{RESOURCES}/{name}.nc" for name in FLEET_INPUTS},
    output:
        replay=f"{RESULTS}/power_to_gas/replay.nc",
        trace=f"{RESULTS}/power_to_gas/trace.nc",
        errors=f"{RESULTS}/power_to_gas/errors.nc",
        example_day=f"{RESULTS}/power_to_gas/example_day.nc",
    log:
        f"{LOGS}/replay_forecast_record.log",
    benchmark:
        f"{BENCHMARKS}/replay_forecast_record.tsv"
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=10,
    params:
        **analysis(CONFIG, "power_to_gas.analysis.replay"),
    script:
        "../../scripts/analyse.py"
