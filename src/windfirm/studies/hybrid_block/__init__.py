"""Wind, a gas turbine and storage that deliver flat power (Hittinger, Whitacre & Apt 2010)."""
