# Every setting and its default. Put only what differs in a file of your own, and pass that with
# --configfile. `make config-docs` writes this file from the schema, so change a default there.

# Name of the run. Its outputs go to `results/<run>/` and its series to `resources/<run>/`.
run: default

# The studies to build.
studies: [hybrid_block]

# Where each input comes from. An entry replaces the default's entry whole.
inputs:
  # Power of a wind farm every few seconds, with its nameplate.
  fast_wind: {synthetic: {seed: 1}}
  # A frequency regulation signal from -1 to 1, where positive asks for more power.
  regulation_signal: {synthetic: {seed: 1}}
  # A utility's load every few minutes.
  load: {synthetic: {seed: 1}}
  # The real-time price of energy at one place.
  energy_price: {synthetic: {seed: 1}}
  # Prices of up and down regulation.
  regulation_price: {synthetic: {seed: 1}}
  # Power of any number of wind farms, each with its nameplate.
  wind_farms: {synthetic: {seed: 1}}
  # Forecast wind power: one series for the region, or one for each farm.
  wind_forecast: {synthetic: {seed: 1}}
  # Hourly load of a whole grid.
  grid_load: {synthetic: {seed: 1}}
  # Daily flow of the rivers that feed the reservoirs.
  river_flow: {synthetic: {seed: 1}}
  # Wind speed at one or more sites, each with its height.
  mast_wind: {synthetic: {seed: 1}}
  # A year or more of the power of one or more wind farms, each with its nameplate.
  long_wind: {synthetic: {seed: 1}}
  # Power and installed capacity of a region's wind fleet.
  fleet_wind: {synthetic: {seed: 1}}
  # Forecast and actual power of a wind fleet, with its installed capacity.
  fleet_forecast: {synthetic: {seed: 1}}

# How much storage lets wind and a gas turbine deliver flat power, and at what cost?
hybrid_block:
  # How far output may stray from the target, as a share of the target.
  deadband: 0.005
  # `valley_fill` recharges at the lowest turbine level that balances; `prompt` at once.
  recharge: valley_fill
  # The store's energy rating over its deepest drawdown.
  energy_safety_factor: 2.0
  # Yearly rate, as a fraction.
  cost_of_capital: 0.08
  # Price of fuel, $.
  gas_price_per_mmbtu: 5.0
  # Price of CO2, $.
  co2_price_per_t: 25.0
  # Price of NOx, $.
  nox_price_per_t: 750.0
  # The gas turbine.
  turbine:
    # Highest output.
    capacity_mw: 100.0
    # Lowest output while running, as a share of capacity.
    low_limit: 0.4
    # Fastest change of output, as a share of capacity.
    ramp_per_min: 0.25
    # Time from the order to start until it gives power.
    startup_s: 600.0
    # Time that it must give power before it may stop.
    minimum_run_s: 3600.0
    # Length of the investment.
    lifetime_years: 30.0
    # Cost to build, $.
    capital_cost_per_kw: 620.0
    # Fixed operating cost, $.
    fixed_cost_per_kw_year: 10.0
    # Operating cost other than fuel and emissions, $.
    variable_cost_per_mwh: 1.4
    # Fuel of a running 100 MW unit, as [load, flow] pairs. Calibrated to the paper's Table 3.
    fuel_mmbtu_per_h: [[0.0, 191.73], [1.0, 893.0]]
    # CO2 of a running 100 MW unit, as [load, flow] pairs. Calibrated to the paper's Table 2.
    co2_t_per_h: [[0.0, 7.3], [1.0, 34.0]]
    # NOx of a running 100 MW unit, as [load, flow] pairs. Calibrated to the paper's Table 2.
    nox_kg_per_h: [[0.0, 0.0], [0.52, 58.6], [0.52, 2.6], [1.0, 5.0]]
    # If set, CO2 is this times the fuel and `co2_t_per_h` is unused. Natural gas gives 0.0531.
    fuel_co2_t_per_mmbtu: null
  # The wind farm's costs.
  wind:
    # Length of the investment.
    lifetime_years: 20.0
    # Cost to build, $.
    capital_cost_per_kw: 1500.0
    # Operating cost of wind that is not curtailed, $.
    variable_cost_per_mwh: 15.0
    # Credit for wind that is not curtailed, $.
    tax_credit_per_mwh: 0.0
  # The key in `technologies` that the main results use.
  technology: nas
  # Storage technologies to compare. A new key adds one.
  technologies:
    nas:
      # Name in figures and tables.
      label: NaS battery
      # Energy out over energy in. Charge and discharge each take its square root.
      round_trip_efficiency: 0.75
      # Length of the investment.
      lifetime_years: 20.0
      # Power limit of one module.
      module_power_mw: 0.25
      # Energy that one module holds.
      module_energy_mwh: 0.36
      # Steady power that one module draws, for heat or against friction.
      module_maintenance_mw: 0.0022
      # Cost to buy, $.
      capital_cost_per_module: 240000.0
      # Cost to buy, $ for each MW installed.
      capital_cost_per_mw: 0.0
      # Cost to buy, $ for each MWh installed.
      capital_cost_per_mwh: 0.0
      # Fixed operating cost, $.
      fixed_cost_per_module_year: 8000.0
      # Fixed operating cost, $ for each MW installed.
      fixed_cost_per_mw_year: 0.0
      # Limits on long discharges, each with `duration_s` and `share` of the power limit.
      pulse_limits:
        - {duration_s: 30.0, share: 1.0}
        - {duration_s: 300.0, share: 0.9}
        - {duration_s: 900.0, share: 0.8}
        - {duration_s: 1800.0, share: 0.66}
        - {duration_s: 3600.0, share: 0.52}
        - {duration_s: 7200.0, share: 0.38}
        - {duration_s: 10800.0, share: 0.3}
    flywheel:
      label: Flywheel
      round_trip_efficiency: 0.9
      lifetime_years: 20.0
      module_power_mw: 1.5
      module_energy_mwh: 0.005
      module_maintenance_mw: 0.045
      capital_cost_per_module: 720000.0
      capital_cost_per_mw: 0.0
      capital_cost_per_mwh: 0.0
      fixed_cost_per_module_year: 78000.0
      fixed_cost_per_mw_year: 0.0
      pulse_limits: []
    supercapacitor:
      label: Supercapacitor
      round_trip_efficiency: 0.7
      lifetime_years: 20.0
      module_power_mw: null
      module_energy_mwh: null
      module_maintenance_mw: 0.0
      capital_cost_per_module: 0.0
      capital_cost_per_mw: 60000.0
      capital_cost_per_mwh: 143000000.0
      fixed_cost_per_module_year: 0.0
      fixed_cost_per_mw_year: 13000.0
      pulse_limits: []
  # Wind's shares of wind and gas capacity together. Gas alone (0) and 0.4 are always added.
  wind_capacity_shares: [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
  # The sensitivity analysis.
  sweeps:
    # Prices of fuel, $.
    gas_price_per_mmbtu: [4.0, 6.0, 8.0, 10.0]
    # Yearly rates.
    cost_of_capital: [0.06, 0.1, 0.12]
    # Shares of the target.
    deadband: [0.0, 0.02, 0.05, 0.1]
    # Capacity factors to look for among stretches of the wind record.
    capacity_factor: [0.2, 0.25, 0.3, 0.35, 0.4]
  # Parts of the record that stand for other capacity factors.
  stretches:
    # Shortest stretch.
    shortest_days: 5.0
    # Longest stretch.
    longest_days: 9.0
    # A capacity factor with no stretch this near to it is left out.
    tolerance: 0.02
  # The worked example.
  texas:
    # Turbine capacity, and the target.
    gas_mw: 108.0
    # Wind capacity.
    wind_mw: 72.0
    # The stretch of the record nearest to this is used.
    capacity_factor: 0.3
    # Battery modules installed.
    modules: 60
    # Production tax credit, $.
    tax_credit_per_mwh: 21.0
  # Steps to which the wind is averaged. Only whole multiples of the record's step are used.
  time_steps_s: [10.0, 20.0, 30.0, 60.0, 120.0, 300.0, 600.0, 900.0, 1800.0, 3600.0]
