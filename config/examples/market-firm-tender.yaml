# A firm tender: 80% of each month's energy is owed, and a shortfall costs 1.5 times the tariff.
#
#   windfirm run --configfile config/examples/market-firm-tender.yaml
#
# The form follows trade summaries of India's firm tenders, and is no country's law. The wind is
# synthetic, and the prices are invented: replace them with your own.
run: market-firm-tender
studies: [firm_farm]

inputs:
  long_wind: {synthetic: {days: 365, count: 1}, step_s: 3600}

firm_farm:
  promise: {kind: demand, demand_mw: 5, kept: 0.8, per: month}
  means: [battery]
  market: {price: 55, short_price: 1.5x, long_price: 30}
  curve_shares: [0.85, 0.9]
