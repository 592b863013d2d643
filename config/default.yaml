# Every setting and its default. Put only what differs in a file of your own, and pass that with
# --configfile. `make docs` writes this file from the schema, so change a default there.

# Name of the run. Its outputs go to `results/<run>/` and its series to `resources/<run>/`.
run: default

# The studies to build.
studies: [hybrid_block, storage_value, market_rules, hydro_grid, regulation_sizing, power_to_gas, firm_farm]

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
  # What the farm's energy earns. It is read if `firm_farm.market.price` is `series`.
  day_ahead_price: {synthetic: {seed: 1}}
  # What a shortfall costs. It is read if `firm_farm.market.short_price` is `series`.
  short_price: {synthetic: {seed: 1}}
  # What a surplus earns. It is read if `firm_farm.market.long_price` is `series`.
  long_price: {synthetic: {seed: 1}}
  # The profile that the farm owes a buyer. It is read if the promise's demand is `series`.
  demand: {synthetic: {seed: 1}}

# How much storage lets wind and a gas turbine deliver flat power, and at what cost?
hybrid_block:
  # How far output may stray from the target, as a share of the target.
  deadband: 0.005
  # `valley_fill` recharges at the lowest turbine level that balances. `dips_first` fills the
  # dips in the turbine's output before it does so, as the paper does. `prompt` recharges at
  # once.
  recharge: valley_fill
  # How late the gas turbine responds to a change in the wind. In the paper it has no delay.
  reaction_s: 0.0
  # The gas turbine never stops: wind is curtailed to keep it at its minimum stable load.
  must_run: false
  # The storage's energy rating over its deepest discharge.
  energy_safety_factor: 2.0
  # The discount rate, as a yearly fraction.
  cost_of_capital: 0.08
  # Fuel price.
  gas_price_per_mmbtu: 5.0
  # Carbon price.
  co2_price_per_t: 25.0
  # NOx price.
  nox_price_per_t: 750.0
  # The gas turbine.
  turbine:
    # Highest output.
    capacity_mw: 100.0
    # Minimum stable load, as a share of capacity.
    low_limit: 0.4
    # Fastest change of output, as a share of capacity.
    ramp_per_min: 0.25
    # Time from the order to start until it gives power.
    startup_s: 600.0
    # Time that it must give power before it may stop.
    minimum_run_s: 3600.0
    # Length of the investment.
    lifetime_years: 30.0
    # Capital cost.
    capital_cost_per_kw: 620.0
    # Fixed O&M.
    fixed_cost_per_kw_year: 10.0
    # Variable O&M, without fuel and emissions.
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
    # Capital cost.
    capital_cost_per_kw: 1500.0
    # Fixed O&M. The paper has none.
    fixed_cost_per_kw_year: 0.0
    # Variable O&M, on wind that is not curtailed.
    variable_cost_per_mwh: 15.0
    # Production tax credit, on wind that is not curtailed.
    tax_credit_per_mwh: 0.0
  # The currency of all prices, such as EUR. It labels them and converts nothing.
  currency: USD
  # The year of all prices. It labels them and converts nothing.
  price_year: 2010
  # Wind capacity of the block in the headline. By default 40% of wind and gas together.
  wind_mw: null
  # Flat output of the block in the headline. By default the cheapest of the scan.
  target_mw: null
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
      # Capital cost of one module.
      capital_cost_per_module: 240000.0
      # Capital cost for each MW installed.
      capital_cost_per_mw: 0.0
      # Capital cost for each MWh installed.
      capital_cost_per_mwh: 0.0
      # Fixed O&M of one module.
      fixed_cost_per_module_year: 8000.0
      # Fixed O&M for each MW installed.
      fixed_cost_per_mw_year: 0.0
      # Fixed O&M for each MWh installed.
      fixed_cost_per_mwh_year: 0.0
      # For a technology without modules, the most MW for each MWh installed. Null sets no limit.
      max_c_rate: null
      # Limits on long discharges, each with `duration_s` and `share` of the power limit. For a NaS
      # module, `nas_thesis` names the two of Hittinger (2012), and `nas_handbook` all seven.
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
      fixed_cost_per_mwh_year: 0.0
      max_c_rate: null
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
      fixed_cost_per_mwh_year: 0.0
      max_c_rate: null
      pulse_limits: []
  # The keys in `technologies` that Figure 7 sets beside `technology`. By default, all.
  compared_technologies: null
  # Wind's shares of wind and gas capacity together. Gas alone (0) and 0.4 are always added.
  wind_capacity_shares: [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
  # The sensitivity analysis.
  sweeps:
    # Fuel prices.
    gas_price_per_mmbtu: [4.0, 6.0, 8.0, 10.0]
    # Discount rates.
    cost_of_capital: [0.06, 0.1, 0.12]
    # Shares of the target.
    deadband: [0.0, 0.02, 0.05, 0.1]
    # Capacity factors to look for among stretches of the wind time series.
    capacity_factor: [0.2, 0.25, 0.3, 0.35, 0.4]
  # Stretches of the time series that stand for other capacity factors.
  stretches:
    # Shortest stretch.
    shortest_days: 5.0
    # Longest stretch.
    longest_days: 9.0
    # A capacity factor with no stretch this near to it is left out.
    tolerance: 0.02
  # The paper's worked example. With null it is left out.
  texas:
    # Turbine capacity, and the target.
    gas_mw: 108.0
    # Wind capacity.
    wind_mw: 72.0
    # The stretch of the time series nearest to this is used.
    capacity_factor: 0.3
    # Battery modules installed.
    modules: 60
    # Production tax credit.
    tax_credit_per_mwh: 21.0
  # Steps to which the wind is averaged. Only whole multiples of the input's step are used.
  time_steps_s: [10.0, 20.0, 30.0, 60.0, 120.0, 300.0, 600.0, 900.0, 1800.0, 3600.0]

# Which lowers the cost of grid storage most: less capital cost, more power or energy, longer
# life or higher efficiency?
storage_value:
  # How far output may stray from the target, as a share of the target.
  deadband: 0.005
  # `valley_fill` recharges at the lowest turbine level that balances. `dips_first` fills the
  # dips in the turbine's output before it does so, as the paper does. `prompt` recharges at
  # once.
  recharge: valley_fill
  # How late the gas turbine responds to a change in the wind. In the paper it has no delay.
  reaction_s: 0.0
  # The gas turbine never stops: wind is curtailed to keep it at its minimum stable load.
  must_run: false
  # The storage's energy rating over its deepest discharge.
  energy_safety_factor: 2.0
  # The discount rate, as a yearly fraction.
  cost_of_capital: 0.08
  # Fuel price.
  gas_price_per_mmbtu: 5.0
  # Carbon price.
  co2_price_per_t: 25.0
  # NOx price.
  nox_price_per_t: 750.0
  # The gas turbine.
  turbine:
    # Highest output.
    capacity_mw: 100.0
    # Minimum stable load, as a share of capacity.
    low_limit: 0.4
    # Fastest change of output, as a share of capacity.
    ramp_per_min: 0.25
    # Time from the order to start until it gives power.
    startup_s: 600.0
    # Time that it must give power before it may stop.
    minimum_run_s: 3600.0
    # Length of the investment.
    lifetime_years: 30.0
    # Capital cost.
    capital_cost_per_kw: 620.0
    # Fixed O&M.
    fixed_cost_per_kw_year: 10.0
    # Variable O&M, without fuel and emissions.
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
    # Capital cost.
    capital_cost_per_kw: 1500.0
    # Fixed O&M. The paper has none.
    fixed_cost_per_kw_year: 0.0
    # Variable O&M, on wind that is not curtailed.
    variable_cost_per_mwh: 15.0
    # Production tax credit, on wind that is not curtailed.
    tax_credit_per_mwh: 0.0
  # The currency of all prices, such as EUR. It labels them and converts nothing.
  currency: USD
  # The year of all prices. It labels them and converts nothing.
  price_year: 2010
  # Storage technologies to compare. A new key adds one.
  technologies:
    nas:
      # Name in figures and tables.
      label: NaS battery
      # Energy out over energy in. Charge and discharge each take its square root.
      round_trip_efficiency: 0.8
      # Length of the investment.
      lifetime_years: 20.0
      # Power limit of one module.
      module_power_mw: 0.25
      # Energy that one module holds.
      module_energy_mwh: 0.36
      # Steady power that one module draws, for heat or against friction.
      module_maintenance_mw: 0.0022
      # Capital cost of one module.
      capital_cost_per_module: 240000.0
      # Capital cost for each MW installed.
      capital_cost_per_mw: 0.0
      # Capital cost for each MWh installed.
      capital_cost_per_mwh: 0.0
      # Fixed O&M of one module.
      fixed_cost_per_module_year: 8000.0
      # Fixed O&M for each MW installed.
      fixed_cost_per_mw_year: 0.0
      # Fixed O&M for each MWh installed.
      fixed_cost_per_mwh_year: 0.0
      # For a technology without modules, the most MW for each MWh installed. Null sets no limit.
      max_c_rate: null
      # Limits on long discharges, each with `duration_s` and `share` of the power limit. For a NaS
      # module, `nas_thesis` names the two of Hittinger (2012), and `nas_handbook` all seven.
      pulse_limits:
        - {duration_s: 30.0, share: 1.0}
        - {duration_s: 900.0, share: 0.8}
    li_ion:
      label: Li-ion battery
      round_trip_efficiency: 0.8
      lifetime_years: 10.0
      module_power_mw: null
      module_energy_mwh: null
      module_maintenance_mw: 0.0
      capital_cost_per_module: 0.0
      capital_cost_per_mw: 300000.0
      capital_cost_per_mwh: 500000.0
      fixed_cost_per_module_year: 0.0
      fixed_cost_per_mw_year: 8000.0
      fixed_cost_per_mwh_year: 0.0
      max_c_rate: null
      pulse_limits: []
    flywheel:
      label: Flywheel
      round_trip_efficiency: 0.9
      lifetime_years: 20.0
      module_power_mw: 0.1
      module_energy_mwh: 0.025
      module_maintenance_mw: 0.003
      capital_cost_per_module: 200000.0
      capital_cost_per_mw: 0.0
      capital_cost_per_mwh: 0.0
      fixed_cost_per_module_year: 5000.0
      fixed_cost_per_mw_year: 0.0
      fixed_cost_per_mwh_year: 0.0
      max_c_rate: null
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
      fixed_cost_per_mwh_year: 0.0
      max_c_rate: null
      pulse_limits: []
  # The keys in `technologies` that are costed. Null is all of them.
  compared_technologies: null
  # The services that are costed. An input that none of them needs is not read.
  applications: [regulation, peak_shaving, baseload_wind, load_following_wind]
  # Frequency regulation.
  regulation:
    # Width of the band that is sold. The signal swings half of it each way.
    service_mw: 100.0
    # How often the zero point is reset. Null keeps one zero point for the whole time series.
    interval_s: 900.0
    # `foresight` knows each interval's signal in advance, as in the thesis. `causal` knows only
    # the state of charge as the interval starts, and needs more storage.
    zero_point: foresight
    # Price of the energy that the storage loses.
    energy_price_per_mwh: 50.0
  # Peak shaving.
  peak_shaving:
    # The load is scaled so that its highest value is this. Null keeps the load as it is.
    peak_mw: 100.0
    # Share of that peak that the storage must take off.
    reduction: 0.05
    # Hour at which recharging starts each day, in the load's local time.
    charge_start_h: 23.0
    # How long recharging lasts.
    charge_length_h: 5.0
    # Price of the energy that the storage loses.
    energy_price_per_mwh: 40.0
  # Baseload and load-following wind smoothing.
  wind_smoothing:
    # Wind capacity.
    wind_mw: 67.0
    # `block` is the wind, gas and storage block of the thesis's appendix. `ramp_limit` is the
    # variant in its main text: the storage only limits the farm's ramp.
    model: block
    # `cheapest` takes the block with the cheapest power, as the thesis does, even if its target
    # is above the turbine's capacity and so fails in a calm. `firm` takes no such target.
    target: cheapest
    # For `ramp_limit`, the fastest change of the farm's output, as a share of its capacity.
    ramp_limit_per_10_s: 0.06
    # Price of the energy that the storage loses. Null is the turbine's marginal cost.
    energy_price_per_mwh: null
    # If the load does not cover the wind's time, use the same date and local time of the nearest
    # year that it does cover. The pairing is recorded in Table 3.8.
    pair_years: true
    # Pair the wind's first local day with this day of the load instead.
    load_start: null
  # How the properties are varied.
  variation:
    # The improvement over which a sensitivity is measured, as a share of the property.
    step: 0.05
    # Each property is lowered and raised by this share, and every sensitivity is found again.
    reanalysis: 0.25
    # Multiples of each property at which the cost of service is traced. 1 is always added.
    curve_factors: [0.75, 0.8, 0.85, 0.9, 0.95, 1.0, 1.05, 1.1, 1.15, 1.2, 1.25]
    # With whole modules, a slightly better efficiency saves no module, as the thesis reasons.
    # With false, it saves any that `step` frees. Fractional modules always count them.
    hold_modules: true
  # The cases in which capital cost has met a target.
  cost_target:
    # The target.
    capital_cost_per_kwh: 250.0
    # Added to the target to price a module.
    power_electronics_per_kw: 300.0
    # Technologies that are not batteries keep this share of their price instead.
    cost_shares: {flywheel: 0.5, supercapacitor: 0.5}
  # Sensitivities over wide ranges.
  wide_range:
    # Round-trip efficiency is varied from this to its own value.
    lowest_efficiency: 0.6
    # Maintenance power is varied from this share of a module's power to its own value.
    lowest_maintenance: 0.01

# Which market rule makes wind output steadier at the least cost to wind farms?
market_rules:
  # The market's step. If the farms' time series is coarser, its step is used.
  step_s: 900.0
  # The currency of all prices. It labels the results, and converts nothing.
  currency: USD
  # The year of the subsidies, charges and battery costs below. It only labels the results.
  price_year: 2009
  # Subsidies for each MWh.
  subsidy:
    # Production tax credit.
    tax_credit_per_mwh: 21.0
    # Renewable energy credit in any month that `monthly_credit_per_mwh` does not list.
    renewable_credit_per_mwh: 3.0
    # Renewable energy credit by month. The default is assumed: it falls evenly over 2008 and
    # 2009, through the thesis's range of $5 to $1.50. Null lists no month.
    monthly_credit_per_mwh: {2008-01: 5.0, 2008-02: 4.85, 2008-03: 4.7, 2008-04: 4.54, 2008-05: 4.39, 2008-06: 4.24, 2008-07: 4.09, 2008-08: 3.93, 2008-09: 3.78, 2008-10: 3.63, 2008-11: 3.48, 2008-12: 3.33, 2009-01: 3.17, 2009-02: 3.02, 2009-03: 2.87, 2009-04: 2.72, 2009-05: 2.57, 2009-06: 2.41, 2009-07: 2.26, 2009-08: 2.11, 2009-09: 1.96, 2009-10: 1.8, 2009-11: 1.65, 2009-12: 1.5}
  # Integration fees.
  fees_per_mwh: [2.5, 5.0, 7.5, 10.0]
  # Balancing tariffs on nameplate capacity.
  tariffs_per_mw_month: [680.0, 1090.0]
  # Changes of output allowed without penalty, as shares of nameplate.
  ramp_limits_per_15min: [0.02, 0.05, 0.1, 0.2, 0.4]
  # Penalties for output outside a ramp limit or deadband, as multiples of the regulation price.
  penalties: [0.25, 0.5, 1.0, 2.0, 5.0]
  # Factor on every penalty. The thesis charges excess energy at a quarter of the hourly
  # regulation price (equations 4.5 to 4.11). At 1, each MWh pays the whole price.
  penalty_scale: 0.25
  # Prices to use at every step, such as {up_per_mw_h: 16, down_per_mw_h: 13}. The input
  # `regulation_price` is then not read. Null reads it.
  constant_regulation: null
  # Forecast matching.
  forecast:
    # How far output may stray from the forecast without penalty.
    deadbands: [0.05, 0.1, 0.2, 0.4, 0.6]
    # Whether a deadband is a share of declared `capacity`, as in the thesis's text, or of the
    # `forecast`, as in its equations 4.9 to 4.11.
    deadband_of: capacity
    # `input` reads `wind_forecast`. `persistence` needs none: each farm's forecast is its own
    # available power `persistence_h` earlier.
    source: input
    # How far ahead a persistence forecast is made.
    persistence_h: 6.0
  # The measure of variability.
  variability:
    # Periods to report. Rules are ranked at the shortest one that spans two steps.
    periods_min: [30.0, 120.0, 480.0]
    # `band` weighs every step alike over a band of periods, and is steady on one farm. `thesis`
    # averages tapered `segments` over a few `bins`, and is steady only on a fleet. `auto` is
    # `band`, unless `segments` or `bins` is changed.
    estimator: auto
    # For `band`, the share by which its longest period passes its shortest: 30 to 33 minutes.
    band_width: 0.1
    # For `thesis` and Figure 4.6, parts of the time series whose spectra are averaged.
    segments: 8
    # For `thesis`, frequencies that are averaged around each period.
    bins: 29
  # Wind curtailed as a reserve against falls, as a share of nameplate.
  reserve_share: 0.01
  # The battery.
  battery:
    # Modules at each farm. One gives the value of the first, which is the highest.
    modules: 1
    # Energy out over energy in. Charge and discharge each take its square root.
    round_trip_efficiency: 0.8
    # Energy that one module holds.
    module_energy_mwh: 0.36
    # Limit on charge and discharge at every step. This is the 15-minute pulse rating; the
    # continuous rating is 0.05.
    module_power_mw: 0.2
    # Steady power for heat, bought at the price of energy.
    module_maintenance_mw: 0.0022
    # Capital cost of one module, unless it is given for each kW and kWh.
    capital_cost_per_module: 240000.0
    # With `capital_cost_per_kwh`, this replaces `capital_cost_per_module`. Give one or both.
    capital_cost_per_kw: null
    # Capital cost for each kWh of `module_energy_mwh`.
    capital_cost_per_kwh: null
    # Fixed O&M.
    fixed_cost_per_module_year: 8000.0
    # Length of the investment.
    lifetime_years: 20.0
    # Discount rate, as a fraction. Chapter 4 gives none; this is the rate of chapters 2 and 3.
    cost_of_capital: 0.08
    # How far the battery with perfect information looks ahead.
    foresight_h: 24.0
    # Whether each of its plans may end with any charge, or must end with the `same` as it began,
    # as in the thesis. That makes it miss price spikes that come before a calm.
    plan_ends: free
    # Seed of the evolutionary search for the buy-below and sell-above prices.
    seed: 1
    # Most generations of that search, each of 32 pairs of prices. It ends once it has settled.
    generations: 15
  # The farm in figures that show only one. Null is the one nearest the mean capacity factor.
  example_farm: null

# What does it cost a grid to replace coal with wind, and can a dam provide the backup?
hydro_grid:
  # The reserve, as a share of each step's load.
  reserve_margin: 0.1
  # `energy` adds the reserve to demand and burns fuel for it, as the paper does. `capacity`
  # only keeps that much spare at every step.
  reserve_held_as: energy
  # Paid on the CO2 of every generator, in every case. It counts in the dispatch.
  carbon_price_per_t: 0.0
  # The currency of the prices. It labels sums, and converts none.
  currency: CAD
  # The year of the prices. It labels sums, and converts none. The paper states no year, and
  # takes its plants' costs from a report of 2004.
  price_year: 2004
  # The time step of the dispatch. Every input is averaged to it.
  step_s: 3600.0
  # The thermal plants. Your list replaces this one whole.
  generators:
    - {name: coal, label: Coal, capacity_mw: 4700.0, efficiency: 0.37, fuel_price_per_gj: 1.9, variable_cost_per_mwh: 0.61, co2_t_per_gj: 0.094, ramp_up_h: 3.0, ramp_down_h: 3.0, new_capacity_cost_per_mw_year: null, max_new_capacity_mw: null, added_capacity_cost_per_mw_year: null}
    - {name: gas, label: Combined-cycle gas, capacity_mw: 4000.0, efficiency: 0.49, fuel_price_per_gj: 6.0, variable_cost_per_mwh: 4.36, co2_t_per_gj: 0.056, ramp_up_h: 2.0, ramp_down_h: 2.0, new_capacity_cost_per_mw_year: null, max_new_capacity_mw: null, added_capacity_cost_per_mw_year: null}
    - {name: peak, label: Open-cycle gas, capacity_mw: 0.0, efficiency: 0.3, fuel_price_per_gj: 6.0, variable_cost_per_mwh: 3.95, co2_t_per_gj: 0.056, ramp_up_h: 0.0, ramp_down_h: 0.0, new_capacity_cost_per_mw_year: 66000.0, max_new_capacity_mw: null, added_capacity_cost_per_mw_year: null}
  # The dam. `hydro: null` is a grid with none, which needs no `river_flow`.
  hydro:
    # Most water through the turbines.
    max_outflow_m3_per_s: 1134.0
    # Usable volume of the upper reservoir.
    storage_million_m3: 2000.0
    # How full each reservoir is at the first step, and again at the last.
    start_fill: 0.5
    # Head when the upper reservoir is empty.
    min_head_m: 92.0
    # Head when it is full.
    max_head_m: 106.0
    # Electricity out over the water's energy.
    turbine_efficiency: 0.85
    # Where `rescale` applies, each river is scaled to bring an equal part of this.
    mean_inflow_m3_per_s: 400.0
    # Whether water can be pumped back from a lower reservoir.
    pumping: false
    # The lifted water's energy over electricity in. The paper does not print it.
    pump_efficiency: 0.85
    # Most water through the pumps. Null is `max_outflow_m3_per_s`. The paper does not print it.
    max_pumped_m3_per_s: null
    # Usable volume of the lower reservoir.
    lower_storage_million_m3: 1000.0
  # The kind of battery that cases may have. Its default prices are in US dollars of 2023.
  battery:
    # Energy out over energy in. Charge and discharge each take its square root.
    round_trip_efficiency: 0.85
    # Lowest state of charge, as a share of the capacity that is left. Assumed.
    lowest_charge: 0.05
    # Highest state of charge, as a share of the capacity that is left. Assumed.
    highest_charge: 0.95
    # Most MW for each MWh bought. Prices and ageing tests are of batteries of 1 h or more.
    max_c_rate: 1.0
    # Length of the investment. Cells that wear out sooner are replaced.
    lifetime_years: 15.0
    # Cells are replaced when this share of their capacity is left. Assumed.
    worn_out_capacity: 0.7
    # Temperature of the cells. The degradation model was fitted from 10 to 45 °C.
    temperature_c: 25.0
    # Multiplies the degradation of Gasper et al. (2023), to match a warranty. 0 turns it off.
    fade_factor: 1.0
    # Capital cost for each kW of power.
    capital_cost_per_kw: 356.28
    # Capital cost for each kWh of new capacity.
    capital_cost_per_kwh: 222.63
    # Fixed O&M a year, as a share of the capital cost.
    fixed_cost_share: 0.025
    # Share of the cells whose augmentation the fixed O&M already pays for, as the Baseline's
    # does. A cycle a day loses about this much in 15 years. Give 0 with a quote that leaves it
    # out.
    fade_paid_by_upkeep: 0.15
  # The discount rate that annualises a battery's cost. Other plants' costs are yearly.
  cost_of_capital: 0.05
  # The sites at which cases may put wind.
  wind_farms:
    - {name: north, label: Northern farm, input: mast_wind, series: null, mast: null, turbine_mw: 1.8, hub_height_m: 67.0, power_curve_kw: [[3.0, 0.0], [4.0, 7.0], [5.0, 100.0], [6.0, 227.0], [7.0, 440.0], [8.0, 721.0], [9.0, 978.0], [10.0, 1250.0], [11.0, 1514.0], [12.0, 1672.0], [13.0, 1761.0], [14.0, 1790.0], [15.0, 1800.0], [25.0, 1800.0]], capacity_factor: 0.361}
    - {name: south, label: Southern farm, input: mast_wind, series: null, mast: null, turbine_mw: 2.0, hub_height_m: 113.0, power_curve_kw: [[2.0, 0.0], [3.0, 18.0], [4.0, 56.0], [5.0, 127.0], [6.0, 240.0], [7.0, 400.0], [8.0, 626.0], [9.0, 892.0], [10.0, 1223.0], [11.0, 1590.0], [12.0, 1830.0], [13.0, 1950.0], [14.0, 2050.0], [25.0, 2050.0]], capacity_factor: 0.1645}
  # Exponent of the power law that carries speeds to hub height.
  wind_shear: 0.14
  # Annualised capital cost and fixed O&M of wind turbines.
  wind_cost_per_mw_year: 155000.0
  # The fleets to dispatch. The first is the base, against which the others are costed.
  cases:
    - {name: base, label: Base, capacity_mw: {}, turbines: {}, wind_mw: {}, wind_capacity_mw: null, battery: null}
    - {name: single_medium, label: 'One farm, medium', capacity_mw: {coal: 3700.0}, turbines: {north: 1539}, wind_mw: {}, wind_capacity_mw: null, battery: null}
    - {name: single_high, label: 'One farm, high', capacity_mw: {coal: 2700.0}, turbines: {north: 3078}, wind_mw: {}, wind_capacity_mw: null, battery: null}
    - {name: double_medium, label: 'Two farms, medium', capacity_mw: {coal: 3700.0}, turbines: {north: 778, south: 700}, wind_mw: {}, wind_capacity_mw: 2805.0, battery: null}
    - {name: double_high, label: 'Two farms, high', capacity_mw: {coal: 2700.0}, turbines: {north: 1556, south: 1400}, wind_mw: {}, wind_capacity_mw: 5610.0, battery: null}
  # Changes to the dam, each dispatched as one more case. With no dam there are none.
  hydro_alternatives:
    - {name: storage, label: Added storage, case: null, turbine_factor: 1.0, storage_factor: 2.0, pumping: false}
    - {name: pumps, label: Added pumps, case: null, turbine_factor: 1.0, storage_factor: 1.0, pumping: true}
    - {name: turbines, label: Added turbines, case: null, turbine_factor: 1.5, storage_factor: 1.0, pumping: false}
    - {name: turbines_pumps, label: 'Added turbines, pumps', case: null, turbine_factor: 1.5, storage_factor: 1.0, pumping: true}
    - {name: turbines_storage, label: 'Added turbines, storage', case: null, turbine_factor: 1.5, storage_factor: 2.0, pumping: false}
    - {name: turbines_storage_pumps, label: 'Added turbines, storage, pumps', case: null, turbine_factor: 1.5, storage_factor: 2.0, pumping: true}
  # When to scale speeds to each farm's `capacity_factor` and rivers to `mean_inflow_m3_per_s`.
  # `stand_ins` scales synthetic and public inputs, and leaves your own files as they are.
  rescale: stand_ins
  # When wind or flow that the load's own dates lack may come from the same date and hour of the
  # nearest other year. `stand_ins` allows it for synthetic and public inputs only.
  pair_by_calendar: stand_ins

# How much storage keeps a wind farm on its schedule, and what does it cost?
regulation_sizing:
  # The farms to study. `[]` takes every series of `long_wind` at its own nameplate.
  farms:
    - {series: null, nameplate_mw: 52.0, converter_mw: 50.0, search_converter: true, battery_mwh: [20.0, 25.0, 30.0, 35.0], chosen_battery_mwh: 25.0, reserve_battery_mwh: 42.0, gas_mwh: [200.0, 225.0, 250.0, 300.0], chosen_gas_mwh: 210.0, intercept_mwh: 1.2, gas_intercept_mwh: 4.1, cycle_threshold_mw: 0.5, bin_mw: 2.0, costed_charge_mwh_per_year: 23304.0}
    - {series: null, nameplate_mw: 17.0, converter_mw: 17.0, search_converter: true, battery_mwh: [8.0, 10.0, 12.0, 14.0], chosen_battery_mwh: 10.0, reserve_battery_mwh: null, gas_mwh: [65.0, 75.0, 85.0, 100.0], chosen_gas_mwh: 70.0, intercept_mwh: 1.2, gas_intercept_mwh: 1.34, cycle_threshold_mw: 0.5, bin_mw: 1.0, costed_charge_mwh_per_year: 10739.0}
  # Most schedules in an average year that storage may fail to hold.
  shortfalls_per_year: 12.0
  # A schedule starts from the mean wind of this many minutes before it.
  recent_min: 5.0
  # How a schedule is set when storage is full. `corrected` applies the report's Equation 1,
  # with a target no higher than the capacity. `uncorrected` follows its Table 6: the target is
  # not capped, and full storage gets no correction.
  full_storage: corrected
  # The one-hour controller, and how cycles are counted.
  battery:
    # The controller's target for stored energy, in MWh for each MW of wind.
    slope_h: 0.83
    # Correction factors to tabulate: the share of the gap to the target closed in a schedule.
    factors: [0.2, 0.5]
    # The factor of the summary. It is tabulated too.
    summary_factor: 0.5
    # The factor at which Tables 4 and 5 count cycles.
    life_factor: 0.2
    # The count of cycles behind every cost. Lives are given for both.
    counting: published
    # Width of the classes of depth. A cycle counts at the top of its class.
    depth_bin: 0.02
  # Batteries on offer. A new key adds one. The life curves of `xtreme` and `altair` are
  # calibrated to the report's Table 4.
  makes:
    xtreme:
      # Name in figures and tables. Null is its key.
      label: Xtreme Power lead-acid
      # Capital cost of the power converter.
      converter_cost_per_mw: 500000.0
      # Capital cost of the first packs.
      pack_cost_per_mwh: 850000.0
      # Cost of each later set of packs.
      replacement_cost_per_mwh: 300000.0
      # Energy out over energy in. The defaults are assumed.
      round_trip_efficiency: 0.85
      # [depth of discharge from 0 to 1, cycles to the end of life] pairs, joined and extended by
      # power laws.
      cycle_life: [[0.06, 191000.0], [0.8, 2620.0]]
      # Highest C-rate. The search keeps within it, and a battery of a given size is costed with the
      # packs that its converter needs. Null is no limit.
      most_mw_per_mwh: null
      # Packs are replaced at this age, however little they cycle. Null is the report's: no limit.
      longest_life_years: null
      # Fixed O&M a year, as a share of the cost of converter and packs. The report counts none.
      upkeep_share: 0.0
      # Whether that O&M pays for degradation, as in NREL's Annual Technology Baseline. Packs are
      # then replaced at `longest_life_years` only, however much they cycle.
      upkeep_includes_augmentation: false
    saft:
      label: Saft Li-ion
      converter_cost_per_mw: 500000.0
      pack_cost_per_mwh: 2500000.0
      replacement_cost_per_mwh: 1250000.0
      round_trip_efficiency: 0.88
      cycle_life: [[0.06, 400000.0], [0.8, 3000.0]]
      most_mw_per_mwh: null
      longest_life_years: null
      upkeep_share: 0.0
      upkeep_includes_augmentation: false
    altair:
      label: Altair Li-titanate
      converter_cost_per_mw: 1500000.0
      pack_cost_per_mwh: 2417000.0
      replacement_cost_per_mwh: 1208500.0
      round_trip_efficiency: 0.88
      cycle_life: [[0.06, 321000.0], [0.8, 26900.0]]
      most_mw_per_mwh: null
      longest_life_years: null
      upkeep_share: 0.0
      upkeep_includes_augmentation: false
  # The keys of `makes` to use. Null is all.
  compared_makes: null
  # Discounting and prices.
  money:
    # The year of the prices. It labels sums, and converts none.
    price_year: 2014
    # Length of the project.
    project_years: 20
    # Yearly rate, as a fraction.
    discount_rate: 0.05
    # Building, transformer and breakers. The default is the report's, for any size.
    interconnection_cost: 2250000.0
    # Value of energy lost in the battery.
    loss_price_per_mwh: 100.0
    # Value of curtailed ("feathered") wind. Only the search for the cheapest battery counts it.
    feathered_price_per_mwh: 100.0
    # The currency of the prices. It labels sums, and converts none.
    currency: USD
  # The search for the cheapest battery.
  search:
    # Correction factors to try, here and for the smallest battery and gas storage.
    factors: [0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0]
    # Spacing of the sizes. Null is a round number near 1% of an hour at nameplate.
    step_mwh: null
    # Largest size. Null is 1.25 hours at nameplate, and the intercept.
    largest_mwh: null
    # Spacing of the converter's ratings. Null is a round number near 1% of nameplate.
    step_mw: null
    # Largest rating. Null is the nameplate, rounded up to a step.
    largest_mw: null
  # The six-hour controller, and the cost of gas storage.
  gas:
    # The controller's target for stored energy, in MWh for each MW of wind. It is calibrated to
    # the report's Table 6.
    slope_h: 5.71
    # Correction factors to tabulate. Table 6 uses the highest.
    factors: [0.5, 0.8]
    # Weights of past hours in the weighted schedule, latest first. They sum to 1.
    hour_weights: [0.5, 0.2, 0.1, 0.1, 0.05, 0.05]
    # Emergency capacity, as a share of the need.
    margin: 0.25
    # Electricity from one module's gas.
    module_mwh: 40.91
    # Most modules at one power station.
    modules_per_site: 6
    # Cost of any project. This and the next two are calibrated to the report's totals.
    fixed_cost: 1725000.0
    # Cost of each site.
    site_cost: 3600000.0
    # Cost of each module.
    module_cost: 1325000.0
  # The loss of the tie line. Null is a farm with no such duty.
  tie:
    # The tie is the only line.
    single_line:
      # Import that is lost at once.
      lost_mw: 75.0
      # Battery power that answers it.
      battery_mw: 50.0
      # Power that stored gas then makes, until gas can be scheduled again.
      replaced_mw: 60.0
    # A second line takes most of the flow. Null leaves this network out.
    second_line:
      # Import that is lost at once.
      lost_mw: 30.0
      # Battery power that answers it.
      battery_mw: 17.0
      # Power that stored gas then makes, until gas can be scheduled again.
      replaced_mw: 30.0
    # Time for which the battery must carry on, until a gas turbine has started.
    start_up_min: 20.0
    # Power of a design to cost beside the computed ones: the report's, with a second line. Null
    # is no such design.
    proposed_battery_mw: 25.0
    # Its battery's energy.
    proposed_battery_mwh: 14.0
    # Its gas storage, margin included.
    proposed_gas_mwh: 262.5
    # Time after the trip for which frequency is followed.
    simulated_s: 30.0
    # The power system.
    grid:
      # Frequency before the trip.
      nominal_hz: 60.0
      # Load before the trip.
      load_mw: 450.0
      # Rating of the generators that stay connected.
      online_mva: 600.0
      # Their inertia constant, H.
      inertia_s: 4.0
      # Change in load over change in frequency, both per unit.
      load_damping: 1.5
      # Fall in frequency, per unit, that asks for the generators' whole rating.
      governor_droop: 0.05
      # Time constant of governors and turbines.
      governor_lag_s: 2.0
      # Most that the governors can add.
      spinning_reserve_mw: 15.0
      # Fall in frequency at which the battery gives its whole rating.
      battery_full_output_hz: 0.5
      # Time constant of the battery's converter.
      battery_lag_s: 0.1
      # Falls in frequency at which each stage of load is shed.
      shedding_drops_hz: [1.0, 1.3, 1.5]
      # Share of the load that one stage sheds.
      shed_share: 0.07

# Which mix of electrolysers and gas turbines best covers the errors in a day-ahead wind
# forecast?
power_to_gas:
  # The fleet to which both inputs are scaled. For your own farm, give its nameplate.
  wind_capacity_mw: 16000.0
  # The errors for which plant is sized: the Gaussian, or those in `fleet_forecast`.
  design_for: assumed
  # Standard deviation of the Gaussian error, as a share of the forecast.
  error_sd: 0.08
  # Length of the investment.
  lifetime_years: 20
  # Yearly rate, as a fraction.
  discount_rate: 0.07
  # Share of the yearly cash flow, less depreciation, that is taxed away.
  tax_rate: 0.38
  # Years over which plant is written off in equal parts, at most its life; 0 for never.
  depreciation_years: 10.0
  # What turbines pay for fuel, over the gas price. Calibrated to the paper's Table 5.
  fuel_price_factor: 1.1
  # The currency of all prices. It labels the results, and converts nothing. Names that end in
  # `_meur` hold millions of it.
  currency: EUR
  # The year of those prices. It only labels the results.
  price_year: 2015
  # Installed cost over equipment cost. It converts the equipment costs in `sweeps`.
  installation_factor: 1.8
  # CO2 of natural gas.
  gas_co2_kg_per_mwh: 202.0
  # CO2 of the electricity that other plants make.
  grid_co2_kg_per_mwh: 367.0
  # Most gas capacity tried at first, as a share of wind capacity. It widens as needed.
  largest_park_share: 0.4
  # The electrolysers.
  electrolyser:
    # Hydrogen, at its lower heating value, over electricity.
    efficiency: 0.6
    # Fixed O&M, the same in every scenario.
    fixed_cost_per_kw_year: 10.0
    # Fixed O&M for a year, as a share of each scenario's installed cost. If it is given,
    # `fixed_cost_per_kw_year` is not used.
    fixed_cost_share: null
    # Variable O&M, for each MWh of electricity taken.
    variable_cost_per_mwh: 1.5
  # Turbine classes to compare. A new key adds one.
  turbines:
    ad:
      # Name in figures and tables.
      label: Aero-derivative
      # Capacity of one turbine.
      unit_mw: 35.0
      # Nominal electricity over fuel.
      efficiency: 0.4
      # Installed cost.
      investment_per_kw: 500.0
      # Fixed O&M.
      fixed_cost_per_kw_year: 15.0
      # Variable O&M, without fuel and carbon.
      variable_cost_per_mwh: 2.25
      # Minimum stable load, as a share of capacity. At most 0.5.
      minimum_load: 0.5
      # Asked for less, a lone turbine runs at its minimum for part of the step, or curtails wind.
      small_gaps: cycle
      # Efficiency over nominal efficiency as a polynomial in load, constant first (equation 3).
      part_load_coefficients: [0.1481, 2.0642, -1.9151, 0.7035]
    hd:
      label: Heavy duty
      unit_mw: 40.0
      efficiency: 0.35
      investment_per_kw: 390.0
      fixed_cost_per_kw_year: 10.0
      variable_cost_per_mwh: 1.5
      minimum_load: 0.5
      small_gaps: cycle
      part_load_coefficients: [0.1481, 2.0642, -1.9151, 0.7035]
  # Economic scenarios. A new key adds one, and the first added has the headline and maps.
  scenarios:
    Ref:
      # Installed cost, for each kW of electricity taken.
      electrolyser_investment_per_kw: 720.0
      # Multiplies each turbine class's `investment_per_kw`.
      turbine_investment_factor: 1.0
      # Paid for energy that is declared and delivered.
      electricity_price_per_mwh: 65.0
      # Paid for wind above the declared power that no electrolyser takes: the long imbalance price.
      # It must be below the electricity price. At 0, as in the paper, that wind is curtailed.
      surplus_price_per_mwh: 0.0
      # Price of natural gas. Turbines pay `fuel_price_factor` times this.
      gas_price_per_mwh: 25.0
      # Earned by hydrogen. With none it earns the gas price and the carbon price on that gas.
      hydrogen_price_per_kg: null
      # The imbalance charge on energy that is declared and not delivered. That energy also earns no
      # electricity price.
      unbalance_cost_per_mwh: 195.0
      # Earned by hydrogen on top of its price.
      green_gas_incentive_per_mwh: 0.0
      # The carbon price, charged on fuel and credited for the gas that hydrogen replaces.
      carbon_tax_per_t: 15.0
    A:
      electrolyser_investment_per_kw: 270.0
      turbine_investment_factor: 0.8
      electricity_price_per_mwh: 65.0
      surplus_price_per_mwh: 0.0
      gas_price_per_mwh: 25.0
      hydrogen_price_per_kg: null
      unbalance_cost_per_mwh: 195.0
      green_gas_incentive_per_mwh: 0.0
      carbon_tax_per_t: 15.0
    B:
      electrolyser_investment_per_kw: 270.0
      turbine_investment_factor: 0.8
      electricity_price_per_mwh: 65.0
      surplus_price_per_mwh: 0.0
      gas_price_per_mwh: 40.0
      hydrogen_price_per_kg: null
      unbalance_cost_per_mwh: 195.0
      green_gas_incentive_per_mwh: 0.0
      carbon_tax_per_t: 15.0
    C:
      electrolyser_investment_per_kw: 270.0
      turbine_investment_factor: 0.8
      electricity_price_per_mwh: 65.0
      surplus_price_per_mwh: 0.0
      gas_price_per_mwh: 25.0
      hydrogen_price_per_kg: null
      unbalance_cost_per_mwh: 195.0
      green_gas_incentive_per_mwh: 20.0
      carbon_tax_per_t: 40.0
    D:
      electrolyser_investment_per_kw: 270.0
      turbine_investment_factor: 0.8
      electricity_price_per_mwh: 100.0
      surplus_price_per_mwh: 0.0
      gas_price_per_mwh: 38.0
      hydrogen_price_per_kg: null
      unbalance_cost_per_mwh: 300.0
      green_gas_incentive_per_mwh: 0.0
      carbon_tax_per_t: 15.0
    E:
      electrolyser_investment_per_kw: 270.0
      turbine_investment_factor: 0.8
      electricity_price_per_mwh: 65.0
      surplus_price_per_mwh: 0.0
      gas_price_per_mwh: 40.0
      hydrogen_price_per_kg: null
      unbalance_cost_per_mwh: 300.0
      green_gas_incentive_per_mwh: 20.0
      carbon_tax_per_t: 60.0
  # The only scenarios to study. With none given, all are.
  compared_scenarios: null
  # The only turbine classes to study. With none given, all are.
  compared_turbines: null
  # Designs to cost, by scenario and class. The paper's own are costed only on its 16 GW.
  given_designs: {Ref: {ad: {electrolyser_mw: 0.0, turbines: 24.0, probability: 0.905}, hd: {electrolyser_mw: 0.0, turbines: 18.0, probability: 0.907}}, A: {ad: {electrolyser_mw: 0.0, turbines: 25.0, probability: 0.911}, hd: {electrolyser_mw: 60.0, turbines: 18.0, probability: 0.903}}, B: {ad: {electrolyser_mw: 620.0, turbines: 9.0, probability: 0.876}, hd: {electrolyser_mw: 520.0, turbines: 6.0, probability: 0.868}}, C: {ad: {electrolyser_mw: 660.0, turbines: 14.0, probability: 0.898}, hd: {electrolyser_mw: 740.0, turbines: 11.0, probability: 0.902}}, D: {ad: {electrolyser_mw: 0.0, turbines: 33.0, probability: 0.93}, hd: {electrolyser_mw: 240.0, turbines: 21.0, probability: 0.922}}, E: {ad: {electrolyser_mw: 1000.0, turbines: 6.0, probability: 0.93}, hd: {electrolyser_mw: 1020.0, turbines: 5.0, probability: 0.922}}}
  # The sensitivity analysis, over the ranges of the paper's Table 2.
  sweeps:
    # The scenarios from which the settings move.
    scenarios: [Ref, B]
    # Costs before installation. Each is multiplied by `installation_factor`.
    electrolyser_equipment_per_kw: [100.0, 200.0, 300.0, 500.0, 1000.0, 2000.0]
    # Costs before installation, for each turbine class.
    turbine_equipment_per_kw: {ad: [200.0, 250.0, 300.0], hd: [150.0, 200.0, 250.0]}
    # Electricity prices. Any that is not above a scenario's surplus price is left out.
    electricity_price_per_mwh: [40.0, 50.0, 60.0, 70.0, 80.0, 90.0, 100.0]
    # Gas prices.
    gas_price_per_mwh: [20.0, 25.0, 30.0, 35.0, 40.0, 45.0]
    # Imbalance charges on a shortfall.
    unbalance_cost_per_mwh: [0.0, 50.0, 100.0, 150.0, 250.0, 300.0]
    # Carbon prices.
    carbon_tax_per_t: [0.0, 30.0, 45.0, 60.0]
    # Hydrogen incentives.
    green_gas_incentive_per_mwh: [0.0, 10.0, 20.0]
    # Standard deviations of the relative forecast error. Not swept for recorded errors.
    error_sd: [0.04, 0.12]
    # Hydrogen prices. Swept only from a scenario that has a hydrogen price.
    hydrogen_price_per_kg: [2.0, 4.0, 6.0, 8.0]
  # The price ratio at which the two technologies are equal in size.
  parity:
    # The scenarios whose gas price moves.
    scenarios: [A, D]
    # Ratios of electricity price to gas price. A crossing between two of them is bisected.
    price_ratios: [1.4, 1.6, 1.8, 2.0, 2.2, 2.4, 2.6]
  # The scenario whose replay is kept step by step.
  traced_scenario: B
  # The turbine class whose replay is kept step by step.
  traced_turbine: ad
  # Most sizes along each axis of an NPV map.
  map_points: 21
  # The fineness of the integrals.
  quadrature:
    # Bins of the production distribution.
    forecast_levels: 48
    # Panels in each tooth of the turbines' fuel curve.
    panels_per_turbine: 4
  # The inputs of the paper's Table 1.
  gas_grid:
    # Hydrogen's share of the volume carried.
    hydrogen_share: 0.01
    # Lower heating value of a normal cubic metre.
    hydrogen_kwh_per_m3: 2.995
    # IEA figures for 2011 and 2012, as the paper quotes them. A new key adds a row.
    countries:
      Germany:
        # Natural gas carried, in normal cubic metres.
        gas_billion_m3_per_year: 85.0
        # Electricity from wind and sun.
        wind_and_solar_twh_per_year: 79.7
      Italy:
        gas_billion_m3_per_year: 78.0
        wind_and_solar_twh_per_year: 31.5
      Spain:
        gas_billion_m3_per_year: 34.0
        wind_and_solar_twh_per_year: 57.7
      UK:
        gas_billion_m3_per_year: 83.0
        wind_and_solar_twh_per_year: 23.5
      US:
        gas_billion_m3_per_year: 690.0
        wind_and_solar_twh_per_year: 142.0
      Japan:
        gas_billion_m3_per_year: 121.0
        wind_and_solar_twh_per_year: 13.3

# What is the cheapest way for one wind farm to keep a schedule, a ramp limit or a floor, and
# does a battery pay in its market?
firm_farm:
  # What the farm owes the grid.
  promise:
    # `schedule` is a flat output for each period, declared ahead. `ramp` limits how fast output
    # changes. `floor` is a minimum output. `demand` is a share of a profile's energy. `bid` is a
    # day-ahead position whose deviations are settled. With `none` the farm only sells.
    kind: schedule
    # The compliance rate: a share of the periods (schedule), of the steps (ramp, floor) or of the
    # energy (demand).
    kept: 0.99
    # Whether `kept` must be reached when the market puts a price on shortfalls. If null, it must
    # only where `kept` differs from its default.
    enforced: null
    # Schedule: length of a period. Periods are counted from midnight UTC.
    period_min: 60.0
    # Schedule: the lead time, from the declaration to the start of its period.
    notice_min: 0.0
    # Schedule: how far output may stray from what was declared, as a share of nameplate.
    tolerance: 0.0
    # Ramp: the most that output may change within a window, as a share of nameplate.
    limit: 0.1
    # Ramp: length of that window.
    window_min: 1.0
    # Floor: the minimum output.
    floor_mw: null
    # Demand: a flat demand, or `series` for the input `demand`.
    demand_mw: null
    # Demand: whether `kept` is owed over the whole time series, or in each month.
    per: year
  # The prices of energy and of imbalance.
  market:
    # What a MWh earns: a number, or `series` for the input `day_ahead_price`. If null, energy is
    # valued at `energy_price_per_mwh`.
    price: null
    # What a MWh under the position costs: a number, a multiple of the price such as `1.5x`, or
    # `series` for the input `short_price`. If null, it only forgoes the price.
    short_price: null
    # What a MWh over the position earns, in the same forms; `series` reads the input
    # `long_price`. If null, it earns the price.
    long_price: null
    # Harsher prices for larger deviations, smallest first. `short_price` and `long_price` apply
    # up to the first band.
    bands: []
    # Bid: the local time at which the next day's position is fixed.
    gate: '12:00'
    # The local time from which the controller knows the next day's prices.
    published: '13:00'
    # The market's time zone, which sets its days and months. If null, it is that of the price
    # series, or else that of the wind.
    timezone: null
  # The grid connection. Wind above it can still charge the battery. If null, it is the farm's
  # nameplate.
  export_mw: null
  # The technologies that may be bought. Wind can always be curtailed.
  means: [battery, gas]
  # Sizes that are not searched. The controller is still tuned for them.
  fixed:
    # The battery's power.
    battery_mw: null
    # The battery's capacity when new.
    battery_mwh: null
    # The gas turbine's capacity.
    gas_mw: null
  # The battery on offer.
  battery:
    # Energy out over energy in. Charge and discharge each take its square root.
    round_trip_efficiency: 0.85
    # Lowest state of charge, as a share of the capacity that is left. Assumed.
    lowest_charge: 0.05
    # Highest state of charge, as a share of the capacity that is left. Assumed.
    highest_charge: 0.95
    # Most MW for each MWh bought. Prices and ageing tests are of batteries of 1 h or more.
    max_c_rate: 1.0
    # Length of the investment. Cells that wear out sooner are replaced.
    lifetime_years: 15.0
    # Cells are replaced when this share of their capacity is left. Assumed.
    worn_out_capacity: 0.7
    # Temperature of the cells. The degradation model was fitted from 10 to 45 °C.
    temperature_c: 25.0
    # Multiplies the degradation of Gasper et al. (2023), to match a warranty. 0 turns it off.
    fade_factor: 1.0
    # Capital cost for each kW of power.
    capital_cost_per_kw: 356.28
    # Capital cost for each kWh of new capacity.
    capital_cost_per_kwh: 222.63
    # Fixed O&M a year, as a share of the capital cost.
    fixed_cost_share: 0.025
    # Share of the cells whose augmentation the fixed O&M already pays for, as the Baseline's
    # does. A cycle a day loses about this much in 15 years. Give 0 with a quote that leaves it
    # out.
    fade_paid_by_upkeep: 0.15
  # The gas turbine on offer.
  gas:
    # Time from the call to the first output. Assumed.
    startup_min: 10.0
    # How long it runs on after it was last needed, which is also its shortest run. Assumed.
    run_on_min: 30.0
    # Minimum stable load, as a share of its size. Assumed.
    minimum_load: 0.3
    # Fuel for each MWh at full load.
    heat_rate_mmbtu_per_mwh: 9.717
    # Share of full load's fuel that it burns whatever its output, and while starting. Assumed.
    no_load_fuel: 0.2
    # CO2 from burning the fuel. The default is that of natural gas.
    co2_t_per_mmbtu: 0.0531
    # Assumed. The US Annual Energy Outlook 2025 gives $2.5 to $5.7, by region, up to 2040.
    fuel_price_per_mmbtu: 4.0
    # Capital cost.
    capital_cost_per_kw: 1105.8
    # Fixed O&M.
    fixed_cost_per_kw_year: 26.6
    # Variable O&M.
    variable_cost_per_mwh: 8.5
    # Wear of one start, for each MW of the unit's size, without fuel. It is the $56 of 2004 in
    # ReEDS' startcost.csv, inflated by ReEDS' deflator. Give 0 if your variable O&M covers
    # starts.
    start_cost_per_mw: 90.3
    # Length of the investment. Assumed.
    lifetime_years: 25.0
  # What a MWh is worth at any hour, where `market.price` is not given. Assumed.
  energy_price_per_mwh: 50.0
  # Paid on the gas turbine's CO2, and counted with its fuel.
  carbon_price_per_t: 0.0
  # The discount rate: a fraction a year, net of inflation. Assumed.
  cost_of_capital: 0.07
  # Symbol or code of the prices' currency. It is a label: nothing is converted.
  currency: $
  # The year of that money. It is a label too.
  price_year: 2023
  # How sure it must be that the promise holds in another year. With 0.5 there is no margin.
  confidence: 0.95
  # Multiplies the number of designs that the search tries.
  effort: 1.0
  # Seed of the search.
  seed: 0
  # `0.1` marks a design or result that version 0.1 saved, so that it keeps its numbers. There,
  # gas earns nothing, starts are free, a floor's battery starts full, and O&M is credited for
  # all degradation.
  accounting: current
  # Study: which series of `long_wind` is the farm. By default, the first.
  farm: null
  # Study: the farm's own forecast, for a schedule or a bid. It is a series of `long_wind`, or
  # `wind_forecast` for that input.
  forecast: null
  # Study: synthetic wind is averaged to this step, where the promise can still be judged.
  # Measured wind keeps its own.
  synthetic_step_min: 10.0
  # Study: the other compliance rates at which each mix is costed.
  curve_shares: [0.9, 0.97, 0.997]

# How figures look. A change here draws them again, and runs no model.
figures:
  # Width in inches: 6.7 for a page, 3.5 for one column. Panels stack when it is narrow.
  width_in: 6.7
  # An installed font's name, or serif, sans-serif or monospace.
  font: DejaVu Sans
  # Size of the axes' text in points. Other text keeps its proportion.
  font_size: 8.5
  # Any of png, pdf and svg. The PNG, which the report shows, and the CSV are always written.
  formats: [png, pdf]
  # Dots per inch of the PNG.
  dpi: 200
  # Where a figure names its kind of input, any scaling and its currency. With `caption`, for a
  # journal, they leave the image for the file's metadata and a caption in a .txt file.
  footer: figure

# Repeats of the studies over seeds, resampled records or a grid. Off by default.
ensemble:
  # Repeat on this many time series: the run's own, and those from the next seeds of each
  # synthetic input.
  seeds: null
  # Repeat `hybrid_block` on this many time series pieced together from blocks of `fast_wind`.
  resamples: null
  # Repeat at every combination of these values. A key is the dotted path of a study's setting
  # or of an input's, as in `hybrid_block.turbine.ramp_per_min: [0.1, 0.25]`.
  grid: {}
  # The studies to repeat. Null is each study of the run that the ensemble varies.
  studies: null
  # Also test the paper's conclusions on each member. A member then runs the whole study.
  conclusions: false
  # Length of a resampled block.
  block_h: 6.0
  # Length of a resampled time series. Null is the length of the run's own.
  resample_days: null
  # Seed of the choice of blocks.
  resample_seed: 1
