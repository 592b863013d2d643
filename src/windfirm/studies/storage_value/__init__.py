"""Which property of a store is most worth improving (Hittinger 2012, chapter 3)."""
