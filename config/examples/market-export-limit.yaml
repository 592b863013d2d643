# Does a battery pay at Azure Sky, if it only shifts energy and saves what an export limit spills?
#
#   windfirm run --configfile config/examples/market-export-limit.yaml
#
# The wind and prices are measured. The limit of 250 MW is invented: the farm has 350 MW.
run: market-export-limit
studies: [firm_farm]

inputs:
  long_wind: {source: ercot_azure_sky_2024}
  day_ahead_price: {source: ercot_dam_2024, select: HB_WEST}

firm_farm:
  promise: {kind: none}
  export_mw: 250
  market: {price: series}
  price_year: 2024
