# A day-ahead bid whose deviations are all settled at one price: Azure Sky in ERCOT, 2024.
#
#   windfirm run --configfile config/examples/market-one-price.yaml
#
# For two imbalance prices, see config/horns-rev.yaml.
run: market-one-price
studies: [firm_farm]

inputs:
  long_wind: {source: ercot_azure_sky_2024}
  # The farm's own forecast is not public, so the West region's is proxy data for it. It is scaled
  # by 350 MW over this nameplate, which is assumed: it gives the forecast the farm's mean output.
  wind_forecast: {source: ercot_wind_forecast_2024, nameplate_mw: 20700}
  day_ahead_price: {source: ercot_dam_2024, select: HB_WEST}
  short_price: {source: ercot_rtm_2024, select: HB_WEST}
  long_price: {source: ercot_rtm_2024, select: HB_WEST}

firm_farm:
  promise: {kind: bid}
  forecast: wind_forecast
  market: {price: series, short_price: series, long_price: series, gate: "10:00", published: "13:30"}
  price_year: 2024
