# What would ramp limits, fees and forecast rules cost your own farm, in your own market?
#
#   windfirm run --configfile config/examples/own-market.yaml
#
# The prices only show the form: replace them with your own.
run: own-market
studies: [market_rules]

inputs:
  # A year of each, on the same dates, at a step of 15 minutes or less.
  wind_farms: {path: scada.csv, column: Power, units: kW, nameplate_mw: 30, timezone: UTC}
  energy_price: {path: prices.csv, column: Price, units: $/MWh, timezone: UTC}

market_rules:
  currency: USD
  price_year: 2023
  discount_rate: 0.07
  constant_regulation: {up_per_mw_h: 9, down_per_mw_h: 5} # For a market that publishes none.
  forecast: {source: persistence} # Or give the input wind_forecast.
  subsidy: {tax_credit_per_mwh: 0, renewable_credit_per_mwh: 8, monthly_credit_per_mwh: null}
  battery:
    module_power_mw: 1
    module_energy_mwh: 2
    module_maintenance_mw: 0
    round_trip_efficiency: 0.88
    lifetime_years: 15
    capital_cost_per_kw: 250
    capital_cost_per_kwh: 225
    fixed_cost_per_module_year: 15000
