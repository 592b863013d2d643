order: 7
title: What one wind farm should buy
question: What is the cheapest way for one wind farm to keep a schedule, a ramp limit or a floor, and does a battery pay in its market?
inputs: [long_wind, wind_forecast, day_ahead_price, short_price, long_price, demand]
results: [answer, curve, week, fade, monthly, cash_flow, npv_grid]
added_results: [monthly, cash_flow, npv_grid]
main_figure: extra_cost-against-share-kept
figures:
  - name: extra_cost-against-share-kept
    caption: The cost of the cheapest plant of each mix as the compliance rate rises. A mix has no point where it cannot comply, or where one of its technologies does not pay.
  - name: extra_npv-by-size
    caption: NPV against buying nothing, by the battery's power and energy. All sizes share one controller, and each is run at one age, so the cash flow's NPV may differ a little. A blank cell is past the C-rate limit, or misses the compliance rate.
  - name: extra_revenue-by-part
    caption: A year's revenue, from the worth of all the wind that could be sold to what the owner keeps.
  - name: extra_cost-by-part
    caption: The yearly cost of each mix that keeps the promise, by part. A mix with a technology that does not pay is left out.
  - name: extra_worst-week
    caption: The seven days with most violations, and in detail the hours around the deepest one. Any battery has its end-of-life capacity.
  - name: extra_week-with-prices
    caption: A week of prices and of the farm's operation. Under a compliance rate it is the week with most violations, and otherwise the one in which the plant gains most, or the farm alone earns most.
  - name: extra_battery-fade
    caption: The battery's usable energy as it degrades, and the level at which it is sized. Under a compliance rate, that is what is left at the end of its life.
tables:
  - name: extra_best-of-each-mix
    caption: The cheapest plant with each mix of technologies.
  - name: extra_what-changes
    caption: Compliance, shortfalls and steps in output, for the wind alone and for the answer.
  - name: extra_yearly-cost
    caption: What each of those plants costs a year, by part.
  - name: extra_cash-flow
    caption: The yearly cash flow of what is bought.
  - name: extra_shares-kept
    caption: The best plant at each compliance rate.
  - name: extra_assumptions
    caption: The promise, the plant on offer, and its prices.
