# Would a battery have paid at Horns Rev in 2017? The farm bids its real day-ahead forecast in
# western Denmark, and settles its deviations at the real regulating prices.
#
#   windfirm run --configfile config/horns-rev.yaml
#
# docs/market.md has the method, and docs/data-sources.md describes the files.
run: horns-rev
studies: [firm_farm]

inputs:
  long_wind: {source: horns_rev_2017}
  wind_forecast: {source: horns_rev_forecast_2017}
  day_ahead_price: {source: nord_pool_day_ahead_2017}
  short_price: {source: nord_pool_regulating_2017, column: DK1 Up}
  long_price: {source: nord_pool_regulating_2017, column: DK1 Down}

firm_farm:
  promise: {kind: bid}
  forecast: wind_forecast
  market: {price: series, short_price: series, long_price: series, gate: "12:00"}
  # The battery keeps its default prices. They are US dollars of 2023, and the results say so.
  currency: EUR
  price_year: 2017
