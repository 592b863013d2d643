order: 6
title: Electrolysers and gas turbines against wind forecast errors
question: Which mix of electrolysers and gas turbines best covers the errors in a day-ahead wind forecast?
paper: Guandalini, Campanari & Romano (2015)
inputs: [fleet_wind, fleet_forecast]
results: [curves, designs, maps, probabilities, sweeps, parity, replay, trace, errors, example_day]
main_figure: fig-10_optimal-sizes
figures:
  - name: fig-01_principle
    paper: Figure 1
    caption: Gas turbines run when the wind falls below the declared power, and electrolysers make hydrogen when it rises above.
  - name: fig-02_production-distribution
    paper: Figure 2
    caption: How often the fleet gives each level of power. The model takes this as the distribution of forecasts.
  - name: fig-03_error-density
    paper: Figure 3
    caption: The assumed Gaussian error. The area to the right of a declaration is the probability that the wind meets it.
  - name: fig-04_energy-by-forecast
    paper: Figure 4
    caption: The yearly energy at each level of forecast, and how far the assumed error can move the power at that level.
  - name: fig-05_dispatch-example
    paper: Figure 5
    caption: An example day. (a) The declared power is what the wind is 80% likely to reach, plus the gas turbines' capacity. (b) Gas turbines fill the gap below it, and electrolysers take the surplus above it.
  - name: fig-06_part-load-efficiency
    paper: Figure 6
    caption: One turbine's efficiency at part load. Only the fitted curve is shown, as the paper does not print the makers' points.
  - name: fig-07_park-efficiency
    paper: Figure 7
    caption: The efficiency of a fleet of gas turbines when the fewest turbines share the load equally. It drops each time that another one starts.
  - name: fig-08_fuel-pathway
    paper: Figure 8
    caption: How fuel use is calculated. (a) Each forecast has (b) a spread of errors. Each error sets the gas turbines' load, and (c) each load has an efficiency. The sizes are an example, declared for a probability of 90%.
  - name: fig-09_reference-maps
    paper: Figure 9
    caption: Net present value over both sizes in the reference scenario, or in the first that the run adds, each point with its best declaration.
  - name: fig-10_optimal-sizes
    paper: Figure 10
    caption: The capacities of gas turbines and electrolysers with the highest net present value, in each price scenario and for each class of turbine.
  - name: fig-11_probability-and-losses
    paper: Figure 11
    caption: (a) The probability of delivering the declared power, and (b) the wind that goes unused, at each optimum. A case marked "none" has no balancing, and is shown once for scenarios that share it.
  - name: fig-12_npv-by-probability
    paper: Figure 12
    caption: Net present value of each optimal plant with one class of turbine, as only its declaration changes.
  - name: fig-13_incentive-map
    paper: Figure 13
    caption: Net present value over both sizes with cheaper plant and green incentives (scenario C), or in the second that the run adds, each point with its best declaration.
  - name: fig-14_energy-balance
    paper: Figure 14
    caption: The yearly energy balance of each optimum. (a) The wind that does not reach the electricity grid; the rest does. (b) Where the gas turbines' fuel goes. A case marked "none" has no balancing.
  - name: fig-15_avoided-emissions
    paper: Figure 15
    caption: CO2 avoided against a fleet with no balancing. Both totals are this run's. The paper's method counts the turbines' fuel and gives no credit for their power.
  - name: extra_sensitivities
    caption: The optimal sizes with one class of turbine as one setting moves. Where turbines pay as base load there is no optimum to draw, and a band marks the values.
  - name: extra_price-parity
    caption: The optimal sizes as gas gets cheaper at a fixed price of electricity, and the ratio at which they are equal.
  - name: extra_forecast-errors
    caption: The recorded forecast errors beside the assumed Gaussian, and beside a Gaussian with their own bias and RMS size. (a) Their distribution. (b) Their size at each level of forecast.
  - name: extra_gaussian-cost
    caption: What it costs to design for Gaussian errors when the recorded errors occur, against a design for those errors. (a) The NPV forgone, by cause. (b) How the loss builds up in one case, after tax and the cost of capital.
tables:
  - name: table-01_gas-grid-capacity
    paper: Table 1
    caption: The electricity that a small share of hydrogen in national gas grids would absorb.
  - name: table-02_economic-assumptions
    paper: Table 2
    caption: The reference costs and prices of this run, and the ranges over which they are swept.
  - name: table-03_scenarios
    paper: Table 3
    caption: The economic scenarios of this run.
  - name: table-04_no-balancing
    paper: Table 4
    caption: The best that the fleet can do with no balancing.
  - name: table-05_optimal-designs
    paper: Table 5
    caption: The optimum of each scenario and class of turbine.
  - name: extra_given-designs
    caption: The results of Table 5 for the designs in the config, which for a fleet of 16 GW are those that the paper prints.
  - name: extra_sensitivity-ranges
    caption: The optimum at each point of each sweep.
  - name: extra_parity-prices
    caption: The prices at which electrolysers and turbines are equal in size.
  - name: extra_replayed-designs
    caption: Designs for assumed, fitted and recorded errors, each run through the time series step by step.
  - name: extra_gaussian-cost-parts
    caption: What the design for the assumed errors forgoes on the recorded errors, by cause.
