order: 4
title: The cost of wind in a thermal grid with hydro storage
question: What does it cost a grid to replace coal with wind, and can a dam provide the backup?
paper: Benitez, Benitez & van Kooten (2007)
inputs: [grid_load, river_flow, mast_wind, wind_farms, long_wind]
results: [series, cases]
main_figure: extra_net-cost
figures:
  - name: fig-01_wind-power
    paper: Figure 1
    caption: Wind power available, in the first case that has the most farms.
  - name: fig-02_reservoir-inflow
    paper: Figure 2
    caption: Water that the rivers bring to the reservoir, after any scaling.
  - name: fig-03_base-load-dispatch
    paper: Figure 3
    caption: Output of the existing plant that is cheapest to run (coal, in the paper's grid), in the base case and with one wind farm. A case in which it hardly changes is drawn as a line.
  - name: fig-04_mid-load-dispatch
    paper: Figure 4
    caption: Output of the other existing thermal plants (combined-cycle gas, in the paper's grid), in the same cases.
  - name: fig-05_peak-dispatch
    paper: Figure 5
    caption: Output of the peaker in the same cases. Each title gives the size that the dispatch chose.
  - name: extra_net-cost
    caption: What each case adds to the yearly cost of the base case, and what it saves. The net cost of wind, under each name, is for each MWh that the wind delivers.
  - name: extra_reservoir-head
    caption: The head at which each case keeps the reservoir. A full reservoir makes more power from the same water, which a fixed head cannot see.
  - name: extra_wind-shadow-price
    caption: What one more MWh of wind would save at each step, from the most expensive step to the cheapest. Each plateau is the running cost of a plant that wind displaces. The few steps that size a peaker carry its capacity cost, and lie above the axis; the table of wind's value gives the highest.
  - name: extra_tightest-week
    caption: How demand is met in the week when load most exceeds wind, in the case with the largest battery or else the largest peaker. What lies above demand is stored or spare.
tables:
  - name: table-01_installed-capacity
    paper: Table 1
    caption: The capacity given in each case, before the dispatch adds a peaker.
  - name: table-02_data-summary
    paper: Table 2
    caption: The costs and limits that this run used.
  - name: table-03_cost-of-wind
    paper: Table 3
    caption: What wind adds to the yearly cost of the base case, and the CO2 that it saves.
  - name: table-04_hydro-alternatives
    paper: Table 4
    caption: The peaker that is still needed with more turbines, a larger reservoir or pumps.
  - name: extra_batteries
    caption: Each case's battery, with its cost, its cycling and its degradation.
  - name: extra_plant-operation
    caption: How each thermal plant runs in each case, with its shutdowns and its hours.
  - name: extra_value-of-wind
    caption: The shadow price of wind in each case, beside what its turbines cost.
  - name: extra_fixed-head-error
    caption: The error that a linear program with a fixed head would make in each case.
  - name: extra_wind-sites
    caption: Each farm's wind, and the factor by which its speeds were scaled.
  - name: extra_pairing-and-scaling
    caption: The dates from which each series was taken, and the factor by which it was scaled.
