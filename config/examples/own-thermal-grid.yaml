# What do wind and a battery add to the cost of your own thermal grid, which has no dam?
#
#   windfirm run --configfile config/examples/own-thermal-grid.yaml
#
# The plants and prices only show the form: replace them with your own.
run: own-grid
studies: [hydro_grid]

inputs:
  # A year of load, and of one wind farm's power, on the same dates.
  grid_load: {path: load.csv, column: Load, units: MW, timezone: UTC}
  long_wind: {path: scada.csv, column: Power, units: kW, nameplate_mw: 30, timezone: UTC}

hydro_grid:
  hydro: null
  currency: USD
  price_year: 2025
  discount_rate: 0.07
  carbon_price_per_t: 50
  reserve_margin: 0.15
  reserve_held_as: capacity
  generators:
    - {name: cycle, label: Combined cycle, capacity_mw: 300, efficiency: 0.54, fuel_price_per_gj: 7,
       variable_cost_per_mwh: 2.3, co2_t_per_gj: 0.053, ramp_up_h: 1, ramp_down_h: 1}
    - {name: peaker, label: New engines, efficiency: 0.4, fuel_price_per_gj: 9,
       variable_cost_per_mwh: 8, co2_t_per_gj: 0.053, new_capacity_cost_per_mw_year: 120000}
  wind_farms: [{name: ridge, label: Ridge, input: long_wind}]
  wind_cost_per_mw_year: 190000
  battery: {capital_cost_per_kw: 250, capital_cost_per_kwh: 180, round_trip_efficiency: 0.88, lifetime_years: 20}
  cases: # The first is the base, against which the others are costed.
    - {name: today, label: Today}
    - {name: wind, label: Wind, wind_mw: {ridge: 200}}
    # A battery's saving is measured against the same case without it, such as the one above.
    - {name: quoted, label: Wind and a 50 MW battery, wind_mw: {ridge: 200}, battery: {power_mw: 50, hours: 4}}
    - {name: best, label: Wind and the best battery, wind_mw: {ridge: 200}, battery: {}}
