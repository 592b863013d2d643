"""A battery and a gas store that hold a wind farm to its schedule (EPS 2014)."""
