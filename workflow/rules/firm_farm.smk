# What one farm should buy, to keep a promise or to earn the most.


rule firm_up_farm:
    """Search each mix of curtailment, battery and gas, and test the method out of sample."""
    input:
        **{name: f"{RESOURCES}/{name}.nc" for name in CONFIG.inputs_read("firm_farm")},
    output:
        answer=f"{RESULTS}/firm_farm/answer.nc",
        curve=f"{RESULTS}/firm_farm/curve.nc",
        week=f"{RESULTS}/firm_farm/week.nc",
        fade=f"{RESULTS}/firm_farm/fade.nc",
        monthly=f"{RESULTS}/firm_farm/monthly.nc",
        cash_flow=f"{RESULTS}/firm_farm/cash_flow.nc",
        npv_grid=f"{RESULTS}/firm_farm/npv_grid.nc",
    log:
        f"{LOGS}/firm_up_farm.log",
    benchmark:
        f"{BENCHMARKS}/firm_up_farm.tsv"
    conda:
        ENVIRONMENT
    threads: 2
    resources:
        mem_mb=700,
        runtime=20,
    params:
        **analysis(CONFIG, "firm_farm.analysis.firm_up"),
    script:
        "../../scripts/analyse.py"
