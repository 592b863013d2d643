# The papers' conclusions on five seeds of the synthetic input. Build the target `ensemble`.
run: seeds
studies: [hybrid_block, storage_value, market_rules, hydro_grid, regulation_sizing, power_to_gas]
ensemble: {seeds: 5, conclusions: true}
