# What does it cost to shave your own peak load, and which property of the storage matters most?
#
#   windfirm run --configfile config/examples/own-peak-shaving.yaml
#
# The prices only show the form: replace them with your own.
run: own-peak
studies: [storage_value]

inputs:
  # A whole year. One false reading can become the peak, so spikes are removed.
  load: {path: load.csv, column: Load, units: MW, timezone: UTC, spikes: remove}

storage_value:
  applications: [peak_shaving]
  peak_shaving: {peak_mw: null, reduction: 0.04, charge_start_h: 0, charge_length_h: 6, energy_price_per_mwh: 55}
  currency: USD
  price_year: 2025
  discount_rate: 0.07
  compared_technologies: [lfp]
  technologies:
    lfp:
      label: LFP battery
      round_trip_efficiency: 0.88
      lifetime_years: 15
      capital_cost_per_kwh: 200
      capital_cost_per_kw: 150
      fixed_cost_per_mw_year: 8000
