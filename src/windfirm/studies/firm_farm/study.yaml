order: 7
title: Keeping a promise, for a farm today
question: What is the cheapest way for one farm to keep a schedule, a ramp limit or a floor?
inputs: [long_wind, wind_forecast, day_ahead_price, short_price, long_price, demand]
results: [answer, curve, week, fade, monthly, cash_flow, npv_grid]
added_results: [monthly, cash_flow, npv_grid]
figures:
  - name: extra_cost-against-share-kept
    caption: The cheapest plant of each mix as the promise tightens, each with its margin. A mix that cannot keep a share has no point there, and one whose further means does not pay lies on the simpler mix's line.
  - name: extra_cost-by-part
    caption: The cost of each mix that keeps the promise, by part.
  - name: extra_worst-week
    caption: The best plant, at the end of its battery's life, in the seven days in which it breaks the promise most.
  - name: extra_battery-fade
    caption: The battery's usable energy over the years. Every result counts only on what is left at the end of the cells' life.
tables:
  - name: extra_best-of-each-mix
    caption: The cheapest plant with each choice of means.
  - name: extra_yearly-cost
    caption: What each of those plants costs a year, by part.
  - name: extra_shares-kept
    caption: The best plant at each share kept.
  - name: extra_assumptions
    caption: The promise, the plant on offer, and its prices.
