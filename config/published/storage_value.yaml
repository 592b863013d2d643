# Results printed by Hittinger (2012), chapter 3. They are used only for comparison. Its tables hold
# inputs alone, and the heights of its bars are not printed, so these all come from its text.

- {key: nas_regulation_energy, where: Section 3.4, quantity: "NaS in regulation: sensitivity to energy capacity (non-binding)", kind: elasticity, basis: stand-in, values: 0,
   cause: &signal "Which limit binds depends on the signal, and the thesis's signal of 2009 is not available."}
- {key: nas_peak_shaving_power, where: Section 3.4, quantity: "NaS in peak shaving: sensitivity to the power limit (non-binding)", kind: elasticity, basis: stand-in, values: 0,
   cause: "A limit on long discharges binds, and it scales with the power limit. The thesis prints only the short ones."}
- {key: flywheel_regulation_energy, where: Section 3.3.3, quantity: "flywheel in regulation: sensitivity to energy capacity (non-binding)", kind: elasticity, basis: stand-in, values: 0, cause: *signal}
- {key: nas_rank, where: Section 3.5, quantity: "NaS in {}: rank of capital cost among the properties", kind: arithmetic, basis: stand-in,
   values: {frequency regulation: 2, peak shaving: 2, baseload wind: 2, load-following wind: 2},
   cause: &modules "With a few dozen whole modules, the sensitivity to module size jumps above or below that to capital cost."}
- {key: flywheel_rank, where: Section 3.4, quantity: "flywheel in {}: rank of capital cost among the properties", kind: arithmetic, basis: stand-in,
   values: {frequency regulation: 1, peak shaving: 1, baseload wind: 1, load-following wind: 1},
   cause: "A better binding limit saves fixed cost and friction as well as capital, so over a small step it outranks capital cost. The thesis does not give its step."}
- {key: points, where: Section 3.4, quantity: "points in the re-analysis", kind: arithmetic, basis: independent, values: 1200,
   cause: "The thesis rounds: its 7, 5, 7 and 5 properties give 1,184."}
- {key: mean_change, where: Section 3.4, quantity: "mean change of a sensitivity in the re-analysis", kind: statistic, basis: stand-in, values: 0.02,
   cause: &jumps "The mean is ruled by jumps of a module, a binding limit or a block's target, which depend on the record and on a step that the thesis does not give."}
- {key: mean_own_change, where: Section 3.4, quantity: "mean change of the changed property's own sensitivity", kind: statistic, basis: stand-in, values: 0.05, cause: *jumps}

- {key: nas_target_cost, where: Section 3.5, quantity: "NaS module at the $250/kWh target, $", kind: arithmetic, basis: independent, values: 165000}
- {key: target_cut_pct, where: Section 3.5, quantity: "cut in {} capital cost at the target, %", kind: change_pct, basis: independent, values: {NaS: 30, Li-ion: 50}}
- {key: target_drop_pct, where: Section 3.5, quantity: "fall in {} sensitivity to capital cost at the target, %", kind: change_pct, basis: stand-in, values: {Li-ion: 20},
   cause: "The fall depends on each store's ratio of energy to power, and so on the records. A wind block may also answer a cheaper store by buying more."}
- {key: target_drop_pct, where: Section 3.5, quantity: "fall in {} sensitivity to capital cost at the target, %", kind: change_pct, basis: stand-in, values: {NaS: 12, flywheel: 25},
   cause: "The fall is set by the share of cost that is not capital. The thesis's figure implies a larger share than its own fixed costs and losses give here."}
- {key: nas_target_rank, where: Section 3.5, quantity: "NaS in {}: rank of capital cost at the target", kind: arithmetic, basis: stand-in,
   values: {frequency regulation: 2, peak shaving: 2, baseload wind: 2, load-following wind: 2}, cause: *modules}
- {key: flywheel_target_top_two, where: Section 3.5, quantity: "applications in which a half-price flywheel's capital cost ranks first or second", kind: arithmetic, basis: stand-in, values: 4}

- {key: wide_efficiency, where: Section 3.8.3, quantity: "flywheel in load-following wind: sensitivity to efficiency from 60% to 90%", kind: elasticity, basis: stand-in, values: 0.3,
   cause: "It is near zero where power binds, and above a half where energy binds. Which binds depends on the wind record."}
- {key: wide_friction, where: Section 3.8.3, quantity: "flywheel in load-following wind: sensitivity to friction from 1% to 3%", kind: elasticity, basis: stand-in, values: 0.16,
   cause: "Here friction is supplied from outside, as the appendix says, so it costs energy and no modules. The thesis's friction changes the number of modules."}
- {key: flywheel_power_after, where: Section 3.8.3, quantity: "flywheel in regulation: sensitivity to the power limit with 25% {}", kind: elasticity, basis: stand-in,
   values: {more power: 0, less energy: 0}, cause: *signal}
