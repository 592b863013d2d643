# A baseload contract: a flat 15 MW at a fixed price, whose shortfall is bought at the spot price.
#
#   windfirm run --configfile config/examples/market-baseload.yaml
#
# The wind and spot prices are synthetic, and the contract is invented: replace them with your own.
run: market-baseload
studies: [firm_farm]

inputs:
  long_wind: {synthetic: {days: 365, count: 1}, step_s: 3600}
  # The spot price. Surplus earns the lower of it and the contract price, unless long_price is given.
  short_price: {synthetic: {}}

firm_farm:
  promise: {kind: demand, demand_mw: 15}
  means: [battery]
  market: {price: 55, short_price: series}
