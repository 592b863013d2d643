# The electrolysers and gas engines that best cover the forecast errors of your own 300 MW farm.
#
#   windfirm run --configfile config/examples/own-power-to-gas.yaml
#
# The answer is in results/own-power-to-gas/power_to_gas/tables/table-05_optimal-designs.md.
# The prices and plant below only show the form: replace them with your own.
run: own-power-to-gas
studies: [power_to_gas]

inputs:
  # A year or more of day-ahead forecasts and outcomes. `windfirm inspect farm.csv` shows how the
  # file is read.
  fleet_forecast: {path: farm.csv, column: [Forecast, Actual], units: MW, nameplate_mw: 300, timezone: UTC}

power_to_gas:
  wind_capacity_mw: 300
  design_for: recorded # The farm's own errors, in place of the paper's Gaussian.
  currency: EUR
  price_year: 2025
  lifetime_years: 25
  discount_rate: 0.06
  tax_rate: 0.25
  depreciation_years: 15
  fuel_price_factor: 1

  compared_scenarios: [Ours]
  scenarios:
    Ours:
      electricity_price_per_mwh: 80
      unbalance_cost_per_mwh: 160 # The imbalance charge on a shortfall.
      surplus_price_per_mwh: 40 # What wind above the declared power earns. With 0 it is curtailed.
      gas_price_per_mwh: 38
      carbon_price_per_t: 70
      hydrogen_price_per_kg: 5
      electrolyser_investment_per_kw: 1800
  electrolyser: {efficiency: 0.62, fixed_cost_share: 0.03, variable_cost_per_mwh: 2}

  compared_turbines: [engine]
  turbines:
    engine: {label: Gas engine, unit_mw: 4.5, efficiency: 0.46, investment_per_kw: 750,
             fixed_cost_per_kw_year: 12, variable_cost_per_mwh: 6, minimum_load: 0.3}
