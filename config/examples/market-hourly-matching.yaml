# Match 70% of a buyer's load, hour by hour, with wind and a battery.
#
#   windfirm run --configfile config/examples/market-hourly-matching.yaml
#
# The wind and the load are synthetic. For your own load, give {path: load.csv, units: MW}.
run: market-hourly-matching
studies: [firm_farm]

inputs:
  long_wind: {synthetic: {days: 365, count: 1}, step_s: 3600}
  demand: {synthetic: {}}

firm_farm:
  promise: {kind: demand, demand_mw: series, kept: 0.7}
  means: [battery]
  curve_shares: [0.65, 0.75]
