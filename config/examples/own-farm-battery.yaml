# The cheapest battery that holds your own wind farm to hourly schedules.
#
#   windfirm run --configfile config/examples/own-farm-battery.yaml
#
# This is the method of EPS (2014). For a purchase today, start with own-firm-farm.yaml.
# The answer is in results/own-farm/regulation_sizing/tables/extra_cheapest-batteries.md.
run: own-farm
studies: [regulation_sizing]

inputs:
  # A year or more of the farm's power, at a step of 15 minutes or less.
  # `windfirm inspect scada.csv` shows how the file is read.
  long_wind:
    path: scada.csv
    column: Power
    units: kW
    nameplate_mw: 30
    timezone: UTC
    gaps: keep # Hours with a long gap are left out, and counted in the results.

regulation_sizing:
  # The farm as it is. For another size or converter: [{nameplate_mw: 60, converter_mw: 40}]
  farms: []
  tie: null # No tie line to cover.
  shortfalls_per_year: 12
  discount_rate: 0.05
  money:
    project_years: 20
    interconnection_cost: 500000
    loss_price_per_mwh: 100
    feathered_price_per_mwh: 100 # The value of curtailed wind.

  # The built-in makes have the prices of 2014. To use a quote instead, uncomment these lines and
  # replace their numbers, which only show the form. Then set `currency` and `price_year` too.
  # compared_makes: [quote]
  # makes:
  #   quote:
  #     label: Our quote
  #     capital_cost_per_kw: 150
  #     capital_cost_per_kwh: 250
  #     replacement_cost_per_mwh: 150000
  #     round_trip_efficiency: 0.88
  #     cycle_life: [[0.1, 100000], [0.8, 6000]] # [depth of discharge, cycles]
