order: 2
title: The storage properties most worth improving
question: "Which lowers the cost of grid storage most: less capital cost, more power or energy, longer life or higher efficiency?"
paper: Hittinger (2012), chapter 3
inputs: [regulation_signal, load, fast_wind]
results: [services, sensitivities, reanalysis, curves, cost_targets, wide_ranges, readings]
added_results: [readings]
main_figure: extra_every-technology
figures:
  - name: fig-01_method
    paper: Figure 3.1
    caption: An application sets what the storage must do, the storage is sized to do it, and a year of the service is costed.
  - name: fig-02_flywheel-regulation-curves
    paper: Figure 3.2
    caption: The cost of frequency regulation from flywheels as each property is changed alone. A steeper line is a more valuable property. The lines count every module that is saved; the thesis's sensitivity to efficiency counts none.
  - name: fig-03_nas-sensitivities
    paper: Figure 3.3
    caption: What improving each property of NaS batteries saves. Bars are medians over the re-analysis, in which each property in turn is lowered and raised. Modules are whole, and by the thesis's method a better efficiency saves none. Diamonds show what it saves when they are counted.
  - name: fig-04_li-ion-sensitivities
    paper: Figure 3.4
    caption: What improving each property of Li-ion batteries saves. Bars are medians over the re-analysis, in which each property in turn is lowered and raised.
  - name: fig-05_flywheel-sensitivities
    paper: Figure 3.5
    caption: What improving each property of flywheels saves. Bars are medians over the re-analysis, in which each property in turn is lowered and raised. Modules are whole, and by the thesis's method a better efficiency saves none. Diamonds show what it saves when they are counted.
  - name: fig-06_supercapacitor-sensitivities
    paper: Figure 3.6
    caption: What improving each property of supercapacitors saves. Bars are medians over the re-analysis, in which each property in turn is lowered and raised. Efficiency can raise the cost of regulation, because the state of charge then swings further.
  - name: fig-07_nas-reanalysis
    paper: Figure 3.7
    caption: The sensitivities of NaS batteries in the base case (bars), and with each property in turn lowered and raised (circles).
  - name: fig-08_li-ion-reanalysis
    paper: Figure 3.8
    caption: The sensitivities of Li-ion batteries in the base case (bars), and with each property in turn lowered and raised (circles).
  - name: fig-09_flywheel-reanalysis
    paper: Figure 3.9
    caption: The sensitivities of flywheels in the base case (bars), and with each property in turn lowered and raised (circles).
  - name: fig-10_supercapacitor-reanalysis
    paper: Figure 3.10
    caption: The sensitivities of supercapacitors in the base case (bars), and with each property in turn lowered and raised (circles). Efficiency can raise the cost of regulation, because the state of charge then swings further.
  - name: extra_costs-of-service
    caption: What each service costs from each technology, with the storage installed written beside it. Each wind block has its own target, so rank those by the cost of the block's power in the table of costs.
  - name: extra_every-technology
    caption: What a 1% improvement in each property saves. Each point is one technology in one application. A technology's capital costs are added up, and so are its two module limits. Modules may be fractional, which removes the jumps that whole modules cause.
  - name: extra_worth-of-efficiency
    caption: The value of efficiency differs from case to case, and with how the storage is operated. Each open marker changes one rule of operation from this run's, and a grey line spans them. Modules may be fractional.
tables:
  - name: table-01_nas-properties
    paper: Table 3.1
    caption: The properties of NaS batteries in this run.
  - name: table-02_li-ion-properties
    paper: Table 3.2
    caption: The properties of Li-ion batteries in this run.
  - name: table-03_flywheel-properties
    paper: Table 3.3
    caption: The properties of flywheels in this run.
  - name: table-04_supercapacitor-properties
    paper: Table 3.4
    caption: The properties of supercapacitors in this run.
  - name: table-05_regulation-parameters
    paper: Table 3.5
    caption: The time series and settings of frequency regulation.
  - name: table-06_peak-shaving-parameters
    paper: Table 3.6
    caption: The time series and settings of peak shaving.
  - name: table-07_baseload-wind-parameters
    paper: Table 3.7
    caption: The time series and settings of wind smoothing for flat output.
  - name: table-08_load-following-parameters
    paper: Table 3.8
    caption: The time series and settings of wind smoothing for output that follows a load.
  - name: table-09_block-parameters
    paper: Table 3.9
    caption: The gas turbine, wind farm and prices of both wind applications.
  - name: extra_technologies
    caption: The properties of every technology in the config.
  - name: extra_cost-of-service
    caption: The yearly cost of each service, the storage that gives it, and the limit that binds.
  - name: extra_sensitivities
    caption: Every sensitivity, with whole and with fractional modules.
  - name: extra_substitution-rates
    caption: The marginal rates of technical substitution between each technology's properties.
  - name: extra_reanalysis-summary
    caption: How far the sensitivities move when one property is lowered or raised.
  - name: extra_cost-targets
    caption: How much capital cost still matters once it has met its target.
  - name: extra_wide-range-sensitivities
    caption: Sensitivities to efficiency and maintenance power over ranges wide enough to average out whole modules.
  - name: extra_regulation-zero-points
    caption: The storage for frequency regulation with foresight of the signal, as in the thesis, and without.
  - name: extra_readings
    caption: How each cost, binding limit and sensitivity moves with the interpretation of the thesis's method.
