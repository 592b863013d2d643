order: 1
title: Flat power from wind, a gas turbine and storage
question: How much storage lets wind and a gas turbine deliver flat power, and at what cost?
paper: Hittinger, Whitacre & Apt (2010)
inputs: [fast_wind]
main_figure: fig-05_cost-by-component
results:
  - scan
  - example_day
  - texas
  - time_steps
  - sweep_technology
  - sweep_gas_price_per_mmbtu
  - sweep_cost_of_capital
  - sweep_capacity_factor
  - sweep_deadband
figures:
  - name: fig-01_scenario-structure
    paper: Figure 1
    caption: The scan proposes a wind capacity and a target, runs that block over the time series, prices it, and keeps the cheapest.
  - name: fig-02_block-concept
    paper: Figure 2
    caption: Storage and curtailment remove what the gas turbine cannot follow. (a) Wind alone, (b) wind and gas, and (c) the whole block, in the minutes around the storage's highest power on the day of Figure 3. Panels (b) and (c) are enlarged around the target.
  - name: fig-03_sample-day
    paper: Figure 3
    caption: Gas fills in for the wind (a), and storage covers only brief gaps (b). These are the 24 hours in which the storage moves the most energy, at the headline's wind capacity. The target is the config's, or else the gas turbine's capacity. Negative discharge is charging.
  - name: fig-04_cost-by-target
    paper: Figure 4
    caption: Cost against the target output, at some of the scan's wind capacities. A low target wastes capital and wind. One above the gas turbine's capacity needs much storage, and fails in a longer calm. A curve ends where no storage can hold the target.
  - name: fig-05_cost-by-component
    paper: Figure 5
    caption: What gas, wind and storage each add to the cost of flat power, for the cheapest block at each wind capacity.
  - name: fig-06_cost-of-smoothing
    paper: Figure 6
    caption: Flat output against a plain mix of gas-only power and unsmoothed wind with the same share of wind.
  - name: fig-07_cost-by-technology
    paper: Figure 7
    caption: The cost (a) and the energy from wind (b) of the cheapest block with each storage technology. Wind's share can fall as wind is added, because the gas turbine supplies the storage's auxiliary load, which is large for many flywheels.
  - name: fig-08_gas-price-sensitivity
    paper: Figure 8
    caption: The cheapest blocks at each price of gas.
  - name: fig-09_cost-of-capital-sensitivity
    paper: Figure 9
    caption: The cheapest blocks at each discount rate.
  - name: fig-10_capacity-factor-sensitivity
    paper: Figure 10
    caption: The cheapest blocks on unbroken stretches of the wind that have other capacity factors. The base case is the whole time series.
  - name: fig-11_deadband-sensitivity
    paper: Figure 11
    caption: The cheapest blocks at each width of the deadband.
  - name: extra_time-step
    caption: The storage power (a) and energy (b) that a block seems to need, and its cost (c), as the same wind is averaged over longer steps. The target is the gas turbine's capacity. A line ends where no storage seems needed.
tables:
  - name: table-01_base-case-inputs
    paper: Table 1
    caption: The limits and costs that this run used.
  - name: table-02_cost-and-emissions
    paper: Table 2
    caption: Cost, emissions and storage of the cheapest block at each wind capacity.
  - name: table-03_sensitivity-summary
    paper: Table 3
    caption: How cost moves when each setting goes to the ends of its range.
  - name: table-04_fluctuation-events
    paper: Table 4
    caption: Excursions from the deadband that the cheapest blocks would send to the grid with no storage.
  - name: extra_headline-block
    caption: The block of the headline, and the cheapest with the same wind whose target the gas turbine can carry alone.
  - name: extra_time-outside-the-band
    caption: Time outside the deadband with no storage. Events are due to the gas turbine's ramp rate, start-up or capacity. Spells also count the surplus at its minimum stable load.
  - name: extra_texas-example
    caption: The paper's west Texas block, with and without the production tax credit.
  - name: extra_yearly-cycles
    caption: The equivalent full cycles that each technology makes in a year.
