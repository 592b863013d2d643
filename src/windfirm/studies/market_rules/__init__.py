"""Market rules that put a price on the variability of wind (Hittinger 2012, chapter 4)."""
