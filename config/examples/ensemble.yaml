# The hybrid block on 20 synthetic wind records. docs/ensembles.md explains the outputs.
#   snakemake --cores 2 ensemble --configfile config/examples/ensemble.yaml
run: ensemble
studies: [hybrid_block]

ensemble:
  seeds: 20
