# A small run that touches every rule, for tests and for trying a set-up. Its numbers mean little.
run: quick

inputs:
  fast_wind: {synthetic: {days: 1}}

hybrid_block:
  wind_capacity_shares: [0.0, 0.4, 0.6]
  sweeps:
    gas_price_per_mmbtu: [10]
    cost_of_capital: [0.12]
    deadband: [0.05]
    capacity_factor: [0.2]
  stretches: {shortest_days: 0.3, longest_days: 0.6}
