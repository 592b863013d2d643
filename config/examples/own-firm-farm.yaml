# The cheapest way for your own 30 MW farm to keep hourly schedules, at a quote in euros.
#
#   windfirm run --configfile config/examples/own-firm-farm.yaml
#   windfirm firm --configfile config/examples/own-firm-farm.yaml --report answer.html
#
# The prices only show the form: replace them with your own.
run: own-firm-farm
studies: [firm_farm]

inputs:
  # A year or more, at a step of 15 minutes or less. `windfirm inspect scada.csv` shows how it is read.
  long_wind: {path: scada.csv, column: Power, units: kW, nameplate_mw: 30, timezone: UTC, gaps: keep}

firm_farm:
  # Each hour is declared 30 minutes ahead, and kept to within 2% of nameplate in 98% of hours.
  promise: {kind: schedule, period_min: 60, notice_min: 30, tolerance: 0.02, kept: 0.98}
  means: [battery]
  # To try the battery that you were offered, and search only for its controller:
  # fixed: {battery_mw: 10, battery_mwh: 20}
  currency: €
  price_year: 2026
  discount_rate: 0.06
  energy_price_per_mwh: 70
  battery:
    capital_cost_per_kw: 200
    capital_cost_per_kwh: 160
    # Fixed O&M a year. This quote's O&M includes no augmentation.
    fixed_cost_share: 0.02
    fade_paid_by_upkeep: 0
    round_trip_efficiency: 0.88
    lifetime_years: 20
