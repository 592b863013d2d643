# A schedule for each 15 minutes at a contract price, with bands of deviation.
#
#   windfirm run --configfile config/examples/market-bands.yaml
#
# The form follows trade summaries of India's deviation settlement, and is no country's law. The
# wind is synthetic, and the price and lead time are invented: replace them with your own.
run: market-bands
studies: [firm_farm]

inputs:
  long_wind: {synthetic: {days: 365, count: 1}, step_s: 900}

firm_farm:
  promise: {kind: schedule, period_min: 15, notice_min: 90}
  means: [battery]
  market:
    price: 40
    # Within 10% of nameplate, a deviation is settled at the price itself.
    bands:
      - {beyond: 0.10, short: 1.1, long: 0.9}
      - {beyond: 0.15, short: 2, long: 0}
