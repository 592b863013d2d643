# A village with 2 MW of wind wants a flat 1 MW. What storage does it need, and at what cost?
#
#   windfirm run --configfile config/examples/own-village.yaml
#
# The numbers only show the form: replace them with your own. Any key that you leave out comes from
# the paper's 100 MW plant of 2010, and is listed beside the answer.
run: village
studies: [hybrid_block]

inputs:
  # Two weeks or more, at a step of a minute or less. `windfirm inspect scada.csv` shows how it is read.
  fast_wind: {path: scada.csv, column: Power, units: kW, nameplate_mw: 2, timezone: UTC}

hybrid_block:
  wind_mw: 2
  target_mw: 1 # Leave it out to find the cheapest.
  deadband: 0.02
  reaction_s: 10
  must_run: true
  recharge: prompt
  energy_safety_factor: 1.5
  turbine:
    capacity_mw: 1.2
    low_limit: 0.3
    ramp_per_min: 0.5
    lifetime_years: 20
    capital_cost_per_kw: 1400
    fixed_cost_per_kw_year: 30
    variable_cost_per_mwh: 12
    # Curves are [load, flow] for each 100 MW: 950 is 9.5 MMBtu/MWh at full load.
    fuel_mmbtu_per_h: [[0, 120], [1, 950]]
    fuel_co2_t_per_mmbtu: 0.0531
    nox_kg_per_h: [[0, 0], [1, 40]]
  wind: {lifetime_years: 25, capital_cost_per_kw: 2500, fixed_cost_per_kw_year: 60, variable_cost_per_mwh: 0}
  technology: li_ion
  compared_technologies: []
  technologies:
    li_ion:
      label: Lithium battery
      round_trip_efficiency: 0.85
      lifetime_years: 15
      module_power_mw: 0.1
      module_energy_mwh: 0.1
      capital_cost_per_module: 80000
      fixed_cost_per_module_year: 2000
  currency: USD
  price_year: 2025
  discount_rate: 0.07
  gas_price_per_mmbtu: 15
  carbon_price_per_t: 0
  nox_price_per_t: 0
  sweeps: {gas_price_per_mmbtu: [10, 20, 30]}
  texas: null
