# The hybrid block at every combination of three deadbands and two turbine ramp rates.
#   snakemake --cores 2 ensemble --configfile config/examples/ensemble-grid.yaml
run: ensemble-grid
studies: [hybrid_block]

ensemble:
  grid:
    hybrid_block.deadband: [0.005, 0.02, 0.05]
    hybrid_block.turbine.ramp_per_min: [0.1, 0.25]
