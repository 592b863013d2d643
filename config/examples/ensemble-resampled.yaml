# The hybrid block on 20 records pieced together from a measured one. Put your own entry, such as
# {path: scada.csv, units: kW, nameplate_mw: 10.5}, in place of this public turbine.
#   snakemake --cores 2 ensemble --configfile config/examples/ensemble-resampled.yaml
run: ensemble-resampled
studies: [hybrid_block]

inputs:
  fast_wind: {source: aalborg_turbine}

ensemble:
  resamples: 20
  block_h: 6
